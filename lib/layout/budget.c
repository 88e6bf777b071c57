#include "lib/layout/budget.h"

#include "lib/layout/context.h"

static bool refuse(const layout_state *state, const dom_node *element) {
    return job_exceed(state->job, JOB_MAX_ELEMENTS, dom_place(element),
                      "the drawing expands past the limit of %llu elements",
                      (unsigned long long)state->job->limits.elements);
}

static uint64_t elements_left(const layout_state *state) {
    return state->job->limits.elements - state->context->tally.elements;
}

bool layout_spend(const layout_state *state, size_t elements, const dom_node *element) {
    if (elements > elements_left(state))
        return refuse(state, element);
    state->context->tally.elements += elements;
    return job_continue(state->job);
}

bool layout_hold(const layout_state *state, size_t bytes, const dom_node *element) {
    state->context->held_bytes += bytes;
    return state->context->held_bytes <= state->job->limits.layer_bytes ||
           job_exceed(state->job, JOB_MAX_LAYER_BYTES, dom_place(element),
                      "the decoded images and linked files pass the limit of %llu MiB",
                      (unsigned long long)(state->job->limits.layer_bytes >> 20));
}

uint64_t layout_room(const layout_state *state) {
    uint64_t limit = state->job->limits.layer_bytes, held = state->context->held_bytes;
    return held < limit ? limit - held : 0;
}

static bool draws_its_children(const dom_node *element) {
    return element->tag == DOM_G || element->tag == DOM_A || element->tag == DOM_SVG;
}

static uint32_t saturating_add(uint32_t a, uint32_t b) {
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

/* Reads the markup alone, so it leaves out linked files, markers and patterns. */
static uint32_t count_expansion(const layout_state *state, const dom_node *element, size_t depth) {
    layout_memo *memo = layout_memo_of(state, element);
    if (memo->expansion > 0 || !job_may_descend(state->job, depth, dom_place(element)))
        return memo->expansion;
    uint32_t count = memo->expansion = 1; /* What a cycle finds. */
    const char *href = element->tag == DOM_USE ? dom_href(element) : NULL;
    if (href && href[0] == '#') {
        const dom_node *target = dom_find_id(element->document, href + 1, strlen(href + 1));
        if (target && (draws_its_children(target) || target->tag == DOM_SYMBOL || target->tag == DOM_USE))
            count = saturating_add(count, count_expansion(state, target, depth + 1));
    } else if (element->tag != DOM_USE) {
        DOM_FOR_EACH_ELEMENT (child, element) {
            bool expands = draws_its_children(child) || child->tag == DOM_USE;
            count = saturating_add(count, expands ? count_expansion(state, child, depth + 1) : 1);
        }
    }
    return memo->expansion = count;
}

bool layout_check_expansion(const layout_state *state, const dom_node *element, size_t copies) {
    bool expands = draws_its_children(element) || element->tag == DOM_SYMBOL || element->tag == DOM_USE ||
                   element->tag == DOM_MARKER;
    uint64_t each = expands ? count_expansion(state, element, state->depth) : 1;
    if (!job_ok(state->job))
        return false;
    return copies == 0 || each <= elements_left(state) / copies || refuse(state, element);
}

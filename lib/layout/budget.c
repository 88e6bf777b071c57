#include "lib/layout/budget.h"

#include "lib/layout/attributes.h"
#include "lib/layout/context.h"

bool layout_charge(const layout_state *state, budget_work work, const dom_node *element) {
    layout_context *context = state->context;
    if (!budget_spend(state->job, work, dom_place(element)))
        return false;
    context->tally.work.elements += work.elements;
    context->tally.work.steps += work.steps;
    return context->has_laid_out = true;
}

bool layout_spend(const layout_state *state, budget_price price, size_t count, const dom_node *element) {
    return layout_charge(state, budget_cost(price, count), element);
}

/* Charges one element, plus a cost for very long attribute lists, which every instance searches again. */
bool layout_count_element(const layout_state *state, const dom_node *element) {
    enum { FREE_ATTRIBUTES = 64 };
    size_t count = element->attribute_count;
    budget_work work = budget_cost(BUDGET_ATTRIBUTE, count - size_min(count, FREE_ATTRIBUTES));
    work.elements = 1;
    return layout_charge(state, work, element);
}

void layout_refund(const layout_state *state) {
    budget_refund(state->job, state->context->tally.work);
    state->context->tally.work = (budget_work){0};
}

static uint32_t saturating_add(uint32_t a, uint32_t b) {
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

/* Counts the elements that this one expands to through `use`. Linked files, markers and patterns are not
 * counted. */
static uint32_t count_expansion(const layout_state *state, const dom_node *element, size_t depth) {
    layout_memo *memo = layout_memo_of(state, element);
    if (memo->expansion > 0 || !job_may_descend(state->job, depth, dom_place(element)))
        return memo->expansion;
    uint32_t count = memo->expansion = 1; /* Stored first, so that a cycle terminates. */
    const char *href = element->tag == DOM_USE ? layout_href(state, element) : NULL;
    if (href && href[0] == '#') {
        const dom_node *target = dom_find_id(element->document, href + 1, strlen(href + 1));
        if (target && (dom_is_group(target) || target->tag == DOM_SYMBOL || target->tag == DOM_USE))
            count = saturating_add(count, count_expansion(state, target, depth + 1));
    } else if (element->tag != DOM_USE) {
        DOM_FOR_EACH_ELEMENT (child, element) {
            bool expands = dom_is_group(child) || child->tag == DOM_USE;
            count = saturating_add(count, expands ? count_expansion(state, child, depth + 1) : 1);
        }
    }
    return memo->expansion = count;
}

bool layout_check_expansion(const layout_state *state, const dom_node *element, size_t copies) {
    bool expands = dom_is_group(element) || element->tag == DOM_SYMBOL || element->tag == DOM_USE ||
                   element->tag == DOM_MARKER;
    uint64_t each = expands ? count_expansion(state, element, state->depth) : 1;
    return job_ok(state->job) &&
           budget_expect(state->job, each * size_min(copies, UINT32_MAX), dom_place(element));
}

#include "lib/layout/sharing.h"

#include "lib/layout/budget.h"
#include "lib/layout/context.h"

/* Enough for a symbol that is drawn in a few alternating styles, and few enough to search one by one. */
enum { MOST_INSTANCES = 8 };

typedef struct layout_instance layout_instance;
struct layout_instance {
    layout_instance *next;
    layout_maker *make;
    geom_rect view_box;
    bool in_clip, in_3d, is_empty;
    uint64_t context_element; /* The serial of the one context element that it suits; 0 if it suits any. */
    budget_work work;         /* Each copy is painted, so each is charged. */
    scene_node node;
    css_style style;
};

static uint64_t context_element_serial(const layout_state *state) {
    return state->context_element ? state->context_element->serial : UINT64_MAX;
}

/* Whether a cached instance can be reused. memcmp() also compares struct padding, which at worst causes a
 * cache miss. */
static bool suits(const layout_instance *instance, const layout_state *state, const css_style *style,
                  layout_maker *make) {
    return instance->make == make && instance->in_clip == state->in_clip && instance->in_3d == state->in_3d &&
           layout_same_size(instance->view_box, state->view_box) &&
           (instance->context_element == 0 || instance->context_element == context_element_serial(state)) &&
           memcmp(&instance->style, style, sizeof *style) == 0;
}

/* A slot at the head of the list: a new one, or else the oldest. */
static layout_instance *take_slot(const layout_state *state, layout_memo *memo) {
    layout_instance **link = &memo->sharing.instances;
    for (int i = 1; *link && i < MOST_INSTANCES; i++)
        link = &(*link)->next;
    layout_instance *slot = *link ? *link : ARENA_NEW(state->scratch, layout_instance);
    if (slot) {
        *link = NULL;
        slot->next = memo->sharing.instances;
        memo->sharing.instances = slot;
    }
    return slot;
}

scene_node *layout_shared(const layout_state *state, const dom_node *element, const css_style *style,
                          layout_maker *make) {
    layout_memo *memo = layout_memo_of(state, element);
    layout_tally *tally = &state->context->tally, before = *tally;
    for (const layout_instance *known = memo->sharing.instances; known; known = known->next) {
        if (!suits(known, state, style, make))
            continue;
        tally->context_paint_reads += known->context_element != 0;
        if (!layout_charge(state, known->work, element) || known->is_empty)
            return NULL;
        return arena_copy(state->memory, &known->node, 1, sizeof known->node);
    }

    scene_node *node = make(state, element, style);
    /* Most elements are used once, so cache only from the second use on. */
    bool is_worth_keeping = memo->sharing.was_laid_out && tally->position_reads == before.position_reads;
    memo->sharing.was_laid_out = true;
    layout_instance *slot = is_worth_keeping ? take_slot(state, memo) : NULL;
    if (slot) {
        *slot = (layout_instance){
            .next = slot->next,
            .make = make,
            .view_box = state->view_box,
            .in_clip = state->in_clip,
            .in_3d = state->in_3d,
            .is_empty = !node,
            .context_element =
                tally->context_paint_reads == before.context_paint_reads ? 0 : context_element_serial(state),
            .work = {tally->work.elements - before.work.elements, tally->work.steps - before.work.steps}};
        memcpy(&slot->style, style, sizeof *style);
        if (node)
            memcpy(&slot->node, node, sizeof *node);
    }
    return node;
}

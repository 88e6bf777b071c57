#include "lib/layout/sharing.h"

#include "lib/layout/context.h"

/* Enough for a symbol that is drawn in a few alternating styles, and few enough to search one by one. */
enum { MOST_INSTANCES = 8 };

typedef struct layout_instance layout_instance;
struct layout_instance {
    layout_instance *next;
    layout_maker *make;
    geom_rect view_box;
    bool in_clip, in_3d, is_empty;
    uint64_t owner; /* The serial of the one owner that it suits; 0 if it suits any. */
    uint64_t elements;
    scene_node node;
    css_style style;
};

static uint64_t owner_serial(const layout_frame *frame) {
    return frame->owner ? frame->owner->serial : UINT64_MAX;
}

/* Equal styles whose padding differs merely go unshared. */
static bool suits(const layout_instance *instance, const layout_frame *frame, const css_style *style,
                  layout_maker *make) {
    return instance->make == make && instance->in_clip == frame->in_clip && instance->in_3d == frame->in_3d &&
           layout_same_size(instance->view_box, frame->view_box) &&
           (instance->owner == 0 || instance->owner == owner_serial(frame)) &&
           memcmp(&instance->style, style, sizeof *style) == 0;
}

/* A slot at the head of the list: a new one, or else the oldest. */
static layout_instance *take_slot(const layout_frame *frame, layout_memo *memo) {
    layout_instance **link = &memo->shared;
    for (int i = 1; *link && i < MOST_INSTANCES; i++)
        link = &(*link)->next;
    layout_instance *slot = *link ? *link : ARENA_NEW(frame->scratch, layout_instance);
    if (slot) {
        *link = NULL;
        slot->next = memo->shared;
        memo->shared = slot;
    }
    return slot;
}

scene_node *layout_shared(const layout_frame *frame, const dom_node *element, const css_style *style,
                          layout_maker *make) {
    layout_memo *memo = layout_memo_of(frame, element);
    layout_tally *tally = &frame->context->tally, before = *tally;
    for (const layout_instance *known = memo->shared; known; known = known->next) {
        if (!suits(known, frame, style, make))
            continue;
        tally->owner_reads += known->owner != 0;
        if (!layout_spend(frame, known->elements, element) || known->is_empty)
            return NULL;
        return arena_copy(frame->memory, &known->node, 1, sizeof known->node);
    }

    scene_node *node = make(frame, element, style);
    /* Most elements are used once, and are not worth a record. */
    bool is_worth_keeping = memo->was_laid_out && tally->position_reads == before.position_reads;
    memo->was_laid_out = true;
    layout_instance *slot = is_worth_keeping ? take_slot(frame, memo) : NULL;
    if (slot) {
        *slot = (layout_instance){.next = slot->next,
                                  .make = make,
                                  .view_box = frame->view_box,
                                  .in_clip = frame->in_clip,
                                  .in_3d = frame->in_3d,
                                  .is_empty = !node,
                                  .owner = tally->owner_reads == before.owner_reads ? 0 : owner_serial(frame),
                                  .elements = tally->elements - before.elements};
        memcpy(&slot->style, style, sizeof *style);
        if (node)
            memcpy(&slot->node, node, sizeof *node);
    }
    return node;
}

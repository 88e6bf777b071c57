#include "lib/layout/html/stacking.h"

#include "lib/layout/html/decoration.h"

void html_add_layer(html_context *context, html_stack *stack, const html_box *box, double level,
                    scene_node *node, const html_clip_chain *clips) {
    for (; node && clips && layout_spend(context->state, BUDGET_CLIP, 1, box->element); clips = clips->outer)
        node = html_clip(context, node, clips->outline);
    html_layer layer = {level, box->number, node};
    if (node)
        (void)VECTOR_PUSH(context->state->job, stack, layer);
}

static int compare_layers(const void *first, const void *second) {
    const html_layer *a = first, *b = second;
    return (a->level == b->level ? a->number < b->number : a->level < b->level) ? -1 : 1;
}

scene_node *html_flatten(html_context *context, html_stack *stack, const scene_node *flow) {
    html_nodes nodes = {0};
    size_t i = 0;
    if (stack->count > 1)
        qsort(stack->items, stack->count, sizeof *stack->items, compare_layers);
    for (; i < stack->count && stack->items[i].level < 0; i++)
        html_add_node(context, &nodes, stack->items[i].node);
    html_add_node(context, &nodes, flow);
    for (; i < stack->count; i++)
        html_add_node(context, &nodes, stack->items[i].node);
    VECTOR_RELEASE(stack);
    return html_group(context, &nodes);
}

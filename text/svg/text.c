#include "text/svg/text.h"

#include "text/svg/setting.h"

/* Wrapped text takes no positions but its first (SVG 2 §11.7), so it is one chunk. */
static void join_chunks(text_paragraph *paragraph) {
    for (size_t i = 0; i < paragraph->characters.count; i++)
        paragraph->characters.items[i].starts_chunk = paragraph->characters.items[i].is_moved = false;
}

static bool place(svg_setting *setting, geom_matrix *to_user) {
    if (!svg_collect(setting) || !setting->paragraph->codes.count || !svg_read_offsets(setting))
        return false;
    if (!svg_wraps(setting))
        return text_shape(setting->paragraph) && svg_fit_lengths(setting) && svg_place(setting);
    join_chunks(setting->paragraph);
    return text_shape(setting->paragraph) && svg_wrap(setting, to_user);
}

/* Editors leave many empty text elements behind, which should cost no font and raise no warning. */
static bool is_empty(const layout_state *state, const dom_node *element, const css_style *style) {
    bool collapses = style->text->white_space == CSS_NORMAL || element->tag == DOM_FLOW_ROOT;
    for (const dom_node *node = element; node && layout_spend(state, BUDGET_ITEM, 1, element);
         node = dom_following(node, element))
        if (node->tag == DOM_TREF ||
            (node->tag == DOM_TEXT_NODE &&
             !(collapses && scan_finished((scan_cursor){node->text, node->text + node->text_length}))))
            return false;
    return true;
}

scene_node *text_set_svg(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                         const css_style *style) {
    if (is_empty(state, element, style))
        return NULL;
    svg_setting setting = {.paragraph = text_paragraph_create(engine, state, element, style, TEXT_SVG),
                           .state = state};
    geom_matrix to_user = GEOM_IDENTITY;
    scene_node *node =
        setting.paragraph && place(&setting, &to_user) ? text_draw(setting.paragraph, to_user) : NULL;
    text_paragraph_free(setting.paragraph);
    VECTOR_RELEASE(&setting.spans);
    VECTOR_RELEASE(&setting.offsets);
    return node;
}

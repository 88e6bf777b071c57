#include "lib/layout/html/unsupported.h"

#include "lib/layout/html/sizing.h"

#define SPECIAL_ELEMENTS                                                                                 \
    "audio button canvas details dialog embed fieldset iframe input marquee math meter object progress " \
    "ruby "                                                                                              \
    "select textarea video"

static void warn(const html_context *context, const dom_node *element, const char *what, const char *advice) {
    job_warn(context->state->job, dom_place(element), "<%s>: %s is not supported in HTML%s",
             element->name->local, what, advice);
}

static bool sizes_columns(const dom_node *element, const css_style *style) {
    if (style->display != CSS_TABLE_COLUMN && style->display != CSS_TABLE_COLUMN_GROUP)
        return false;
    DOM_FOR_EACH_ELEMENT (column, element)
        if (dom_get(column, "width") || dom_get(column, "style"))
            return true;
    return style->width.keyword != CSS_AUTO;
}

static bool is_out_of_order(const dom_node *element, const css_style *style, const html_box *table) {
    if (style->display == CSS_TABLE_FOOTER_GROUP)
        return dom_element_from(element->next) != NULL;
    const html_box *last = table->children.last;
    return style->display == CSS_TABLE_HEADER_GROUP && last && last->group;
}

void html_check_element(const html_context *context, const dom_node *element, const css_style *style,
                        const html_box *container) {
    bool floats =
        style->box->float_side != CSS_NONE && container->kind != HTML_FLEX && !html_is_absolute(style);
    const char *what = html_is_named(element, SPECIAL_ELEMENTS) ? "this kind of element"
                       : style->display == CSS_GRID || style->display == CSS_INLINE_GRID ? "grid layout"
                       : floats                                                          ? "floating"
                       : style->text->writing_mode != CSS_HORIZONTAL_TB                  ? "vertical writing"
                                                                                         : NULL;
    if (what)
        warn(context, element, what, ", so its content is drawn in plain flow");
    if (sizes_columns(element, style))
        warn(context, element, "the style of a column", "; give it to the cells");
    if (style->visibility == CSS_COLLAPSE && container->kind == HTML_TABLE)
        warn(context, element, "collapsing a row", "; use display: none");
    if (style->height.has_percent && container->style->display == CSS_TABLE_CELL &&
        container->style->height.keyword != CSS_AUTO)
        warn(context, element, "a height in percent of a cell", "; give a length");
    if (container->kind == HTML_TABLE && is_out_of_order(element, style, container))
        warn(context, element, "moving a header or a footer", "; write the rows in their order");
}

void html_check_inline(const html_context *context, const dom_node *element, const css_style *style) {
    const css_box *box = style->box;
    if (box->margin_left.percent || box->margin_right.percent || box->padding_left.percent ||
        box->padding_right.percent ||
        (box->position == CSS_RELATIVE && (box->left.percent || box->right.percent)))
        warn(context, element, "an inline element's margin, padding or offset in percent", "; give a length");
    if (box->position != CSS_STATIC && box->z_index.px != 0)
        warn(context, element, "z-index on an inline element", "; add display: inline-block");
}

static bool is_placed_across(const css_box *box) {
    return box->left.keyword != CSS_AUTO || box->right.keyword != CSS_AUTO;
}

static bool is_placed_down(const css_box *box) {
    return box->top.keyword != CSS_AUTO || box->bottom.keyword != CSS_AUTO;
}

void html_check_box(const html_context *context, const html_box *box) {
    const css_style *style = box->style;
    if (box->around.has_others)
        warn(context, box->element, "a filter, clip, mask or blend from an inline element around a box",
             "; add display: inline-block to that");
    css_keyword align = style->box->align_content;
    if (box->kind == HTML_BLOCK && style->height.keyword != CSS_AUTO &&
        (align == CSS_CENTER || align == CSS_SAFE_CENTER || align == CSS_END || align == CSS_FLEX_END))
        warn(context, box->element, "align-content on a block", "; use a flex container");
    if (!html_is_absolute(style))
        return;
    int placed_axes = is_placed_across(style->box) + is_placed_down(style->box);
    bool is_inline = style->display == CSS_INLINE || style->display == CSS_INLINE_BLOCK;
    if (box->around.is_positioned && style->box->position == CSS_ABSOLUTE && placed_axes > 0)
        warn(context, box->element, "positioning against an inline element",
             "; add display: inline-block to that");
    else if (is_inline && box->preceded_by && box->preceded_by->kind == HTML_LINES && placed_axes < 2)
        warn(context, box->element, "an absolute position that follows the text", "; give left and top");
    if (style->effects->clip)
        warn(context, box->element, "the property clip", "; use clip-path");
}

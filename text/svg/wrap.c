/* wrap.c: text that fills an area: `inline-size`, `shape-inside` (SVG 2 §11.4) and Inkscape's `flowRoot`. */
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "text/svg/setting.h"

static const css_style *style_of(const svg_setting *setting) {
    return &setting->paragraph->spans.items[0].style;
}

static const dom_node *element_of(const svg_setting *setting) {
    return setting->paragraph->spans.items[0].element;
}

static double inline_size_of(const svg_setting *setting) {
    css_length size = style_of(setting)->effects->inline_size;
    return size.keyword ? 0 : layout_length(setting->state, size, svg_line_axis(setting->paragraph));
}

static bool names_shape(const svg_setting *setting) {
    css_clip_path shape = style_of(setting)->effects->shape_inside;
    return shape.url || shape.shape;
}

/* An editor saves the lines that it made as `tspan`s with both coordinates. They are what its user saw, and
 * what browsers draw, so they are kept. */
static bool has_ready_lines(const svg_setting *setting) {
    const text_paragraph *paragraph = setting->paragraph;
    for (size_t i = 0; i < paragraph->characters.count; i++)
        if (paragraph->characters.items[i].span == 0 && paragraph->codes.items[i] > ' ')
            return false;
    for (size_t i = 1; i < paragraph->spans.count; i = paragraph->spans.items[i].after) {
        const text_span *line = &paragraph->spans.items[i];
        if (line->first < line->end && !(layout_attribute(setting->state, line->element, "x") &&
                                         layout_attribute(setting->state, line->element, "y")))
            return false;
    }
    return paragraph->spans.count > 1;
}

bool svg_wraps(const svg_setting *setting) {
    if (element_of(setting)->tag == DOM_FLOW_ROOT)
        return true;
    if (!names_shape(setting) && !(inline_size_of(setting) > 0))
        return false;
    for (size_t i = 0; i < setting->spans.count; i++)
        if (setting->spans.items[i].track)
            return false;
    return !has_ready_lines(setting);
}

static const geom_path *flow_region(const svg_setting *setting) {
    text_engine *engine = setting->paragraph->engine;
    DOM_FOR_EACH_ELEMENT (region, element_of(setting)) {
        const dom_node *shape = region->tag == DOM_FLOW_REGION ? dom_element_from(region->first_child) : NULL;
        if (shape && dom_element_from(shape->next))
            job_warn(engine->job, dom_place(region),
                     "text flows only into the first shape of a <flowRegion>");
        if (shape && shape->tag == DOM_USE && layout_href(setting->state, shape))
            return text_linked_outline(engine, setting->state, shape, layout_href(setting->state, shape),
                                       &shape);
        if (shape)
            return text_shape_outline(engine, setting->state, shape);
    }
    return NULL;
}

/* In user space; GEOM_NO_BOX if there is no shape to fill. */
static geom_box area_of(const svg_setting *setting) {
    const css_effects *effects = style_of(setting)->effects;
    const dom_node *element = element_of(setting), *shape;
    const geom_path *outline = NULL;
    if (element->tag == DOM_FLOW_ROOT)
        outline = flow_region(setting);
    else if (effects->shape_inside.url)
        outline = text_linked_outline(setting->paragraph->engine, setting->state, element,
                                      effects->shape_inside.url, &shape);
    else if (effects->shape_inside.shape)
        outline = layout_basic_shape(setting->state, effects->shape_inside.shape, setting->state->view_box);
    if (!outline || !layout_spend(setting->state, BUDGET_MEASURED_SEGMENT, outline->verb_count, element))
        return GEOM_NO_BOX;
    geom_box box = geom_path_bounds(outline, GEOM_IDENTITY);
    if (geom_box_has_area(box) && !geom_path_is_rect(outline))
        job_warn(setting->paragraph->job, dom_place(element),
                 "text wraps only in an upright rectangle, so it fills the box around this shape");
    double padding = layout_length(setting->state, effects->shape_padding, CSS_AXIS_DIAGONAL);
    return geom_box_grow(box, -padding, -padding);
}

/* A line shows if its baseline is inside. The first always does, so that text does not just vanish. */
static void hide_overflow(const svg_setting *setting, double height) {
    text_paragraph *paragraph = setting->paragraph;
    bool loses_text = false;
    for (size_t i = 0; i < paragraph->clusters.count; i++) {
        text_cluster *cluster = &paragraph->clusters.items[i];
        if (cluster->line > 0 &&
            fabs(cluster->to_paragraph.f + text_span_of(paragraph, cluster)->raise) > height) {
            loses_text |= !cluster->is_hidden;
            cluster->is_hidden = true;
        }
    }
    if (loses_text)
        job_warn(paragraph->job, dom_place(element_of(setting)),
                 "lines that do not fit into the text's shape are not drawn; enlarge the shape");
}

static bool fill_area(svg_setting *setting, geom_box area, text_column column, geom_point *origin) {
    geom_point a = svg_to_line_space(setting->paragraph, (geom_point){area.x0, area.y0});
    geom_point b = svg_to_line_space(setting->paragraph, (geom_point){area.x1, area.y1});
    text_block block;
    column.width = fabs(b.x - a.x);
    if (!text_fill_column(setting->paragraph, column, &block))
        return false;
    hide_overflow(setting, fabs(b.y - a.y));
    *origin = (geom_point){number_min(a.x, b.x),
                           column.stacks_upwards ? number_max(a.y, b.y) : number_min(a.y, b.y)};
    return true;
}

/* `text-anchor` says which edge of the column is at the text's position, and aligns the lines to it. */
static bool fill_from_position(svg_setting *setting, text_column column, geom_point *origin) {
    css_keyword anchor = style_of(setting)->text->text_anchor;
    double width = inline_size_of(setting);
    text_block block;
    column.width = width > 0 ? width : INFINITY;
    column.align = anchor == CSS_MIDDLE ? CSS_CENTER : anchor;
    if (!text_fill_column(setting->paragraph, column, &block))
        return false;
    double share = svg_share_on_left(anchor, setting->paragraph->is_right_to_left);
    geom_point at = setting->offsets.items[0].at;
    *origin = (geom_point){(isnan(at.x) ? 0 : at.x) - width * share,
                           (isnan(at.y) ? 0 : at.y) + setting->spans.items[0].drop - block.first_baseline};
    return true;
}

bool svg_wrap(svg_setting *setting, geom_matrix *to_user) {
    const css_text *text = style_of(setting)->text;
    bool is_flowed = element_of(setting)->tag == DOM_FLOW_ROOT;
    text_column column = {.align = is_flowed ? CSS_NO_KEYWORD : text->text_align,
                          .stacks_upwards = text->writing_mode == CSS_VERTICAL_LR};
    geom_box area = area_of(setting);
    if (is_flowed && !geom_box_has_area(area)) {
        job_warn(setting->paragraph->job, dom_place(element_of(setting)),
                 "<flowRoot> is not drawn, since it has no region with an area; give it one");
        return false;
    }
    geom_point origin;
    if (!(geom_box_has_area(area) ? fill_area(setting, area, column, &origin)
                                  : fill_from_position(setting, column, &origin)))
        return false;
    *to_user = geom_then(geom_translation(origin.x, origin.y), svg_line_space(setting->paragraph));
    return true;
}

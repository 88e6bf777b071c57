/* filter_input.c: what `in` and `in2` stand for (Filter Effects 1 §9.2). */
#include "lib/layout/filter_reader.h"

enum { SOURCE_GRAPHIC, SOURCE_ALPHA, BACKGROUND_IMAGE, BACKGROUND_ALPHA, FILL_PAINT, STROKE_PAINT };
#define STANDARD_INPUTS "SourceGraphic SourceAlpha BackgroundImage BackgroundAlpha FillPaint StrokePaint"

void layout_filter_show(scene_primitive *primitive, const scene_node *content) {
    primitive->kind = content ? SCENE_FE_IMAGE : SCENE_FE_FLOOD;
    if (content)
        primitive->content = content;
    else
        primitive->color = (image_color){0};
}

/* The filter region, filled with the target's fill or stroke. */
static const scene_node *paint_plane(const layout_filter_reader *reader, const dom_node *element,
                                     bool of_stroke) {
    const layout_filter_target *target = reader->target;
    job_warn(reader->frame.job, dom_place(element),
             "%s floods the filter region as in browsers, but few other programs draw it; use <feFlood>",
             of_stroke ? "StrokePaint" : "FillPaint");
    css_style style = *target->style;
    style.visibility = CSS_VISIBLE;
    if (of_stroke) {
        style.fill = style.stroke;
        style.fill_opacity = style.stroke_opacity;
    }
    style.stroke = (css_paint){.kind = CSS_NONE};
    arena *memory = reader->frame.memory;
    return scene_path(memory, scene_rect_path(memory, geom_rect_of(reader->region)),
                      layout_ink(target->frame, target->element, &style, target->bbox, NULL));
}

/* Adds SourceGraphic, BackgroundImage or a paint on its first use. */
static int standard_image(layout_filter_reader *reader, const dom_node *element, int which) {
    if (reader->standard[which])
        return reader->standard[which];
    scene_primitive primitive = {.subregion = reader->region};
    if (which == SOURCE_GRAPHIC)
        primitive = (scene_primitive){SCENE_FE_OFFSET, reader->source, .subregion = reader->region};
    else if (which == BACKGROUND_IMAGE)
        layout_filter_show(&primitive, layout_filter_background(reader->target, element));
    else
        layout_filter_show(&primitive, paint_plane(reader, element, which == STROKE_PAINT));
    return reader->standard[which] = scene_filter_add(&reader->target->graph, primitive);
}

static layout_filter_result standard_input(layout_filter_reader *reader, const dom_node *element, int which) {
    if (which != SOURCE_ALPHA && which != BACKGROUND_ALPHA) {
        standard_image(reader, element, which);
    } else if (!reader->standard[which]) {
        int image = standard_image(reader, element, which == SOURCE_ALPHA ? SOURCE_GRAPHIC : BACKGROUND_IMAGE);
        scene_primitive alpha = {SCENE_FE_TINT, image, .subregion = reader->region, .color = {.alpha = 1}};
        reader->standard[which] = scene_filter_add(&reader->target->graph, alpha);
    }
    return (layout_filter_result){reader->standard[which], reader->region, true};
}

layout_filter_result layout_filter_input(layout_filter_reader *reader, const dom_node *element,
                                         const char *name) {
    const char *text = dom_get(element, name);
    scan_cursor word = scan_trim(scan_string(text ? text : ""));
    if (scan_length(word) > 0) {
        int which = scan_keyword(word, STANDARD_INPUTS);
        if (which >= 0)
            return standard_input(reader, element, which);
        const map_entry *named = map_find(&reader->names, word.at, scan_length(word));
        if (named)
            return *(const layout_filter_result *)named->constant;
        job_warn(reader->frame.job, dom_place(element),
                 "%s=\"%.60s\" names no earlier result, so the previous one is used; correct the name", name,
                 text);
    }
    return reader->previous.index ? reader->previous : standard_input(reader, element, SOURCE_GRAPHIC);
}

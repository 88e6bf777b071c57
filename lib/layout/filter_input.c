/* filter_input.c: what `in` and `in2` stand for (Filter Effects 1 §9.2). */
#include "lib/layout/filter_reader.h"

enum { SOURCE_GRAPHIC, SOURCE_ALPHA, FILL_PAINT, STROKE_PAINT };
#define STANDARD_INPUTS "SourceGraphic SourceAlpha FillPaint StrokePaint"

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

/* Adds a standard input on its first use. */
static int add_once(layout_filter_reader *reader, int which, scene_primitive primitive) {
    primitive.subregion = reader->region;
    if (!reader->standard[which])
        reader->standard[which] = scene_filter_add(&reader->target->graph, primitive);
    return reader->standard[which];
}

static layout_filter_result standard_input(layout_filter_reader *reader, const dom_node *element, int which) {
    scene_primitive primitive = {SCENE_FE_OFFSET, .in = reader->source};
    if (which == SOURCE_ALPHA)
        primitive =
            (scene_primitive){SCENE_FE_TINT, add_once(reader, SOURCE_GRAPHIC, primitive), .color.alpha = 1};
    else if (which != SOURCE_GRAPHIC && !reader->standard[which])
        layout_filter_show(&primitive, paint_plane(reader, element, which == STROKE_PAINT));
    return (layout_filter_result){add_once(reader, which, primitive), reader->region, true};
}

static void warn_unknown(const layout_filter_reader *reader, const dom_node *element, scan_cursor word) {
    if (scan_keyword(word, "BackgroundImage BackgroundAlpha") >= 0)
        job_warn(reader->frame.job, dom_place(element),
                 "a filter cannot read its background, so as in browsers it reads the previous result; use "
                 "mix-blend-mode instead");
    else
        job_warn(reader->frame.job, dom_place(element),
                 "\"%.60s\" names no earlier result, so the previous one is used; correct the name", word.at);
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
        warn_unknown(reader, element, word);
    }
    return reader->previous.index ? reader->previous : standard_input(reader, element, SOURCE_GRAPHIC);
}

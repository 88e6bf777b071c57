/* filter_input.c: what `in` and `in2` stand for (Filter Effects 1 §9.2). */
#include "lib/layout/attributes.h"
#include "lib/layout/effects/filter_reader.h"

/* The filter region cuts the source off, as it does every result. */
static layout_filter_result source_graphic(layout_filter_reader *reader) {
    if (!reader->source_graphic) {
        scene_primitive cut = {SCENE_FE_OFFSET, reader->source, .subregion = reader->region};
        reader->source_graphic = scene_filter_add(reader->graph, cut);
    }
    return (layout_filter_result){reader->source_graphic, reader->region};
}

static layout_filter_result source_alpha(layout_filter_reader *reader) {
    if (!reader->source_alpha) {
        scene_primitive black = {SCENE_FE_TINT, source_graphic(reader).index, .subregion = reader->region,
                                 .color = {.alpha = 1}};
        reader->source_alpha = scene_filter_add(reader->graph, black);
    }
    return (layout_filter_result){reader->source_alpha, reader->region};
}

static void warn_unknown(const layout_filter_reader *reader, const dom_node *element, scan_cursor word) {
    int dropped = scan_keyword(word, "BackgroundImage BackgroundAlpha FillPaint StrokePaint");
    if (dropped >= 0)
        job_warn(reader->state.job, dom_place(element),
                 "%s is not supported, and as in Chromium stands for the previous result; use %s instead",
                 word.at, dropped < 2 ? "mix-blend-mode" : "<feFlood>");
    else
        job_warn(reader->state.job, dom_place(element),
                 "\"%.60s\" names no earlier result, so the previous one is used; correct the name", word.at);
}

layout_filter_result layout_filter_input(layout_filter_reader *reader, const dom_node *element,
                                         const char *name) {
    const char *text = layout_attribute(&reader->state, element, name);
    scan_cursor word = scan_trim(scan_string(text ? text : ""));
    if (scan_equals(word, "SourceGraphic"))
        return source_graphic(reader);
    if (scan_equals(word, "SourceAlpha"))
        return source_alpha(reader);
    if (scan_length(word) > 0) {
        const map_entry *named = map_find(&reader->names, word.at, scan_length(word));
        if (named)
            return *(const layout_filter_result *)named->constant;
        warn_unknown(reader, element, word);
    }
    return reader->previous.index ? reader->previous : source_graphic(reader);
}

void layout_filter_keep_result(layout_filter_reader *reader, const dom_node *element,
                               layout_filter_result result) {
    reader->previous = result;
    const char *text = layout_attribute(&reader->state, element, "result");
    scan_cursor name = scan_trim(scan_string(text ? text : ""));
    if (scan_length(name) == 0)
        return;
    const void *kept = arena_copy(reader->state.scratch, &result, 1, sizeof result);
    map_entry *entry =
        kept ? map_key_entry(reader->state.job, &reader->names, name.at, scan_length(name)) : NULL;
    if (entry)
        entry->constant = kept;
    else
        job_out_of_memory(reader->state.job);
}

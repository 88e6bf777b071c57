#include "text/svg/track.h"

#include "lib/geom/measure.h"
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/links.h"

#include <float.h>

typedef struct {
    const geom_ruler *ruler;
    bool is_loop;
} measured_path;

struct text_track {
    measured_path path;
    double start;
    bool is_reversed;
};

const geom_path *text_shape_outline(text_engine *engine, const layout_state *state, const dom_node *shape) {
    double viewport[] = {state->view_box.width, state->view_box.height};
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, shape);
    TEXT_KEY_ADD(engine, viewport);
    map_entry *entry = text_key_entry(engine, &engine->outlines);
    if (!entry || entry->constant)
        return entry ? entry->constant : NULL;
    const css_style *style = css_style_of(state->cascade, shape);
    const geom_path *outline = layout_shape_outline(state, shape, style);
    if (!outline || !layout_spend(state, BUDGET_MEASURED_SEGMENT, outline->verb_count, shape))
        return NULL;
    geom_matrix matrix = layout_transform(state, shape, style, scene_path(state->memory, outline, NULL));
    geom_builder_clear(&engine->builder);
    geom_add_path(&engine->builder, outline, matrix);
    return entry->constant = geom_builder_finish(&engine->builder, &engine->memory);
}

const geom_path *text_linked_outline(text_engine *engine, const layout_state *state, const dom_node *from,
                                     const char *url, const dom_node **shape) {
    layout_state inner;
    *shape = layout_follow(state, from, url, &inner);
    const geom_path *outline = *shape ? text_shape_outline(engine, &inner, *shape) : NULL;
    if (*shape && !outline)
        job_warn(engine->job, dom_place(from),
                 "text cannot follow \"%.80s\", which is a <%s>; link to a shape", url,
                 (*shape)->name->local);
    return outline;
}

static bool is_one_closed_subpath(const geom_path *path) {
    for (size_t i = 1; i < path->verb_count; i++)
        if ((path->verbs[i] & GEOM_VERB_MASK) == GEOM_MOVE)
            return false;
    return path->verb_count && (path->verbs[path->verb_count - 1] & GEOM_VERB_MASK) == GEOM_CLOSE;
}

/* Remembered under `source`, since many labels may follow one path. NULL if the path is. */
static const measured_path *measure(text_engine *engine, const void *source, const geom_path *path) {
    map_entry *entry = path ? map_number_entry(engine->job, &engine->rulers, (uintptr_t)source) : NULL;
    if (path && !entry)
        job_out_of_memory(engine->job);
    if (entry && !entry->value) {
        measured_path made = {geom_ruler_create(&engine->memory, path), is_one_closed_subpath(path)};
        entry->value = made.ruler ? arena_copy(&engine->memory, &made, 1, sizeof made) : NULL;
    }
    return entry ? entry->value : NULL;
}

/* The `path` attribute comes before the link, unless it draws nothing. */
static const measured_path *own_path(text_engine *engine, const layout_state *state,
                                     const dom_node *element) {
    const char *data = layout_attribute(state, element, "path");
    const measured_path *known = data ? map_value_at(&engine->rulers, element) : NULL;
    if (known || !data)
        return known;
    scan_cursor cursor = scan_string(data);
    geom_builder_clear(&engine->builder);
    if (!geom_parse_path(&engine->builder, &cursor))
        layout_warn_invalid(state, element, "path");
    geom_path path = geom_builder_view(&engine->builder);
    return path.verb_count > 1 ? measure(engine, element, &path) : NULL;
}

/* The offset is in the author's units, of which the path has `pathLength` (SVG 2 §9.6.1). */
static double start_of(const layout_state *state, const dom_node *element, const css_style *style,
                       const dom_node *shape, double length) {
    css_length offset;
    double declared;
    if (!layout_length_attribute(state, element, style, "startOffset", CSS_AXIS_DIAGONAL, &offset))
        return 0;
    if (!shape || !layout_number_attribute(state, shape, "pathLength", &declared) || declared < 0)
        return css_resolve_length(offset, length);
    double start = css_resolve_length(offset, declared);
    return start == 0 ? 0 : number_clamp(start * length / declared, -FLT_MAX, FLT_MAX);
}

const text_track *text_track_of(text_engine *engine, const layout_state *state, const dom_node *element,
                                const css_style *style) {
    const measured_path *path = own_path(engine, state, element);
    const char *href = layout_href(state, element);
    const dom_node *shape = NULL;
    if (!path && href) {
        const geom_path *outline = text_linked_outline(engine, state, element, href, &shape);
        path = measure(engine, outline, outline);
    } else if (!path) {
        job_warn(engine->job, dom_place(element),
                 "<textPath> is not drawn without a path; give it href or path");
    }
    if (!path)
        return NULL;
    if (layout_keyword_attribute(state, element, "method", "align stretch", 0))
        job_warn(engine->job, dom_place(element),
                 "method=\"stretch\" is not supported, so glyphs keep their shape");
    text_track track = {.path = *path,
                        .start = start_of(state, element, style, shape, geom_ruler_length(path->ruler)),
                        .is_reversed = layout_keyword_attribute(state, element, "side", "left right", 0)};
    return arena_copy(&engine->memory, &track, 1, sizeof track);
}

static geom_matrix space_at(const text_track *track, double distance) {
    geom_point point, tangent;
    const geom_ruler *ruler = track->path.ruler;
    geom_ruler_locate(ruler, track->is_reversed ? geom_ruler_length(ruler) - distance : distance, &point,
                      &tangent);
    tangent = geom_times(tangent, track->is_reversed ? -1 : 1);
    return (geom_matrix){tangent.x, tangent.y, -tangent.y, tangent.x, point.x, point.y};
}

bool text_track_locate(const text_track *track, double distance, double anchor, geom_matrix *out) {
    double length = geom_ruler_length(track->path.ruler), along = track->start + distance;
    if (track->path.is_loop && distance >= -length * anchor && distance <= length * (1 - anchor))
        along -= floor(along / length) * length;
    else if (track->path.is_loop)
        return false;
    if (!(along >= 0 && along <= length && length > 0))
        return false;
    *out = space_at(track, along);
    return true;
}

geom_point text_track_end(const text_track *track) {
    geom_matrix space = space_at(track, geom_ruler_length(track->path.ruler));
    return (geom_point){space.e, space.f};
}

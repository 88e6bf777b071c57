#include "text/glyphs/outline.h"

/* Synthetic bold and oblique, as in browsers: the added stem width in ems, and the tangent of the slant. */
static const double BOLD_GROWTH = 1.0 / 32, SLANT = 0.25;

static void move_to(hb_draw_funcs_t *pen, void *builder, hb_draw_state_t *state, float x, float y,
                    void *user) {
    (void)pen, (void)state, (void)user;
    geom_move_to(builder, (geom_point){x, y});
}

static void line_to(hb_draw_funcs_t *pen, void *builder, hb_draw_state_t *state, float x, float y,
                    void *user) {
    (void)pen, (void)state, (void)user;
    geom_line_to(builder, (geom_point){x, y});
}

static void cubic_to(hb_draw_funcs_t *pen, void *builder, hb_draw_state_t *state, float x1, float y1,
                     float x2, float y2, float x, float y, void *user) {
    (void)pen, (void)state, (void)user;
    geom_cubic_to(builder, (geom_point){x1, y1}, (geom_point){x2, y2}, (geom_point){x, y});
}

static void close_path(hb_draw_funcs_t *pen, void *builder, hb_draw_state_t *state, void *user) {
    (void)pen, (void)state, (void)user;
    geom_close(builder);
}

/* There is no quadratic callback, so HarfBuzz converts quadratic curves to cubic ones. */
static hb_draw_funcs_t *create_pen(const text_harfbuzz *hb) {
    hb_draw_funcs_t *pen = hb->hb_draw_funcs_create();
    hb->hb_draw_funcs_set_move_to_func(pen, move_to, NULL, NULL);
    hb->hb_draw_funcs_set_line_to_func(pen, line_to, NULL, NULL);
    hb->hb_draw_funcs_set_cubic_to_func(pen, cubic_to, NULL, NULL);
    hb->hb_draw_funcs_set_close_path_func(pen, close_path, NULL, NULL);
    return pen;
}

/* The unit vector from `contour[i]` to the nearest different point in the direction `step`. */
static geom_point towards_neighbour(const geom_point *contour, size_t count, size_t i, size_t step) {
    enum { MOST_REPEATS = 8 };
    for (size_t tries = 0, j = (i + step) % count; tries < MOST_REPEATS; tries++, j = (j + step) % count) {
        geom_point edge = geom_subtract(contour[j], contour[i]);
        if (geom_norm(edge) > 0)
            return geom_times(edge, 1 / geom_norm(edge));
    }
    return (geom_point){0, 0};
}

/* Moves every edge of the control polygon `distance` to its right, with mitred corners. */
static void offset_contour(const geom_point *contour, size_t count, double distance, geom_point *out) {
    const double sharpest = 0.25; /* 1 + the cosine of the turn, below which a mitre is cut short. */
    for (size_t i = 0; i < count; i++) {
        geom_point in = geom_times(towards_neighbour(contour, count, i, count - 1), -1);
        geom_point onward = towards_neighbour(contour, count, i, 1);
        geom_point bisector = {in.y + onward.y, -(in.x + onward.x)};
        out[i] = geom_add(contour[i],
                          geom_times(bisector, distance / number_max(1 + geom_dot(in, onward), sharpest)));
    }
}

/* Where the contour that starts at `*verb` and `point` ends, as an index of points. */
static size_t contour_end(const geom_builder *builder, size_t *verb, size_t point) {
    static const uint8_t point_counts[] = {
        [GEOM_MOVE] = 1, [GEOM_LINE] = 1, [GEOM_CUBIC] = 3, [GEOM_CLOSE] = 0};
    do
        point += point_counts[builder->verbs.items[(*verb)++] & GEOM_VERB_MASK];
    while (*verb < builder->verbs.count && (builder->verbs.items[*verb] & GEOM_VERB_MASK) != GEOM_MOVE);
    return point;
}

/* Stems get wider by `growth`, and the advance stays. */
static void embolden(text_engine *engine, double growth) {
    geom_builder *builder = &engine->builder;
    geom_point *points = builder->points.items;
    const geom_point *thin = arena_copy(&engine->memory, points, builder->points.count, sizeof *points);
    if (!thin)
        return;
    double area = 0; /* Its sign gives the winding direction, which differs between TrueType and CFF. */
    for (size_t verb = 0, first = 0, end; verb < builder->verbs.count; first = end) {
        end = contour_end(builder, &verb, first);
        for (size_t i = first; i < end; i++)
            area += geom_cross(thin[i], thin[i + 1 < end ? i + 1 : first]);
    }
    for (size_t verb = 0, first = 0, end; verb < builder->verbs.count; first = end) {
        end = contour_end(builder, &verb, first);
        offset_contour(thin + first, end - first, copysign(growth / 2, area), points + first);
    }
}

static const geom_path *draw_outline(text_engine *engine, arena *memory, const text_font *font,
                                     uint32_t glyph) {
    geom_builder *builder = &engine->builder;
    if (!engine->pen)
        engine->pen = create_pen(engine->hb);
    if (engine->hb->hb_draw_funcs_is_immutable(engine->pen)) { /* HarfBuzz's out-of-memory result. */
        job_out_of_memory(engine->job);
        return NULL;
    }
    geom_builder_clear(builder);
    engine->hb->TEXT_DRAW_GLYPH(font->shaper, glyph, engine->pen, builder);
    if (font->is_emboldened && builder->points.count)
        embolden(engine, BOLD_GROWTH / font->unit);
    geom_matrix to_ems = {font->unit, 0, font->is_slanted ? SLANT * font->unit : 0, -font->unit, 0, 0};
    for (size_t i = 0; i < builder->points.count; i++)
        builder->points.items[i] = geom_apply(to_ems, builder->points.items[i]);
    size_t copies = font->is_emboldened ? 2 : 1;
    return text_engine_spend(engine, copies * builder->points.count * sizeof(geom_point))
               ? geom_builder_finish(builder, memory)
               : NULL;
}

const geom_path *text_glyph_outline(text_engine *engine, arena *memory, text_font *font, uint32_t glyph) {
    map_entry *entry = map_number_entry(engine->job, &font->outlines, glyph);
    if (!entry) {
        job_out_of_memory(engine->job);
        return NULL;
    }
    if (!entry->constant && job_continue(engine->job))
        entry->constant = draw_outline(engine, memory, font, glyph);
    return entry->constant;
}

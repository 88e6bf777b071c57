/* The layout of each record is in OpenType 1.9, "COLR". Paints work in font units, with y upwards. */
#include "text/glyphs/colr.h"

#include "text/glyphs/outline.h"

enum { MOST_DEPTH = 32, MOST_WORK = 1 << 14 }; /* The graph may have cycles, and share its branches. */
enum { HEADER_BASE_GLYPHS = 14, HEADER_LAYERS = 18, HEADER_CLIPS = 22 };
static const double REACH = 8; /* In ems: a paint that no outline bounds is cut off this far out. */

typedef enum { /* A format's variable version is the next number, and only adds fields at the end. */
               PAINT_LAYERS = 1,
               PAINT_SOLID = 2,
               PAINT_LINEAR = 4,
               PAINT_RADIAL = 6,
               PAINT_SWEEP = 8,
               PAINT_GLYPH = 10,
               PAINT_COLOR_GLYPH = 11,
               PAINT_TRANSFORM = 12,
               PAINT_TRANSLATE = 14,
               PAINT_SCALE = 16, /* For this and the next three, format + 2 is the "around centre" version. */
               PAINT_SCALE_UNIFORM = 20,
               PAINT_ROTATE = 24,
               PAINT_SKEW = 28,
               PAINT_COMPOSITE = 32,
} paint_format;

typedef struct {
    text_engine *engine;
    arena *memory;
    text_font *font;
    image_color foreground;
    const uint8_t *table;
    size_t length;
    int work;
    bool is_cut_short;
} graph;

/* Reads past the table's end give 0, which is not a valid paint format. */
static uint32_t read_unsigned(const graph *g, size_t at, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size && size <= g->length && at <= g->length - size; i++)
        value = value << 8 | g->table[at + i];
    return value;
}

static double read_units(const graph *g, size_t at) {
    return (int16_t)read_unsigned(g, at, 2);
}

static double read_fraction(const graph *g, size_t at) {
    return read_units(g, at) / (1 << 14);
}

static geom_point read_point(const graph *g, size_t at) {
    return (geom_point){read_units(g, at), read_units(g, at + 2)};
}

/* Follows the three-byte offset at `field` of the paint at `at`. */
static size_t follow(const graph *g, size_t at, size_t field) {
    return at + read_unsigned(g, at + field, 3);
}

static image_color read_color(const graph *g, size_t at) {
    image_color color = text_palette_color(g->font, read_unsigned(g, at, 2), g->foreground);
    color.alpha *= (float)number_clamp(read_fraction(g, at + 2), 0, 1);
    return color;
}

/* The last of the sorted records that starts at or before this glyph, or 0. Their count is at `at`. */
static size_t find_record(const graph *g, size_t at, size_t record_size, uint32_t glyph) {
    size_t low = 0;
    for (size_t high = read_unsigned(g, at, 4); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (read_unsigned(g, at + 4 + middle * record_size, 2) <= glyph)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? at + 4 + (low - 1) * record_size : 0;
}

/* Where the glyph's paint is, or 0. */
static size_t find_paint(const graph *g, uint32_t glyph) {
    enum { RECORD_SIZE = 6 };
    size_t list = read_unsigned(g, 0, 2) > 0 ? read_unsigned(g, HEADER_BASE_GLYPHS, 4) : 0;
    size_t record = list ? find_record(g, list, RECORD_SIZE, glyph) : 0;
    return record && read_unsigned(g, record, 2) == glyph ? list + read_unsigned(g, record + 2, 4) : 0;
}

/* Where its clip box is, or 0. */
static size_t find_clip_box(const graph *g, uint32_t glyph) {
    enum { RECORD_SIZE = 7 };
    size_t list = read_unsigned(g, HEADER_CLIPS, 4);
    size_t record = list ? find_record(g, list + 1, RECORD_SIZE, glyph) : 0;
    return record && read_unsigned(g, record + 2, 2) >= glyph ? list + read_unsigned(g, record + 4, 3) : 0;
}

static bool is_transform(uint32_t format) {
    return format >= PAINT_TRANSFORM && format < PAINT_COMPOSITE;
}

static geom_matrix read_matrix(const graph *g, size_t at) {
    double m[6];
    for (size_t i = 0; i < COUNT_OF(m); i++)
        m[i] = (int32_t)read_unsigned(g, at + 4 * i, 4) / 65536.0;
    return (geom_matrix){m[0], m[1], m[2], m[3], m[4], m[5]};
}

/* Angles count in half turns, anticlockwise. */
static geom_matrix read_transform(const graph *g, size_t at) {
    uint32_t format = read_unsigned(g, at, 1) & ~1U, kind = format & ~3U;
    if (format == PAINT_TRANSFORM)
        return read_matrix(g, follow(g, at, 4));
    if (format == PAINT_TRANSLATE)
        return geom_translation(read_units(g, at + 4), read_units(g, at + 6));
    bool has_two = kind == PAINT_SCALE || kind == PAINT_SKEW;
    double x = read_fraction(g, at + 4), y = has_two ? read_fraction(g, at + 6) : x;
    geom_point centre = format == kind ? (geom_point){0, 0} : read_point(g, at + (has_two ? 8 : 6));
    geom_matrix m = kind == PAINT_ROTATE ? geom_rotation(x * 180)
                    : kind == PAINT_SKEW ? (geom_matrix){1, tan(y * M_PI), -tan(x * M_PI), 1, 0, 0}
                                         : geom_scaling(x, y);
    return geom_then_translate(geom_then(geom_translation(-centre.x, -centre.y), m), centre.x, centre.y);
}

/* Sorts the stops, and rescales their offsets to run from 0 to 1; `range` gets what they ran over. */
static scene_stop *read_stops(graph *g, size_t at, scene_gradient *gradient, double range[2]) {
    enum { MOST_STOPS = 256 };
    size_t line = follow(g, at, 1), stop_size = read_unsigned(g, at, 1) % 2 ? 10 : 6;
    size_t count = (size_t)int_min((int)read_unsigned(g, line + 1, 2), MOST_STOPS);
    scene_stop *stops = count ? ARENA_ARRAY(g->memory, scene_stop, count) : NULL;
    if (!stops)
        return NULL;
    g->work += (int)count;
    for (size_t i = 0, j, field = line + 3; i < count; i++, field += stop_size) {
        scene_stop stop = {read_fraction(g, field), read_color(g, field + 2)};
        for (j = i; j > 0 && stops[j - 1].offset > stop.offset; j--)
            stops[j] = stops[j - 1];
        stops[j] = stop;
    }
    range[0] = stops[0].offset;
    range[1] = stops[count - 1].offset;
    for (size_t i = 0; i < count && range[1] > range[0]; i++)
        stops[i].offset = (stops[i].offset - range[0]) / (range[1] - range[0]);
    uint32_t extend = read_unsigned(g, line, 1);
    *gradient = (scene_gradient){.spread = extend == 1   ? SCENE_REPEAT
                                           : extend == 2 ? SCENE_REFLECT
                                                         : SCENE_PAD,
                                 .premultiplied = true,
                                 .stops = stops,
                                 .stop_count = count};
    return stops;
}

/* Colours are constant along the line from the first point to the third. */
static bool shape_linear(const graph *g, size_t at, const double range[2], scene_gradient *gradient) {
    geom_point origin = read_point(g, at + 4), along = geom_subtract(read_point(g, at + 12), origin);
    geom_point normal = {along.y, -along.x}, vector = geom_subtract(read_point(g, at + 8), origin);
    vector = geom_times(normal, geom_dot(vector, normal) / geom_dot(normal, normal));
    gradient->kind = SCENE_LINEAR;
    gradient->start = geom_add(origin, geom_times(vector, range[0]));
    gradient->end = geom_add(origin, geom_times(vector, range[1]));
    return geom_norm(vector) > 0;
}

static bool shape_radial(const graph *g, size_t at, const double range[2], scene_gradient *gradient) {
    geom_point from = read_point(g, at + 4), to = read_point(g, at + 10);
    double inner = read_unsigned(g, at + 8, 2), outer = read_unsigned(g, at + 14, 2);
    gradient->kind = SCENE_RADIAL;
    gradient->start = geom_mix(from, to, range[0]);
    gradient->end = geom_mix(from, to, range[1]);
    gradient->start_radius = number_max(inner + (outer - inner) * range[0], 0);
    gradient->end_radius = number_max(inner + (outer - inner) * range[1], 1e-3);
    return true;
}

/* A scene's sweep is one whole turn, so the stops move to their angles, and colours are padded beyond. */
static bool shape_sweep(const graph *g, size_t at, const double range[2], scene_gradient *gradient,
                        scene_stop *stops) {
    double from = (read_fraction(g, at + 8) + 1) / 2, turns = (read_fraction(g, at + 10) + 1) / 2 - from;
    size_t count = gradient->stop_count;
    for (size_t i = 0; i < count; i++)
        stops[i].offset =
            number_clamp(from + turns * (range[0] + (range[1] - range[0]) * stops[i].offset), 0, 1);
    for (size_t i = 0; turns < 0 && i < count / 2; i++) {
        scene_stop swapped = stops[i];
        stops[i] = stops[count - 1 - i];
        stops[count - 1 - i] = swapped;
    }
    gradient->kind = SCENE_CONIC;
    gradient->spread = SCENE_PAD;
    gradient->start = read_point(g, at + 4);
    return true;
}

static scene_paint read_fill(graph *g, size_t at, geom_matrix to_user) {
    uint32_t format = read_unsigned(g, at, 1) & ~1U;
    if (format == PAINT_SOLID)
        return (scene_paint){.kind = SCENE_COLOR, .color = read_color(g, at + 1)};
    double range[2];
    geom_matrix inverse;
    scene_gradient *gradient = ARENA_NEW(g->memory, scene_gradient);
    scene_stop *stops = gradient ? read_stops(g, at, gradient, range) : NULL;
    if (stops && range[0] == range[1])
        return (scene_paint){.kind = SCENE_COLOR, .color = stops[gradient->stop_count - 1].color};
    bool is_shaped = stops && geom_invert(to_user, &inverse) &&
                     (format == PAINT_LINEAR   ? shape_linear(g, at, range, gradient)
                      : format == PAINT_RADIAL ? shape_radial(g, at, range, gradient)
                                               : shape_sweep(g, at, range, gradient, stops));
    const geom_matrix *kept = is_shaped ? arena_copy(g->memory, &to_user, 1, sizeof to_user) : NULL;
    return (scene_paint){.kind = kept ? SCENE_GRADIENT : SCENE_NO_PAINT,
                         .color.alpha = 1,
                         .gradient = gradient,
                         .to_user = kept};
}

static bool is_fill(uint32_t format) {
    return format >= PAINT_SOLID && format < PAINT_GLYPH;
}

static scene_node *fill(graph *g, const geom_path *outline, size_t at, geom_matrix to_user) {
    scene_paint_style paint_style = {.fill = read_fill(g, at, to_user)};
    return scene_path(g->memory, outline, arena_copy(g->memory, &paint_style, 1, sizeof paint_style));
}

static geom_matrix to_ems(const graph *g) {
    return geom_scaling(g->font->unit, -g->font->unit);
}

static scene_node *draw_paint(graph *g, size_t at, geom_matrix to_user, int depth);

static scene_node *clip(const graph *g, const scene_node *content, const geom_path *outline) {
    scene_effects clipped = {.clip = scene_clip_to_path(g->memory, outline, GEOM_NONZERO), .opacity = 1};
    return scene_wrap(g->memory, content, &clipped);
}

/* The matrix of content that is drawn in ems, as outlines are. */
static geom_matrix from_ems(const graph *g, geom_matrix to_user) {
    return geom_then(geom_scaling(1 / g->font->unit, -1 / g->font->unit), to_user);
}

static scene_node *draw_color_glyph(graph *g, uint32_t glyph, geom_matrix to_user, int depth) {
    size_t paint = find_paint(g, glyph), at = paint ? find_clip_box(g, glyph) : 0;
    if (!at)
        return draw_paint(g, paint, to_user, depth);
    geom_point least = read_point(g, at + 1), most = read_point(g, at + 5);
    geom_box box = {least.x, least.y, most.x, most.y};
    if (!geom_box_has_area(box))
        return NULL;
    const geom_path *outline = scene_rect_path(g->memory, geom_rect_of(geom_apply_to_box(to_ems(g), box)));
    scene_node *node = outline ? clip(g, draw_paint(g, paint, to_ems(g), depth), outline) : NULL;
    return scene_transform(node, from_ems(g, to_user));
}

/* An outline over a plain fill is one shape; over anything else it is a clip. */
static scene_node *draw_outline(graph *g, size_t at, geom_matrix to_user, int depth) {
    const geom_path *outline = text_glyph_outline(g->engine, g->memory, g->font, read_unsigned(g, at + 4, 2));
    geom_matrix inner = to_ems(g);
    size_t child = follow(g, at, 1);
    for (; is_transform(read_unsigned(g, child, 1)) && depth < MOST_DEPTH;
         child = follow(g, child, 1), depth++)
        inner = geom_then(read_transform(g, child), inner);
    scene_node *node = NULL;
    if (outline && is_fill(read_unsigned(g, child, 1)))
        node = fill(g, outline, child, inner);
    else if (outline)
        node = clip(g, draw_paint(g, child, inner, depth + 1), outline);
    return scene_transform(node, from_ems(g, to_user));
}

static scene_node *draw_layers(graph *g, size_t at, geom_matrix to_user, int depth) {
    size_t list = read_unsigned(g, HEADER_LAYERS, 4), count = read_unsigned(g, at + 1, 1);
    size_t entry = list + 4 + 4 * (size_t)read_unsigned(g, at + 2, 4);
    const scene_node **layers = count ? ARENA_ARRAY(&g->engine->memory, const scene_node *, count) : NULL;
    for (size_t i = 0; layers && i < count; i++)
        layers[i] = draw_paint(g, list + read_unsigned(g, entry + 4 * i, 4), to_user, depth + 1);
    return layers ? scene_group(g->memory, layers, count, NULL) : NULL;
}

static scene_node *inside(const graph *g, const scene_node *content, const scene_node *stencil) {
    scene_mask mask = {.content = stencil, .kind = SCENE_MASK_ALPHA};
    scene_effects masked = {.mask = arena_copy(g->memory, &mask, 1, sizeof mask), .opacity = 1};
    return stencil ? scene_wrap(g->memory, content, &masked) : NULL;
}

static scene_node *draw_composite(graph *g, size_t at, geom_matrix to_user, int depth) {
    enum {
        CLEAR,
        SOURCE,
        DEST,
        SOURCE_OVER,
        DEST_OVER,
        SOURCE_IN,
        DEST_IN,
        SOURCE_ATOP = 9,
        DEST_ATOP,
        PLUS = 12
    };
    static const scene_blend from_plus[] = {
        SCENE_BLEND_PLUS_LIGHTER, SCENE_BLEND_SCREEN,      SCENE_BLEND_OVERLAY,    SCENE_BLEND_DARKEN,
        SCENE_BLEND_LIGHTEN,      SCENE_BLEND_COLOR_DODGE, SCENE_BLEND_COLOR_BURN, SCENE_BLEND_HARD_LIGHT,
        SCENE_BLEND_SOFT_LIGHT,   SCENE_BLEND_DIFFERENCE,  SCENE_BLEND_EXCLUSION,  SCENE_BLEND_MULTIPLY,
        SCENE_BLEND_HUE,          SCENE_BLEND_SATURATION,  SCENE_BLEND_COLOR,      SCENE_BLEND_LUMINOSITY};
    uint32_t mode = read_unsigned(g, at + 4, 1);
    bool is_swapped = mode == DEST || mode == DEST_OVER || mode == DEST_IN || mode == DEST_ATOP;
    scene_node *upper = draw_paint(g, follow(g, at, is_swapped ? 5 : 1), to_user, depth + 1);
    scene_node *lower = draw_paint(g, follow(g, at, is_swapped ? 1 : 5), to_user, depth + 1);
    scene_effects effects = SCENE_NO_EFFECTS;
    mode -= is_swapped;
    if (mode == CLEAR || mode >= PLUS + COUNT_OF(from_plus))
        return NULL;
    if (mode == SOURCE || mode == SOURCE_IN)
        return mode == SOURCE ? upper : inside(g, upper, lower);
    if (mode >= PLUS) {
        effects.blend = from_plus[mode - PLUS];
        upper = scene_wrap(g->memory, upper, &effects);
    } else if (mode == SOURCE_ATOP) {
        upper = inside(g, upper, lower);
    } else if (mode != SOURCE_OVER) {
        job_warn(g->engine->job, JOB_NOWHERE,
                 "a colour glyph of %s cuts one layer out of another, which is not "
                 "supported, so both are drawn",
                 g->font->face->family);
    }
    effects = (scene_effects){.opacity = 1, .isolate = true};
    return scene_group(g->memory, (const scene_node *[]){lower, upper}, 2, mode >= PLUS ? &effects : NULL);
}

static scene_node *draw_paint(graph *g, size_t at, geom_matrix to_user, int depth) {
    uint32_t format = at ? read_unsigned(g, at, 1) : 0;
    if (++g->work > MOST_WORK || depth > MOST_DEPTH) {
        g->is_cut_short = true;
        return NULL;
    }
    if (!job_continue(g->engine->job))
        return NULL;
    if (is_transform(format))
        return draw_paint(g, follow(g, at, 1), geom_then(read_transform(g, at), to_user), depth + 1);
    if (is_fill(format))
        return fill(g, scene_rect_path(g->memory, (geom_rect){-REACH, -REACH, 2 * REACH, 2 * REACH}), at,
                    to_user);
    switch (format) {
    case PAINT_LAYERS: return draw_layers(g, at, to_user, depth);
    case PAINT_GLYPH: return draw_outline(g, at, to_user, depth);
    case PAINT_COLOR_GLYPH: return draw_color_glyph(g, read_unsigned(g, at + 1, 2), to_user, depth + 1);
    case PAINT_COMPOSITE: return draw_composite(g, at, to_user, depth);
    default: return NULL;
    }
}

text_picture text_paint_graph(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                              image_color foreground) {
    const text_harfbuzz *hb = engine->hb;
    hb_blob_t *blob =
        hb->hb_face_reference_table(hb->hb_font_get_face(font->shaper), HB_TAG('C', 'O', 'L', 'R'));
    unsigned length = 0;
    graph g = {engine, memory, font, foreground,
               .table = (const uint8_t *)hb->hb_blob_get_data(blob, &length)};
    g.length = length;
    const scene_node *node = draw_color_glyph(&g, glyph, to_ems(&g), 0);
    hb->hb_blob_destroy(blob);
    if (g.is_cut_short)
        job_warn(engine->job, JOB_NOWHERE,
                 "a colour glyph of %.100s has too many layers, and is cut short; replace the font",
                 font->face->family);
    return (text_picture){node, (size_t)g.work};
}

#include "text/fonts/font.h"

enum { MOST_VARIATIONS = 32, BOLD_FROM = 600, OBLIQUE_DEGREES = 14 };

typedef struct {
    hb_variation_t items[MOST_VARIATIONS];
    unsigned count;
} variations;

/* An axis that the face lacks is left out, so that it does not multiply the instances. */
static void vary(const text_harfbuzz *hb, const text_face *face, variations *list, hb_tag_t tag,
                 double value) {
    hb_ot_var_axis_info_t axis;
    if (list->count < MOST_VARIATIONS &&
        hb->hb_ot_var_find_axis_info(hb->hb_font_get_face(face->font), tag, &axis))
        list->items[list->count++] =
            (hb_variation_t){tag, (float)number_clamp(value, axis.min_value, axis.max_value)};
}

/* In the order of CSS Fonts 4 §7.2, where the later wins. */
static void choose_variations(const text_harfbuzz *hb, const text_face *face, text_traits traits,
                              const text_font_request *request, variations *list) {
    if (!hb->hb_ot_var_has_data(hb->hb_font_get_face(face->font)))
        return;
    text_look look = request->look;
    vary(hb, face, list, HB_OT_TAG_VAR_AXIS_WEIGHT,
         number_clamp(look.weight, traits.weight[0], traits.weight[1]));
    vary(hb, face, list, HB_OT_TAG_VAR_AXIS_WIDTH,
         number_clamp(look.stretch, traits.stretch[0], traits.stretch[1]));
    vary(hb, face, list, HB_OT_TAG_VAR_AXIS_OPTICAL_SIZE, request->size);
    unsigned upright_count = list->count;
    if (look.italic)
        vary(hb, face, list, HB_OT_TAG_VAR_AXIS_ITALIC, 1);
    if (look.italic && list->count == upright_count)
        vary(hb, face, list, HB_OT_TAG_VAR_AXIS_SLANT, -OBLIQUE_DEGREES);
    for (size_t i = 0; i < request->variations.count; i++)
        vary(hb, face, list, request->variations.items[i].tag, request->variations.items[i].value);
}

static bool is_tilted_by(const variations *list) {
    for (unsigned i = 0; i < list->count; i++)
        if (list->items[i].tag == HB_OT_TAG_VAR_AXIS_ITALIC || list->items[i].tag == HB_OT_TAG_VAR_AXIS_SLANT)
            return true;
    return false;
}

static double metric(const text_font *font, hb_ot_metrics_tag_t tag, double otherwise) {
    hb_position_t position = 0;
    return font->hb->hb_ot_metrics_get_position(font->shaper, tag, &position) && position
               ? position * font->unit
               : otherwise;
}

static double height_of(const text_font *font, uint32_t code, double otherwise) {
    hb_codepoint_t glyph;
    hb_glyph_extents_t extents;
    return font->hb->hb_font_get_nominal_glyph(font->shaper, code, &glyph) &&
                   font->hb->hb_font_get_glyph_extents(font->shaper, glyph, &extents) && extents.y_bearing > 0
               ? extents.y_bearing * font->unit
               : otherwise;
}

static double advance_of(const text_font *font, uint32_t code, double otherwise) {
    hb_codepoint_t glyph;
    return font->hb->hb_font_get_nominal_glyph(font->shaper, code, &glyph)
               ? font->hb->hb_font_get_glyph_h_advance(font->shaper, glyph) * font->unit
               : otherwise;
}

static text_metrics read_metrics(const text_font *font) {
    text_metrics m = {.ascent = 0.8, .descent = 0.2};
    hb_font_extents_t extents;
    if (font->hb->hb_font_get_h_extents(font->shaper, &extents) && extents.ascender > extents.descender)
        m = (text_metrics){.ascent = extents.ascender * font->unit,
                           .descent = -extents.descender * font->unit,
                           .line_gap = extents.line_gap * font->unit};
    m.x_height = metric(font, HB_OT_METRICS_TAG_X_HEIGHT, 0);
    if (m.x_height <= 0)
        m.x_height = height_of(font, 'x', 0.5);
    m.cap_height = metric(font, HB_OT_METRICS_TAG_CAP_HEIGHT, 0);
    if (m.cap_height <= 0)
        m.cap_height = height_of(font, 'H', m.ascent);
    m.zero_advance = advance_of(font, '0', 0.5);
    m.space_advance = advance_of(font, ' ', 0.25);
    m.line_thickness = fabs(metric(font, HB_OT_METRICS_TAG_UNDERLINE_SIZE, 1.0 / 16));
    /* Fonts differ on whether this is the line's middle or its top, so it is kept clear of the letters. */
    m.underline_depth =
        number_max(-metric(font, HB_OT_METRICS_TAG_UNDERLINE_OFFSET, -1.0 / 9), m.line_thickness * 1.5);
    m.strike_height = metric(font, HB_OT_METRICS_TAG_STRIKEOUT_OFFSET, m.x_height / 2);
    m.subscript_depth = metric(font, HB_OT_METRICS_TAG_SUBSCRIPT_EM_Y_OFFSET, 1.0 / 5);
    m.superscript_height = metric(font, HB_OT_METRICS_TAG_SUPERSCRIPT_EM_Y_OFFSET, 1.0 / 3);
    return m;
}

static bool has_feature(const text_font *font, hb_tag_t wanted) {
    hb_face_t *tables = font->hb->hb_font_get_face(font->shaper);
    hb_tag_t tags[64];
    for (unsigned start = 0, count = COUNT_OF(tags); count == COUNT_OF(tags); start += count) {
        font->hb->hb_ot_layout_table_get_feature_tags(tables, HB_OT_TAG_GSUB, start, &count, tags);
        for (unsigned i = 0; i < count; i++)
            if (tags[i] == wanted)
                return true;
    }
    return false;
}

static void release_font(void *object) {
    text_font *font = object;
    if (font->shaper != font->face->font)
        font->hb->hb_font_destroy(font->shaper);
    map_release(&font->outlines);
    map_release(&font->pictures);
}

static text_font *create_font(text_engine *engine, const text_face *face, const variations *list) {
    const text_harfbuzz *hb = engine->hb;
    hb_face_t *tables = hb->hb_font_get_face(face->font);
    text_font *font = ARENA_NEW(&engine->memory, text_font);
    if (!font)
        return NULL;
    *font =
        (text_font){.face = face, .hb = hb, .shaper = face->font, .unit = 1.0 / hb->hb_face_get_upem(tables)};
    if (list->count) {
        font->variations = arena_copy(&engine->memory, list->items, list->count, sizeof *list->items);
        font->variation_count = font->variations ? list->count : 0;
        font->shaper = hb->hb_font_create(tables);
        hb->hb_font_set_variations(font->shaper, list->items, list->count);
    }
    if (font->shaper == hb->hb_font_get_empty()) {
        job_out_of_memory(engine->job);
        return NULL;
    }
    if (!arena_adopt(&engine->memory, font, release_font))
        return NULL;
    if (text_has_only_svg_colors(hb, face->font))
        job_warn(engine->job, JOB_NOWHERE,
                 "the SVG glyphs of the font \"%.100s\" are not supported, so its outlines or other fonts "
                 "stand in; use a COLR version of it",
                 face->family);
    font->metrics = read_metrics(font);
    font->has_small_caps = has_feature(font, HB_TAG('s', 'm', 'c', 'p'));
    font->has_vertical_metrics = text_has_vertical_metrics(hb, face->font);
    return font;
}

text_font *text_font_for(text_engine *engine, const text_face *face, text_traits traits,
                         const text_font_request *request) {
    variations list = {0};
    choose_variations(engine->hb, face, traits, request, &list);
    bool is_emboldened =
        request->may_embolden && request->look.weight >= BOLD_FROM && !face->has_color &&
        traits.weight[1] < BOLD_FROM &&
        number_clamp(traits.weight[1], face->traits.weight[0], face->traits.weight[1]) < BOLD_FROM;
    bool is_slanted = request->may_slant && request->look.italic && !traits.italic && !face->traits.italic &&
                      !is_tilted_by(&list);
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, face);
    TEXT_KEY_ADD(engine, is_emboldened);
    TEXT_KEY_ADD(engine, is_slanted);
    text_key_add(engine, list.items, list.count * sizeof *list.items);
    map_entry *entry = text_key_entry(engine, &engine->instances);
    if (!entry || entry->value)
        return entry ? entry->value : NULL;
    text_font *font = entry->value = create_font(engine, face, &list);
    if (font) {
        font->is_emboldened = is_emboldened;
        font->is_slanted = is_slanted;
    }
    return font;
}

bool text_font_shows(text_font *font, const uint32_t *codes, size_t count) {
    if (count > 1 || codes[0] >= COUNT_OF(font->covers_ascii))
        return text_font_covers(font->hb, font->shaper, codes, count);
    int8_t *known = &font->covers_ascii[codes[0]];
    if (!*known)
        *known = text_font_covers(font->hb, font->shaper, codes, 1) ? 1 : -1;
    return *known > 0;
}

text_metrics text_scale_metrics(text_metrics m, double size) {
    return (text_metrics){m.ascent * size,         m.descent * size,         m.line_gap * size,
                          m.x_height * size,       m.cap_height * size,      m.zero_advance * size,
                          m.space_advance * size,  m.underline_depth * size, m.strike_height * size,
                          m.line_thickness * size, m.subscript_depth * size, m.superscript_height * size};
}

typedef struct {
    scene_font font;
    char name[64];
    hb_blob_t *file;
    __typeof__(hb_blob_destroy) *destroy; /* Copied: the scene may outlive the text_harfbuzz. */
} kept_font;

static void release_kept_font(void *object) {
    const kept_font *kept = object;
    kept->destroy(kept->file);
}

/* The fsType field of the OS/2 table. */
static bool may_embed(const text_harfbuzz *hb, hb_face_t *face) {
    enum { FS_TYPE = 8, USAGE = 0x000E, RESTRICTED = 0x0002, NO_SUBSETS = 0x0100, BITMAPS_ONLY = 0x0200 };
    hb_blob_t *table = hb->hb_face_reference_table(face, HB_TAG('O', 'S', '/', '2'));
    unsigned length = 0;
    const uint8_t *bytes = (const uint8_t *)hb->hb_blob_get_data(table, &length);
    uint32_t bits = length >= FS_TYPE + 2 ? text_read_16(bytes + FS_TYPE) : 0;
    hb->hb_blob_destroy(table);
    return (bits & USAGE) != RESTRICTED && !(bits & (NO_SUBSETS | BITMAPS_ONLY));
}

const scene_font *text_scene_font(arena *memory, text_font *font) {
    if (font->in_scene)
        return font->in_scene;
    const text_harfbuzz *hb = font->hb;
    kept_font *kept = ARENA_NEW(memory, kept_font);
    scene_font_axis *axes = ARENA_ARRAY(memory, scene_font_axis, font->variation_count);
    if (!kept || !axes)
        return NULL;
    for (size_t i = 0; i < font->variation_count; i++)
        axes[i] = (scene_font_axis){font->variations[i].tag, font->variations[i].value};
    hb_face_t *face = hb->hb_font_get_face(font->shaper);
    hb_blob_t *file = hb->hb_face_reference_blob(face);
    unsigned length = 0;
    const uint8_t *data = (const uint8_t *)hb->hb_blob_get_data(file, &length);
    *kept = (kept_font){.font = {.data = data,
                                 .length = length,
                                 .index = hb->hb_face_get_index(face),
                                 .axes = axes,
                                 .axis_count = font->variation_count,
                                 .name = kept->name,
                                 .may_embed = may_embed(hb, face),
                                 .is_emboldened = font->is_emboldened,
                                 .is_slanted = font->is_slanted},
                        .file = file,
                        .destroy = hb->hb_blob_destroy};
    hb->hb_ot_name_get_utf8(face, HB_OT_NAME_ID_POSTSCRIPT_NAME, HB_LANGUAGE_INVALID,
                            &(unsigned){sizeof kept->name}, kept->name);
    return font->in_scene = arena_adopt(memory, kept, release_kept_font) ? &kept->font : NULL;
}

#include "text/fonts/face.h"

#include "lib/base/number.h"
#include "text/fonts/woff.h"
#include "text/shaping/unicode.h"

#include <limits.h>
#include <stdlib.h>

enum { HEADER_SIZE = 12, TABLE_RECORD_SIZE = 16 };

/* HarfBuzz treats a truncated table as empty, and would silently draw nothing. */
static bool tables_are_whole(const uint8_t *data, size_t length, uint32_t index) {
    size_t at = 0, entry = HEADER_SIZE + 4 * (size_t)index;
    if (length >= entry + 4 && text_read_32(data) == HB_TAG('t', 't', 'c', 'f'))
        at = text_read_32(data + entry);
    if (length < HEADER_SIZE || at > length - HEADER_SIZE)
        return false;
    size_t count = text_read_16(data + at + 4);
    at += HEADER_SIZE;
    if (count > (length - at) / TABLE_RECORD_SIZE)
        return false;
    for (; count; count--, at += TABLE_RECORD_SIZE)
        if ((uint64_t)text_read_32(data + at + 8) + text_read_32(data + at + 12) > length)
            return false;
    return true;
}

static bool has_table(const text_harfbuzz *hb, hb_face_t *face, const char *tag) {
    unsigned length = 0;
    hb_blob_t *table = hb->hb_face_reference_table(face, text_read_32((const uint8_t *)tag));
    hb->hb_blob_get_data(table, &length);
    hb->hb_blob_destroy(table);
    return length > 0;
}

static bool has_bitmaps(const text_harfbuzz *hb, hb_face_t *face) {
    return has_table(hb, face, "CBDT") || has_table(hb, face, "sbix");
}

static bool can_draw(const text_harfbuzz *hb, hb_face_t *face) {
    return hb->hb_face_get_glyph_count(face) && has_table(hb, face, "cmap") &&
           (has_table(hb, face, "glyf") || has_table(hb, face, "CFF ") || has_table(hb, face, "CFF2") ||
            has_bitmaps(hb, face));
}

static hb_font_t *open_sfnt(const text_harfbuzz *hb, hb_blob_t *blob, uint32_t index) {
    unsigned length = 0;
    const char *data = hb->hb_blob_get_data(blob, &length);
    if (!tables_are_whole((const uint8_t *)data, length, index))
        return NULL;
    hb_face_t *face = hb->hb_face_create(blob, index);
    hb_font_t *font = can_draw(hb, face) ? hb->hb_font_create(face) : NULL;
    hb->hb_face_destroy(face);
    if (font)
        hb->hb_font_make_immutable(font);
    return font;
}

hb_font_t *text_open_font(job_context *job, const text_harfbuzz *hb, text_font_file file, uint32_t index,
                          uint32_t *face_count) {
    if (file.length > INT_MAX)
        return NULL;
    /* A scene may keep the bytes for longer than their owner lives. WOFF is unpacked into a copy anyway. */
    hb_memory_mode_t mode = file.path || text_is_woff(file.data, file.length) ? HB_MEMORY_MODE_READONLY
                                                                              : HB_MEMORY_MODE_DUPLICATE;
    hb_blob_t *blob = file.path ? hb->hb_blob_create_from_file_or_fail(file.path)
                                : hb->hb_blob_create(file.data, (unsigned)file.length, mode, NULL, NULL);
    if (!blob)
        return NULL;
    unsigned length = 0;
    const char *data = hb->hb_blob_get_data(blob, &length);
    uint32_t count = hb->hb_face_count(blob);
    if (text_is_woff(data, length)) {
        text_sfnt sfnt = text_unpack_woff(job, data, length, index);
        hb->hb_blob_destroy(blob);
        blob = hb->hb_blob_create(sfnt.data, sfnt.length, HB_MEMORY_MODE_WRITABLE, sfnt.data, free);
        count = sfnt.face_count;
        index = 0;
    }
    if (face_count)
        *face_count = count;
    hb_font_t *font = open_sfnt(hb, blob, index);
    hb->hb_blob_destroy(blob);
    if (font != hb->hb_font_get_empty())
        return font;
    job_out_of_memory(job);
    return NULL;
}

static void read_range(const text_harfbuzz *hb, hb_font_t *font, hb_style_tag_t tag, double range[2]) {
    hb_ot_var_axis_info_t axis;
    bool varies = hb->hb_ot_var_find_axis_info(hb->hb_font_get_face(font), (hb_tag_t)tag, &axis);
    range[0] = varies ? axis.min_value : hb->hb_style_get_value(font, tag);
    range[1] = varies ? axis.max_value : range[0];
}

void text_describe_face(const text_harfbuzz *hb, hb_font_t *font, text_face *face) {
    double italic[2], slant[2];
    read_range(hb, font, HB_STYLE_TAG_WEIGHT, face->traits.weight);
    read_range(hb, font, HB_STYLE_TAG_WIDTH, face->traits.stretch);
    read_range(hb, font, HB_STYLE_TAG_ITALIC, italic);
    read_range(hb, font, HB_STYLE_TAG_SLANT_ANGLE, slant);
    bool slant_varies = slant[0] < slant[1];
    face->traits.italic = italic[1] > 0 || (slant_varies && slant[0] < 0);
    face->traits.upright = italic[0] <= 0;
    hb_face_t *tables = hb->hb_font_get_face(font);
    face->has_color = has_table(hb, tables, "COLR") || has_bitmaps(hb, tables);
}

/* Each part of a mismatch is less than this, so the weighted sum ranks by stretch, then style, then
 * weight. */
static const double RANK = 1 << 14;

/* The distance from `wanted` to a range, with a penalty if the range is on the side that CSS searches
 * second. */
static double distance(const double range[2], double wanted, bool lower_first) {
    double gap = number_clamp(wanted, range[0], range[1]) - wanted;
    bool is_second = gap != 0 && (gap > 0) == lower_first;
    return number_min(fabs(gap), RANK / 8) + (is_second ? RANK / 4 : 0);
}

double text_mismatch(text_traits traits, text_look look) {
    double weight = distance(traits.weight, look.weight, look.weight <= 500);
    /* From 400 to 500, heavier faces up to 500 come before all the lighter ones. */
    if (look.weight >= 400 && traits.weight[0] > look.weight && traits.weight[0] <= 500)
        weight = (traits.weight[0] - look.weight) / RANK;
    bool has_style = look.italic ? traits.italic : traits.upright;
    return distance(traits.stretch, look.stretch, look.stretch <= 100) * RANK * RANK + !has_style * RANK +
           weight;
}

static bool has_glyph(const text_harfbuzz *hb, hb_font_t *font, uint32_t code) {
    hb_codepoint_t glyph;
    return hb->hb_font_get_nominal_glyph(font, code, &glyph);
}

/* HarfBuzz makes other spaces out of U+0020, and a non-breaking hyphen out of a hyphen. */
static bool can_show(const text_harfbuzz *hb, hb_font_t *font, uint32_t code) {
    if (has_glyph(hb, font, code) || text_is_invisible(code))
        return true;
    if (hb->hb_unicode_general_category(hb->unicode, code) == HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR)
        return has_glyph(hb, font, ' ');
    if (code == 0x2011)
        return has_glyph(hb, font, 0x2010);
    hb_codepoint_t mark;
    while (hb->hb_unicode_decompose(hb->unicode, code, &code, &mark) && (!mark || has_glyph(hb, font, mark)))
        if (has_glyph(hb, font, code))
            return true;
    return false;
}

bool text_has_vertical_metrics(const text_harfbuzz *hb, hb_font_t *font) {
    return has_table(hb, hb->hb_font_get_face(font), "vmtx");
}

bool text_has_only_svg_colors(const text_harfbuzz *hb, hb_font_t *font) {
    hb_face_t *face = hb->hb_font_get_face(font);
    return hb->hb_ot_color_has_svg(face) && !has_table(hb, face, "COLR") && !has_bitmaps(hb, face);
}

/* A font with only SVG colour glyphs may have empty fallback outlines for them. */
static bool would_be_blank(const text_harfbuzz *hb, hb_font_t *font, uint32_t code) {
    hb_codepoint_t glyph;
    hb_glyph_extents_t extents;
    return code > ' ' && text_has_only_svg_colors(hb, font) &&
           hb->hb_font_get_nominal_glyph(font, code, &glyph) &&
           !(hb->hb_font_get_glyph_extents(font, glyph, &extents) && extents.width);
}

bool text_font_covers(const text_harfbuzz *hb, hb_font_t *font, const uint32_t *codes, size_t count) {
    hb_codepoint_t base = codes[0], composed;
    if (would_be_blank(hb, font, base))
        return false;
    for (size_t i = 1; i < count; i++) {
        if (hb->hb_unicode_compose(hb->unicode, base, codes[i], &composed) && has_glyph(hb, font, composed))
            base = composed;
        else if (!can_show(hb, font, codes[i]))
            return false;
    }
    return can_show(hb, font, base);
}

#include "text/glyphs/color.h"

#include "lib/image/decode/decode.h"
#include "text/glyphs/colr.h"
#include "text/glyphs/outline.h"

enum { MOST_LAYERS = 1024, FOREGROUND_INDEX = 0xFFFF };

image_color text_palette_color(const text_font *font, unsigned index, image_color foreground) {
    hb_color_t color;
    unsigned count = index != FOREGROUND_INDEX;
    if (count)
        font->hb->hb_ot_color_palette_get_colors(font->hb->hb_font_get_face(font->shaper), 0, index, &count,
                                                 &color);
    if (!count)
        return foreground;
    return (image_color){(float)hb_color_get_red(color) / 255, (float)hb_color_get_green(color) / 255,
                         (float)hb_color_get_blue(color) / 255, (float)hb_color_get_alpha(color) / 255};
}

static const scene_node *stack_layers(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                                      image_color foreground) {
    hb_face_t *tables = font->hb->hb_font_get_face(font->shaper);
    unsigned count = font->hb->hb_ot_color_glyph_get_layers(tables, glyph, 0, NULL, NULL);
    if (!count || count > MOST_LAYERS)
        return NULL;
    const scene_node **nodes = ARENA_ARRAY(&engine->memory, const scene_node *, count);
    scene_paint_style *paint_styles = ARENA_ARRAY(memory, scene_paint_style, count);
    if (!nodes || !paint_styles)
        return NULL;
    for (unsigned i = 0; i < count; i++) {
        hb_ot_color_layer_t layer = {0};
        font->hb->hb_ot_color_glyph_get_layers(tables, glyph, i, &(unsigned){1}, &layer);
        paint_styles[i].fill = (scene_paint){
            .kind = SCENE_COLOR, .color = text_palette_color(font, layer.color_index, foreground)};
        nodes[i] =
            scene_path(memory, text_glyph_outline(engine, memory, font, layer.glyph), &paint_styles[i]);
    }
    return scene_group(memory, nodes, count, NULL);
}

static void release_bitmap(void *bitmap) {
    image_bitmap_release(bitmap);
}

static const image_bitmap *decode_bitmap(job_context *job, arena *memory, const char *png, size_t length) {
    enum { MOST_PIXELS = 1024 * 1024 };
    image_bitmap *bitmap = ARENA_NEW(memory, image_bitmap);
    const uint8_t *header = (const uint8_t *)png;
    if (!bitmap || length < 24 || memcmp(png, "\x89PNG", 4) != 0 ||
        (uint64_t)text_read_32(header + 16) * text_read_32(header + 20) > MOST_PIXELS)
        return NULL;
    job_context attempt;
    job_begin_attempt(&attempt, job);
    bool is_decoded = image_decode(&attempt, png, length, bitmap);
    job_end_attempt(&attempt, JOB_NOWHERE, "a colour glyph is not drawn");
    return is_decoded && arena_adopt(memory, bitmap, release_bitmap) ? bitmap : NULL;
}

/* A font with no size set gives its largest strike. */
static const scene_node *place_bitmap(text_engine *engine, arena *memory, const text_font *font,
                                      uint32_t glyph) {
    const text_harfbuzz *hb = font->hb;
    hb_blob_t *blob = hb->hb_ot_color_glyph_reference_png(font->shaper, glyph);
    unsigned length = 0;
    const char *png = hb->hb_blob_get_data(blob, &length);
    const image_bitmap *bitmap = length ? decode_bitmap(engine->job, memory, png, length) : NULL;
    hb->hb_blob_destroy(blob);
    hb_glyph_extents_t box;
    if (!bitmap || !text_engine_spend(engine, bitmap->stride * (uint64_t)bitmap->height) ||
        !hb->hb_font_get_glyph_extents(font->shaper, glyph, &box))
        return NULL;
    geom_matrix to_units = {(double)box.width / bitmap->width,
                            0,
                            0,
                            -(double)box.height / bitmap->height,
                            box.x_bearing,
                            -(double)box.y_bearing};
    return scene_transform(scene_image(memory, image_source_of(memory, bitmap), false),
                           geom_then(to_units, geom_scaling(font->unit, font->unit)));
}

static uint64_t channel_bits(float channel) {
    return (uint64_t)number_clamp(channel * 255 + 0.5, 0, 255);
}

static text_picture make_picture(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                                 image_color foreground) {
    text_picture picture = text_paint_graph(engine, memory, font, glyph, foreground);
    const scene_node *layers = picture.node ? NULL : stack_layers(engine, memory, font, glyph, foreground);
    return layers ? (text_picture){layers, layers->group.count} : picture;
}

/* Layered glyphs are cached by glyph and foreground colour, and all others by glyph alone. */
text_picture text_glyph_picture(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                                image_color foreground) {
    uint64_t key = (uint64_t)1 << 56 | channel_bits(foreground.red) << 48 |
                   channel_bits(foreground.green) << 40 | channel_bits(foreground.blue) << 32 | glyph;
    const map_entry *known = map_find_number(&font->pictures, glyph);
    if (known || (known = map_find_number(&font->pictures, key)))
        return *(const text_picture *)known->constant;
    foreground.alpha = 1;
    text_picture picture = make_picture(engine, memory, font, glyph, foreground);
    if (!picture.node) {
        key = glyph;
        picture.node = place_bitmap(engine, memory, font, glyph);
    }
    const text_picture *kept = arena_copy(&engine->memory, &picture, 1, sizeof picture);
    map_entry *entry = kept ? map_number_entry(engine->job, &font->pictures, key) : NULL;
    if (entry)
        entry->constant = kept;
    else
        job_out_of_memory(engine->job);
    return picture;
}

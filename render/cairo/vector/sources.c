/* sources.c: images and pattern tiles. Each is one cairo surface however often it is used, and so is stored
 * once. */
#include "lib/image/decode/orientation.h"
#include "render/cairo/vector/page.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum { LONGEST_SIDE = 32766, SHORTEST_TILE = 64, LONGEST_TILE = 16384 };

/* Finishing a surface makes cairo copy what it has yet to write. */
static void release_surface(void *surface) {
    cairo_surface_finish(surface);
    cairo_surface_destroy(surface);
}

static cairo_pattern_t *pattern_of(cairo_surface_t *surface, geom_matrix from_device) {
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(surface);
    cairo_matrix_t matrix = paint_matrix(from_device);
    cairo_pattern_set_matrix(pattern, &matrix);
    return pattern;
}

/* cairo 1.16 lists a surface that is painted twice under a duplicate key, which makes the PDF invalid. A
 * group has a list of its own. */
static bool needs_group(const paint_target *target, bool was_used) {
    return was_used && target->page->format == CAIRO_SURFACE_TYPE_PDF;
}

/* ---- Images ---- */

typedef struct {
    cairo_surface_t *surface;
    geom_matrix to_upright;
    bool was_used;
    image_bitmap turned; /* The pixels as a JPEG holds them, if that is not upright. */
} page_image;

static void release_image(void *object) {
    page_image *image = object;
    if (image->surface)
        release_surface(image->surface);
    image_bitmap_release(&image->turned);
}

static geom_matrix to_upright(int orientation, double width, double height) {
    const geom_matrix matrices[] = {
        {1, 0, 0, 1, 0, 0}, {-1, 0, 0, 1, width, 0}, {-1, 0, 0, -1, width, height}, {1, 0, 0, -1, 0, height},
        {0, 1, 1, 0, 0, 0}, {0, 1, -1, 0, width, 0}, {0, -1, -1, 0, width, height}, {0, -1, 1, 0, 0, height}};
    return matrices[int_max(orientation, 1) - 1];
}

static bool turn_back(job_context *job, const image_bitmap *upright, int orientation, image_bitmap *out) {
    if (!image_bitmap_create(job, upright->width, upright->height, IMAGE_ARGB, out))
        return false;
    for (int y = 0; y < upright->height; y++)
        memcpy(image_row(out, y), image_row(upright, y), (size_t)upright->width * sizeof(uint32_t));
    return image_turn_upright(job, out, orientation == 6 ? 8 : orientation == 8 ? 6 : orientation);
}

static void attach(job_context *job, cairo_surface_t *surface, const char *type, const void *data,
                   size_t length) {
    unsigned char *copy = budget_resize(job, NULL, length);
    if (copy && cairo_surface_set_mime_data(surface, type, memcpy(copy, data, length), length, budget_free,
                                            copy) != CAIRO_STATUS_SUCCESS) {
        budget_free(copy);
        job_out_of_memory(job);
    }
}

/* The id lets the pages of one file share the image, though each comes from its own document. */
static void attach_file(job_context *job, cairo_surface_t *surface, const image_source *source,
                        bool is_jpeg) {
    char id[64];
    int length =
        snprintf(id, sizeof id, "%zx-%lx-%lx", source->length, crc32_z(0, source->data, source->length),
                 adler32_z(1, source->data, source->length));
    attach(job, surface, CAIRO_MIME_TYPE_UNIQUE_ID, id, (size_t)length);
    if (is_jpeg)
        attach(job, surface, CAIRO_MIME_TYPE_JPEG, source->data, source->length);
}

static page_image *make_image(const paint_target *target, const image_source *source, image_bitmap pixels) {
    paint_page *page = target->page;
    job_context *job = target->painter->job;
    int orientation = page->options->drops_image_data ? 0 : image_source_jpeg_orientation(source);
    page_image *image = ARENA_NEW(&page->memory, page_image);
    if (!image || !arena_adopt(&page->memory, image, release_image) ||
        (orientation > 1 && !turn_back(job, &pixels, orientation, &image->turned)))
        return NULL;
    cairo_format_t format = pixels.is_opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32;
    if (orientation > 1)
        pixels = image->turned;
    image->surface = cairo_image_surface_create_for_data(pixels.data, format, pixels.width, pixels.height,
                                                         (int)pixels.stride);
    image->to_upright = to_upright(orientation, source->width, source->height);
    if (source->data)
        attach_file(job, image->surface, source, orientation > 0);
    return image;
}

bool page_show_image(const paint_target *target, const canvas_placement *placed) {
    const image_source *source = placed->node->image.source;
    job_context *job = target->painter->job;
    const double range = 1 << 22; /* Of cairo's fixed point. */
    if (!target->page || int_max(source->width, source->height) > LONGEST_SIDE ||
        !geom_box_contains((geom_box){-range, -range, range, range}, placed->bounds))
        return false;
    const image_bitmap *pixels = image_source_pixels(job, source);
    map_entry *entry = pixels ? map_number_entry(job, &target->page->images, (uintptr_t)source) : NULL;
    if (entry && !entry->value)
        entry->value = make_image(target, source, *pixels);
    page_image *image = entry ? entry->value : NULL;
    geom_matrix from_device;
    if (image && geom_invert(geom_then(image->to_upright, placed->to_device), &from_device)) {
        cairo_pattern_t *pattern = pattern_of(image->surface, from_device);
        cairo_pattern_set_filter(pattern,
                                 placed->node->image.pixelated ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
        paint_source use = {
            .pattern = pattern, .opacity = 1, .needs_group = needs_group(target, image->was_used)};
        paint_source_use(target, &use);
        cairo_paint(target->cr);
        paint_source_end(target, &use);
        image->was_used = true;
    }
    return true;
}

/* ---- Tiles ---- */

typedef struct { /* Compared byte by byte. */
    const scene_pattern *pattern;
    int width, height;
} tile_key;

/* cairo repeats only a whole number of units. A power of two lets uses at similar scales share the tile. */
static int tile_side(double device_length) {
    return (int)number_clamp(exp2(ceil(log2(device_length))), SHORTEST_TILE, LONGEST_TILE);
}

static cairo_surface_t *record_tile(const paint_target *target, tile_key key, geom_matrix to_tile) {
    paint_page *page = target->page;
    cairo_surface_t *tile = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA,
                                                           &(cairo_rectangle_t){0, 0, key.width, key.height});
    paint_target inner = {.painter = target->painter,
                          .cr = cairo_create(tile),
                          .view = {0, 0, key.width, key.height},
                          .page = page};
    page->nesting++;
    paint_node(&inner, key.pattern->content, to_tile);
    page->nesting--;
    paint_check(target->painter->job, inner.cr);
    cairo_destroy(inner.cr);
    const tile_key *kept = arena_copy(&page->memory, &key, 1, sizeof key);
    map_entry *entry = arena_adopt(&page->memory, tile, release_surface) && kept
                           ? map_key_entry(target->painter->job, &page->tiles, kept, sizeof *kept)
                           : NULL;
    return entry ? entry->value = tile : NULL;
}

cairo_pattern_t *page_tiles(const paint_target *target, const scene_pattern *pattern, geom_matrix to_device,
                            bool *wants_group) {
    geom_size size = {pattern->tile.width * hypot(to_device.a, to_device.b),
                      pattern->tile.height * hypot(to_device.c, to_device.d)};
    tile_key key = {pattern, tile_side(size.width), tile_side(size.height)};
    geom_matrix to_tile = geom_scaling(key.width / pattern->tile.width, key.height / pattern->tile.height),
                from_device;
    if (!(number_min(size.width, size.height) >= 1 &&
          number_max(size.width, size.height) < 16 * LONGEST_TILE) ||
        target->page->nesting >= PAGE_DEEPEST || !geom_invert(to_device, &from_device))
        return NULL;
    const map_entry *known = map_find(&target->page->tiles, &key, sizeof key);
    cairo_surface_t *tile = known ? known->value : record_tile(target, key, to_tile);
    if (!tile)
        return NULL;

    /* Any copy of the tile will do as the first, and the nearest keeps the numbers small. */
    from_device = geom_then(from_device, to_tile);
    geom_box shown = geom_apply_to_box(from_device, geom_box_grow(pixel_area_box(target->view), -2, -2));
    geom_point corner = {floor(shown.x0 / key.width) * key.width, floor(shown.y0 / key.height) * key.height};
    bool is_one_copy =
        geom_box_exists(shown) && shown.x1 <= corner.x + key.width && shown.y1 <= corner.y + key.height;
    cairo_pattern_t *tiles = pattern_of(
        tile, geom_box_exists(shown) ? geom_then_translate(from_device, -corner.x, -corner.y) : from_device);
    cairo_pattern_set_extend(tiles, is_one_copy ? CAIRO_EXTEND_NONE : CAIRO_EXTEND_REPEAT);
    *wants_group = needs_group(target, is_one_copy && known);
    return tiles;
}

#include "render/cairo/paint.h"

#include <cairo.h>
#include <criterion/criterion.h>

static job_context job;
static arena memory;

static void set_up(void) {
    job_init(&job);
    memory.job = &job;
}

static void tear_down(void) {
    arena_release(&memory);
    job_release(&job);
}

TestSuite(paint_cairo, .init = set_up, .fini = tear_down);

static scene_node *box(geom_rect rect, image_color color) {
    scene_paint_style style = {.fill = {SCENE_COLOR, .color = color}};
    return scene_path(&memory, scene_rect_path(&memory, rect), arena_copy(&memory, &style, 1, sizeof style));
}

/* Records the scene as vectors, and only then plays it back at twice the size. */
static uint32_t pixel_at(const scene_node *root, int x, int y) {
    cairo_surface_t *recording = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(recording);
    cairo_scale(cr, 2, 2);
    cr_assert(paint_scene(&job, cr, &(scene){.root = root, .width = 10, .height = 10},
                          (geom_box){0, 0, 10, 10},
                          &(paint_options){.backend = &paint_backend, .fineness = 1}));
    cairo_destroy(cr);

    uint32_t pixels[20][20] = {{0}};
    cairo_surface_t *image =
        cairo_image_surface_create_for_data((uint8_t *)pixels, CAIRO_FORMAT_ARGB32, 20, 20, sizeof pixels[0]);
    cr = cairo_create(image);
    cairo_set_source_surface(cr, recording, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    cairo_surface_destroy(recording);
    return pixels[y][x];
}

Test(paint_cairo, shapes_stay_vectors_on_a_vector_surface) {
    const scene_node *half = box((geom_rect){0, 0, 2.5, 9}, (image_color){1, 0, 0, 1});
    cr_expect(pixel_at(half, 4, 4) == 0xFFFF0000 && pixel_at(half, 5, 4) == 0);
}

Test(paint_cairo, geometry_may_pass_the_range_of_cairo) {
    const scene_node *vast = box((geom_rect){-1e9, -1e9, 1e9 + 3, 3e9}, (image_color){0, 0, 1, 1});
    cr_expect(pixel_at(vast, 5, 4) == 0xFF0000FF && pixel_at(vast, 6, 4) == 0);
}

Test(paint_cairo, a_vector_surface_keeps_the_pixels_of_a_mask) {
    scene_mask mask = {.content = box((geom_rect){0, 0, 5, 10}, (image_color){1, 1, 1, 1})};
    const scene_node *masked = scene_wrap(&memory, box((geom_rect){0, 0, 10, 10}, (image_color){0, 1, 0, 1}),
                                          &(scene_effects){.mask = &mask, .opacity = 1});
    cr_expect(pixel_at(masked, 4, 9) == 0xFF00FF00 && pixel_at(masked, 15, 9) == 0);
}

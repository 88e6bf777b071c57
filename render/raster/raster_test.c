#include "lib/geom/testing.h"
#include "render/canvas/bands.h"
#include "render/raster/raster.h"

#include <criterion/criterion.h>

static job_context job;
static arena memory;
static geom_builder builder;
static image_bitmap picture;

static const scene_paint black = {SCENE_COLOR, .color = {0, 0, 0, 1}};
static const scene_paint_style red = {.fill = {SCENE_COLOR, .color = {1, 0, 0, 1}}};
static const scene_paint_style blue = {.fill = {SCENE_COLOR, .color = {0, 0, 1, 1}}};

static void set_up(void) {
    job_init(&job);
    memory.job = builder.job = &job;
}

static void tear_down(void) {
    image_bitmap_release(&picture);
    geom_builder_release(&builder);
    arena_release(&memory);
    job_release(&job);
}

TestSuite(paint, .init = set_up, .fini = tear_down);

static bool keep_band(void *user, int y, const image_bitmap *band) {
    for (int row = 0; row < band->height; row++)
        memcpy(image_row(user, y + row), image_row(band, row), (size_t)band->width * sizeof(uint32_t));
    return true;
}

static bool paint(const scene_node *root, int width, int height) {
    image_bitmap_release(&picture);
    return image_bitmap_create(&job, width, height, IMAGE_ARGB, &picture) &&
           bands_paint(&job, &raster_backend, &(scene){.root = root, .width = width, .height = height},
                       (pixel_area){0, 0, width, height}, keep_band, &picture);
}

static uint32_t pixel(int x, int y) {
    return image_row(&picture, y)[x];
}

static double total_coverage(void) {
    double sum = 0;
    for (int i = 0; i < picture.width * picture.height; i++)
        sum += pixel(i, 0) >> 24;
    return sum / 255;
}

static scene_node *path(const char *data, const scene_paint_style *ink) {
    testing_parse(&builder, data);
    return scene_path(&memory, geom_builder_finish(&builder, &memory), ink);
}

static scene_node *box(geom_rect rect, const scene_paint_style *ink) {
    return scene_path(&memory, scene_rect_path(&memory, rect), ink);
}

static const scene_paint_style *stroked(scene_stroke stroke) {
    stroke.paint = black;
    return arena_copy(&memory, &(scene_paint_style){.stroke = arena_copy(&memory, &stroke, 1, sizeof stroke)},
                      1, sizeof(scene_paint_style));
}

static const scene_paint_style *pen(double width) {
    return stroked((scene_stroke){.pen = {width, 4, GEOM_CAP_BUTT, GEOM_JOIN_MITER}});
}

static const scene_paint_style *tiled(geom_size tile, const scene_node *content, geom_matrix to_user) {
    scene_paint_style ink = {.fill = {SCENE_PATTERN, .color.alpha = 1}};
    ink.fill.pattern = arena_copy(&memory, &(scene_pattern){tile, content}, 1, sizeof(scene_pattern));
    ink.fill.to_user = arena_copy(&memory, &to_user, 1, sizeof to_user);
    return arena_copy(&memory, &ink, 1, sizeof ink);
}

static scene_node *pair(const scene_node *first, const scene_node *second, const scene_effects *effects) {
    return scene_group(&memory, (const scene_node *[]){first, second}, 2, effects);
}

Test(paint, a_rectangle_covers_its_exact_area) {
    cr_assert(paint(box((geom_rect){1.5, 1.25, 3, 0.5}, &red), 8, 4));
    cr_expect(pixel(1, 1) == 0x40400000 && pixel(2, 1) == 0x80800000 && pixel(4, 1) == 0x40400000);
    cr_expect(pixel(0, 1) == 0 && pixel(5, 1) == 0 && pixel(2, 0) == 0 && pixel(2, 2) == 0);
}

Test(paint, overlapping_parts_of_a_shape_count_once) {
    cr_assert(paint(path("M0 0H4.5V9H0ZM0 0H4.5V9H0Z", &red), 8, 8));
    cr_expect_eq(pixel(4, 4) >> 24, 0x80);
    cr_assert(paint(path("M2 4.5H30Z", pen(0.5)), 32, 8));
    cr_expect_float_eq(total_coverage(), 14, 1);
    cr_assert(paint(path("M2 4H30M2 4H30", pen(1)), 32, 8));
    cr_expect_float_eq(total_coverage(), 28, 1);
}

/* The zigzag fills a band that is as high as its swing and its pen together. */
Test(paint, a_crinkled_line_is_no_darker_than_its_area) {
    for (int i = 0; i <= 200; i++)
        (i ? geom_line_to : geom_move_to)(&builder, (geom_point){2 + i * 0.1, 1.85 + i % 2 * 0.3});
    const scene_paint_style *ink = stroked((scene_stroke){.pen = {0.3, 4, GEOM_CAP_BUTT, GEOM_JOIN_ROUND}});
    cr_assert(paint(scene_path(&memory, geom_builder_finish(&builder, &memory), ink), 24, 4));
    double area = total_coverage(); /* Chords may cut 0.05 px off each side. */
    cr_expect(area > 20 * 0.5 && area < 20 * 0.6, "%g", area);
}

Test(paint, hairlines_never_vanish) {
    cr_assert(paint(path("M0 4.5H8", pen(0.1)), 8, 8));
    cr_expect_float_eq(pixel(4, 4) >> 24, 25.5, 1);
    cr_assert(paint(path("M0 4.5H8", pen(1e-9)), 8, 8));
    cr_expect_gt(pixel(4, 4), 0);
}

Test(paint, dashes_too_fine_to_see_become_a_faint_line) {
    const scene_paint_style *ink = stroked((scene_stroke){.pen = {4, 4}, (double[]){1e-7, 3e-7}, 2});
    cr_assert(paint(path("M-1e9 4H1e9", ink), 8, 8));
    cr_expect_eq(pixel(4, 4), 0x40000000);
}

/* The first path has 100 dashes in each of 3,000 segments. The second is still drawn as it is. */
Test(paint, a_crowd_of_fine_dashes_becomes_a_faint_line) {
    const scene_paint_style *ink = stroked((scene_stroke){.pen = {2, 4}, (double[]){1, 1}, 2});
    for (int i = 0; i < 3000; i++) {
        geom_move_to(&builder, (geom_point){0, 2});
        geom_line_to(&builder, (geom_point){200, 2});
    }
    const scene_node *crowd = scene_path(&memory, geom_builder_finish(&builder, &memory), ink);
    const scene_node *both[] = {crowd, path("M0 6H200", ink)};
    cr_assert(paint(scene_group(&memory, both, 2, NULL), 200, 8));
    cr_expect(pixel(0, 2) == 0x80000000 && pixel(1, 2) == 0x80000000);
    cr_expect(pixel(0, 6) == 0xFF000000 && pixel(1, 6) == 0);
}

Test(paint, a_pen_may_have_a_space_of_its_own) {
    geom_matrix stretch = geom_scaling(10, 2);
    const scene_paint_style *ink = stroked((scene_stroke){.pen = {2, 4}, .to_pen = &stretch});
    cr_assert(paint(scene_transform(path("M1 1H3V6H1Z", ink), stretch), 40, 20));
    cr_expect_float_eq(total_coverage(), 2 * (20 + 10) * 2, 0.01);
}

Test(paint, a_long_stroke_has_no_seams) {
    geom_move_to(&builder, (geom_point){0, 8});
    for (int i = 1; i <= 20000; i++)
        geom_line_to(&builder, (geom_point){i / 10.0, 8 + i % 2 * 0.02});
    cr_assert(paint(scene_path(&memory, geom_builder_finish(&builder, &memory), pen(6)), 2000, 16));
    for (int x = 2; x < 1998; x++)
        cr_assert_geq(pixel(x, 6) >> 24, 0xFD, "at %d", x);
}

Test(paint, a_fill_may_have_more_edges_than_are_searched_for_crossings) {
    for (int i = 0; i < 6000; i++)
        geom_add_rect(&builder, (geom_rect){i % 100 * 2, floor(i / 100.0) * 2, 0.8, 1});
    const geom_path *outline = geom_builder_finish(&builder, &memory);
    cr_assert(paint(scene_path(&memory, outline, &red), 200, 120));
    cr_expect_float_eq(total_coverage(), 4800, 30);
    cr_assert(paint(scene_path(&memory, outline, &(scene_paint_style){black, .crisp = true}), 200, 120));
    cr_expect_eq(total_coverage(), 6000);
}

Test(paint, sides_may_pass_the_limit_of_cairo) {
    scene_effects screen = {.opacity = 1, .blend = SCENE_BLEND_SCREEN};
    const scene_node *twice = path("M0 0L7e4 4H0ZM0 0L7e4 4H0Z", &blue);
    scene_node *root = pair(box((geom_rect){0, 0, 7e4, 4}, &red), scene_wrap(&memory, twice, &screen), NULL);
    cr_assert(paint(root, 70000, 4));
    cr_expect(pixel(50000, 3) == 0xFFFF00FF && pixel(50000, 1) == 0xFFFF0000);
    cr_assert(paint(scene_transform(root, (geom_matrix){0, 1, 1, 0, 0, 0}), 4, 70000));
    cr_expect(pixel(3, 50000) == 0xFFFF00FF && pixel(1, 50000) == 0xFFFF0000);
}

Test(paint, opacity_applies_to_a_group_as_a_whole) {
    scene_effects half = {.opacity = 0.5};
    cr_assert(
        paint(pair(box((geom_rect){0, 0, 4, 4}, &red), box((geom_rect){2, 0, 4, 4}, &blue), &half), 8, 4));
    cr_expect(pixel(0, 0) == 0x80800000 && pixel(3, 0) == 0x80000080);
}

Test(paint, a_clip_dims_the_pixels_that_it_cuts_once) {
    const scene_node *both =
        pair(box((geom_rect){0, 0, 9, 9}, &red), box((geom_rect){0, 0, 9, 9}, &blue), NULL);
    cr_assert(paint(scene_crop(&memory, both, (geom_rect){1.5, 1.5, 4, 4}), 8, 8));
    cr_expect(pixel(1, 3) == 0x80000080 && pixel(5, 5) == 0x40000040 && pixel(3, 3) == 0xFF0000FF);
    geom_rect same = {1.5, 1, 4, 4};
    cr_assert(paint(scene_crop(&memory, box(same, &blue), same), 8, 8));
    cr_expect_eq(pixel(1, 3), 0x80000080);
}

Test(paint, small_things_share_a_detailed_clip) {
    geom_move_to(&builder, (geom_point){0, 0});
    for (int i = 0; i <= 600; i++)
        geom_line_to(&builder, (geom_point){i, 256 + (i % 2 ? 0.5 : -0.5)});
    scene_effects effects = {.opacity = 1};
    effects.clip = scene_clip_to_path(&memory, geom_builder_finish(&builder, &memory), GEOM_NONZERO);
    const scene_node *left = scene_wrap(&memory, box((geom_rect){20, 250, 10, 10}, &red), &effects);
    const scene_node *right = scene_wrap(&memory, box((geom_rect){250, 250, 10, 10}, &red), &effects);
    cr_assert(paint(pair(left, right, NULL), 300, 300));
    cr_expect_float_eq(total_coverage(), 120, 0.1);
}

Test(paint, a_pen_far_wider_than_the_view_covers_it) {
    const scene_paint_style *ink = stroked((scene_stroke){.pen = {1e9, 4, GEOM_CAP_ROUND, GEOM_JOIN_ROUND}});
    cr_assert(paint(path("M0 0C9 0 0 9 5 5L1 2", ink), 16, 16));
    cr_expect_eq(total_coverage(), 256);
}

Test(paint, masks_take_luminance_or_alpha) {
    const scene_paint_style grey = {.fill = {SCENE_COLOR, .color = {0.5F, 0.5F, 0.5F, 1}}};
    const uint32_t expected[] = {
        [SCENE_MASK_LUMINANCE] = 128, [SCENE_MASK_LINEAR_LUMINANCE] = 55, [SCENE_MASK_ALPHA] = 255};
    for (unsigned kind = 0; kind < COUNT_OF(expected); kind++) {
        scene_mask mask = {.content = box((geom_rect){0, 0, 4, 4}, &grey), .kind = kind};
        cr_assert(paint(scene_wrap(&memory, box((geom_rect){0, 0, 8, 8}, &blue),
                                   &(scene_effects){.mask = &mask, .opacity = 1}),
                        8, 8));
        cr_expect(pixel(2, 2) >> 24 == expected[kind] && pixel(4, 4) == 0);
    }
}

Test(paint, patterns_have_no_seams) {
    const geom_size tiles[] = {{7.3, 5.1}, {1e-7, 1e-7}, {5000.5, 4000.5}, {1e12, 3}};
    for (size_t i = 0; i < 2 * COUNT_OF(tiles); i++) {
        geom_size tile = tiles[i / 2];
        geom_matrix place = geom_then_translate(geom_rotation(i % 2 ? 33 : 0), 20.3, 20.7);
        const scene_paint_style *ink =
            tiled(tile, box((geom_rect){0, 0, tile.width, tile.height}, &red), place);
        cr_assert(paint(box((geom_rect){0, 0, 40, 40}, ink), 40, 40));
        cr_expect_eq(total_coverage(), 1600, "case %zu", i);
    }
}

Test(paint, one_copy_of_a_pattern_is_not_resampled) {
    const scene_paint_style *ink =
        tiled((geom_size){20.3, 20.3}, box((geom_rect){0.7, 0.7, 5, 5}, &red), geom_translation(-20, -20));
    cr_assert(paint(box((geom_rect){0.3, 0.3, 20.3, 20.3}, ink), 21, 21));
    cr_expect(pixel(5, 5) == 0xFFFF0000 && pixel(6, 5) == 0 && pixel(1, 1) == 0xFFFF0000);
}

Test(paint, a_reduced_image_is_its_mean_at_any_factor) {
    image_bitmap stripes;
    cr_assert(image_bitmap_create(&job, 1000, 1000, IMAGE_ARGB, &stripes));
    for (int i = 0; i < 1000 * 1000; i += 2)
        image_row(&stripes, 0)[i] = 0xFFFFFFFF;
    const double scales[] = {0.25, 0.0371, 0.003};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        cr_assert(paint(scene_transform(scene_image(&memory, image_source_of(&memory, &stripes), false),
                                        geom_scaling(scales[i], scales[i])),
                        2, 2));
        cr_expect_float_eq(pixel(1, 1) >> 24, 127.5, 5);
    }
    image_bitmap_release(&stripes);
}

Test(paint, small_glyphs_match_their_outlines) {
    const scene_node *wedge = path("M0 0L7 -1L3 -9Z", &red);
    scene_glyph glyphs[8];
    const scene_node *paths[8];
    for (int i = 0; i < 8; i++) {
        glyphs[i] = (scene_glyph){.outline = wedge->path.outline,
                                  .to_user = geom_translation(i * 9.25 - 3, 7 + i % 2 * 3.5)};
        paths[i] = scene_transform(scene_path(&memory, glyphs[i].outline, &red), glyphs[i].to_user);
    }
    uint32_t expected[66 * 10];
    cr_assert(paint(scene_group(&memory, paths, 8, NULL), 66, 10));
    memcpy(expected, picture.data, sizeof expected);
    cr_assert(paint(scene_glyphs(&memory, glyphs, 8, &red), 66, 10));
    for (int i = 0; i < 66 * 10; i++)
        cr_assert_leq(abs((int)(pixel(i, 0) >> 24) - (int)(expected[i] >> 24)), 2, "at %d", i);
}

/* Enough children for an index, each on a pixel of its own. */
Test(paint, every_band_finds_its_children_on_any_thread) {
    enum { COUNT = 3000 };
    static const scene_node *dots[COUNT];
    const scene_paint_style *ink =
        tiled((geom_size){3, 3}, box((geom_rect){0, 0, 3, 3}, &red), GEOM_IDENTITY);
    for (int i = 0; i < COUNT; i++)
        dots[i] = box((geom_rect){i * 7 % 1000, i % 599, 1, 1}, ink);
    const scene_node *root =
        scene_transform(scene_group(&memory, dots, COUNT, NULL), (geom_matrix){0, -1, 1, 0, 0, 1000});
    for (job.threads = 1; job.threads <= 5; job.threads += 2) {
        cr_assert(paint(root, 600, 1000));
        cr_expect_eq(total_coverage(), COUNT);
    }
}

static const scene_node *nest(int depth) {
    const scene_node *node = box((geom_rect){0, 0, 64, 64}, &red), *dot = box((geom_rect){0, 0, 1, 1}, &red);
    for (int i = 0; i < depth; i++)
        node = pair(node, dot, &(scene_effects){.opacity = 0.99});
    return node;
}

Test(paint, layers_keep_to_their_budget) {
    job.limits.layer_bytes = UINT64_C(10) * 64 * 64 * 4;
    cr_expect(paint(nest(10), 64, 64));
    cr_expect_not(paint(nest(11), 64, 64));
    cr_expect_eq(job_status(&job), JOB_ERROR_LIMIT);
}

static void *paint_small(void *root) {
    paint(root, 4, 4);
    return NULL;
}

Test(paint, deep_nesting_is_refused_on_a_small_stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    cr_assert_eq(pthread_create(&thread, &attributes, paint_small, (void *)nest(5000)), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    cr_expect_eq(job_status(&job), JOB_ERROR_LIMIT);
}

Test(paint, a_deadline_stops_a_scene_of_countless_instances) {
    const scene_node *node = path("M0 0L9 1L3 9Z", &red);
    for (int i = 0; i < 60; i++)
        node = pair(node, node, NULL);
    job.deadline = clock_now() + 0.02;
    cr_expect_not(paint(node, 8, 8));
    cr_expect_eq(job_status(&job), JOB_ERROR_TIMEOUT);
}

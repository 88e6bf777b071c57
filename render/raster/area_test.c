#include "lib/geom/testing.h"
#include "render/cairo/pixels.h"
#include "render/raster/area.h"

#include <criterion/criterion.h>

enum { SIDE = 38, STRIDE = 40, SIZE = SIDE * STRIDE };

static job_context job;
static geom_polygons polygons;
static geom_builder builder;

static void set_up(void) {
    job_init(&job);
    polygons.job = builder.job = &job;
}

static void tear_down(void) {
    geom_polygons_release(&polygons);
    geom_builder_release(&builder);
    job_release(&job);
}

TestSuite(pixel_area, .init = set_up, .fini = tear_down);

static pixel_canvas mask_of(uint8_t *bytes) {
    return (pixel_canvas){.bitmap = {bytes, SIDE, SIDE, STRIDE, IMAGE_ALPHA, false}};
}

/* Runs both builds of the kernels, which must agree and leave the cells zero. */
static double fill(uint8_t *bytes, geom_fill_rule rule) {
    static uint32_t cells[SIZE + AREA_LANES], zeros[SIZE + AREA_LANES];
    uint8_t base_bytes[SIZE];
    pixel_canvas mask = mask_of(bytes), base_mask = mask_of(base_bytes);
    area_add_best()(cells, &mask, &polygons);
    double overlap = area_sweep_best()(cells, &mask.bitmap, rule);
    area_add_base(cells, &mask, &polygons);
    cr_assert_eq(area_sweep_base(cells, &base_mask.bitmap, rule), overlap);
    cr_assert(memcmp(bytes, base_bytes, SIZE) == 0 && memcmp(cells, zeros, sizeof cells) == 0);
    return overlap;
}

static double fill_path(uint8_t *bytes, const char *data, geom_fill_rule rule) {
    geom_path path = testing_parse(&builder, data);
    geom_polygons_reset(&polygons, (geom_box){0, 0, SIDE, SIDE});
    geom_clip_path(&polygons, &path, GEOM_IDENTITY, 0.01);
    return fill(bytes, rule);
}

/* Star-shaped, so that it never crosses itself; it often leaves the view. */
static void add_random_star(uint64_t *seed) {
    geom_point points[12], centre = testing_random_point(seed, 0, SIDE);
    for (int i = 0; i < 12; i++) {
        geom_matrix turn = geom_rotation((i + 0.8 * testing_random(seed)) * 30);
        points[i] = geom_add(centre, geom_apply(turn, (geom_point){2 + 30 * testing_random(seed), 0}));
    }
    geom_polygons_reset(&polygons, (geom_box){0, 0, SIDE, SIDE});
    geom_clip_polygon(&polygons, points, COUNT_OF(points), GEOM_IDENTITY);
}

/* cairo samples 15 rows in a pixel, so it is itself up to 17 levels from the true area at each edge. */
Test(pixel_area, matches_cairo) {
    uint64_t seed = 1;
    for (int round = 0; round < 300; round++) {
        uint8_t ours[SIZE], cairos[SIZE];
        add_random_star(&seed);
        cr_assert_lt(fill(ours, round % 2 ? GEOM_EVENODD : GEOM_NONZERO), 0.05);
        pixel_canvas mask = mask_of(cairos);
        paint_polygons(&mask, &polygons, GEOM_NONZERO, false);
        int worst = 0, total = 0;
        for (int i = 0; i < SIZE; i++) {
            worst = int_max(worst, abs(ours[i] - cairos[i]));
            total += abs(ours[i] - cairos[i]);
        }
        cr_assert(worst <= 34 && total < SIZE, "round %d: worst %d, total %d", round, worst, total);
    }
}

Test(pixel_area, is_exact_on_a_shallow_edge) {
    uint8_t bytes[SIZE];
    fill_path(bytes, "M0 0H32V1Z", GEOM_NONZERO);
    for (int x = 0; x < 32; x++)
        cr_assert_eq(bytes[x], lround((x + 0.5) / 32 * 255));
}

Test(pixel_area, reports_what_it_cannot_add_up) {
    uint8_t bytes[SIZE];
    cr_expect_eq(fill_path(bytes, "M2 2H30V30H2ZM9 9V20H20V9Z", GEOM_NONZERO), 0, "a hole");
    cr_expect_gt(fill_path(bytes, "M2 2H30V30H2ZM2 2H30V30H2Z", GEOM_NONZERO), 1, "the same twice");
    cr_expect_gt(fill_path(bytes, "M2 2H9.5V30H2ZM9.5 2V30H20V2Z", GEOM_NONZERO), 1, "opposite neighbours");
    cr_expect_gt(fill_path(bytes, "M2 2H30V30H2ZM9 9H20V20H9Z", GEOM_EVENODD), 1, "one inside another");
    cr_expect(bytes[15 * STRIDE + 15] == 0 && bytes[5 * STRIDE + 15] == 0xFF);
}

Test(pixel_area, matches_cairo_on_steep_teeth) {
    geom_point teeth[70] = {{1, 37}, [69] = {35, 37}};
    for (int i = 1; i < 69; i++)
        teeth[i] = (geom_point){1 + i * 0.5, i % 2 ? 1 + i * 0.25 : 33};
    geom_polygons_reset(&polygons, (geom_box){0, 0, SIDE, SIDE});
    geom_clip_polygon(&polygons, teeth, COUNT_OF(teeth), GEOM_IDENTITY);
    uint8_t ours[SIZE], cairos[SIZE];
    fill(ours, GEOM_NONZERO);
    pixel_canvas mask = mask_of(cairos);
    paint_polygons(&mask, &polygons, GEOM_NONZERO, false);
    for (int i = 0; i < SIZE; i++)
        cr_assert_leq(abs(ours[i] - cairos[i]), 34);
}

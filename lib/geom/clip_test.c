#include "lib/geom/clip.h"
#include "lib/geom/curve.h"
#include "lib/geom/testing.h"

#include <criterion/criterion.h>

static job_context job;
static geom_builder builder;
static geom_polygons polygons;
static const geom_box view = {0, 0, 100, 100};

static void set_up(void) {
    job_init(&job);
    builder.job = polygons.job = &job;
    geom_polygons_reset(&polygons, view);
}

static void tear_down(void) {
    geom_builder_release(&builder);
    geom_polygons_release(&polygons);
    job_release(&job);
}

TestSuite(geom_clip, .init = set_up, .fini = tear_down);

static int winding(geom_point at) {
    int sum = 0;
    for (size_t i = 0, first = 0; i < polygons.ends.count; first = polygons.ends.items[i++])
        sum += testing_winding(polygons.points.items + first, polygons.ends.items[i] - first, at);
    return sum;
}

Test(geom_clip, keeps_every_winding_number) {
    uint64_t seed = 1;
    for (int round = 0; round < 500; round++) {
        geom_point points[9];
        for (size_t i = 0; i < COUNT_OF(points); i++)
            points[i] = testing_random_point(&seed, -100, 200);
        geom_polygons_reset(&polygons, view);
        geom_clip_polygon(&polygons, points, COUNT_OF(points), GEOM_IDENTITY);
        cr_assert(geom_box_contains(view, geom_polygons_bounds(&polygons)));
        for (int i = 0; i < 50; i++) {
            geom_point at = testing_random_point(&seed, 0, 100);
            cr_assert_eq(winding(at), testing_winding(points, COUNT_OF(points), at));
        }
    }
}

Test(geom_clip, a_far_off_diagonal_stays_exact) {
    geom_path path = testing_parse(&builder, "M-1e12 -1e12 1e12 1e12H-1e12Z");
    geom_clip_path(&polygons, &path, GEOM_IDENTITY, 0.1);
    cr_expect_eq(winding((geom_point){50, 50.01}), 1);
    cr_expect_eq(winding((geom_point){50, 49.99}), 0);
}

Test(geom_clip, a_vast_curve_costs_only_its_part_in_view) {
    geom_path path = testing_parse(&builder, "M-3 9C-1 -3 1 -3 3 9Z"); /* Its top is the origin. */
    geom_clip_path(&polygons, &path, (geom_matrix){1e8, 0, 0, 1e8, 50, 50}, 0.01);
    cr_expect_lt(polygons.points.count, 200);
    cr_expect_eq(winding((geom_point){50, 50.02}), 1);
    cr_expect_eq(winding((geom_point){50, 49.98}), 0);
}

Test(geom_clip, overflow_stays_inside_the_view) {
    geom_path path = testing_parse(&builder, "M0 0C1e300 0 -1e300 1e300 5 5L1e300 -1e300Z");
    geom_clip_path(&polygons, &path, geom_scaling(1e300, 1e300), 0.1);
    for (size_t i = 0; i < polygons.points.count; i++)
        cr_assert(polygons.points.items[i].x >= 0 && polygons.points.items[i].y <= 100);
}

Test(geom_clip, a_part_follows_its_curve) {
    geom_segment curve = {GEOM_CUBIC, true, {0, 0}, {10, 30}, {50, -20}, {60, 5}};
    geom_segment part = geom_segment_part(&curve, 0.2, 0.7);
    geom_point miss = geom_subtract(geom_segment_point(&part, 0.4), geom_segment_point(&curve, 0.4));
    cr_expect_lt(geom_norm(miss), 1e-12);
}

Test(geom_clip, a_line_gives_its_range_in_view) {
    double from, to;
    cr_assert(
        geom_clip_line(&(geom_segment){GEOM_LINE, .from = {300, 5}, .to = {-100, 5}}, view, &from, &to));
    cr_expect(from == 0.5 && to == 0.75);
    cr_expect_not(
        geom_clip_line(&(geom_segment){GEOM_LINE, .from = {-9, 5}, .to = {5, -9}}, view, &from, &to));
}

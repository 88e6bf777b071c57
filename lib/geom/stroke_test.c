#include "lib/geom/curve.h"
#include "lib/geom/stroke.h"
#include "lib/geom/testing.h"

#include <criterion/criterion.h>

static job_context job;
static geom_builder source, outline;

static void set_up(void) {
    job_init(&job);
    source.job = outline.job = &job;
}

static void tear_down(void) {
    geom_builder_release(&source);
    geom_builder_release(&outline);
    job_release(&job);
}

TestSuite(geom_stroke, .init = set_up, .fini = tear_down);

static geom_box stroke_source(geom_pen pen) {
    geom_path path = geom_builder_view(&source);
    geom_builder_clear(&outline);
    geom_add_stroke(&outline, &path, pen, 0.01);
    return geom_builder_view(&outline).hull;
}

static geom_box stroke(const char *data, geom_pen pen) {
    testing_parse(&source, data);
    return stroke_source(pen);
}

static int winding(double x, double y) {
    return testing_path_winding(&outline, (geom_point){x, y});
}

static void expect_box(geom_box box, geom_box expected) {
    cr_expect(geom_box_contains(geom_box_grow(box, 0.011, 0.011), expected) &&
                  geom_box_contains(geom_box_grow(expected, 0.011, 0.011), box),
              "%g %g %g %g", box.x0, box.y0, box.x1, box.y1);
}

static double distance_to_source(geom_point at) {
    geom_path path = geom_builder_view(&source);
    double nearest = INFINITY;
    geom_segment s;
    for (geom_walk walk = {.path = &path}; geom_walk_next(&walk, &s);)
        for (int i = 0; i <= 500 && s.verb != GEOM_MOVE; i++)
            nearest = fmin(nearest, geom_norm(geom_subtract(geom_segment_point(&s, i / 500.0), at)));
    return nearest;
}

/* On a coarse grid, points coincide and line up, which makes cusps and reversals. */
static void make_random_source(uint64_t *seed, bool on_grid) {
    geom_point p[10];
    for (size_t i = 0; i < COUNT_OF(p); i++) {
        p[i] = testing_random_point(seed, 0, 30);
        if (on_grid)
            p[i] = (geom_point){floor(p[i].x / 10) * 10, floor(p[i].y / 10) * 10};
    }
    geom_builder_clear(&source);
    geom_move_to(&source, p[0]);
    for (size_t i = 1; i < COUNT_OF(p); i += 3) {
        if (testing_random(seed) < 0.5)
            geom_cubic_to(&source, p[i], p[i + 1], p[i + 2]);
        else
            geom_line_to(&source, p[i]);
    }
    if (testing_random(seed) < 0.5)
        geom_close(&source);
}

Test(geom_stroke, a_round_pen_covers_what_is_within_its_radius) {
    uint64_t seed = 1;
    for (int round = 0; round < 400; round++) {
        make_random_source(&seed, round % 2);
        double radius = 0.5 + 15 * testing_random(&seed);
        stroke_source((geom_pen){2 * radius, 4, GEOM_CAP_ROUND, GEOM_JOIN_ROUND});
        for (int i = 0; i < 60; i++) {
            geom_point at = testing_random_point(&seed, -radius, 30 + radius);
            double distance = distance_to_source(at);
            if (fabs(distance - radius) > 0.1)
                cr_assert_eq(winding(at.x, at.y) != 0, distance < radius, "round %d", round);
        }
    }
}

Test(geom_stroke, a_pen_wider_than_its_circle_leaves_no_hole) {
    stroke("M5 0A5 5 0 0 1 -5 0A5 5 0 0 1 5 0Z", (geom_pen){20, 4, GEOM_CAP_BUTT, GEOM_JOIN_MITER});
    cr_expect_gt(winding(1, 2), 0);
}

Test(geom_stroke, caps) {
    expect_box(stroke("M0 0H10", (geom_pen){4, 4, GEOM_CAP_BUTT, 0}), (geom_box){0, -2, 10, 2});
    expect_box(stroke("M0 0H10", (geom_pen){4, 4, GEOM_CAP_SQUARE, 0}), (geom_box){-2, -2, 12, 2});
    cr_expect_eq(winding(11.9, 1.9), 1);
    expect_box(stroke("M0 0H10", (geom_pen){4, 4, GEOM_CAP_ROUND, 0}), (geom_box){-2, -2, 12, 2});
    cr_expect_eq(winding(11.5, 1.5), 0);
}

Test(geom_stroke, subpaths_without_length_show_their_caps) {
    static const char *const dots[] = {"M5 5Z", "M5 5L5 5", "M5 5C5 5 5 5 5 5"};
    for (size_t i = 0; i < COUNT_OF(dots); i++) {
        expect_box(stroke(dots[i], (geom_pen){4, 4, GEOM_CAP_SQUARE, 0}), (geom_box){3, 3, 7, 7});
        expect_box(stroke(dots[i], (geom_pen){4, 4, GEOM_CAP_ROUND, 0}), (geom_box){3, 3, 7, 7});
        cr_expect_not(geom_box_exists(stroke(dots[i], (geom_pen){4, 4, GEOM_CAP_BUTT, 0})));
    }
    cr_expect_not(geom_box_exists(stroke("M5 5", (geom_pen){4, 4, GEOM_CAP_ROUND, 0})));
}

/* Half the angle at the tip has a sine of 3/5, so the miter is 5/3 of the pen's radius long. */
Test(geom_stroke, joins_reach_as_far_as_specified) {
    const char *tip = "M-40 -30L0 0L-40 30";
    cr_expect_float_eq(stroke(tip, (geom_pen){6, 1.67, 0, GEOM_JOIN_MITER}).x1, 5, 1e-9);
    cr_expect_float_eq(stroke(tip, (geom_pen){6, 1.66, 0, GEOM_JOIN_MITER}).x1, 1.8, 1e-9);
    cr_expect_float_eq(stroke(tip, (geom_pen){6, 4, 0, GEOM_JOIN_BEVEL}).x1, 1.8, 1e-9);
    cr_expect_float_eq(stroke(tip, (geom_pen){6, 4, 0, GEOM_JOIN_ROUND}).x1, 3, 0.011);
    cr_expect_float_eq(stroke(tip, (geom_pen){6, 1.5, 0, GEOM_JOIN_MITER_CLIP}).x1, 4.5, 1e-9);
    cr_expect_float_eq(stroke(tip, (geom_pen){6, 1.5, 0, GEOM_JOIN_ARCS}).x1, 4.5, 1e-9);
    cr_expect_float_eq(stroke("M-9 0H0H-9", (geom_pen){6, 2, 0, GEOM_JOIN_MITER_CLIP}).x1, 6, 1e-9);
}

/* A lens of circles about (0, ±30) with radius 50. Its outer edges have radius 55, and cross on the axis. */
Test(geom_stroke, arcs_continue_the_outer_edges) {
    const char *lens = "M-40 0A50 50 0 0 1 40 0A50 50 0 0 1 -40 0Z";
    geom_box box = stroke(lens, (geom_pen){10, 4, 0, GEOM_JOIN_ARCS});
    cr_expect_float_eq(box.x1, sqrt(55 * 55 - 30 * 30), 0.02);
    cr_expect_float_eq(box.x0, -box.x1, 1e-6);
    cr_expect_float_eq(stroke(lens, (geom_pen){10, 1.1, 0, GEOM_JOIN_ARCS}).x1, 45.5, 1e-6);
}

Test(geom_stroke, arcs_that_would_miss_are_made_to_touch) {
    const char *horn = "M-20 -20A20 20 0 0 0 0 0H0A20 20 0 0 0 -20 20";
    cr_expect_float_eq(stroke(horn, (geom_pen){4, 3, 0, GEOM_JOIN_ARCS}).x1, 6, 0.05);
    geom_box box = stroke("M-20 0A20 20 0 0 1 0 -20L-1 -30", (geom_pen){50, 3, 0, GEOM_JOIN_ARCS});
    cr_expect_float_eq(box.x1, 25, 0.2, "a bend tighter than the pen gets a round join");
}

Test(geom_stroke, a_rectangle_is_covered_once) {
    stroke("M0 0H20V10H0Z", (geom_pen){4, 4, GEOM_CAP_ROUND, GEOM_JOIN_MITER});
    for (int y = -4; y < 14; y++) {
        for (int x = -4; x < 24; x++) {
            bool in_outer = x >= -2 && x < 22 && y >= -2 && y < 12,
                 in_inner = x >= 2 && x < 18 && y >= 2 && y < 8;
            cr_assert_eq(winding(x + 0.4, y + 0.5), in_outer && !in_inner);
        }
    }
}

Test(geom_stroke, the_pieces_of_a_long_subpath_leave_no_gap) {
    enum { SIDES = 3000 };
    geom_move_to(&source, (geom_point){1000, 0});
    for (int i = 1; i < SIDES; i++)
        geom_line_to(&source, geom_apply(geom_rotation(360.0 * i / SIDES), (geom_point){1000, 0}));
    geom_close(&source);
    stroke_source((geom_pen){20, 4, GEOM_CAP_BUTT, GEOM_JOIN_MITER});
    for (int i = 0; i < SIDES; i++) {
        geom_point at = geom_apply(geom_rotation(360.0 * i / SIDES + 1e-5), (geom_point){1009, 0});
        cr_assert_gt(winding(at.x, at.y), 0);
    }
}

Test(geom_stroke, no_circle_is_so_small_that_its_outline_explodes) {
    for (int exponent = 0; exponent >= -320; exponent -= 4) {
        geom_builder circle = {.job = &job}, ring = {.job = &job};
        geom_add_ellipse(&circle, (geom_point){0, 0}, (geom_size){pow(10, exponent), pow(10, exponent)});
        geom_path path = geom_builder_view(&circle);
        geom_add_stroke(&ring, &path, (geom_pen){.width = 1, .miter_limit = 4}, 1e-6);
        cr_expect_lt(ring.points.count, 50000, "%zu points at 1e%d", ring.points.count, exponent);
        geom_builder_release(&circle);
        geom_builder_release(&ring);
    }
}

#include "lib/geom/curve.h"
#include "lib/geom/measure.h"

#include <criterion/criterion.h>
#include <stdio.h>

static geom_builder builder;
static arena memory;

static void release(void) {
    geom_builder_release(&builder);
    arena_release(&memory);
}

TestSuite(geom_path, .fini = release);

static const geom_path *finish(void) {
    return geom_builder_finish(&builder, &memory);
}

static const geom_path *parse(const char *data) {
    scan_cursor cursor = scan_string(data);
    cr_expect(geom_parse_path(&builder, &cursor), "%s", data);
    return finish();
}

/* Absolute path data; a verb is in lower case if the author wrote no vertex at its end. */
static void expect_path(const geom_path *path, const char *expected) {
    char text[512] = "", *at = text;
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        at += sprintf(at, "%c", (s.ends_at_vertex ? "MLCZ" : "mlcz")[s.verb]);
        if (s.verb == GEOM_CUBIC)
            at += sprintf(at, "%g,%g %g,%g ", s.control1.x, s.control1.y, s.control2.x, s.control2.y);
        if (s.verb != GEOM_CLOSE)
            at += sprintf(at, "%g,%g", s.to.x, s.to.y);
    }
    cr_expect_str_eq(text, expected, "%s is not %s", text, expected);
}

static void expect_bounds(const geom_path *path, geom_matrix matrix, geom_box expected) {
    geom_box box = geom_path_bounds(path, matrix);
    double error = fabs(box.x0 - expected.x0) + fabs(box.y0 - expected.y0) + fabs(box.x1 - expected.x1) +
                   fabs(box.y1 - expected.y1);
    cr_expect_lt(error, 1e-3, "found %g %g %g %g", box.x0, box.y0, box.x1, box.y1);
}

Test(geom_path, numbers_after_a_move_are_lines) {
    expect_path(parse("m1 2 3 4-1.5.5H9v2"), "M1,2L4,6L2.5,6.5L9,6.5L9,8.5");
    expect_path(parse("M1. 2. 3 4."), "M1,2L3,4");
}

Test(geom_path, drawing_after_a_close_starts_where_the_subpath_did) {
    expect_path(parse("M1 1h4zl0 2"), "M1,1L5,1Zm1,1L1,3");
}

Test(geom_path, smooth_curves_mirror_only_their_own_kind) {
    expect_path(parse("M0 0C0 1 2 3 4 4s5 0 6 0"), "M0,0C0,1 2,3 4,4C6,5 9,4 10,4");
    expect_path(parse("M0 0Q3 3 6 0T12 0"), "M0,0C2,2 4,2 6,0C8,-2 10,-2 12,0");
    expect_path(parse("M0 0Q3 3 6 0S7 7 8 8"), "M0,0C2,2 4,2 6,0C6,0 7,7 8,8");
}

Test(geom_path, data_is_drawn_up_to_its_first_error) {
    const char *cases[][3] = {{"M1 1L2 2 3", "M1,1L2,2", "3"},
                              {"L1 1", "", "L1 1"},
                              {"M1 1z2 2", "M1,1Z", "2 2"},
                              {"M1 1A1 1 0 2 0 3 3", "M1,1", "A1 1 0 2 0 3 3"},
                              {"M1 1X", "M1,1", "X"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scan_cursor cursor = scan_string(cases[i][0]);
        cr_expect_not(geom_parse_path(&builder, &cursor));
        expect_path(finish(), cases[i][1]);
        cr_expect_str_eq(cursor.at, cases[i][2]);
    }
}

/* The chord from (0, 0) to (10, 10) has circles of radius 10 around (10, 0) and (0, 10). */
Test(geom_path, the_flags_choose_among_four_arcs) {
    expect_bounds(parse("M0 0a10 10 0 0010 10"), GEOM_IDENTITY, (geom_box){0, 0, 10, 10});
    expect_bounds(parse("M0 0a10 10 0 1010 10"), GEOM_IDENTITY, (geom_box){-10, 0, 10, 20});
    expect_bounds(parse("M0 0a10 10 0 1110 10"), GEOM_IDENTITY, (geom_box){0, -10, 20, 10});
    cr_expect_float_eq(geom_path_length(parse("M0 0a10 10 0 0110 10")), 5 * M_PI, 1e-4);
}

Test(geom_path, arcs_correct_their_radii) { /* SVG 2 §B.2.5 */
    expect_bounds(parse("M0 0A-1 2 0 0 1 20 0"), GEOM_IDENTITY, (geom_box){0, -20, 20, 0});
    expect_bounds(parse("M0 0A2 1 90 0 1 20 0"), GEOM_IDENTITY, (geom_box){0, -20, 20, 0});
    expect_path(parse("M0 0A0 5 0 0 0 3 4"), "M0,0L3,4");
    expect_path(parse("M1 1A5 5 0 1 0 1 1"), "M1,1");
}

Test(geom_path, bounds_are_tight) {
    const geom_path *arch = parse("M0 0C0 40 10 40 10 0");
    expect_bounds(arch, GEOM_IDENTITY, (geom_box){0, 0, 10, 30});
    cr_expect_eq(arch->hull.y1, 40);
    geom_add_ellipse(&builder, (geom_point){0}, (geom_size){7, 1});
    expect_bounds(finish(), geom_rotation(45), (geom_box){-5, -5, 5, 5}); /* sqrt((49 + 1) / 2) */
}

Test(geom_path, overlapping_corner_radii_shrink_together) {
    geom_add_rounded_rect(&builder, (geom_rect){0, 0, 40, 20},
                          (geom_size[]){{20, 20}, {20, 20}, {20, 20}, {20, 20}});
    cr_expect_float_eq(geom_path_length(finish()), 40 + 20 * M_PI, 1e-3);
}

Test(geom_path, rectangles_are_recognised) {
    geom_add_rect(&builder, (geom_rect){1, 2, 3, 4});
    const geom_path *rect = finish();
    expect_path(rect, "M1,2L4,2L4,6L1,6Z");
    cr_expect(geom_path_is_rect(rect) && geom_path_is_rect(parse("M0 0v2h3V0H0z")));
    cr_expect_not(geom_path_is_rect(parse("M0 0v2h3V0")) || geom_path_is_rect(parse("M0 0v2h3V1z")));
}

Test(geom_path, a_mapped_copy_keeps_its_vertices) {
    geom_add_path(&builder, parse("M1 1C1 2 3 4 5 6zh1"), geom_scaling(2, 1));
    expect_path(finish(), "M2,1C2,2 6,4 10,6Zm2,1L4,1");
}

Test(geom_path, direction_looks_past_controls_on_an_end) {
    geom_segment curve = {GEOM_CUBIC, true, {0, 0}, {0, 0}, {3, 4}, {3, 4}};
    cr_expect(geom_same_point(geom_segment_direction(&curve, 0), (geom_point){3, 4}));
    cr_expect(geom_same_point(geom_segment_direction(&curve, 1), (geom_point){3, 4}));
}

Test(geom_path, chords_stay_within_the_tolerance) {
    geom_segment curve = {GEOM_CUBIC, true, {0, 0}, {0, 400}, {300, -200}, {100, 0}};
    int steps = geom_segment_steps(&curve, 0.1, 1000);
    for (int i = 0; i < steps; i++) {
        geom_point from = geom_segment_point(&curve, (double)i / steps);
        geom_point to = geom_segment_point(&curve, (i + 1.0) / steps);
        geom_point middle = geom_segment_point(&curve, (i + 0.5) / steps);
        cr_assert_leq(geom_norm(geom_subtract(geom_mix(from, to, 0.5), middle)), 0.1);
    }
    cr_expect_eq(geom_segment_steps(&curve, 0, 50), 50);
}

static void expect_at(const geom_ruler *ruler, double distance, geom_point point, geom_point direction) {
    geom_point found, heading;
    geom_ruler_locate(ruler, distance, &found, &heading);
    cr_expect_lt(geom_norm(geom_subtract(found, point)), 1e-2, "at %g", distance);
    cr_expect_lt(geom_norm(geom_subtract(heading, direction)), 1e-3, "at %g", distance);
}

Test(geom_path, a_ruler_skips_moves_and_clamps) {
    const geom_ruler *ruler = geom_ruler_create(&memory, parse("M-5 0H0M10 0A10 10 0 0 1 -10 0"));
    cr_expect_float_eq(geom_ruler_length(ruler), 5 + 10 * M_PI, 1e-3);
    expect_at(ruler, -1, (geom_point){-5, 0}, (geom_point){1, 0});
    expect_at(ruler, 5 + 10, (geom_point){10 * cos(1), 10 * sin(1)}, (geom_point){-sin(1), cos(1)});
    expect_at(ruler, 99, (geom_point){-10, 0}, (geom_point){0, -1});
    expect_at(geom_ruler_create(&memory, parse("M3 4")), 1, (geom_point){3, 4}, (geom_point){1, 0});
}

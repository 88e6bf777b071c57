#include "lib/geom/dash.h"
#include "lib/geom/testing.h"

#include <criterion/criterion.h>

static job_context job;
static geom_builder source, outline;
static int polygon_count;
static const geom_pen butt = {2, 4, GEOM_CAP_BUTT, GEOM_JOIN_MITER};
static const geom_pen square = {2, 4, GEOM_CAP_SQUARE, GEOM_JOIN_MITER};

static void set_up(void) {
    job_init(&job);
    source.job = outline.job = &job;
}

static void tear_down(void) {
    geom_builder_release(&source);
    geom_builder_release(&outline);
    job_release(&job);
}

TestSuite(geom_dash, .init = set_up, .fini = tear_down);

static void keep_polygon(void *user, const geom_point *polygon, size_t count) {
    geom_move_to(user, polygon[0]);
    for (size_t i = 1; i < count; i++)
        geom_line_to(user, polygon[i]);
    geom_close(user);
    polygon_count++;
}

/* In a view of 100 by 100 about the origin. */
static void dash(const char *data, geom_pen pen, double on, double off, double offset) {
    geom_path path = testing_parse(&source, data);
    geom_builder_clear(&outline);
    polygon_count = 0;
    geom_stroker stroker = {.job = &job, .emit = keep_polygon, .user = &outline};
    geom_stroker_reset(&stroker, pen, 0.01, (geom_box){-50, -50, 50, 50});
    geom_dash_path(&stroker, &path, GEOM_IDENTITY,
                   &(geom_dashes){(double[]){on, off}, (double[]){on, on + off}, 2, offset, 1});
    geom_stroker_release(&stroker);
}

static bool covers(double x, double y) {
    return testing_path_winding(&outline, (geom_point){x, y}) != 0;
}

Test(geom_dash, follows_the_offset) {
    for (int offset = -12; offset <= 12; offset++) {
        dash("M0 0H10H40", butt, 3, 2, offset);
        for (int x = 0; x < 40; x++)
            cr_assert_eq(covers(x + 0.5, 0.5), (x + offset + 15) % 5 < 3, "offset %d, x %d", offset, x);
    }
}

Test(geom_dash, keeps_its_phase_out_of_view_at_no_cost) {
    dash("M-1e9 -1000C-1e9 -1000 -1e9 0 -1e9 0H1e9", butt, 3, 2, 0);
    cr_expect_lt(polygon_count, 30);
    for (int x = 0; x < 50; x++)
        cr_assert_eq(covers(x + 0.5, 0.5), x % 5 < 3);
}

Test(geom_dash, measures_along_curves) {
    dash("M40 0A40 40 0 0 1 -40 0", butt, 10, 10, 0);
    for (int distance = 0; distance < 125; distance++) {
        double angle = (distance + 0.5) / 40;
        cr_assert_eq(covers(40 * cos(angle), 40 * sin(angle)), distance % 20 < 10);
    }
    dash("M-1e5 0C-1e5 0 1e5 0 1e5 0", butt, 10, 10, 0);
    cr_expect(covers(0.1, 0.5) && covers(9.9, 0.5) && !covers(10.1, 0.5) && !covers(-0.1, 0.5));
}

Test(geom_dash, a_vast_flat_curve_is_cut_to_the_view) {
    dash("M-3e9 0C-1e9 0 1e9 0 3e9 0", butt, 10, 10, 0);
    cr_expect(polygon_count < 30 && covers(5, 0.5) && !covers(15, 0.5));
}

Test(geom_dash, restarts_with_each_subpath) {
    dash("M0 0H4M0 10H4", butt, 3, 9, 0);
    cr_expect(covers(0.5, 10.5) && !covers(3.5, 10.5));
}

Test(geom_dash, the_last_dash_of_a_closed_subpath_joins_the_first) {
    dash("M0 0H10V10H0Z", butt, 6, 4, 3);
    cr_expect_eq(polygon_count, 4);
    cr_expect(covers(-0.9, -0.8));
    dash("M0 0H10V10H0Z", butt, 6, 4, 0);
    cr_expect(covers(0.1, -0.9) && !covers(-0.9, -0.8));
    dash("M0 0H10V10H0Z", butt, 99, 4, 0);
    cr_expect(covers(-0.9, -0.8));
}

Test(geom_dash, dashes_without_length_face_along_the_path) {
    dash("M0 0L30 30", square, 0, 10, 0);
    cr_expect_eq(polygon_count, 5);
    cr_expect(covers(1.3, 0.01) && !covers(0.9, 0.9));
    dash("M0 0L30 30", butt, 0, 10, 0);
    cr_expect_eq(polygon_count, 0);
}

Test(geom_dash, density_counts_the_caps) {
    geom_dashes dashes = {(double[]){1, 4}, (double[]){1, 5}, 2, 0, 2};
    cr_expect_float_eq(geom_dash_period(&dashes), 10, 1e-12);
    cr_expect_float_eq(geom_dash_density(&dashes, butt), 0.2, 1e-12);
    cr_expect_float_eq(geom_dash_density(&dashes, square), 0.4, 1e-12);
}

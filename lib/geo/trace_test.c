/* The mesh and the tracer, on a made-up projection: a fan of polar coordinates with a cut at x = 1 and no
 * domain past a slanted line. Areas and lengths then follow from formulas. */
#include "lib/geo/trace.h"
#include "lib/geom/curve.h"

#include <criterion/criterion.h>

static const double gap = 0.5; /* The angle that the cut opens. */
static job_context job;
static geo_mesh mesh;
static geo_tracer tracer;

static void fan(void *user, geom_point *points, size_t count, bool verify) {
    (void)user, (void)verify;
    for (size_t i = 0; i < count; i++) {
        geom_point p = points[i];
        double angle = p.x + (p.x > 1 ? gap : 0), radius = p.y + 100 * p.x <= 700 ? p.y : NAN;
        points[i] = (geom_point){radius * cos(angle), radius * sin(angle)};
    }
}

static void begin(void) {
    job_init(&job);
    mesh = (geo_mesh){.job = &job, .map = fan, .view = {-800, -800, 800, 800}, .focus = GEOM_NO_BOX};
    geo_mesh_begin(&mesh, (geom_box){-0.1, 0, 4, 800});
    tracer =
        (geo_tracer){.mesh = &mesh, .typical_scale = 1, .from_pixels = GEOM_IDENTITY, .builder.job = &job};
}

static void end(void) {
    geo_tracer_release(&tracer);
    arena_release(&mesh.memory);
    job_release(&job);
}

TestSuite(geo_trace, .init = begin, .fini = end);

static void load(const char *data) {
    geom_builder builder = {.job = &job};
    scan_cursor text = scan_string(data);
    cr_assert(geom_parse_path(&builder, &text));
    geom_path path = geom_builder_view(&builder);
    geo_tracer_load(&tracer, &path, GEOM_IDENTITY);
    geom_builder_release(&builder);
}

typedef struct {
    double area, length, least_radius;
    int subpaths;
} measures;

static measures measure(void) {
    geom_path path = geom_builder_view(&tracer.builder);
    geom_walk walk = {.path = &path};
    measures m = {.least_radius = INFINITY};
    for (geom_segment s; geom_walk_next(&walk, &s);) {
        m.subpaths += s.verb == GEOM_MOVE;
        if (s.verb == GEOM_MOVE)
            continue;
        m.area -= geom_cross(s.from, s.to) / 2;
        m.length += geom_segment_length(&s);
        m.least_radius = number_min(m.least_radius, geom_norm(geom_mix(s.from, s.to, 0.5)));
    }
    return m;
}

Test(geo_trace, follows_a_line_within_a_quarter_pixel_and_lifts_the_pen_at_the_cut) {
    load("M0 300H3");
    geo_trace_lines(&tracer, false);
    measures m = measure();
    cr_expect_float_eq(m.length, 900, 0.1);
    cr_expect_gt(m.least_radius, 299.75);
}

Test(geo_trace, ends_a_line_at_the_edge_of_the_domain) {
    load("M2 100V5000");
    geo_trace_lines(&tracer, false);
    cr_expect_float_eq(measure().length, 400, 0.5);
}

/* An annular sector of 2 radians with a hole of 1: (300² - 100²) - (250² - 150²) / 2. */
Test(geo_trace, cuts_a_fill_with_a_hole_and_leaves_no_seam) {
    load("M0 100H2V300H0ZM.5 150V250H1.5V150Z");
    geo_trace_areas(&tracer);
    measures m = measure();
    cr_expect_float_eq(m.area, 60000, 30);
    cr_expect_float_eq(m.length, (800 + 400) + (400 + 200) + 4 * 50, 1);
    cr_expect_eq(m.subpaths, 2);
}

/* The integral of (700 - 100 x)² / 2 from 2 to 3. */
Test(geo_trace, cuts_a_fill_to_the_domain) {
    load("M2 -50H3V9000H2");
    geo_trace_areas(&tracer);
    cr_expect_float_eq(measure().area, (125e6 - 64e6) / 600, 200);
}

Test(geo_trace, keeps_to_its_budget) {
    job.limits.elements = 0;
    load("M0 300H3");
    geo_trace_lines(&tracer, false);
    cr_expect_eq(job_status(&job), JOB_ERROR_LIMIT);
}

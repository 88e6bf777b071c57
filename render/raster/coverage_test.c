/* Holds the fast rasterizer to exact values, to a slow oracle and to cairo, on seeded random outlines. */
#include "lib/geom/testing.h"
#include "render/cairo/paint.h"
#include "render/canvas/layer_cache.h"
#include "render/raster/area.h"
#include "render/raster/coverage.h"
#include "render/raster/raster.h"
#include "render/raster/scratch.h"

#include <criterion/criterion.h>

enum { SIDE = 38, STRIDE = 40, SIZE = SIDE * STRIDE };

typedef struct {
    uint8_t at[SIDE][STRIDE];
} levels;

static job_context job;
static arena memory;
static geom_builder builder;
static canvas_layer_cache cache;
static canvas_painter fast, plain;
static const pixel_area view = {0, 0, SIDE, SIDE};

static void set_up(void) {
    job_init(&job);
    memory.job = builder.job = &job;
    canvas_layer_cache_init(&cache, &job, view);
    canvas_painter_init(&fast, &job, &raster_backend, &cache);
    canvas_painter_init(&plain, &job, &paint_backend, &cache);
}

static void tear_down(void) {
    canvas_painter_release(&fast);
    canvas_painter_release(&plain);
    canvas_layer_cache_release(&cache);
    geom_builder_release(&builder);
    arena_release(&memory);
    job_release(&job);
}

TestSuite(coverage, .init = set_up, .fini = tear_down);

static levels painted(canvas_painter *painter, const geom_path *path, scene_paint_style style) {
    static uint32_t pixels[SIDE][SIDE];
    memset(pixels, 0, sizeof pixels);
    pixel_canvas canvas = {{(uint8_t *)pixels, SIDE, SIDE, sizeof pixels[0], IMAGE_ARGB, false}, 0, 0};
    canvas_paint_node(painter, &canvas, scene_path(&memory, path, &style), GEOM_IDENTITY);
    cr_assert(job_ok(&job));
    levels alpha = {0};
    for (int i = 0; i < SIDE * SIDE; i++)
        alpha.at[i / SIDE][i % SIDE] = (uint8_t)(pixels[i / SIDE][i % SIDE] >> 24);
    return alpha;
}

static scene_paint_style filling(geom_fill_rule rule) {
    return (scene_paint_style){.fill = {SCENE_COLOR, .color.alpha = 1}, .rule = rule};
}

static levels filled(const char *data, geom_fill_rule rule) {
    geom_path path = testing_parse(&builder, data);
    return painted(&fast, &path, filling(rule));
}

static int worst_difference(const levels *a, const levels *b) {
    int worst = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        worst = int_max(worst, abs(a->at[i / SIDE][i % SIDE] - b->at[i / SIDE][i % SIDE]));
    return worst;
}

/* The winding number at 256 heights in each pixel, and exactly along each. */
static levels oracle(const geom_path *path, geom_fill_rule rule) {
    enum { LINES = 256, MOST = 256 };
    static double areas[SIDE][SIDE];
    memset(areas, 0, sizeof areas);
    for (int line = 0; line < SIDE * LINES; line++) {
        double y = (line + 0.5) / LINES, xs[MOST];
        int turns[MOST], count = 0, winding = 0;
        geom_segment s;
        for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
            if (s.verb == GEOM_MOVE || (s.from.y < y) == (s.to.y < y))
                continue;
            double x = s.from.x + (s.to.x - s.from.x) * (y - s.from.y) / (s.to.y - s.from.y);
            int i = count++;
            for (; i > 0 && xs[i - 1] > x; i--)
                xs[i] = xs[i - 1], turns[i] = turns[i - 1];
            xs[i] = x, turns[i] = s.to.y > s.from.y ? 1 : -1;
        }
        for (int i = 0; i + 1 < count; i++)
            if (geom_rule_fills(rule, winding += turns[i]))
                for (int x = int_max(pixel_floor(xs[i]), 0); x < SIDE && x < xs[i + 1]; x++)
                    areas[line / LINES][x] += number_min(xs[i + 1], x + 1) - number_max(xs[i], x);
    }
    levels alpha = {0};
    for (int i = 0; i < SIDE * SIDE; i++)
        alpha.at[i / SIDE][i % SIDE] = (uint8_t)lround(areas[i / SIDE][i % SIDE] * 255 / LINES);
    return alpha;
}

/* Closed polygons that cross and leave the view. On a coarse `grid` they also share points and edges. */
static geom_path random_polygons(uint64_t *seed, int polygons, int corners, double grid) {
    geom_builder_clear(&builder);
    for (int polygon = 0; polygon < polygons; polygon++) {
        for (int i = 0; i < corners; i++) {
            geom_point p = testing_random_point(seed, -4, SIDE + 4);
            (i ? geom_line_to
               : geom_move_to)(&builder, (geom_point){round(p.x / grid) * grid, round(p.y / grid) * grid});
        }
        geom_close(&builder);
    }
    return geom_builder_view(&builder);
}

static bool was_covered_by_area(geom_fill_rule rule) {
    raster_scratch *scratch = raster_scratch_of(&fast);
    return boundary_find(&job, &scratch->boundary, &scratch->edges, rule, (edge_point){0}) != NULL;
}

Test(coverage, is_exact_on_a_shallow_edge) {
    levels alpha = filled("M0 0H32V1Z", GEOM_NONZERO);
    for (int x = 0; x < 32; x++)
        cr_assert_eq(alpha.at[0][x], lround((x + 0.5) / 32 * 255));
}

Test(coverage, a_thin_shape_given_twice_counts_once_or_not_at_all) {
    const char *twice = "M2 10.1H38V10.5H2ZM2 10.1H38V10.5H2Z";
    cr_expect_eq(filled(twice, GEOM_NONZERO).at[10][20], 102);
    cr_expect_eq(filled(twice, GEOM_EVENODD).at[10][20], 0);
    cr_expect_eq(filled("M2 10.1H38V10.5H2ZM2 10.1V10.5H38V10.1Z", GEOM_NONZERO).at[10][20], 0);
}

Test(coverage, opposite_neighbours_leave_no_seam) {
    cr_expect_eq(filled("M2 2H9.5V30H2ZM9.5 2V30H20V2Z", GEOM_NONZERO).at[15][9], 255);
}

Test(coverage, a_star_that_goes_round_twice_is_not_taken_for_simple) {
    const char *star = "M19 1L30 35L1 14H37L8 35Z";
    cr_expect_eq(filled(star, GEOM_EVENODD).at[19][19], 0);
    cr_expect_eq(filled(star, GEOM_NONZERO).at[19][19], 255);
}

/* Rounding a point to 1/256 of a pixel moves an edge by up to half a level, and several may cross a pixel. */
Test(coverage, crossing_outlines_have_their_exact_area) {
    const double grids[] = {1.0 / 256, 2.25, 10.5};
    uint64_t seed = 1;
    int proved = 0, rounds = 600;
    for (int round = 0; round < rounds; round++) {
        geom_fill_rule rule = round % 2 ? GEOM_EVENODD : GEOM_NONZERO;
        geom_path path = random_polygons(&seed, 1 + round % 5, 3 + round % 7, grids[round % 3]);
        levels ours = painted(&fast, &path, filling(rule)), truth = oracle(&path, rule);
        bool is_exact = was_covered_by_area(rule);
        proved += is_exact;
        cr_assert_leq(worst_difference(&ours, &truth), is_exact ? 4 : 34, "round %d", round);
    }
    cr_expect_gt(proved, rounds * 9 / 10, "only %d", proved);
}

/* cairo samples 15 rows in a pixel, so it is itself up to 17 levels from the true area at each edge. */
Test(coverage, fills_match_cairo) {
    uint64_t seed = 2;
    for (int round = 0; round < 300; round++) {
        scene_paint_style style = filling(round % 2 ? GEOM_EVENODD : GEOM_NONZERO);
        geom_path path = random_polygons(&seed, 1 + round % 3, 3 + round % 11, round % 4 ? 1.0 / 256 : 2.25);
        levels ours = painted(&fast, &path, style), cairos = painted(&plain, &path, style);
        cr_assert_leq(worst_difference(&ours, &cairos), 34, "round %d", round);
    }
}

Test(coverage, strokes_match_cairo) {
    uint64_t seed = 3;
    for (int round = 0; round < 300; round++) {
        geom_path path = random_polygons(&seed, 1 + round % 2, 3 + round % 5, 1.0 / 256);
        scene_stroke stroke = {.paint = {SCENE_COLOR, .color.alpha = 1},
                               .pen = {0.3 + 3 * testing_random(&seed), 4, GEOM_CAP_BUTT,
                                       round % 3 ? GEOM_JOIN_BEVEL : GEOM_JOIN_MITER}};
        scene_paint_style style = {.stroke = &stroke};
        levels ours = painted(&fast, &path, style), cairos = painted(&plain, &path, style);
        cr_assert_leq(worst_difference(&ours, &cairos), 34, "round %d", round);
    }
}

Test(coverage, tangles_are_sampled_along_rows_or_columns) {
    uint64_t seed = 4;
    for (int round = 0; round < 12; round++) {
        geom_fill_rule rule = round % 2 ? GEOM_EVENODD : GEOM_NONZERO;
        geom_path path = random_polygons(&seed, 1, 200, 1.0 / 256);
        for (size_t i = 0; i < builder.points.count;
             i++) /* Narrow, so that edges are steep; or the reverse. */
            *(round % 4 < 2 ? &builder.points.items[i].x : &builder.points.items[i].y) /= 2;
        levels ours = painted(&fast, &path, filling(rule)), truth = oracle(&path, rule);
        cr_assert_not(was_covered_by_area(rule));
        cr_assert_eq(scanline_prefers_sideways(&raster_scratch_of(&fast)->edges, SIDE, SIDE), round % 4 < 2);
        cr_assert_leq(worst_difference(&ours, &truth), 40, "round %d", round);
    }
}

Test(coverage, crisp_edges_take_the_pixels_whose_centres_are_inside) {
    uint64_t seed = 5;
    for (int round = 0; round < 50; round++) {
        geom_path path = random_polygons(&seed, 1, 7, 1.0 / 256);
        scene_paint_style style = filling(GEOM_NONZERO);
        style.crisp = true;
        levels ours = painted(&fast, &path, style);
        int wrong = 0;
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                wrong += ours.at[y][x] !=
                         (testing_winding(path.points, 7, (geom_point){x + 0.5, y + 0.5}) ? 255 : 0);
        cr_assert_leq(wrong, 2, "round %d", round); /* Cutting an edge at the view rounds its end. */
    }
}

Test(coverage, both_builds_of_each_kernel_agree) {
    static uint32_t cells[SIZE + AREA_LANES], zeros[SIZE + AREA_LANES];
    raster_scratch *scratch = raster_scratch_of(&fast);
    uint64_t seed = 6;
    for (int round = 0; round < 100; round++) {
        geom_path path = random_polygons(&seed, 2, 9, 1.0 / 256);
        painted(&fast, &path, filling(GEOM_NONZERO));
        levels best, base;
        area_add_best()(&job, cells, STRIDE, &scratch->edges);
        area_sweep_best()(cells, &(image_bitmap){best.at[0], SIDE, SIDE, STRIDE, IMAGE_ALPHA, false});
        area_add_base(&job, cells, STRIDE, &scratch->edges);
        area_sweep_base(cells, &(image_bitmap){base.at[0], SIDE, SIDE, STRIDE, IMAGE_ALPHA, false});
        cr_assert(memcmp(&best, &base, sizeof best) == 0 && memcmp(cells, zeros, sizeof cells) == 0);

        neighbour_index one = {0}, other = {0};
        cr_assert(neighbours_find(&job, &one, &scratch->edges) &&
                  neighbours_find_base(&job, &other, &scratch->edges));
        cr_assert(one.pairs.count == other.pairs.count &&
                  memcmp(one.pairs.items, other.pairs.items, one.pairs.count * sizeof(edge_pair)) == 0);
        neighbours_release(&one);
        neighbours_release(&other);
    }
}

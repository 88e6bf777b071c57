/* Expected places come from Web Mercator's formula: y = R asinh(tan(latitude)). */
#include "lib/geo/testing.h"
#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

enum { SIDE = 360 };
#define SQUARE "width='360' height='360' "
/* The whole world, at one pixel for each degree of longitude. */
#define WORLD(uri)                                                                         \
    MAP_WITH(SQUARE "viewBox='-20037508.3428 -20037508.3428 40075016.6856 40075016.6856'", \
             BY_URI(uri, "scale(1,-1)"), "")
#define DEGREES(body) MAP_WITH("", BY_URI("EPSG:4326", "rotate(-90)"), body)

static uint8_t pixels[SIDE][SIDE][4];

static double row_of(double latitude) {
    return 180 - asinh(tan(latitude * M_PI / 180)) * 180 / M_PI;
}

static reticle_document *load(const char *svg) {
    reticle_document *document;
    cr_assert_eq(reticle_document_load(svg, strlen(svg), "map.svg", NULL, &document), RETICLE_OK);
    return document;
}

typedef struct {
    reticle_picture *picture;
    reticle_crs *crs;
} sheet;

static sheet open_sheet(const char *svg, reticle_view view) {
    reticle_document *document = load(svg);
    sheet result;
    view.size = sizeof view;
    cr_assert_eq(reticle_picture_create(document, &view, NULL, &result.picture), RETICLE_OK);
    cr_assert_eq(reticle_crs_create(document, NULL, &result.crs), RETICLE_OK);
    reticle_document_free(document);
    return result;
}

static void close_sheet(sheet s) {
    reticle_picture_free(s.picture);
    reticle_crs_free(s.crs);
}

static reticle_status overlay(const char *base_svg, const char *layer_svg) {
    sheet base = open_sheet(base_svg, (reticle_view){0});
    reticle_document *layer = load(layer_svg);
    reticle_status status = reticle_picture_overlay(base.picture, base.crs, layer, NULL, NULL);
    reticle_document_free(layer);
    cr_assert_eq(reticle_picture_render(base.picture, pixels, sizeof *pixels, RETICLE_RGBA, NULL),
                 RETICLE_OK);
    close_sheet(base);
    return status;
}

/* Expects the ink between two columns to have this area and this centre. */
static void expect_ink(int left, int right, double area, double x, double y, double tolerance) {
    double sum = 0, sum_x = 0, sum_y = 0;
    for (int row = 0; row < SIDE; row++) {
        for (int column = left; column < right; column++) {
            double alpha = pixels[row][column][3] / 255.0;
            sum += alpha, sum_x += alpha * (column + 0.5), sum_y += alpha * (row + 0.5);
        }
    }
    cr_expect_float_eq(sum, area, area * 0.03, "the area is %g, not %g", sum, area);
    cr_expect_leq(hypot(sum_x / sum - x, sum_y / sum - y), tolerance, "the centre is %g %g, not %g %g",
                  sum_x / sum, sum_y / sum, x, y);
}

static void expect_band(int left, int right, double west, double east, double south, double north) {
    expect_ink(left, right, (east - west) * (row_of(south) - row_of(north)), 180 + (west + east) / 2,
               (row_of(south) + row_of(north)) / 2, 0.1);
}

#define FRANCE                                                       \
    MAP_WITH("width='100' height='100' viewBox='200 -4900 100 100'", \
             BY_URI("#4326", "rotate(-90) scale(100)"), "")

Test(maps, pixels_map_to_the_crs_in_its_own_order_also_for_a_tile) {
    sheet s = open_sheet(FRANCE, (reticle_view){.width = 1000, .area = {100, 200, 50, 50}});
    reticle_matrix to_crs, back;
    cr_assert_eq(reticle_crs_get_mapping(s.crs, s.picture, &to_crs, &back), RETICLE_OK);
    cr_expect_float_eq(to_crs.e, 48.8, 1e-9);
    cr_expect_float_eq(to_crs.f, 2.1, 1e-9);
    cr_expect(fabs(back.c - 1000) < 1e-9 && fabs(back.b + 1000) < 1e-9);
    close_sheet(s);
}

static void expect_georeference(const char *svg, const char *world_file, const char *in_aux_xml) {
    sheet s = open_sheet(svg, (reticle_view){0});
    char *world, *aux;
    cr_assert_eq(reticle_crs_georeference(s.crs, s.picture, NULL, &world, &aux), RETICLE_OK);
    cr_expect_str_eq(world, world_file);
    cr_expect_not_null(strstr(aux, in_aux_xml), "%s", aux);
    reticle_free(world);
    reticle_free(aux);
    close_sheet(s);
}

Test(maps, a_world_file_has_easting_first_and_pixel_centres) {
    expect_georeference(FRANCE, "0.01\n0\n0\n-0.01\n2.005\n48.995\n", "\"2,1\">GEOGCRS[\"WGS 84\"");
    expect_georeference(MAP_WITH(SQUARE "viewBox='1000 -9000 720 720'", ODD_MERCATOR, ""),
                        "2\n0\n0\n-2\n1001\n8999\n", "PROJCRS[\"A &amp;");
}

Test(maps, shows_a_definition) {
    sheet s = open_sheet(MAP_WITH(SQUARE, ODD_MERCATOR, ""), (reticle_view){0});
    cr_expect_str_eq(s.crs->axes[1]->unit->code, "9108");
    cr_expect_str_eq(s.crs->projection->parameters[2]->identity->code, "8806");
    cr_expect_str_eq(s.crs->projection->base_crs->code, "4326");
    close_sheet(s);
}

Test(maps, the_same_crs_joins_whatever_the_frame) {
    cr_assert_eq(overlay(MAP_WITH(SQUARE "viewBox='0 -36 36 36'", BY_URI("CRS84", "scale(1,-1)"), ""),
                         DEGREES("<rect x='2' y='-6' width='1' height='2'/>")),
                 RETICLE_OK);
    expect_ink(0, SIDE, 200, 25, 310, 0.01);
}

Test(maps, a_failed_overlay_leaves_the_picture) {
    cr_expect_eq(overlay(WORLD("EPSG:3857"), "<svg xmlns='http://www.w3.org/2000/svg'/>"), RETICLE_ERROR_CRS);
    cr_expect_eq(overlay(WORLD("EPSG:3857"), WORLD("EPSG:999999")), RETICLE_ERROR_CRS);
}

Test(maps, a_fill_is_cut_at_the_antimeridian_and_before_the_pole) {
    cr_assert_eq(overlay(WORLD("EPSG:3857"), DEGREES("<path d='M170-90h30v60h-30' stroke='#0000'/>")),
                 RETICLE_OK);
    expect_band(0, 180, -180, -160, 30, 85.0511);
    expect_band(180, SIDE, 170, 180, 30, 85.0511);
}

Test(maps, clips_masks_filters_and_curves_follow) {
    cr_assert_eq(
        overlay(WORLD("EPSG:3857"),
                DEGREES("<clipPath id='c'><path d='M-90-70h40v10c0 9 0 40 0 50h-40z'/></clipPath>"
                        "<mask id='m'><rect x='10' y='-70' width='40' height='60' fill='#fff'/></mask>"
                        "<filter id='f'><feOffset dx='5'/></filter>"
                        "<rect x='-99' y='-80' width='90' height='80' clip-path='url(#c)'/>"
                        "<rect y='-80' width='90' height='80' mask='url(#m)'/>"
                        "<rect x='100' y='-40' width='60' height='20' filter='url(#f)'/>")),
        RETICLE_OK);
    expect_band(0, 180, -90, -50, 10, 70);
    expect_band(180, 270, 10, 50, 10, 70);
    expect_band(270, SIDE, 105, 165, 20, 40);
}

Test(maps, vector_effects_hold_in_the_frame_of_the_base) {
    cr_assert_eq(
        overlay(
            WORLD("EPSG:3857"),
            DEGREES(
                "<path d='M-170-75h40' stroke='#000' stroke-width='4' vector-effect='non-scaling-stroke'/>"
                "<rect transform='translate(20 -75)' width='10' height='20' "
                "vector-effect='non-scaling-size non-rotation'/>"
                "<rect transform='translate(300 40)' width='10' height='20' "
                "vector-effect='non-scaling-size non-rotation fixed-position'/>")),
        RETICLE_OK);
    expect_ink(0, 100, 160, 30, row_of(75), 0.1);
    expect_ink(100, 250, 200, 205, row_of(75) + 10, 0.1);
    expect_ink(250, SIDE, 200, 305, 50, 0.1);
}

/* At 60 degrees, Mercator stretches latitudes twofold. */
Test(maps, markers_and_symbols_take_the_local_scale) {
    cr_assert_eq(
        overlay(
            WORLD("EPSG:3857"),
            DEGREES(
                "<marker id='m' overflow='visible'><rect x='-5' y='-5' width='10' height='10'/></marker>"
                "<symbol id='s' overflow='visible'><rect x='-5' y='-5' width='10' height='10'/></symbol>"
                "<path d='M-150 0 -90-60' fill='none' marker-start='url(#m)' marker-end='url(#m)'/>"
                "<path d='M0 0 20-60' fill='none' marker-end='url(#m)'/><use href='#s' x='120' y='60'/>")),
        RETICLE_OK);
    expect_ink(0, 60, 100, 30, 180, 0.1);
    expect_ink(60, 150, 200, 90, row_of(60), 0.1);
    expect_ink(150, 250, 200, 200, row_of(60), 0.1);
    expect_ink(250, SIDE, 200, 300, row_of(-60), 0.1);
}

Test(maps, a_label_stays_on_its_place) {
    cr_assert_eq(overlay(WORLD("EPSG:3857"),
                         DEGREES("<text x='20' y='-59' font-size='4' font-family='DejaVu Sans'>███</text>")),
                 RETICLE_OK);
    cr_expect_gt(pixels[(int)row_of(60)][204][3], 200);
    cr_expect_eq(pixels[(int)row_of(66)][204][3], 0);
}

/* A PNG of one red pixel above one blue one, lying across the antimeridian. */
Test(maps, an_image_is_warped) {
    cr_assert_eq(overlay(WORLD("EPSG:3857"),
                         DEGREES("<image x='150' y='-80' width='60' height='80' preserveAspectRatio='none' "
                                 "style='image-rendering:pixelated' href='data:image/png;base64,"
                                 "iVBORw0KGgoAAAANSUhEUgAAAAEAAAACCAIAAAAW4yFwAAAAEElEQVR4nGP4z8DAwMDwHwAIAAH"
                                 "/B2G9UwAAAABJRU5ErkJggg=="
                                 "'/>")),
                 RETICLE_OK);
    expect_band(0, 180, -180, -150, 0, 80);
    expect_band(180, SIDE, 150, 180, 0, 80);
    int border = (int)row_of(40);
    cr_expect(pixels[border - 1][10][0] == 255 && pixels[border + 1][10][2] == 255);
}

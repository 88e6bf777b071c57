/* Drawing into a caller's context, and pages. tools/command/tests/paper.py reads the files back. */
#include "render/api/reticle-cairo.h"

#include <criterion/criterion.h>
#include <string.h>

static reticle_picture *picture_of(const char *svg) {
    reticle_document *document;
    reticle_picture *picture;
    cr_assert_eq(reticle_document_load(svg, strlen(svg), "test.svg", NULL, &document), RETICLE_OK);
    cr_assert_eq(reticle_picture_create(document, NULL, NULL, &picture), RETICLE_OK);
    reticle_document_free(document);
    return picture;
}

#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'>" body "</svg>"

Test(draw, follows_the_matrix_and_clip_and_leaves_the_context) {
    reticle_picture *picture =
        picture_of(SVG("<path d='M0 0H9V2.25H0z' fill='red'/><path d='M0 3.5H4' stroke='blue'/>"));
    uint32_t pixels[24][24] = {{0}};
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((uint8_t *)pixels, CAIRO_FORMAT_ARGB32, 24, 24, sizeof pixels[0]);
    cairo_t *cr = cairo_create(surface);
    cairo_rectangle(cr, 3, 0, 21, 24);
    cairo_clip(cr);
    cairo_translate(cr, 2, 2);
    cairo_scale(cr, 4, 4);
    cairo_set_dash(cr, (double[]){0.1, 9}, 2, 0);
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    cairo_move_to(cr, 1, 3);
    cr_assert_eq(reticle_picture_draw(picture, cr, NULL), RETICLE_OK);

    cr_expect(pixels[2][2] == 0 && pixels[2][3] == 0xFFFF0000, "the caller's clip");
    cr_expect(pixels[10][9] == 0xFFFF0000 && pixels[11][9] == 0, "sharp at the caller's scale");
    cr_expect(pixels[2][17] == 0xFFFF0000 && pixels[2][18] == 0, "the picture's own edge");
    cr_expect_eq(pixels[15][9], 0xFF0000FF);
    double x, y;
    cairo_get_current_point(cr, &x, &y);
    cr_expect(x == 1 && y == 3 && cairo_get_dash_count(cr) == 2 &&
              cairo_get_operator(cr) == CAIRO_OPERATOR_CLEAR);

    cairo_scale(cr, 0, 0);
    cr_expect_eq(reticle_picture_draw(picture, cr, NULL), RETICLE_ERROR_ARGUMENT);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    reticle_picture_free(picture);
}

static bool count_bytes(void *user, const void *data, size_t length) {
    (void)data;
    *(size_t *)user += length;
    return true;
}

Test(pages, keep_nothing_of_a_picture_and_refuse_misuse) {
    size_t written = 0;
    reticle_pages *pages;
    reticle_encoding encoding = {.size = sizeof encoding, .format = RETICLE_FORMAT_PNG};
    cr_expect_eq(reticle_pages_create(&encoding, count_bytes, &written, NULL, &pages),
                 RETICLE_ERROR_ARGUMENT);
    for (encoding.format = RETICLE_FORMAT_PDF; encoding.format <= RETICLE_FORMAT_EPS; encoding.format++) {
        bool has_one_page = encoding.format == RETICLE_FORMAT_EPS;
        written = 0;
        cr_assert_eq(reticle_pages_create(&encoding, count_bytes, &written, NULL, &pages), RETICLE_OK);
        for (int page = 0; page < 2; page++) {
            reticle_picture *picture =
                picture_of(SVG("<text y='3' font-size='3' filter='blur(1px)'>a</text><text y='3'>b</text>"));
            cr_expect_eq(reticle_pages_add(pages, picture, NULL),
                         page && has_one_page ? RETICLE_ERROR_ARGUMENT : RETICLE_OK);
            reticle_picture_free(picture);
        }
        cr_expect_eq(reticle_pages_finish(pages, NULL), has_one_page ? RETICLE_ERROR_ARGUMENT : RETICLE_OK);
        cr_expect_eq(reticle_pages_finish(pages, NULL), RETICLE_ERROR_ARGUMENT);
        reticle_pages_free(pages);
        cr_expect_eq(written > 0, !has_one_page);
    }
}

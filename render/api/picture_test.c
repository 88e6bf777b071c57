#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg' width='2' height='1'>" body "</svg>"
#define HALF_RED SVG("<rect id='r' width='1' height='1' fill='#f00' opacity='.5'/>")

static reticle_document *load(const char *svg) {
    reticle_document *document;
    cr_assert_eq(reticle_document_load(svg, strlen(svg), "test.svg", NULL, &document), RETICLE_OK);
    return document;
}

static reticle_picture *picture_of(const char *svg, reticle_view view) {
    reticle_document *document = load(svg);
    reticle_picture *picture;
    view.size = sizeof view;
    cr_assert_eq(reticle_picture_create(document, &view, NULL, &picture), RETICLE_OK);
    reticle_document_free(document);
    return picture;
}

Test(picture, renders_in_each_pixel_format_and_keeps_to_the_rows) {
    reticle_picture *picture = picture_of(HALF_RED, (reticle_view){.width = 2, .height = 2});
    uint8_t bytes[2][12];
    memset(bytes, 7, sizeof bytes);
    cr_assert_eq(reticle_picture_render(picture, bytes, 12, RETICLE_RGBA, NULL), RETICLE_OK);
    cr_expect_arr_eq(bytes[1], ((uint8_t[]){255, 0, 0, 128, 0, 0, 0, 0, 7, 7, 7, 7}), 12);
    cr_assert_eq(reticle_picture_render(picture, bytes, 12, RETICLE_RGBA_PREMULTIPLIED, NULL), RETICLE_OK);
    cr_expect_arr_eq(bytes[1], ((uint8_t[]){128, 0, 0, 128}), 4);
    uint32_t words[4];
    cr_assert_eq(reticle_picture_render(picture, words, 8, RETICLE_ARGB32_PREMULTIPLIED, NULL), RETICLE_OK);
    cr_expect_eq(words[2], 0x80800000);
    cr_expect_eq(reticle_picture_render(picture, words, 7, RETICLE_RGBA, NULL), RETICLE_ERROR_ARGUMENT);
    reticle_picture_free(picture);
}

static bool refuse_bytes(void *user, const void *data, size_t length) {
    (void)user, (void)data, (void)length;
    return false;
}

Test(picture, encodes_to_memory_and_reports_a_failed_write) {
    reticle_picture *picture = picture_of(HALF_RED, (reticle_view){.background = {0, 0, 1, 1}});
    void *data;
    size_t length;
    cr_assert_eq(reticle_picture_encode(picture, NULL, NULL, &data, &length), RETICLE_OK);
    cr_expect_arr_eq(data, "\x89PNG", 4);
    reticle_free(data);
    reticle_encoding raw = {.size = sizeof raw, .format = RETICLE_FORMAT_RGBA};
    cr_assert_eq(reticle_picture_encode(picture, &raw, NULL, &data, &length), RETICLE_OK);
    cr_assert_eq(length, 8);
    cr_expect_arr_eq(data, ((uint8_t[]){128, 0, 127, 255, 0, 0, 255, 255}), 8);
    reticle_free(data);

    cr_expect_eq(reticle_picture_write(picture, NULL, refuse_bytes, NULL, NULL), RETICLE_ERROR_IO);
    raw.quality = 101;
    cr_expect_eq(reticle_picture_encode(picture, &raw, NULL, &data, &length), RETICLE_ERROR_ARGUMENT);
    cr_expect_null(data);
    reticle_picture_free(picture);
}

static bool png_has_alpha(const char *svg) {
    reticle_picture *picture = picture_of(svg, (reticle_view){.width = 20});
    void *png;
    size_t length;
    cr_assert_eq(reticle_picture_encode(picture, NULL, NULL, &png, &length), RETICLE_OK);
    bool has_alpha = ((uint8_t *)png)[25] & 4; /* The colour type in IHDR. */
    reticle_free(png);
    reticle_picture_free(picture);
    return has_alpha;
}

Test(picture, a_png_has_no_alpha_if_a_backdrop_covers_it) {
    cr_expect_not(png_has_alpha(SVG("<svg><rect width='3' height='1'/></svg><circle r='1'/>")));
    cr_expect_not(png_has_alpha(SVG("<linearGradient id='g'><stop/><stop offset='1'/></linearGradient>"
                                    "<rect width='2' height='1' fill='url(#g)'/>")));
    cr_expect(png_has_alpha(SVG("<radialGradient id='g' fx='2'><stop/><stop offset='1'/></radialGradient>"
                                "<rect width='2' height='1' fill='url(#g)'/>")));
    cr_expect(png_has_alpha(SVG("<rect width='1.99' height='1'/>")));
    cr_expect(png_has_alpha(SVG("<rect width='2' height='1' rx='.2'/>")));
    cr_expect(png_has_alpha(SVG("<rect width='2' height='1' opacity='.9'/>")));
    cr_expect(png_has_alpha(SVG("<rect width='2' height='1' style='clip-path: ellipse()'/>")));
}

Test(picture, a_struct_from_an_older_or_newer_header_is_read_as_far_as_both_know_it) {
    reticle_document *document = load(HALF_RED);
    struct {
        reticle_view view;
        double unknown;
    } newer = {{.size = sizeof newer, .width = 8, .flags = RETICLE_MEASURE}, 5};
    reticle_view older = {.size = offsetof(reticle_view, height), .width = 6, .height = -1};
    reticle_picture *picture;
    cr_assert_eq(reticle_picture_create(document, &older, NULL, &picture), RETICLE_OK);
    cr_expect_eq(reticle_picture_get_info(picture)->height, 3);
    reticle_picture_free(picture);

    cr_assert_eq(reticle_picture_create(document, &newer.view, NULL, &picture), RETICLE_OK);
    reticle_geometry geometry = {.size = offsetof(reticle_geometry, ctm), .ctm.a = -1};
    cr_assert_eq(reticle_picture_measure(picture, reticle_document_find(document, "r"), 0, NULL, &geometry),
                 RETICLE_OK);
    cr_expect_eq(geometry.bbox.width, 1);
    cr_expect_eq(geometry.ctm.a, -1);
    reticle_picture_free(picture);
    reticle_document_free(document);
}

Test(picture, wrong_arguments_give_a_status_and_no_object) {
    reticle_document *document = load(HALF_RED), *other = document;
    reticle_picture *picture;
    cr_expect_eq(reticle_document_load(NULL, 1, NULL, NULL, &other), RETICLE_ERROR_ARGUMENT);
    cr_expect_null(other);
    cr_expect_eq(reticle_document_load_file(NULL, NULL, &other), RETICLE_ERROR_ARGUMENT);
    cr_expect_eq(reticle_picture_create(NULL, NULL, NULL, &picture), RETICLE_ERROR_ARGUMENT);
    reticle_view view = {.size = sizeof view, .zoom_x = NAN};
    cr_expect_eq(reticle_picture_create(document, &view, NULL, &picture), RETICLE_ERROR_ARGUMENT);
    cr_expect_null(picture);

    cr_assert_eq(reticle_picture_create(document, NULL, NULL, &picture), RETICLE_OK);
    reticle_geometry geometry = {.size = sizeof geometry};
    cr_expect_eq(reticle_picture_measure(picture, reticle_document_root(document), 0, NULL, &geometry),
                 RETICLE_ERROR_ARGUMENT);
    reticle_picture_free(picture);
    reticle_document_free(document);
}

Test(picture, stops_at_a_cancel_a_deadline_or_a_limit) {
    reticle_document *document = load(HALF_RED);
    reticle_picture *picture;
    reticle_cancel *cancel;
    cr_assert_eq(reticle_cancel_create(&cancel), RETICLE_OK);
    reticle_cancel_request(cancel);
    const struct {
        reticle_options options;
        reticle_status status;
    } cases[] = {
        {{.size = sizeof(reticle_options), .cancel = cancel}, RETICLE_ERROR_CANCELLED},
        {{.size = sizeof(reticle_options), .deadline = reticle_clock() / 2}, RETICLE_ERROR_TIMEOUT},
        {{.size = sizeof(reticle_options), .max_pixels = 1}, RETICLE_ERROR_LIMIT},
        {{.size = 0, .max_pixels = 1}, RETICLE_ERROR_LIMIT},
        {{.size = sizeof(reticle_options), .max_elements = 1}, RETICLE_ERROR_LIMIT},
        {{.size = sizeof(reticle_options), .max_depth = 1}, RETICLE_ERROR_LIMIT},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        cr_expect_eq(reticle_picture_create(document, NULL, &cases[i].options, &picture), cases[i].status);
    reticle_cancel_free(cancel);
    reticle_document_free(document);
}

Test(basics, parses_lengths_and_colours) {
    double length = 0;
    cr_expect(reticle_length_parse(" 2.54cm ", 300, &length) == RETICLE_OK && fabs(length - 300) < 1e-9);
    cr_expect(reticle_length_parse("3PT", 0, &length) == RETICLE_OK && fabs(length - 4) < 1e-9);
    cr_expect(reticle_length_parse("7px", 300, &length) == RETICLE_OK && length == 7);
    cr_expect_eq(reticle_length_parse("2em", 0, &length), RETICLE_ERROR_ARGUMENT);
    reticle_color color;
    cr_expect(reticle_color_parse("hsl(120 100% 50% / .5)", &color) == RETICLE_OK && color.green == 1 &&
              color.red == 0 && color.alpha == 0.5f);
    cr_expect_eq(reticle_color_parse("reddish", &color), RETICLE_ERROR_ARGUMENT);
}

Test(basics, every_status_has_its_own_words) {
    for (int a = RETICLE_OK; a <= RETICLE_ERROR_UNAVAILABLE + 1; a++)
        for (int b = RETICLE_OK; b < a; b++)
            cr_expect_str_neq(reticle_status_text((reticle_status)a), reticle_status_text((reticle_status)b));
    char version[16];
    snprintf(version, sizeof version, "%d.%d.", RETICLE_VERSION_MAJOR, RETICLE_VERSION_MINOR);
    cr_expect_arr_eq(reticle_version(), version, strlen(version));
}

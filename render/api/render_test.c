/* Windows and back ends. */
#include "render/api/reticle.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char busy[] =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 10' preserveAspectRatio='none'>"
    "<filter id='f'><feGaussianBlur stdDeviation='.4'/></filter>"
    "<radialGradient id='g'><stop stop-color='gold'/><stop offset='1' stop-color='navy'/></radialGradient>"
    "<ellipse cx='50' cy='5' rx='47' ry='4' fill='url(#g)' filter='url(#f)'/>"
    "<path d='M1 1C90 30 10-20 99 9Z' fill='none' stroke='red' stroke-width='.3' stroke-dasharray='1 "
    ".3'/></svg>";

static reticle_picture *picture_of(const char *svg, reticle_view view) {
    reticle_document *document;
    reticle_picture *picture;
    view.size = sizeof view;
    cr_assert_eq(reticle_document_load(svg, strlen(svg), "test.svg", NULL, &document), RETICLE_OK);
    cr_assert_eq(reticle_picture_create(document, &view, NULL, &picture), RETICLE_OK);
    reticle_document_free(document);
    return picture;
}

static uint32_t *paint(const reticle_picture *picture, reticle_window window, reticle_backend backend) {
    size_t stride = sizeof(uint32_t) * window.width;
    uint32_t *pixels = malloc(stride * window.height);
    reticle_options options = {.size = sizeof options, .backend = backend};
    cr_assert_eq(reticle_picture_render_window(picture, window, pixels, stride, RETICLE_ARGB32_PREMULTIPLIED,
                                               &options),
                 RETICLE_OK);
    return pixels;
}

Test(window, has_exactly_the_pixels_of_the_whole_and_background_outside) {
    enum { WIDTH = 4500, HEIGHT = 200 };
    const reticle_window windows[] = {{0, 0, 1, 1},      {2000, 50, 99, 99},    {4090, 63, 33, 2},
                                      {-5, -5, 300, 90}, {4400, 190, 200, 150}, {-90, 0, 9, 9},
                                      {0, 900, 9, 9}};
    reticle_picture *picture =
        picture_of(busy, (reticle_view){.width = WIDTH, .height = HEIGHT, .background = {0, 1, 0, 1}});
    for (reticle_backend backend = RETICLE_BACKEND_FAST; backend <= RETICLE_BACKEND_CAIRO; backend++) {
        uint32_t *whole = paint(picture, (reticle_window){0, 0, WIDTH, HEIGHT}, backend);
        for (size_t i = 0; i < sizeof windows / sizeof *windows; i++) {
            reticle_window window = windows[i];
            uint32_t *part = paint(picture, window, backend), wrong = 0;
            for (uint32_t at = 0; at < window.width * window.height; at++) {
                int x = window.x + (int)(at % window.width), y = window.y + (int)(at / window.width);
                wrong += part[at] !=
                         (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT ? whole[y * WIDTH + x] : 0xFF00FF00);
            }
            cr_expect_eq(wrong, 0, "back end %d, window %zu", backend, i);
            free(part);
        }
        free(whole);
    }
    reticle_picture_free(picture);
}

#define HALVES                                                                              \
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'><rect width='1' height='2' " \
    "fill='red'/></svg>"

Test(window, may_be_part_of_a_picture_past_the_limit_on_pixels) {
    reticle_picture *picture = picture_of(HALVES, (reticle_view){.width = 2e6, .flags = RETICLE_WINDOWED});
    for (reticle_backend backend = RETICLE_BACKEND_FAST; backend <= RETICLE_BACKEND_CAIRO; backend++) {
        uint32_t *pixels = paint(picture, (reticle_window){999999, 1500000, 2, 1}, backend);
        cr_expect(pixels[0] == 0xFFFF0000 && pixels[1] == 0);
        free(pixels);
    }
    void *png;
    size_t length;
    cr_expect_eq(reticle_picture_encode(picture, NULL, NULL, &png, &length), RETICLE_ERROR_LIMIT);
    reticle_encoding tile = {.size = sizeof tile, .format = RETICLE_FORMAT_RGBA, .window = {5, 5, 3, 2}};
    cr_assert_eq(reticle_picture_encode(picture, &tile, NULL, &png, &length), RETICLE_OK);
    cr_expect_eq(length, 24);
    reticle_free(png);
    reticle_picture_free(picture);
}

Test(window, an_area_may_start_anywhere) {
    const double widths[] = {20, 4e9, 2e12};
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++) {
        double x = widths[i] / 2 - 1.5;
        reticle_picture *picture =
            picture_of(HALVES, (reticle_view){.width = widths[i], .area = {x, 3, 3, 1}});
        uint32_t *pixels = paint(picture, (reticle_window){0, 0, 3, 1}, RETICLE_BACKEND_FAST);
        cr_expect(pixels[0] == 0xFFFF0000 && pixels[1] == 0x80800000 && pixels[2] == 0, "width %g",
                  widths[i]);
        cr_expect_eq(reticle_picture_get_info(picture)->user_to_pixel.e, -x);
        free(pixels);
        reticle_picture_free(picture);
    }
}

Test(picture, impossible_strides_and_colors_are_refused) {
    uint32_t pixel;
    reticle_picture *picture = picture_of(busy, (reticle_view){0});
    cr_expect_eq(reticle_picture_render(picture, &pixel, (size_t)-400, RETICLE_ARGB32_PREMULTIPLIED, NULL),
                 RETICLE_ERROR_ARGUMENT);
    reticle_picture_free(picture);

    reticle_document *document;
    cr_assert_eq(reticle_document_load(busy, strlen(busy), NULL, NULL, &document), RETICLE_OK);
    const reticle_color unknown = {0, NAN, 0, 1};
    const reticle_view views[] = {{.size = sizeof *views, .background = unknown},
                                  {.size = sizeof *views, .current_color = &unknown}};
    for (size_t i = 0; i < 2; i++)
        cr_expect_eq(reticle_picture_create(document, &views[i], NULL, &picture), RETICLE_ERROR_ARGUMENT);
    reticle_document_free(document);
}

Test(picture, measuring_changes_no_pixel) {
    static const char nested[] =
        "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><g opacity='.3'><g>"
        "<g transform='scale(1.1)'><circle cx='4' cy='4' r='3.3' fill='#567'/></g></g></g></svg>";
    reticle_picture *plain = picture_of(nested, (reticle_view){0}),
                    *measured = picture_of(nested, (reticle_view){.flags = RETICLE_MEASURE});
    uint32_t *a = paint(plain, (reticle_window){0, 0, 9, 9}, 0),
             *b = paint(measured, (reticle_window){0, 0, 9, 9}, 0);
    cr_expect_arr_eq(a, b, 81 * sizeof *a);
    free(a);
    free(b);
    reticle_picture_free(plain);
    reticle_picture_free(measured);
}

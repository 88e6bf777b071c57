#include "tools/command/compare/difference.h"

#include <criterion/criterion.h>
#include <math.h>

enum { SIDE = 400 };

typedef struct {
    double left, right; /* Of a black bar on white, 40 pixels high. */
    bool is_aliased;
    int tint; /* Taken from the green of a square of 24 pixels. */
} scene;

/* The oracle: a pixel's darkness is the share of it that the bar covers. */
static pixmap paint(scene s) {
    pixmap image;
    cr_assert(pixmap_create(&image, SIDE, SIDE, &(message_log){0}));
    memset(image.pixels, 255, (size_t)SIDE * SIDE * PIXMAP_CHANNELS);
    for (size_t y = 100; y < 140; y++) {
        for (size_t x = 0; x < SIDE; x++) {
            double cover = fmax(0, fmin(s.right, (double)x + 1) - fmax(s.left, (double)x));
            memset(pixmap_at(&image, x, y), (int)lround(255 * (1 - (s.is_aliased ? round(cover) : cover))),
                   PIXMAP_ALPHA);
        }
    }
    for (size_t y = 301; y < 325; y++)
        for (size_t x = 301; x < 325; x++)
            pixmap_at(&image, x, y)[1] = (uint8_t)(255 - s.tint);
    return image;
}

static bool look_different(scene first, scene second) {
    pixmap a = paint(first), b = paint(second);
    difference found = difference_measure(&a, &b);
    cr_expect_gt(found.pixels, 0);
    cr_expect_eq(found.is_visible, difference_measure(&b, &a).is_visible);
    pixmap_release(&a);
    pixmap_release(&b);
    return found.is_visible;
}

Test(command_difference, anti_aliasing_is_forgiven) {
    cr_expect_not(look_different((scene){.left = 10.4, .right = 50.6},
                                 (scene){.left = 10.4, .right = 50.6, .is_aliased = true}));
    cr_expect_not(look_different((scene){.left = 10, .right = 50}, (scene){.left = 10.9, .right = 50.9}));
    cr_expect_not(look_different((scene){.left = 10, .right = 11}, (scene){.left = 10.5, .right = 11.5}));
    cr_expect_not(look_different((scene){.left = 10, .right = 10.5}, (scene){.left = 10, .right = 10.56}));
}

Test(command_difference, a_missing_hairline_is_caught_wherever_it_lies) {
    for (int step = 0; step < 20; step++)
        cr_expect(look_different((scene){.left = 15 + step * 0.05, .right = 15.1 + step * 0.05}, (scene){0}));
}

Test(command_difference, a_shift_of_two_pixels_is_caught) {
    cr_expect(look_different((scene){.left = 10.5, .right = 50.5}, (scene){.left = 12.5, .right = 52.5}));
    cr_expect(look_different((scene){.left = 10, .right = 10.3}, (scene){.left = 12, .right = 12.3}));
}

Test(command_difference, a_line_of_the_wrong_weight_is_caught) {
    cr_expect(look_different((scene){.left = 10, .right = 11}, (scene){.left = 10, .right = 10.5}));
    cr_expect(look_different((scene){.left = 10, .right = 11}, (scene){.left = 9, .right = 12}));
}

Test(command_difference, a_tint_is_caught_and_rounding_is_not) {
    cr_expect(look_different((scene){.tint = 0}, (scene){.tint = 7}));
    cr_expect_not(look_different((scene){.tint = 0}, (scene){.tint = 6}));
}

Test(command_difference, one_dot_is_caught_and_located) {
    pixmap a = paint((scene){0}), b = paint((scene){0});
    memset(pixmap_at(&b, SIDE - 1, 200), 0, PIXMAP_ALPHA);
    difference found = difference_measure(&a, &b);
    cr_expect(found.is_visible && found.pixels == 1 && found.most_levels == 255);
    cr_expect(found.x + 8 >= SIDE - 1 && found.x < SIDE && found.y == 200);
    pixmap_release(&a);
    pixmap_release(&b);
}

Test(command_difference, the_border_may_be_anti_aliased_but_not_drawn_on) {
    pixmap plain = paint((scene){0}), faded = paint((scene){0}), framed = paint((scene){.right = 0.5});
    for (size_t y = 0; y < SIDE; y++)
        pixmap_at(&faded, 0, y)[PIXMAP_ALPHA] = 128;
    cr_expect_not(difference_measure(&plain, &faded).is_visible);
    cr_expect(difference_measure(&plain, &framed).is_visible);
    pixmap_release(&plain);
    pixmap_release(&faded);
    pixmap_release(&framed);
}

Test(command_difference, colour_under_no_alpha_does_not_count) {
    pixmap red = {1, 1, (uint8_t[]){255, 0, 0, 0}}, blue = {1, 1, (uint8_t[]){0, 0, 255, 0}};
    cr_expect_eq(difference_measure(&red, &blue).pixels, 0);
}

#include "lib/image/decode/cicp.h"

#include "lib/base/number.h"

enum { BT709_PRIMARIES = 1, SRGB_TRANSFER = 13, RGB_MATRIX = 0, FULL_RANGE = 1 };

static const struct {
    uint8_t code;
    image_chromaticity white, red, green, blue;
} gamuts[] = {
    {BT709_PRIMARIES, {.3127, .329}, {.64, .33}, {.3, .6}, {.15, .06}},
    {5, {.3127, .329}, {.64, .33}, {.29, .6}, {.15, .06}},       /* BT.601, 625 lines. */
    {6, {.3127, .329}, {.63, .34}, {.31, .595}, {.155, .07}},    /* BT.601, 525 lines. */
    {9, {.3127, .329}, {.708, .292}, {.17, .797}, {.131, .046}}, /* BT.2020. */
    {11, {.314, .351}, {.68, .32}, {.265, .69}, {.15, .06}},     /* DCI-P3. */
    {12, {.3127, .329}, {.68, .32}, {.265, .69}, {.15, .06}},    /* Display P3. */
};

/* 0 for a transfer function that is no power. */
static double gamma_of(uint8_t transfer) {
    switch (transfer) {
    case 1:
    case 6:
    case 14:
    case 15: return 2.4; /* Video, as a BT.1886 display shows it. */
    case 4:
    case SRGB_TRANSFER: return 2.2;
    case 5: return 2.8;
    case 8: return 1;
    default: return 0;
    }
}

bool image_cicp_calibration(const uint8_t *codes, size_t length, image_calibration *out) {
    if (length != 4 || gamma_of(codes[1]) == 0 || codes[2] != RGB_MATRIX || codes[3] != FULL_RANGE)
        return false;
    if (codes[0] == BT709_PRIMARIES && codes[1] == SRGB_TRANSFER) {
        *out = (image_calibration){0};
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(gamuts); i++) {
        if (gamuts[i].code != codes[0])
            continue;
        *out = (image_calibration){gamma_of(codes[1]), gamuts[i].white, gamuts[i].red,
                                   gamuts[i].green,    gamuts[i].blue,  codes[1] == SRGB_TRANSFER};
        return true;
    }
    return false;
}

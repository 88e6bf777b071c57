/* harness_test.h: renders a graph in every way that must give the same pixels, and holds those against an
 * oracle written in plain doubles from the specification. */
#pragma once

#include "render/filter/filter.h"

#include <criterion/criterion.h>

/* Wider than a span, and no multiple of a vector. */
enum { TEST_WIDTH = 301, TEST_HEIGHT = 43 };
#define TEST_REGION ((geom_box){0, 0, TEST_WIDTH, TEST_HEIGHT})

typedef struct { /* Red, green, blue and alpha; premultiplied unless its name says otherwise. */
    double c[4];
} test_pixel;

typedef enum {
    TEST_NOISE, /* Any colour at any opacity, over the region. */
    TEST_BLOCK, /* An opaque orange rectangle. */
} test_source;
#define TEST_BLOCK_BOX ((geom_box){40, 12, 270, 30})

/* A source's pixel in sRGB, and the same in either colour space. */
test_pixel test_source_at(test_source source, int x, int y);
test_pixel test_input_at(test_source source, bool is_linear, int x, int y);
test_pixel test_straight(test_pixel pixel);
/* Clamps first. */
test_pixel test_premultiplied(test_pixel straight);
test_pixel test_converted(test_pixel pixel, bool to_linear);

typedef struct test_case test_case;
struct test_case {
    scene_primitive primitives[6]; /* Numbered from 1. One without a subregion gets TEST_REGION. */
    test_source source;
    /* The pixel in the colour space of the last primitive, which is passed for its parameters. */
    test_pixel (*oracle)(const test_case *test, const scene_primitive *last, int x, int y);
    double tolerance; /* In 8-bit levels, beyond rounding. */
};

void test_expect(test_case test);
/* The plan's summary; it is already released. */
filter_plan test_plan(test_case test);

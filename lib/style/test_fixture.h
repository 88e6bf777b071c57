/* test_fixture.h: styles small documents for the tests. One document is open at a time. */
#pragma once

#include "lib/style/box.h"
#include "lib/style/cascade.h"

#include <criterion/criterion.h>

typedef struct {
    job_context job;
    css_environment environment; /* A screen of 200 by 100 at 96 dpi. Tests may change it before they open. */
    dom_document *document;
    css_cascade *cascade;
    size_t warning_count;
    char last_warning[JOB_MESSAGE_SIZE];
    job_place last_place;
} css_fixture;
extern css_fixture fixture;

void fixture_start(void);
void fixture_finish(void);
#define FIXTURE_SUITE(name) TestSuite(name, .init = fixture_start, .fini = fixture_finish)

/* Opens the formatted text as the content of an `svg` element. */
JOB_PRINTF(1) void fixture_open(const char *format, ...);
const dom_node *fixture_element(const char *id);
const css_style *fixture_style(const char *id);

/* The style of a `rect`, or of an HTML `div`, that a sheet gives these declarations. */
const css_style *fixture_declare(const char *declarations);
const css_style *fixture_declare_html(const char *declarations);
/* Whether the declaration gives a warning on an HTML element, which takes every property. */
bool fixture_rejects(const char *declaration);

/* As 0xRRGGBBAA. */
uint32_t fixture_bytes(css_color color);

#define expect_near(actual, expected) \
    cr_expect_float_eq(actual, expected, 1e-6, #actual " is %g", (double)(actual))
#define expect_rejected(...)                                      \
    do {                                                          \
        const char *const texts[] = {__VA_ARGS__};                \
        for (size_t i = 0; i < COUNT_OF(texts); i++)              \
            cr_expect(fixture_rejects(texts[i]), "%s", texts[i]); \
    } while (0)

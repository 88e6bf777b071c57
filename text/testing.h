/* testing.h: generated fonts, and layouts that use them, for the tests under text/. */
#pragma once

#include "lib/layout/testing.h"
#include "text/fonts/fonts.h"

/* A font in which every character is a full em square, 0.8 above the baseline, and a space is half as wide.
 * Its x-height is 0.5, and its underline is 0.05 thick at a depth of 0.1. */
typedef struct {
    const char *family;
    int weight;      /* Default: 400. */
    int width_class; /* From 1 to 9. Default: 5. */
    bool italic;
    uint32_t first, last; /* The characters that it has besides the space. Default: all up to U+FFFD. */
    bool is_variable;     /* From weight 400 to 900, its glyphs widen by half. */
    struct {
        const char *tag;
        const void *data;
        size_t length;
    } extras[2]; /* Further tables. */
} test_font;
enum { TEST_SQUARE_GLYPH = 1 };

/* For writing such tables out. */
#define WORD(value) (uint8_t)((unsigned)(value) >> 8), (uint8_t)(value)
#define OFFSET(value) 0, WORD(value)
#define LONG(value) 0, 0, WORD(value)

typedef struct {
    uint8_t bytes[4096];
    size_t length;
} test_file;

test_file test_make_font(test_font font);
test_file test_make_collection(test_font first, test_font second);
test_file test_make_woff(test_font font);
/* In this one the space, which is the last glyph, is a square too. */
test_file test_make_woff2(test_font font);

/* A set of these fonts, up to one without a family. */
text_fonts *test_make_set(const test_font *fonts);
#define TEST_SET(...) test_make_set((const test_font[]){__VA_ARGS__, {0}})

/* Lays out and measures a drawing at font size 10. It frees the set; with NULL it uses one plain font.
 * `linked` (may be NULL) is what every link to a file gives. Returns whether layout succeeded. */
bool test_set_text(fixture *t, text_fonts *fonts, const test_file *linked, const char *body);
/* The same, with a limit on memory. */
bool test_set_text_within(fixture *t, text_fonts *fonts, const test_file *linked, const char *body,
                          uint64_t bytes);

/* Collects the nodes of one kind that paint, in order, and returns how many there are. */
size_t test_find_nodes(const scene_node *node, scene_kind kind, const scene_node **out, size_t capacity);

/* Checks the object bounding box of the element with the id "t", and that nothing was warned of. */
void test_expect_box(int line, const char *body, geom_rect expected);
#define EXPECT_BOX(body, ...) test_expect_box(__LINE__, body, (geom_rect){__VA_ARGS__})
/* Checks that a drawing gives a warning that holds `words`. */
void test_expect_warning(const char *body, const char *words);

/* The tables are written out by OpenType 1.9, "COLR", "CPAL" and "sbix". */
#include "text/testing.h"

#define ONE WORD(1 << 14)
enum { RED, BLUE, FOREGROUND = 0xFFFF };

/* Paints, each followed at once by what it refers to. */
#define SOLID(color) 2, WORD(color), ONE
#define IN_SQUARE 10, OFFSET(6), WORD(TEST_SQUARE_GLYPH)
#define RED_TO_BLUE(first_offset) 0, WORD(2), ONE, WORD(BLUE), ONE, WORD(first_offset), WORD(RED), ONE
#define COMPOSITE(mode) 32, OFFSET(8), mode, OFFSET(19), IN_SQUARE, SOLID(RED), IN_SQUARE, SOLID(BLUE)

static fixture t;
static const scene_node *nodes[8];

static void begin(void) {
    job_init(&t.job);
}

static void end(void) {
    end_fixture(&t);
}

TestSuite(text_color, .init = begin, .fini = end);

static size_t draw(const char *tag, const uint8_t *table, size_t length, scene_kind kind) {
    static const uint8_t palette[] = {WORD(0), WORD(2), WORD(1), WORD(2), LONG(14), WORD(0), 0,
                                      0,       255,     255,     255,     0,        0,       255};
    test_font font = {.family = "A", .extras = {{tag, table, length}, {"CPAL", palette, sizeof palette}}};
    end_fixture(&t);
    cr_assert(test_set_text(&t, TEST_SET(font), NULL, "<text id='t' x='100' y='100' fill='lime'>a</text>"));
    return test_find_nodes(t.result.scene.root, kind, nodes, COUNT_OF(nodes));
}

/* Draws the square glyph as one graph, and returns how many shapes that makes. */
#define DRAW_GRAPH(...) draw_graph((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
static size_t draw_graph(const uint8_t *paint, size_t length) {
    enum { BASE_GLYPHS = 34, LAYERS = 44, PAINT = 56 };
    uint8_t table[256] = {WORD(1),
                          [14] = LONG(BASE_GLYPHS),
                          LONG(LAYERS),
                          [BASE_GLYPHS] = LONG(1),
                          WORD(TEST_SQUARE_GLYPH),
                          LONG(PAINT - BASE_GLYPHS),
                          LONG(2),
                          LONG(PAINT + 6 - LAYERS),
                          LONG(PAINT + 17 - LAYERS)};
    memcpy(table + PAINT, paint, length);
    return draw("COLR", table, PAINT + length, SCENE_PATH);
}

#define EXPECT_INK(...) EXPECT_RECT(geometry_of(&t, "t", false).ink, __VA_ARGS__)

Test(text_color, layers_of_version_0) {
    static const uint8_t table[] = {WORD(0), WORD(1), LONG(14), LONG(20),   WORD(2), WORD(TEST_SQUARE_GLYPH),
                                    WORD(0), WORD(2), WORD(0),  WORD(BLUE), WORD(0), WORD(FOREGROUND)};
    cr_assert_eq(draw("COLR", table, sizeof table, SCENE_PATH), 2);
    cr_expect_eq(nodes[0]->path.style->fill.color.blue, 1);
    cr_expect_eq(nodes[1]->path.style->fill.color.green, 1);
    EXPECT_INK(100, 92, 10, 10);
}

Test(text_color, layers_of_a_graph) {
    cr_assert_eq(DRAW_GRAPH(1, 2, LONG(0), IN_SQUARE, SOLID(RED), IN_SQUARE, SOLID(FOREGROUND)), 2);
    cr_expect_eq(nodes[0]->path.style->fill.color.red, 1);
    cr_expect_eq(nodes[1]->path.style->fill.color.green, 1);
}

Test(text_color, transforms_have_y_upwards) {
    DRAW_GRAPH(14, OFFSET(8), WORD(100), WORD(300), IN_SQUARE, SOLID(RED));
    EXPECT_INK(101, 89, 10, 10);
    DRAW_GRAPH(22, OFFSET(10), WORD(1 << 13), WORD(1000), WORD(0), IN_SQUARE, SOLID(RED));
    EXPECT_INK(105, 96, 5, 5);
    DRAW_GRAPH(24, OFFSET(6), WORD(1 << 13), IN_SQUARE, SOLID(RED));
    EXPECT_INK(92, 90, 10, 10);
    DRAW_GRAPH(12, OFFSET(31), OFFSET(7), 0, 2, 0, 0, [19] = 0, 1, [31] = IN_SQUARE, SOLID(RED));
    EXPECT_INK(100, 92, 20, 10);
}

Test(text_color, a_clip_box_bounds_the_glyphs_in_its_range) {
    enum { BASE_GLYPHS = 34, CLIPS = 49, LAST = CLIPS + 8 };
    uint8_t table[] = {WORD(1),
                       [14] = LONG(BASE_GLYPHS),
                       LONG(0),
                       LONG(CLIPS),
                       [BASE_GLYPHS] = LONG(1),
                       WORD(TEST_SQUARE_GLYPH),
                       LONG(10),
                       SOLID(RED),
                       [CLIPS] = 1,
                       LONG(1),
                       WORD(0),
                       WORD(TEST_SQUARE_GLYPH),
                       OFFSET(12),
                       1,
                       WORD(100),
                       WORD(-200),
                       WORD(600),
                       WORD(500)};
    cr_assert_eq(draw("COLR", table, sizeof table, SCENE_PATH), 1);
    EXPECT_INK(101, 95, 5, 7);
    table[LAST] = 0;
    draw("COLR", table, sizeof table, SCENE_PATH);
    EXPECT_INK(20, 20, 160, 160);
}

Test(text_color, gradients_are_sorted_and_rescaled) {
    cr_assert_eq(DRAW_GRAPH(IN_SQUARE, 4, OFFSET(16), LONG(0), WORD(800), WORD(300), WORD(0), WORD(9),
                            RED_TO_BLUE(1 << 13)),
                 1);
    const scene_gradient *gradient = nodes[0]->path.style->fill.gradient;
    cr_expect(gradient->stops[0].offset == 0 && gradient->stops[0].color.red == 1 &&
              gradient->stops[1].offset == 1);
    cr_expect(is_near(gradient->start.x, 400) && is_near(gradient->end.x, 800) &&
              is_near(gradient->end.y, 0));

    cr_assert_eq(
        DRAW_GRAPH(IN_SQUARE, 6, OFFSET(16), LONG(0), WORD(100), LONG(0), WORD(500), RED_TO_BLUE(1 << 13)),
        1);
    cr_expect_eq(nodes[0]->path.style->fill.gradient->start_radius, 300);

    cr_assert_eq(DRAW_GRAPH(IN_SQUARE, 8, OFFSET(12), LONG(0), WORD(0), WORD(-(1 << 14)), RED_TO_BLUE(0)), 1);
    gradient = nodes[0]->path.style->fill.gradient;
    cr_expect(gradient->kind == SCENE_CONIC && gradient->stops[1].offset == 0.5 &&
              gradient->stops[1].color.red == 1);
}

Test(text_color, composites) {
    cr_expect(DRAW_GRAPH(COMPOSITE(3)) == 2 && nodes[1]->path.style->fill.color.red == 1);
    cr_expect(DRAW_GRAPH(COMPOSITE(4)) == 2 && nodes[1]->path.style->fill.color.blue == 1);
    cr_expect(DRAW_GRAPH(COMPOSITE(5)) == 1 && nodes[0]->path.style->fill.color.red == 1);
    cr_expect_eq(DRAW_GRAPH(COMPOSITE(23)), 2);
    cr_expect_not(t.result.scene.root->blends);
    cr_expect(DRAW_GRAPH(COMPOSITE(7)) == 2 && strstr(t.messages, "not supported"));
}

Test(text_color, cycles_and_cut_graphs_end) {
    cr_expect_eq(DRAW_GRAPH(11, WORD(TEST_SQUARE_GLYPH)), 0);
    cr_expect(strstr(t.messages, "too many layers"));
    cr_expect_eq(DRAW_GRAPH(32, OFFSET(0), 3, OFFSET(0)), 0);
    cr_expect_eq(DRAW_GRAPH(IN_SQUARE, 4, OFFSET(999)), 0);
}

Test(text_color, bitmaps) {
    /* One strike of 2 pixels to the em, holding a PNG of one red pixel. */
    static const uint8_t table[] = {
        WORD(1), WORD(1), LONG(1), LONG(12), WORD(2), WORD(72), LONG(20), LONG(20), LONG(97), LONG(97),
        WORD(1), WORD(0), 'p',     'n',      'g',     ' ',      0x89,     0x50,     0x4E,     0x47,
        0x0D,    0x0A,    0x1A,    0x0A,     0x00,    0x00,     0x00,     0x0D,     0x49,     0x48,
        0x44,    0x52,    0x00,    0x00,     0x00,    0x01,     0x00,     0x00,     0x00,     0x01,
        0x08,    0x02,    0x00,    0x00,     0x00,    0x90,     0x77,     0x53,     0xDE,     0x00,
        0x00,    0x00,    0x0C,    0x49,     0x44,    0x41,     0x54,     0x78,     0x9C,     0x63,
        0xF8,    0xCF,    0xC0,    0x00,     0x00,    0x03,     0x01,     0x01,     0x00,     0xC9,
        0xFE,    0x92,    0xEF,    0x00,     0x00,    0x00,     0x00,     0x49,     0x45,     0x4E,
        0x44,    0xAE,    0x42,    0x60,     0x82};
    cr_assert_eq(draw("sbix", table, sizeof table, SCENE_IMAGE), 1, "%s", t.messages);
    EXPECT_INK(105, 95, 5, 5);
}

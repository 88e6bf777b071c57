#include "text/testing.h"

static fixture t;
static const scene_node *nodes[8];

static void end(void) {
    end_fixture(&t);
}

TestSuite(text_draw, .fini = end);

static size_t draw(const char *body, scene_kind kind) {
    cr_assert(test_set_text(&t, NULL, NULL, body));
    return test_find_nodes(t.result.scene.root, kind, nodes, COUNT_OF(nodes));
}

Test(text_draw, equal_glyphs_share_an_outline) {
    cr_assert_eq(draw("<text>a</text><text font-size='20'>a</text>", SCENE_GLYPHS), 2);
    cr_expect_eq(nodes[0]->glyphs.items[0].outline, nodes[1]->glyphs.items[0].outline);
}

Test(text_draw, lines_take_the_paint_of_the_span_that_asks) {
    cr_assert_eq(
        draw("<g text-decoration='line-through'><text fill='red' letter-spacing='2'><tspan fill='blue' "
             "text-decoration='underline overline'><tspan fill='lime'>ab</tspan></tspan></text></g>",
             SCENE_PATH),
        3);
    EXPECT_RECT(geom_rect_of(nodes[0]->bounds), 0, 0.75, 22, 0.5);
    EXPECT_RECT(geom_rect_of(nodes[1]->bounds), 0, -8.25, 22, 0.5);
    EXPECT_RECT(geom_rect_of(nodes[2]->bounds), 0, -3.25, 22, 0.5);
    cr_expect(geom_path_is_rect(nodes[0]->path.outline));
    cr_expect_eq(nodes[0]->path.style->fill.color.blue, 1);
    cr_expect_eq(nodes[2]->path.style->fill.color.red, 1);
}

Test(text_draw, styles_of_line) {
    cr_assert_eq(draw("<text style='text-decoration:underline double 1px'>a</text>"
                      "<text style='text-decoration:underline dotted 2px'>a</text>"
                      "<text style='text-decoration:underline wavy 1px'>a</text>",
                      SCENE_PATH),
                 3);
    EXPECT_RECT(geom_rect_of(nodes[0]->bounds), 0, 0.5, 10, 3);
    cr_expect_eq(nodes[1]->path.outline->point_count, 3 * 4);
    EXPECT_RECT(geom_rect_of(geom_path_bounds(nodes[2]->path.outline, GEOM_IDENTITY)), 0, 0.45, 10, 3.1);
}

Test(text_draw, shadows_lie_under_the_text_and_outside_its_box) {
    cr_assert_eq(
        draw("<text id='t' x='50' y='50' stroke='lime' style='text-shadow:9px 0 red, 0 0 4px blue'>a</text>",
             SCENE_GLYPHS),
        3);
    cr_expect_eq(nodes[0]->glyphs.style->stroke->paint.color.blue, 1);
    cr_expect_eq(nodes[1]->glyphs.style->fill.color.red, 1);
    layout_geometry geometry = geometry_of(&t, "t", false);
    EXPECT_RECT(geometry.object, 50, 42, 10, 10);
    EXPECT_RECT(geometry.stroke, 49.5, 41.5, 11, 11);
    cr_expect_lt(geometry.ink.y, 39);
}

Test(text_draw, hidden_text_keeps_its_box) {
    cr_expect_eq(draw("<text id='t' visibility='hidden' text-decoration='underline'>a</text>", SCENE_GLYPHS),
                 0);
    EXPECT_RECT(geometry_of(&t, "t", false).object, 0, -8, 10, 10);
}

Test(text_draw, extreme_numbers_leave_the_rest) {
    cr_expect_geq(
        draw("<text font-size='1e300' dx='1e308 1e308' style='text-decoration:underline wavy'>ab</text>"
             "<text font-size='0' textLength='9' lengthAdjust='spacingAndGlyphs'>ab</text><text>a</text>",
             SCENE_GLYPHS),
        1);
}

Test(text_draw, a_run_keeps_its_font_glyphs_and_characters) {
    cr_assert_eq(draw("<text>a \xC3\xA9</text>", SCENE_GLYPHS), 1);
    cr_assert_eq(nodes[0]->glyphs.count, 3);
    const scene_glyph *glyphs = nodes[0]->glyphs.items;
    const uint32_t characters[] = {'a', ' ', 0xE9};
    for (size_t i = 0; i < COUNT_OF(characters); i++)
        cr_expect(glyphs[i].character_count == 1 && glyphs[i].characters[0] == characters[i]);
    cr_expect(glyphs[0].id == TEST_SQUARE_GLYPH && glyphs[1].id != TEST_SQUARE_GLYPH);
    cr_expect_eq(glyphs[1].outline->point_count, 0);
    test_file file = test_make_font((test_font){.family = "Squares"}); /* The set is freed by now. */
    cr_assert_eq(glyphs[0].font->length, file.length);
    cr_expect_arr_eq(glyphs[0].font->data, file.bytes, file.length);
}

Test(text_draw, only_one_copy_of_a_run_is_the_original) {
    cr_assert_eq(
        draw("<text stroke='red' stroke-opacity='.5'>a b</text><text style='text-shadow:1px 1px'>c</text>",
             SCENE_GLYPHS),
        5);
    const scene_copy copies[] = {SCENE_ORIGINAL, SCENE_STROKE_COPY, SCENE_STROKE_COPY, SCENE_SHADOW_COPY,
                                 SCENE_ORIGINAL};
    for (size_t i = 0; i < COUNT_OF(copies); i++)
        cr_expect_eq(nodes[i]->copy, copies[i], "run %zu", i);
}

static size_t count_links(const scene_node *node, const char *url) {
    const char *link = scene_effects_of(node)->link;
    size_t count = link && strcmp(link, url) == 0;
    for (size_t i = 0; node->kind == SCENE_GROUP && i < node->group.count; i++)
        count += count_links(node->group.children[i], url);
    return count;
}

Test(text_draw, a_link_stays_on_its_group_around_and_inside_text) {
    draw("<a href='one'><text>a<a href='two'>b</a></text></a><foreignObject width='99' height='99'>"
         "<p xmlns='http://www.w3.org/1999/xhtml'><a href='three'>c</a></p></foreignObject>",
         SCENE_GLYPHS);
    const scene_node *root = t.result.scene.root;
    cr_expect(count_links(root, "one") == 1 && count_links(root, "two") == 1 &&
              count_links(root, "three") >= 1);
}

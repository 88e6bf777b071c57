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

#include "lib/layout/testing.h"

static void expect_size_at(int line, const char *svg, layout_sizing sizing, int width, int height) {
    fixture t;
    cr_assert(try_layout(&t, svg, (layout_request){.sizing = sizing}), "line %d: %s", line, t.messages);
    cr_expect(t.result.scene.width == width && t.result.scene.height == height, "line %d: got %d by %d", line,
              t.result.scene.width, t.result.scene.height);
    end_fixture(&t);
}
#define EXPECT_SIZE(svg, width, height, ...) \
    expect_size_at(__LINE__, svg, (layout_sizing){__VA_ARGS__}, width, height)
#define EXPECT_NATURAL_SIZE(svg, width, height) EXPECT_SIZE(svg, width, height, .view = NULL)

static void expect_refusal(const char *svg, layout_sizing sizing, job_code code, const char *words) {
    fixture t;
    cr_expect_not(try_layout(&t, svg, (layout_request){.sizing = sizing}), "%s", svg);
    cr_expect_eq(job_status(&t.job), code, "%s", t.messages);
    cr_expect(strstr(t.messages, words), "%s", t.messages);
    end_fixture(&t);
}

Test(sizing, the_natural_size_comes_from_sides_then_ratio_then_box_then_ink) {
    EXPECT_NATURAL_SIZE(SVG("width='1in' height='10.0004'", ""), 96, 10);
    EXPECT_NATURAL_SIZE(SVG("width='60' height='50%' viewBox='0 0 3 1'", ""), 60, 20);
    EXPECT_NATURAL_SIZE(SVG("width='10vw' height='20' viewBox='0 0 3 1'", ""), 60, 20);
    EXPECT_NATURAL_SIZE(SVG("viewBox='5 5 30.5 10'", ""), 31, 10);
    EXPECT_NATURAL_SIZE(SVG("", "<circle cx='5' cy='50' r='10'/>"), 20, 60);
    EXPECT_NATURAL_SIZE(SVG("width='70'", "<rect width='9' height='50%'/>"), 70, 75);
    EXPECT_NATURAL_SIZE(SVG("", "<rect width='9' height='9' fill='none'/>"), 300, 150);
    EXPECT_NATURAL_SIZE("<html xmlns='http://www.w3.org/1999/xhtml'><style>svg { width: 30px; height: 2em }"
                        "</style><body style='font-size: 10px'>" SVG("width='5'", "") "</body></html>",
                        30, 20);
}

Test(sizing, options_resize_zoom_and_crop) {
    const char *svg = SVG("width='100' height='50'", "<rect id='r' x='90' y='5' width='20' height='10'/>"
                                                     "<circle r='5'/><view id='v' viewBox='0 0 1 9'/>");
    EXPECT_SIZE(svg, 33, 17, .size = {33, 0});
    EXPECT_SIZE(svg, 70, 70, .size = {70, 70});
    EXPECT_SIZE(svg, 70, 35, .size = {70, 70}, .keep_ratio = true);
    EXPECT_SIZE(svg, 200, 50, .zoom = {2, 0});
    EXPECT_SIZE(svg, 150, 75, .size = {200, 200}, .zoom = {1.5, 1.5});
    EXPECT_SIZE(svg, 200, 450, .size = {200, 0}, .zoom = {9, 9});
    EXPECT_SIZE(svg, 200, 100, .size = {200, 0}, .zoom = {9, 9}, .keep_ratio = true);
    EXPECT_SIZE(svg, 64, 32, .viewport = {32, 16}, .zoom = {2, 2});
    EXPECT_SIZE(svg, 300, 50, .page = {300, 0});
    EXPECT_SIZE(svg, 100000000, LAYOUT_FARTHEST_PIXEL, .size = {4e9, 0}, .origin = {39e8, 5},
                .is_windowed = true);
    EXPECT_SIZE(svg, 115, 20, .crop_to_ink = true);
    EXPECT_SIZE(svg, 40, 20, .only = "r", .size = {40, 0});
    EXPECT_SIZE(svg, 100, 50, .view = "v");
    EXPECT_SIZE(SVG("width='10'", "<view id='v' viewBox='0 0 1 9'/>"), 10, 90, .view = "v");
}

/* The chapter's four examples. */
Test(sizing, intrinsic_size_and_ratio) {
    static const struct {
        const char *svg;
        layout_intrinsic expected;
    } cases[] = {
        {SVG("width='10cm' height='5cm'", ""), {377.953, 188.976, 2}},
        {SVG("width='100%' height='50%' viewBox='0 0 200 200'", ""), {0, 0, 1}},
        {SVG("width='10cm' viewBox='0 0 200 200'", ""), {377.953, 0, 1}},
        {SVG("width='75%' height='10cm' viewBox='0 0 200 200'", ""), {0, 377.953, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture t;
        begin_measuring(&t, cases[i].svg);
        layout_intrinsic found = t.result.intrinsic, expected = cases[i].expected;
        cr_expect(is_near(found.width, expected.width) && is_near(found.height, expected.height) &&
                      is_near(found.ratio, expected.ratio),
                  "%s", cases[i].svg);
        end_fixture(&t);
    }
}

Test(sizing, what_cannot_be_sized_is_refused_with_its_cause) {
    const layout_sizing natural = {.view = NULL};
    expect_refusal(SVG("width='0' height='9'", ""), natural, JOB_ERROR_SIZE, "zero or negative");
    expect_refusal(SVG("width='9' height='-9'", ""), natural, JOB_ERROR_SIZE, "zero or negative");
    expect_refusal(SVG("viewBox='0 0 0 9'", ""), natural, JOB_ERROR_SIZE, "zero or negative");
    expect_refusal(SVG("width='1e5' height='1e5'", ""), natural, JOB_ERROR_LIMIT, "by max_pixels");
    expect_refusal(DRAWING(""), (layout_sizing){.only = "a"}, JOB_ERROR_NOT_FOUND, "\"a\"");
    expect_refusal(DRAWING(""), (layout_sizing){.view = "svgView(viewBox(1))"}, JOB_ERROR_NOT_FOUND,
                   "svgView");
    expect_refusal(DRAWING("<g id='a'/>"), (layout_sizing){.only = "a"}, JOB_ERROR_SIZE, "<g> draws nothing");
}

Test(sizing, a_resize_is_part_of_the_view_box_and_a_zoom_is_not) {
    const char *svg = SVG("width='100' height='100' viewBox='10 0 50 50'",
                          "<svg x='10' y='5' width='20' height='20' viewBox='0 0 5 5'>"
                          "<rect id='r' width='1' height='1' transform='translate(1)'/></svg>");
    fixture t;
    cr_assert(try_layout(&t, svg, (layout_request){.sizing.size = {200, 300}, .measure = true}));
    EXPECT_MATRIX(geometry_of(&t, "r", false).to_viewport, 4, 0, 0, 4, 4, 0);
    EXPECT_MATRIX(geometry_of(&t, "r", false).to_screen, 16, 0, 0, 24, 16, 30);
    EXPECT_MATRIX(t.result.user_to_output, 4, 0, 0, 6, -40, 0);
    end_fixture(&t);

    cr_assert(try_layout(&t, svg,
                         (layout_request){.sizing = {.zoom = {3, 3}, .origin = {4, 6}, .is_windowed = true},
                                          .measure = true}));
    EXPECT_MATRIX(geometry_of(&t, "r", false).to_screen, 8, 0, 0, 8, 8, 10);
    EXPECT_MATRIX(geometry_of(&t, "r", false).to_output, 24, 0, 0, 24, 20, 24);
    end_fixture(&t);
}

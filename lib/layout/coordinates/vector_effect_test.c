#include "lib/layout/testing.h"

/* To its viewport the rectangle has C = (0 2 -8 0 -16 2), so s = 4; the screen has that viewport three times
 * as large, from (30, 0). */
static geom_matrix painted_with(const char *effect, css_keyword default_host) {
    char svg[512];
    snprintf(svg, sizeof svg,
             DRAWING("<g transform='scale(3)'><svg x='10'><g transform='rotate(90) scale(2 8)'><rect id='r'"
                     " width='1' height='1' transform='translate(1 2)' vector-effect='%s'/></g></svg></g>"),
             effect);
    fixture t;
    cr_assert(try_layout(&t, svg, (layout_request){.vector_effect_host = default_host, .measure = true}));
    layout_geometry geometry = geometry_of(&t, "r", false);
    EXPECT_MATRIX(geometry.to_viewport, 0, 2, -8, 0, -16, 2);
    end_fixture(&t);
    return geometry.to_output;
}
#define EXPECT_PAINTED(effect, ...) EXPECT_MATRIX(painted_with(effect, CSS_NO_KEYWORD), __VA_ARGS__)

Test(vector_effect, in_the_viewport) {
    EXPECT_PAINTED("none", 0, 6, -24, 0, -18, 6);
    EXPECT_PAINTED("non-scaling-stroke", 0, 6, -24, 0, -18, 6);
    EXPECT_PAINTED("non-scaling-size", 0, 1.5, -6, 0, -18, 6);
    EXPECT_PAINTED("non-rotation", 12, 0, 0, 12, -18, 6);
    EXPECT_PAINTED("non-rotation non-scaling-size", 3, 0, 0, 3, -18, 6);
    EXPECT_PAINTED("fixed-position viewport", 0, 6, -24, 0, 33, 6);
}

Test(vector_effect, on_the_screen) {
    EXPECT_PAINTED("non-scaling-size screen", 0, 0.5, -2, 0, -18, 6);
    EXPECT_PAINTED("non-rotation screen", 12, 0, 0, 12, -18, 6);
    EXPECT_PAINTED("non-scaling-size non-rotation fixed-position screen", 1, 0, 0, 1, 1, 2);
}

Test(vector_effect, the_default_host_yields_to_a_keyword) {
    EXPECT_MATRIX(painted_with("non-scaling-size", CSS_SCREEN), 0, 0.5, -2, 0, -18, 6);
    EXPECT_MATRIX(painted_with("non-scaling-size viewport", CSS_SCREEN), 0, 1.5, -6, 0, -18, 6);
}

Test(vector_effect, an_invalid_value_counts_as_not_given) {
    EXPECT_PAINTED("screen non-scaling-size non-scaling-size", 0, 6, -24, 0, -18, 6);
}

Test(vector_effect, an_ancestors_box_holds_the_constrained_geometry) {
    fixture t;
    begin_measuring(&t, DRAWING("<g id='g' transform='scale(4)'><rect width='8' height='8'"
                                " transform='translate(5 5)' vector-effect='non-scaling-size'/></g>"));
    EXPECT_RECT(geometry_of(&t, "g", false).object, 5, 5, 2, 2);
    EXPECT_RECT(geometry_of(&t, "g", false).ink, 20, 20, 8, 8);
    end_fixture(&t);
}

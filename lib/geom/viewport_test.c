#include "lib/geom/viewport.h"

#include <criterion/criterion.h>

/* A view box of 50 by 50 at (10, 0), in a viewport of 200 by 100 at (1, 2); SVG 2 §8.2. */
static void expect_fit(const char *text, double scale_x, double scale_y, double e, double f) {
    geom_aspect aspect;
    cr_assert(geom_parse_aspect(scan_string(text), &aspect), "%s", text);
    geom_matrix m = geom_fit_view_box((geom_rect){10, 0, 50, 50}, (geom_rect){1, 2, 200, 100}, aspect);
    cr_expect(m.a == scale_x && m.d == scale_y && m.e == e && m.f == f, "%s gave %g %g %g %g", text, m.a, m.d,
              m.e, m.f);
}

Test(geom_viewport, alignment_shares_out_the_slack) {
    expect_fit("xMinYMax", 2, 2, -19, 2);
    expect_fit(" xMidYMid meet ", 2, 2, 31, 2);
    expect_fit("xMaxYMin", 2, 2, 81, 2);
    expect_fit("xMaxYMid slice", 4, 4, -39, -48);
    expect_fit("xMinYMax slice", 4, 4, -39, -98);
    expect_fit("none slice", 4, 2, -39, 2);
}

Test(geom_viewport, invalid_text_is_refused) {
    geom_aspect aspect;
    cr_expect_not(geom_parse_aspect(scan_string("xmidymid"), &aspect));
    cr_expect_not(geom_parse_aspect(scan_string("xMidYMid cover"), &aspect));
    geom_rect box;
    cr_expect(geom_parse_view_box(scan_string(" -1,2 3e1 0 "), &box) && box.x == -1 && box.width == 30);
    cr_expect_not(geom_parse_view_box(scan_string("0 0 -1 1"), &box));
    cr_expect_not(geom_parse_view_box(scan_string("0 0 1"), &box));
    cr_expect_not(geom_parse_view_box(scan_string("0 0 1 1 1"), &box));
}

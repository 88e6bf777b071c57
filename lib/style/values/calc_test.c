#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_calc);

typedef struct {
    const char *text;
    double pixels; /* Where 100% is 50px, and the font is 20px. */
} length_case;

static void expect_lengths(const length_case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fixture_open("<rect id='it' font-size='20' x='%s'/>", cases[i].text);
        double pixels = css_resolve_length(fixture_style("it")->x, 50);
        cr_expect_float_eq(pixels, cases[i].pixels, 1e-9, "%s is %g", cases[i].text, pixels);
        cr_expect_eq(fixture.warning_count, 0, "%s", cases[i].text);
    }
}

Test(css_calc, converts_every_unit) {
    static const length_case cases[] = {
        {"3", 3},       {" 3PX ", 3},  {"1in", 96},   {"2.54cm", 96}, {"25.4mm", 96}, {"101.6Q", 96},
        {"72pt", 96},   {"6pc", 96},   {"2em", 40},   {"2rem", 32},   {"2ex", 20},    {"2ch", 20},
        {"1ic", 20},    {"1cap", 14},  {"1lh", 24},   {"10vw", 20},   {"10vh", 10},   {"10vmin", 10},
        {"10vmax", 20}, {"10dvi", 20}, {"10svb", 10}, {"10%", 5},     {"1e1em", 200}};
    expect_lengths(cases, COUNT_OF(cases));
}

Test(css_calc, works_out_math_functions) {
    static const length_case cases[] = {
        {"calc(1px + 2px * 3)", 7},
        {"calc((1px + 2px) * 3 / 2)", 4.5},
        {"calc(100% - 1em)", 30},
        {"calc(100% / 4)", 12.5},
        {"min(10%, 7px, 1em)", 5},
        {"max(10%, 7px)", 7},
        {"clamp(10px, 100%, 30px)", 30},
        {"clamp(40px, 1px, 30px)", 40},
        {"clamp(none, 1px, none)", 1},
        {"calc(2 * min(10%, 7px) - max(10%, 7px))", 3},
        {"calc(1in / 1px)", 96},
        {"calc(10px * sin(30deg) + 1px * cos(pi))", 4},
        {"calc(1px * (tan(0.125turn) + sqrt(9) + pow(2, 3) + exp(0) + log(e) + log(8, 2)))", 17},
        {"calc((asin(1) + acos(1) + atan(1) + atan2(1px, 0px)) / 1deg)", 225},
        {"calc(abs(-2px) + hypot(3px, 4px) * sign(-1px))", -3},
        {"calc(mod(-7px, 5px) * 10 + rem(-7px, 5px))", 28},
        {"calc(round(7px, 5px) + round(up, 6px, 5px) + round(down, 9px, 5px) + round(to-zero, -9px, 5px))",
         15},
        {"calc(nan * 1px)", 0}};
    expect_lengths(cases, COUNT_OF(cases));
}

Test(css_calc, rejects_what_has_no_type_or_no_spaces) {
    expect_rejected("x:calc(1px+2px)", "x:calc(1px + 2)", "x:calc(1px * 1px)", "x:calc(1 / 1px)", "x:calc()",
                    "x:1deg", "x:1foo", "x:pi", "x:min(1px, 2)", "x:mod(1px)", "x:sqrt(4px)",
                    "x:clamp(1px, 2px)", "r:-1px", "width:5", "x:(1px)");
}

Test(css_calc, clamps_instead_of_refusing) {
    expect_near(fixture_declare("r:calc(1px - 2px)")->r.px, 0);
    cr_expect(isfinite(fixture_declare("r:calc(1px / 0)")->r.px));
}

Test(css_calc, refuses_deep_nesting_without_failing) {
    char text[512] = "x:calc";
    memset(text + strlen(text), '(', 200);
    cr_expect(fixture_rejects(text));
    cr_expect(job_ok(&fixture.job));
}

static bool measure_font(void *user, const css_text *text, css_font_units *out) {
    (void)user;
    *out = (css_font_units){text->font_size / 4, text->font_size / 8, 0};
    return true;
}

Test(css_calc, asks_the_font_and_each_axis_resolution) {
    fixture.environment.font_units = measure_font;
    fixture.environment.dpi = (geom_point){100, 700};
    const css_style *style = fixture_declare("cx:1ex;cy:1ch;x:1in;y:1in;r:1in");
    expect_near(style->cx.px, 4);
    expect_near(style->cy.px, 2);
    expect_near(style->x.px, 100);
    expect_near(style->y.px, 700);
    expect_near(style->r.px, 500);
}

Test(css_calc, scans_lists_of_lengths) {
    const css_style *style = fixture_declare("font-size:10px");
    scan_cursor in = scan_string("2em,3");
    css_length length;
    cr_assert(css_scan_length(fixture.cascade, style, CSS_AXIS_X, &in, &length));
    expect_near(length.px, 20);
    cr_expect_str_eq(in.at, ",3");
}

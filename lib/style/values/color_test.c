#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_color);

typedef struct {
    const char *text;
    uint32_t bytes;
} color_case;

static void expect_colors(const color_case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        css_color color = {0};
        cr_expect(css_parse_color_text(cases[i].text, &color), "%s", cases[i].text);
        cr_expect_eq(fixture_bytes(color), cases[i].bytes, "%s is %08X", cases[i].text, fixture_bytes(color));
    }
}

Test(css_color, reads_srgb) {
    static const color_case cases[] = {{"#1aF", 0x11AAFFFF},
                                       {"#1234", 0x11223344},
                                       {"#12345678", 0x12345678},
                                       {"RebeccaPurple", 0x663399FF},
                                       {"aliceblue", 0xF0F8FFFF},
                                       {"yellowgreen", 0x9ACD32FF},
                                       {"transparent", 0},
                                       {"Canvas", 0xFFFFFFFF},
                                       {"rgb(300, -1, 16)", 0xFF0010FF},
                                       {"rgba(100%, 20%, 0%, .2)", 0xFF330033},
                                       {"rgb(none 20% 16 / 20%)", 0x00331033},
                                       {"hsl(480, 100%, 25.1%)", 0x008000FF},
                                       {"hsl(-0.25turn 100 60)", 0x9933FFFF},
                                       {"hwb(120 20% 40%)", 0x339933FF},
                                       {"hwb(0 40% 160%)", 0x494949FF}};
    expect_colors(cases, COUNT_OF(cases));
}

/* The examples of CSS Color 4 §9 and §10, and sRGB's green in each space. */
Test(css_color, converts_other_spaces) {
    static const color_case cases[] = {{"lab(29.2345% 39.3825 20.0664)", 0x7D2329FF},
                                       {"lch(52.2345% 72.2 56.2)", 0xC65D06FF},
                                       {"oklab(0.51975 -0.1403 0.10768)", 0x008000FF},
                                       {"oklch(51.975% 0.17686 142.495)", 0x008000FF},
                                       {"color(srgb-linear 0 0.21586 0)", 0x008000FF},
                                       {"color(display-p3 0.21604 0.49418 0.13151)", 0x008000FF},
                                       {"color(a98-rgb 0.281363 0.498012 0.116746)", 0x008000FF},
                                       {"color(prophoto-rgb 0.230479 0.395789 0.129968)", 0x008000FF},
                                       {"color(rec2020 0.235202 0.431704 0.085432)", 0x008000FF},
                                       {"color(xyz 0.07719 0.15438 0.02573)", 0x008000FF},
                                       {"color(xyz-d50 0.08312 0.154746 0.020961)", 0x008000FF},
                                       {"color(display-p3 1 0 0)", 0xFF0000FF}};
    expect_colors(cases, COUNT_OF(cases));
}

Test(css_color, mixes) {
    static const color_case cases[] = {{"color-mix(in srgb, red 20%, blue)", 0x3300CCFF},
                                       {"color-mix(in srgb, red, 20% blue)", 0xCC0033FF},
                                       {"color-mix(in srgb, red 4%, blue 16%)", 0x3300CC33},
                                       {"color-mix(in srgb, red 20%, transparent)", 0xFF000033},
                                       {"color-mix(in hsl, red, blue)", 0xFF00FFFF},
                                       {"color-mix(in hsl longer hue, red, blue)", 0x00FF00FF},
                                       {"color-mix(in hwb increasing hue, red, blue)", 0x00FF00FF},
                                       {"color-mix(in hwb decreasing hue, red, lime)", 0x0000FFFF},
                                       {"color-mix(in hwb, white 20%, blue)", 0x3333FFFF},
                                       {"color-mix(in oklab, white, black)", 0x636363FF},
                                       {"color-mix(in srgb, rgb(none 0 0), rgb(51 0 0))", 0x330000FF},
                                       {"rgb(from #102030 b calc(g * 2) r / calc(alpha / 5))", 0x30401033},
                                       {"hsl(from red calc(h + 120) s l)", 0x00FF00FF}};
    expect_colors(cases, COUNT_OF(cases));
}

Test(css_color, survives_a_round_trip_through_each_space) {
    for (css_space space = CSS_SPACE_SRGB; space <= CSS_SPACE_HWB; space++) {
        css_wide_color there =
            css_convert_color(css_widen_color((css_color){0.2f, 0.6f, 0.0039f, 1, false}), space);
        cr_expect_eq(fixture_bytes(css_narrow_color(there)), 0x339901FF, "space %d", space);
    }
}

Test(css_color, rejects_malformed_colours) {
    expect_rejected("color:#12", "color:#12g", "color:reddish", "color:rgb(1, 2)", "color:rgb(1, 2%, 3)",
                    "color:rgb(1, 2 3)", "color:rgb(none, 2, 3)", "color:hsl(0, 1, 2)", "color:lab(1, 2, 3)",
                    "color:color(lab 1 2 3)", "color:color-mix(in srgb longer hue, red, blue)",
                    "color:color-mix(in srgb, red 101%, blue)", "color:light-dark(red)");
}

Test(css_color, follows_the_colour_scheme) {
    cr_expect_eq(fixture_bytes(fixture_declare("color:light-dark(red,blue)")->color), 0xFF0000FF);
    cr_expect_eq(fixture_bytes(fixture_declare("color:light-dark(red,blue);color-scheme:dark")->color),
                 0x0000FFFF);
    fixture.environment.prefers_dark = true;
    cr_expect_eq(fixture_bytes(fixture_declare("color:CanvasText;color-scheme:light dark")->color),
                 0xFFFFFFFF);
    cr_expect_eq(fixture_bytes(fixture_declare("color:CanvasText;color-scheme:only light")->color),
                 0x000000FF);
}

Test(css_color, inherits_current_color_as_a_keyword) {
    fixture.environment.current_color = &(css_color){0, 1, 0, 1, false};
    fixture_open("<g id='g' fill='currentColor' color='currentColor'>"
                 "<rect id='it' color='blue' stroke='color-mix(in srgb, currentColor 20%%, red)'/></g>");
    const css_style *style = fixture_style("it");
    cr_expect_eq(fixture_bytes(fixture_style("g")->color), 0x00FF00FF);
    cr_expect_eq(fixture_bytes(css_used_color(style, style->fill.color)), 0x0000FFFF);
    cr_expect_eq(fixture_bytes(style->stroke.color), 0xCC0033FF);
}

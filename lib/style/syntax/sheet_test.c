#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_sheet);

static double x_under(const char *sheet) {
    fixture_open("<style><![CDATA[%s]]></style><g class='g'><rect id='it' class='r'/></g>", sheet);
    return fixture_style("it")->x.px;
}

static bool holds(const char *at_rule) {
    fixture_open("<style><![CDATA[%s{rect{x:1px}}]]></style><rect id='it'/>", at_rule);
    return fixture_style("it")->x.px == 1;
}

Test(css_sheet, recovers_from_errors) {
    expect_near(x_under("rect{x:1px;x:;x:bad;junk;:;y{};}"), 1);
    expect_near(x_under("<!-- @unknown a{b{c}} @other; rect{x:1px} -->"), 1);
    expect_near(x_under("rect{x:1px}}rect{x:2px}"), 1);
    expect_near(x_under("rect{x:2px;content:'cut\n;X : 1px ! IMPORTANT;x:3px"), 1);
    expect_near(x_under("rect{--a:{;};x:1px}"), 1);
}

Test(css_sheet, nests) {
    expect_near(x_under(".g{rect{x:1px}}"), 1);
    expect_near(x_under(".g{> rect{x:1px}+ rect{x:2px}}"), 1);
    expect_near(x_under("rect{&.r{x:1px}.g &{y:1px}&.g{x:2px}}"), 1);
    expect_near(x_under("rect{x:3px;@media all{x:2px}x:1px}"), 1);
    expect_near(x_under("#no,g{rect{x:1px}}.g .r{x:2px}"), 1);
}

Test(css_sheet, orders_layers) {
    expect_near(x_under("*{x:1px}@layer a{#it{x:2px}}"), 1);
    expect_near(x_under("@layer b,a;@layer a{*{x:1px}}@layer b{#it{x:2px}}"), 1);
    expect_near(x_under("@layer a{*{x:1px}}@layer a.b{#it{x:2px}}"), 1);
    expect_near(x_under("@layer{*{x:1px!important}}#it{x:2px!important}"), 1);
    expect_near(x_under("@layer a{*{x:1px}}*{x:2px}#it{x:revert-layer}"), 1);
}

Test(css_sheet, answers_media_queries) {
    static const char *const yes[] = {"@media",
                                      "@media print, SCREEN",
                                      "@media not print",
                                      "@media only screen and (color)",
                                      "@media (min-width:200px) and (max-height:6.25em)",
                                      "@media (100px < width <= 200px)",
                                      "@media (height = 100px)",
                                      "@media (aspect-ratio:2/1)",
                                      "@media (orientation:landscape)",
                                      "@media (prefers-color-scheme:light)",
                                      "@media (resolution:96dpi)",
                                      "@media not (hover)",
                                      "@media ((width > 1in) or (unknown))"};
    static const char *const no[] = {"@media print",
                                     "@media (width > 200px)",
                                     "@media (300px <= width)",
                                     "@media (unknown)",
                                     "@media not (unknown)",
                                     "@media (width:200)",
                                     "@media screen or (color)",
                                     "@media (color) and (color) or (color)",
                                     "@media (prefers-color-scheme:dark)",
                                     "@media (-webkit-min-device-pixel-ratio:2)"};
    for (size_t i = 0; i < COUNT_OF(yes); i++)
        cr_expect(holds(yes[i]), "%s", yes[i]);
    for (size_t i = 0; i < COUNT_OF(no); i++)
        cr_expect_not(holds(no[i]), "%s", no[i]);
}

Test(css_sheet, asks_again_when_the_screen_changes) {
    expect_near(x_under("rect{x:1vw}@media (width > 300px){@media all{rect{y:1px}}}"), 2);
    css_cascade_resize(fixture.cascade, (geom_size){400, 100});
    cr_expect(fixture_style("it")->x.px == 4 && fixture_style("it")->y.px == 1);
}

Test(css_sheet, answers_feature_queries) {
    cr_expect(holds("@supports (fill:oklch(0 0 0)) and (not (fill:bad)) and (font:1px a) and (--a:b)"));
    cr_expect(holds("@supports selector(:has(a)) and font-format(woff2)"));
    cr_expect_not(holds("@supports (offset-path:ray(0deg)) or (unknown:1) or selector(:unknown)"));
}

Test(css_sheet, reads_font_faces) {
    size_t count;
    x_under("@font-face{font-family:A B;src:url(a.eot) format('embedded-opentype'),local(C D),url(b) "
            "format(woff2);"
            "font-weight:bold 100;font-stretch:50% "
            "75%;font-style:italic;unicode-range:U+41-5A,u+4??}@font-face{font-family:x}");
    const css_font_face *face = css_font_faces(fixture.cascade, &count);
    cr_assert(count == 1 && face->source_count == 2 && face->range_count == 2);
    cr_expect_str_eq(face->family, "A B");
    cr_expect_str_eq(face->sources[0].local, "C D");
    cr_expect(face->weight[0] == 100 && face->weight[1] == 700 && face->stretch[1] == 75 &&
              face->style == CSS_ITALIC);
    cr_expect(face->ranges[0][1] == 'Z' && face->ranges[1][0] == 0x400 && face->ranges[1][1] == 0x4FF);
}

static dom_resolution serve(void *user, const char *url, const char *base, arena *memory, dom_resource *out) {
    (void)user, (void)base;
    const char *text = strcmp(url, "in/a.css") == 0   ? "@import 'b.css';rect{x:1px}"
                       : strcmp(url, "in/b.css") == 0 ? "@import 'a.css';rect{x:2px;y:2px;fill:url(p.svg#p)}"
                                                      : NULL;
    if (!text)
        return DOM_RESOLVE_REFUSED;
    out->length = strlen(text);
    out->data = (const unsigned char *)arena_string(memory, text, out->length);
    return DOM_RESOLVED;
}

Test(css_sheet, imports_relative_to_the_sheet_and_breaks_cycles) {
    static const dom_access access = {.resolve = serve};
    fixture.environment.access = &access;
    expect_near(x_under("@import url(in/a.css) layer(a) supports(x:0) screen;"), 1);
    expect_near(fixture_style("it")->y.px, 2);
    cr_expect_str_eq(fixture_style("it")->fill.url, "in/p.svg#p");
    expect_near(x_under("@import 'in/a.css' print;a{}@import 'in/a.css';"), 0);
    expect_near(x_under("@import 'missing.css';"), 0);
    cr_expect_eq(fixture.warning_count, 1);
    fixture_open(
        "<link xmlns='http://www.w3.org/1999/xhtml' rel='stylesheet' href='in/a.css'/><rect id='it'/>");
    expect_near(fixture_style("it")->x.px, 1);
}

Test(css_sheet, warns_only_of_what_changes_the_picture) {
    x_under("circle{x:bad;animation:a 1s}rect{-moz-x:1;cursor:pointer;outline:red none 0;margin:bad}");
    cr_expect(fixture.warning_count == 0 && !css_has_animation(fixture.cascade));
    x_under("rect{animation:a 1s;\n\n  offset-path:ray(0deg)}");
    cr_expect(fixture.warning_count == 1 && css_has_animation(fixture.cascade));
    cr_expect(fixture.last_place.line == 3 && fixture.last_place.column == 3);
    x_under("@container (width){rect{x:1px}}");
    cr_expect_eq(fixture.warning_count, 1);
}

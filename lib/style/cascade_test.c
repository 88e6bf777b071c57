#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_cascade);

#define XHTML "xmlns='http://www.w3.org/1999/xhtml'"

Test(css_cascade, orders_origins_and_importance) {
    fixture.environment.user_sheet = "*{x:2px;y:2px;ry:6px!important}";
    fixture_open("<style>*{y:3px;width:3px;height:4px!important;rx:4px!important}</style>"
                 "<rect id='it' x='1' style='width:5px;height:5px;rx:5px!important;ry:5px!important'/>");
    const css_style *style = fixture_style("it");
    cr_expect(style->x.px == 2 && style->y.px == 3 && style->width.px == 5);
    cr_expect(style->height.px == 4 && style->rx.px == 5 && style->ry.px == 6);
}

Test(css_cascade, wide_keywords) {
    fixture_open(
        "<g opacity='.5' fill-opacity='.5' stroke-opacity='.5' stop-opacity='.5'><svg id='it' "
        "opacity='inherit' "
        "overflow='visible' "
        "style='fill-opacity:initial;stroke-opacity:unset;stop-opacity:unset;overflow:revert'/></g>");
    const css_style *style = fixture_style("it");
    cr_expect(style->opacity == 0.5 && style->fill_opacity == 1 && style->stroke_opacity == 0.5);
    cr_expect(style->effects->stop_opacity == 1 && style->overflow == CSS_HIDDEN);
    cr_expect_eq(fixture_style("root")->overflow, CSS_VISIBLE);
}

Test(css_cascade, an_invalid_value_warns_and_counts_as_not_given) {
    fixture_open("\n <rect id='it' x='1' style='x:wide'/>");
    expect_near(fixture_style("it")->x.px, 1);
    cr_expect(fixture.warning_count == 1 && fixture.last_place.line == 2 &&
              strstr(fixture.last_warning, "\"wide\""));
}

Test(css_cascade, attributes_belong_to_their_elements) {
    fixture_open("<text id='text' x='1 2' marker='url(#m)' isolation='isolate' Fill='none' "
                 "xml:space='preserve' lang='de' xml:lang='fr'/>"
                 "<pattern id='pattern' x='1' transform='scale(2) scale(2)' patternTransform='scale(3)'/>"
                 "<linearGradient id='gradient' gradientTransform='none'/>");
    const css_style *text = fixture_style("text");
    cr_expect(text->x.px == 0 && !text->marker_end && text->effects->isolation == CSS_AUTO &&
              text->fill.kind == CSS_COLOR);
    cr_expect_eq(text->text->white_space, CSS_PRESERVE_SPACES);
    cr_expect_str_eq(text->text->language, "fr");
    cr_expect(fixture_style("pattern")->x.px == 0 && fixture_style("pattern")->transform.list.count == 1);
    cr_expect(fixture_style("gradient")->transform.is_given);
    cr_expect_eq(fixture.warning_count, 0);
}

Test(css_cascade, a_remembered_value_follows_its_context) {
    fixture_open("<g font-size='10'><rect id='a' style='x:2em;font-size:200%%'/><rect id='b' "
                 "style='x:2em;font-size:200%%'/></g>"
                 "<rect id='c' style='x:2em;font-size:200%%'/>");
    cr_expect(fixture_style("a")->x.px == 40 && fixture_style("b")->x.px == 40 &&
              fixture_style("c")->x.px == 64);
}

Test(css_cascade, equal_parts_are_shared) {
    fixture_open("<text id='a' font-family='A' stop-color='red'/><text id='b' "
                 "style='font-family:\"A\";stop-color:#f00'/>"
                 "<text id='c' font-weight='normal'/>");
    cr_expect_eq(fixture_style("a")->text, fixture_style("b")->text);
    cr_expect_eq(fixture_style("a")->effects, fixture_style("b")->effects);
    cr_expect_eq(fixture_style("c")->text, fixture_style("root")->text);
}

Test(css_cascade, instances_share_a_transform) {
    css_style styles[3];
    fixture_open("<g id='it' transform='scale(2)'/>");
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        css_compute(fixture.cascade, fixture_element("it"), NULL, fixture_element("it"), &styles[i]);
    cr_expect_eq(styles[1].transform.list.items, styles[2].transform.list.items);
}

Test(css_cascade, the_root_sizes_rem_and_may_follow_the_screen) {
    fixture_open("<style>svg{font-size:2rem;width:50vw;height:1rem}</style><rect id='it' x='1rem'/>");
    expect_near(fixture_style("it")->x.px, 32);
    cr_expect(css_root_size_follows_screen(fixture.cascade, CSS_AXIS_X));
    cr_expect_not(css_root_size_follows_screen(fixture.cascade, CSS_AXIS_Y));
}

Test(css_cascade, monospace_has_a_smaller_default_size) {
    fixture_open(
        "<g id='a' font-family='monospace'><g id='b' font-size='2em'><g id='c' font-family='serif'/></g></g>"
        "<g font-size='16'><g id='d' font-family='monospace'/></g>");
    expect_near(fixture_style("a")->text->font_size, 13);
    expect_near(fixture_style("b")->text->font_size, 26);
    expect_near(fixture_style("c")->text->font_size, 32);
    expect_near(fixture_style("d")->text->font_size, 16);
}

Test(css_cascade, html_has_defaults_and_hints) {
    fixture_open("<h1 " XHTML " id='h1' align='center' dir='rtl'><font id='font' size='+2' color='red' "
                 "face='A'/><hr id='hr' color='red'/></h1>"
                 "<table " XHTML " id='table' border='2' cellpadding='5' cellspacing='0' align='center'>"
                 "<tr><td id='td' width='50%%' nowrap=''/></tr></table>");
    const css_style *heading = fixture_style("h1"), *cell = fixture_style("td");
    cr_expect(heading->display == CSS_BLOCK && heading->text->font_size == 32 &&
              heading->text->text_align == CSS_WEBKIT_CENTER);
    expect_near(fixture_style("font")->text->font_size, 24);
    cr_expect_eq(fixture_style("hr")->box->border_top_style, CSS_SOLID);
    cr_expect(fixture_style("table")->box->border_left_width == 2 && cell->text->border_spacing.width == 0);
    cr_expect(cell->box->padding_top.px == 5 && cell->width.percent == 50 &&
              cell->box->vertical_align.keyword == CSS_MIDDLE);
    cr_expect_eq(fixture.warning_count, 0);
}

Test(css_cascade, what_only_html_would_show_warns_only_there) {
    fixture_declare("table-layout:fixed;text-overflow:ellipsis");
    cr_expect_eq(fixture.warning_count, 0);
    expect_rejected("table-layout:fixed", "aspect-ratio:2", "content:counter(a)", "z-index:1.5",
                    "order:auto");
    cr_expect_not(fixture_rejects("table-layout:auto;hyphens:manual;z-index:-1"));
}

Test(css_cascade, a_dark_root_has_white_text) {
    fixture_open("<style>svg{color-scheme:dark}</style><g id='g'/>");
    cr_expect_eq(fixture_bytes(fixture_style("g")->color), 0xFFFFFFFF);
    fixture_open("<g id='g' style='color-scheme:dark'/>");
    cr_expect_eq(fixture_bytes(fixture_style("g")->color), 0x000000FF);
}

#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_selector);

typedef struct {
    const char *selector, *ids; /* Those of the elements that it matches. */
} selector_case;

static void expect_matches(const selector_case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char matched[16] = "";
        fixture_open(
            "<style>@namespace s url(http://www.w3.org/2000/svg);@namespace x 'urn:x';%s{opacity:0}</style>"
            "<g id='a' class='one two' xml:lang='en-GB'><rect id='b' class='two' k='Left-right'/>text"
            "<circle id='c' k='p q'/><rect id='d' class='two' xmlns:x='urn:x' x:k='1'/>"
            "<g id='e' dir='rtl'><a id='f' href='#'/></g></g>",
            cases[i].selector);
        for (char id[] = "a"; *id <= 'f'; ++*id)
            if (fixture_style(id)->opacity == 0)
                matched[strlen(matched)] = *id;
        cr_expect_str_eq(matched, cases[i].ids, "%s matches \"%s\"", cases[i].selector, matched);
    }
}

Test(css_selector, simple) {
    static const selector_case cases[] = {
        {"*", "abcdef"},    {"rect", "bd"},    {"RECT", ""},         {"#c, #e", "ce"},    {".two", "abd"},
        {"g.one.two", "a"}, {".\\6f ne", "a"}, {"s|g", "ae"},        {"x|g, |g", ""},     {"*|circle", "c"},
        {"[k]", "bc"},      {"[x|k]", "d"},    {"[*|k]", "bcd"},     {"[k='p q']", "c"},  {"[k~=q]", "c"},
        {"[k|=Left]", "b"}, {"[k^=left]", ""}, {"[k^=left i]", "b"}, {"[k$=right]", "b"}, {"[k*='t-r']", "b"},
        {"[k*='']", ""}};
    expect_matches(cases, COUNT_OF(cases));
}

Test(css_selector, combinators) {
    static const selector_case cases[] = {{"g *", "bcdef"},     {"#a>*", "bcde"},       {"rect + *", "ce"},
                                          {"circle ~ *", "de"}, {"#b ~ * ~ *", "de"},   {"svg > g a", "f"},
                                          {"#b ~ g > a", "f"},  {"rect g, #e > g", ""}, {"g/**/.one", "a"}};
    expect_matches(cases, COUNT_OF(cases));
}

Test(css_selector, pseudo_classes) {
    static const selector_case cases[] = {{":root > *", "a"},
                                          {":first-child", "bf"},
                                          {"g > :last-child", "ef"},
                                          {":only-child", "f"},
                                          {"g > :only-of-type", "cef"},
                                          {"rect:last-of-type", "d"},
                                          {"#a > :nth-child(even)", "ce"},
                                          {"#a > :nth-child(-n + 2)", "bc"},
                                          {"#a > :nth-last-child(3n-2)", "be"},
                                          {":nth-of-type(2)", "d"},
                                          {":nth-child(2 of .two)", "d"},
                                          {":nth-last-child(2 of .two, circle)", "c"},
                                          {":empty", "bcdf"},
                                          {":any-link", "f"},
                                          {"g:lang(EN)", "ae"},
                                          {":dir(rtl)", "ef"},
                                          {":target", "c"},
                                          {":hover, rect::before, #c", "c"},
                                          {":is(circle, a, 1bad)", "cf"},
                                          {"g :not(rect, g)", "cf"},
                                          {":has(a)", "ae"},
                                          {":has(> a, + circle)", "be"},
                                          {":has(~ rect)", "bc"},
                                          {":has(~ g a)", "bcd"}};
    fixture.environment.target_id = "c";
    expect_matches(cases, COUNT_OF(cases));
}

Test(css_selector, an_invalid_one_drops_its_whole_rule_and_warns) {
    static const char *const invalid[] = {"*, :unknown",
                                          "*, ",
                                          "*, > g",
                                          "*, g >",
                                          "*, #1",
                                          "*, y|g",
                                          "*, [k=1]",
                                          "*, :not(1)",
                                          "*, :has(:has(a))",
                                          "*, :nth-child(n+)",
                                          "*, ::unknown",
                                          "*, g::before a",
                                          "*, :not(::after)"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++) {
        expect_matches(&(selector_case){invalid[i], ""}, 1);
        cr_expect_eq(fixture.warning_count, 1, "%s", invalid[i]);
    }
}

Test(css_selector, specificity) {
    fixture_open("<style>#it{x:1px}.a.a.a{x:2px;y:1px}rect.a{y:2px}:is(#no,rect){r:1px}.a{r:2px}"
                 "rect{cx:1px}:where(#it){cx:2px}</style><rect id='it' class='a a'/>");
    const css_style *style = fixture_style("it");
    cr_expect(style->x.px == 1 && style->y.px == 1 && style->r.px == 1 && style->cx.px == 1);
}

Test(css_selector, sees_nothing_above_an_instance) {
    css_style style;
    fixture_open("<style>g rect{x:1px}circle + rect{y:1px}rect:first-child{r:1px}</style><g><circle/><rect "
                 "id='it'/></g>");
    css_compute(fixture.cascade, fixture_element("it"), NULL, fixture_element("it"), &style);
    cr_expect(style.x.px == 0 && style.y.px == 0 && style.r.px == 1);
}

Test(css_selector, pseudo_elements_have_their_own_cascade) {
    css_style style;
    fixture_open("<style>p::before{content:'a' attr(id) / 'b';order:1;x:1px!important}:before{order:2;x:2px}"
                 "p::after{order:3}p::after:hover,:is(p::after){content:''}p::before{b{order:4}}"
                 "p{content:'c'}</style><p xmlns='http://www.w3.org/1999/xhtml' id='p'><b id='b'/></p>");
    const dom_node *element = fixture_element("p");
    const css_style *own = fixture_style("p");
    cr_expect(own->box->content.count == 0 && own->box->order.px == 0 &&
              fixture_style("b")->box->order.px == 0);
    cr_expect_not(css_compute_pseudo_element(fixture.cascade, element, CSS_PSEUDO_AFTER, own, NULL, &style));
    cr_assert(css_compute_pseudo_element(fixture.cascade, element, CSS_PSEUDO_BEFORE, own, NULL, &style));
    cr_expect(style.box->order.px == 1 && style.x.px == 1);
    cr_assert_eq(style.box->content.count, 2);
    cr_expect_str_eq(style.box->content.items[1].text, "id");
    cr_expect_eq(fixture.warning_count, 0);
}

Test(css_selector, unsupported_pseudo_elements_warn_where_they_match) {
    fixture_open("<style>::marker,.a::first-letter,::selection{color:red}</style><text id='plain'/>"
                 "<text id='a' class='a'/>");
    fixture_style("plain");
    cr_expect_eq(fixture.warning_count, 0);
    fixture_style("a");
    cr_expect_eq(fixture.warning_count, 1);
}

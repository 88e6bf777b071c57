#include "lib/style/test_fixture.h"

#include <stdio.h>

FIXTURE_SUITE(css_variables);

static double x_of(const char *declarations) {
    return fixture_declare(declarations)->x.px;
}

Test(css_variables, substitute_anywhere) {
    expect_near(x_of("x:calc(var(--a)*(var(--b) + 1));--a:2px;--b:var(--c);--c:2"), 6);
    expect_near(x_of("x:var(--missing, var(--gone, 4px))"), 4);
    expect_near(x_of("x:env(safe-area-inset-left, 5px)"), 5);
    expect_near(x_of("--a:1px;--A:2px;--a:3px!important;--a:4px;x:var(--a)"), 3);
    expect_near(fixture_declare("--f:bold 9px a;font:var(--f)")->text->font_size, 9);
    cr_expect_str_eq(fixture_declare("font-family:'var(--a)'")->text->font_family.items[0].name, "var(--a)");
}

Test(css_variables, do_not_join_tokens) {
    expect_near(x_of("--n:5;x:var(--n)px"), 0);
    cr_expect_eq(fixture.warning_count, 1);
}

Test(css_variables, inherit_as_they_were_computed) {
    fixture_open(
        "<style>rect{x:var(--b,9px)}</style><g style='--a:1px;--b:var(--a)'><rect id='one' style='--a:2px'/>"
        "<rect id='two' style='--b:initial'/><rect id='three' style='--b:inherit' y='var(--a)'/></g>");
    expect_near(fixture_style("one")->x.px, 1);
    expect_near(fixture_style("two")->x.px, 9);
    expect_near(fixture_style("three")->x.px + fixture_style("three")->y.px, 2);
}

/* CSS Variables 1 §3.1: the declaration has won by then, so weaker ones do not come back. */
Test(css_variables, an_invalid_result_counts_as_unset) {
    fixture_open(
        "<g stroke-width='7'><rect id='it' stroke-width='3' style='--w:red;stroke-width:var(--w)'/></g>");
    expect_near(fixture_style("it")->stroke_width.px, 7);
}

Test(css_variables, every_member_of_a_cycle_has_no_value) {
    expect_near(x_of("--a:var(--a);x:var(--a,1px)"), 1);
    expect_near(x_of("--a:var(--b,2px);--b:var(--a,3px);x:calc(var(--a,1px) + var(--b,10px))"), 11);
    expect_near(x_of("--a:var(--b,2px);--b:var(--c);--c:var(--b);x:var(--a)"), 2);
}

Test(css_variables, a_registered_property_has_its_initial_value) {
    fixture_open("<style>@property --a{syntax:'*';inherits:true;initial-value:8px}</style><rect id='it' "
                 "x='var(--a)'/>");
    expect_near(fixture_style("it")->x.px, 8);
}

Test(css_variables, a_registered_property_need_not_inherit) {
    fixture_open(
        "<style>@property --a{syntax:'*';inherits:false;initial-value:8px}"
        "@property --invalid{initial-value:1px}*{x:var(--a);y:var(--b);r:var(--invalid,4px)}</style>"
        "<g id='g' style='--a:2px;--b:var(--a)'><rect id='plain'/><rect id='asks' style='--a:inherit'/>"
        "<rect id='other' style='--c:1'/><rect id='reset' style='--a:initial'/></g>");
    expect_near(fixture_style("g")->x.px, 2);
    expect_near(fixture_style("g")->r.px, 4);
    expect_near(fixture_style("plain")->x.px, 8);
    expect_near(fixture_style("plain")->y.px, 2);
    expect_near(fixture_style("asks")->x.px, 2);
    expect_near(fixture_style("other")->x.px, 8);
    expect_near(fixture_style("reset")->x.px, 8);
}

Test(css_variables, doubling_stops_at_the_limit) {
    char text[4096] = "x:var(--v59,7px);--v0:1px;";
    for (int i = 1; i < 60; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "--v%d:var(--v%d) var(--v%d);", i, i - 1,
                 i - 1);
    expect_near(x_of(text), 7);
    cr_expect(job_ok(&fixture.job) && strstr(fixture.last_warning, "limit"));
}

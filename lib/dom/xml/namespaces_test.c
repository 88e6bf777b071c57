#include "lib/dom/testing.h"

Test(dom_namespaces, go_by_uri_and_not_by_prefix) {
    expect_tree("<s:svg xmlns:s='http://www.w3.org/2000/svg' xmlns:l='http://www.w3.org/1999/xlink'>"
                "<s:use l:href='#a' xml:space='preserve'/><g/></s:svg>",
                "svg(use[xlink:href=#a][xml:space=preserve] none:g)", NULL);
}

Test(dom_namespaces, end_with_their_element) {
    expect_tree(SVG("<g xmlns='urn:a'><g/></g><g xmlns=''/><g/>"), "svg(other:g(other:g) none:g g)", NULL);
}

Test(dom_namespaces, pass_over_an_editor_s_names_even_if_undeclared) {
    expect_tree(SVG("<sodipodi:namedview inkscape:zoom='1'/>"), "svg(other:namedview[other:zoom=1])", NULL);
}

Test(dom_namespaces, are_assumed_for_markup_from_a_page) {
    expect_tree("<SVG viewbox='1'><lineargradient ID='a'/><foreignobject><DIV><svg><a/></svg></DIV>"
                "</foreignobject></SVG>",
                "svg[viewBox=1](linearGradient[id=a] foreignObject(html:div(svg(a))))",
                "lacks its namespace");
    expect_tree(SVG("<use xlink:href='#a'/>"), "svg(use[xlink:href=#a])", "add xmlns:xlink=");
    expect_tree(SVG("<foreignObject><p><a/></p><rect/></foreignObject>"),
                "svg(foreignObject(html:p(html:a) rect))", "<p> lacks its namespace");
    expect_tree("<html><body><svg/></body></html>", "html:html(html:body(svg))", "its first <svg> is drawn");
}

Test(dom_namespaces, keep_case_where_one_is_declared) {
    expect_tree("<svg" XMLNS " viewbox='1'/>", "svg[viewbox=1]", "write viewBox");
}

Test(dom_namespaces, forgive_https_and_nothing_else) {
    expect_tree("<svg xmlns='https://www.w3.org/2000/svg/'/>", "svg", "is misspelled");
    expect_refusal("<svg xmlns='urn:other'/>", JOB_ERROR_NOT_SVG, "is in the namespace \"urn:other\"");
}

#include "lib/dom/testing.h"

Test(dom_repair, reads_html_s_entities_in_text_and_in_attributes) {
    expect_tree("<!DOCTYPE svg SYSTEM 'svg.dtd' [<!-- ' --><!ENTITY copy 'mine]>'>]>\n" SVG(
                    "<text a='&times;&LT;'>&copy;&eacute;&NotEqualTilde;&amp;<![CDATA[&nbsp;]]></text>"),
                "svg(text[a=×<](\"mine]>é\u2242\u0338&&nbsp;\"))", "2:50: \"&times;\" is HTML");
    expect_tree("<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'x.dtd'>"
                "<html xmlns='http://www.w3.org/1999/xhtml'>&euro;" SVG("") "</html>",
                "html:html(\"€\" svg)", NULL);
}

Test(dom_repair, keeps_an_unknown_entity_as_text_but_knows_illustrator_s) {
    expect_tree("<svg xmlns='&ns_svg;' xmlns:l='&ns_xlink;' l:a='&what;'/>", "svg[xlink:a=&what;]",
                "is not defined");
}

Test(dom_repair, reads_unescaped_characters_as_text) {
    expect_tree(SVG("<text a='\"<\"'>R&D < 3 ]]></text><style>a{b:url(c?d&e=f)}</style><script>a<b</script>"),
                "svg(text[a=\"<\"](\"R&D < 3 ]]>\") style(\"a{b:url(c?d&e=f)}\") script(\"a<b\"))",
                "is not escaped");
}

Test(dom_repair, drops_forbidden_characters_and_joins_surrogates) {
    expect_tree(SVG("<text>a\x1B&#8;\vb&#55357;&#56832;&#x41;</text>"), "svg(text(\"a b😀A\"))",
                "XML forbids");
}

Test(dom_repair, takes_html_s_attributes_only_from_html) {
    expect_tree("<svg width=10 hidden a='1'b='2' a='3'><g x=1/></svg>",
                "svg[width=10][hidden=][a=1][b=2](g[x=1])", "is given twice");
    expect_tree("<svg" XMLNS XMLNS " data-v-1/>", "svg[data-v-1=]", "is written as in HTML");
    expect_refusal(SVG("<g x=1/>"), JOB_ERROR_XML, "malformed");
    expect_refusal(SVG("<g x='1' x='2'/>"), JOB_ERROR_XML, "duplicate attribute");
}

Test(dom_repair, closes_html_s_void_elements_in_a_label) {
    expect_tree(
        SVG("<foreignObject><p xmlns='http://www.w3.org/1999/xhtml'>a<br>b<br></br></p></foreignObject>"),
        "svg(foreignObject(html:p(\"a\" html:br \"b\" html:br)))", "\"<br>\" is not closed");
}

Test(dom_repair, skips_what_stands_in_the_wrong_place) {
    expect_tree("<!doctype svg>" SVG("<!-- A -- B --><?a b?>"), "svg", NULL);
    expect_tree(SVG("<?xml version='1.0'?><!DOCTYPE svg><svg/>"), "svg(svg)", "may only stand at the start");
    expect_tree(SVG("") "<!-- a -->\n<script>b</script>", "svg",
                "2:1: \"<script>b</script>\" follows the drawing");
}

Test(dom_repair, keeps_lines_for_the_error_that_remains) {
    expect_refusal(SVG("<!--\n--\n-->&nbsp;\n<g>"), JOB_ERROR_XML, "close the <g> of line 4");
}

Test(dom_sniff, says_what_the_input_is_instead) {
    static const char *const cases[][2] = {
        {"", "empty"},
        {"\xEF\xBB\xBF \n", "empty"},
        {"\x89PNG\r\n", "a PNG image"},
        {"%PDF-1.5", "a PDF"},
        {"\2\3\4\5", "binary data"},
        {"<!DOCTYPE html><html><p>Not found</p></html>", "an HTML page"},
        {"<!-- a --><html lang=en><meta charset=utf-8><svg></svg>", "an HTML page"},
        {"{\"error\": 404}", "JSON"},
        {"version https://git-lfs.github.com/spec/v1", "Git LFS"},
        {"404: Not Found", "plain text"},
        {"<mxfile/>", "XML that starts with <mxfile>"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(cases[i][0], JOB_ERROR_NOT_SVG, cases[i][1]);
}

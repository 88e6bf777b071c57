#include "text/testing.h"

#define HTML(content)                                                                          \
    "<foreignObject width='99' height='99'><div xmlns='http://www.w3.org/1999/xhtml'>" content \
    "</div></foreignObject>"

Test(html_unsupported, names_what_is_drawn_in_another_way) {
    test_expect_warning(HTML("<ruby>a</ruby>"), "this kind of element");
    test_expect_warning(HTML("<table align='right'/>"), "floating");
    test_expect_warning(HTML("<table><col width='9'/></table>"), "column");
    test_expect_warning(HTML("<table><colgroup><col width='9'/></colgroup></table>"), "column");
    test_expect_warning(HTML("<table><tfoot/><tbody/></table>"), "footer");
    test_expect_warning(HTML("<table><tbody><tr/></tbody><thead/></table>"), "header");
    test_expect_warning(HTML("<b style='position:relative;left:5%'>a</b>"), "percent");
    test_expect_warning(HTML("<b style='position:relative;z-index:1'>a</b>"), "z-index");
    test_expect_warning(HTML("<b style='filter:blur(1px)'><p>a</p></b>"), "filter");
    test_expect_warning(HTML("<b style='position:relative'><p style='position:absolute;top:0'/></b>"),
                        "against");
    test_expect_warning(HTML("<table><tr style='visibility:collapse'/></table>"), "collapsing");
    test_expect_warning(HTML("<td height='9'><p style='height:50%'/></td>"), "of a cell");
    test_expect_warning(HTML("<p style='height:9px;align-content:center'/>"), "align-content");
    test_expect_warning(HTML("a<b style='position:absolute'>b</b>"), "follows the text");
}

Test(html_unsupported, is_silent_where_the_picture_is_right) {
    fixture t;
    cr_assert(test_set_text(&t, NULL, NULL,
                            HTML("<p style='display:flex'><b style='float:left'>a</b></p>"
                                 "<table><caption/><col/><thead/><tbody/><tfoot/></table>"
                                 "<b style='z-index:1'>a</b><b style='position:absolute;inset:0'>b</b>")));
    cr_expect_str_empty(t.messages);
    end_fixture(&t);
}

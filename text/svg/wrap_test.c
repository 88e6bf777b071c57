/* Each letter is a square of 10, from 8 above the baseline to 2 below, and a space is 5 wide. */
#include "text/testing.h"

#define AREA "<rect id='r' x='100' y='200' width='50' height='25'/>"
#define IN_40(style, content) "<text id='t' style='inline-size:40px;" style "'>" content "</text>"

Test(text_wrap, inline_size_starts_at_the_first_baseline) {
    EXPECT_BOX("<text id='t' x='5' y='50' style='inline-size:45px;line-height:15px'>ab cd ef</text>", 5, 42,
               45, 25);
    EXPECT_BOX(
        "<text x='99' text-anchor='middle' style='inline-size:45px'>ab cd <tspan id='t'>ef</tspan></text>",
        89, 2, 20, 10);
    EXPECT_BOX(IN_40("direction:rtl", "abc de"), -30, -8, 30, 20);
    EXPECT_BOX(IN_40("writing-mode:vertical-rl", "abc de"), -15, 0, 20, 30);
    EXPECT_BOX(IN_40("writing-mode:vertical-lr", "abc de"), -5, 0, 20, 30);
}

Test(text_wrap, break_opportunities) {
    EXPECT_BOX(IN_40("", "abc/def"), 0, -8, 70, 10);
    EXPECT_BOX(IN_40("", "ab-cde"), 0, -8, 30, 20);
    EXPECT_BOX(IN_40("", "ab -12"), 0, -8, 30, 20);
    EXPECT_BOX(IN_40("", "abc&#xA0;de"), 0, -8, 60, 10);
    EXPECT_BOX(IN_40("", "&#x65E5;&#x65E5;&#x65E5;&#x65E5;&#x3002;"), 0, -8, 30, 20);
    EXPECT_BOX(IN_40("white-space:nowrap", "abc de"), 0, -8, 55, 10);
    EXPECT_BOX(IN_40("word-break:break-all", "a bcde"), 0, -8, 35, 20);
    EXPECT_BOX(IN_40("overflow-wrap:break-word", "a bcdef"), 0, -8, 40, 30);
}

Test(text_wrap, shape_inside) {
    EXPECT_BOX(AREA "<text id='t' style='shape-inside:url(#r);text-align:end'>abc de</text>", 120, 200, 30,
               20);
    EXPECT_BOX(
        AREA "<text id='t' style='shape-inside:url(#r);shape-padding:2px;text-align:justify'>a b cde</text>",
        102, 202, 46, 20);
    EXPECT_BOX("<text id='t' style='shape-inside:inset(10px 20px);text-indent:3px'>a</text>", 23, 10, 10, 10);
    test_expect_warning(AREA "<text style='shape-inside:url(#r)'>abc def ghi</text>", "do not fit");
    test_expect_warning("<circle id='r' r='50'/><text style='shape-inside:url(#r)'>a</text>", "rectangle");
}

Test(text_wrap, an_editors_lines_are_kept) {
    EXPECT_BOX(IN_40("", "<tspan x='1' y='8'>abc de </tspan><tspan x='1' y='50'>f</tspan>"), 1, 0, 60, 52);
}

Test(text_wrap, flow_root) {
    EXPECT_BOX("<flowRoot>\n<flowRegion>" AREA
               "</flowRegion>\n<flowPara>a</flowPara>\n<flowPara style='text-align:center'>"
               "<flowSpan id='t'>b</flowSpan></flowPara></flowRoot>",
               120, 210, 10, 10);
    EXPECT_BOX(AREA "<flowRoot id='t'><flowRegion><use "
                    "href='#r'/></flowRegion><flowPara/><flowPara>a</flowPara></flowRoot>",
               100, 210, 10, 10);
    test_expect_warning("<flowRoot><flowPara>a</flowPara></flowRoot>", "no region");
}

Test(text_wrap, a_soft_hyphen_shows_only_where_it_ends_a_line) {
    EXPECT_BOX(IN_40("", "a&#xAD;bc"), 0, -8, 30, 10);
    EXPECT_BOX(IN_40("", "abc&#xAD;de"), 0, -8, 40, 20);
    EXPECT_BOX(IN_40("", "a&#xAD;bcd&#xAD;e"), 0, -8, 40, 20); /* The second would not fit. */
    EXPECT_BOX(IN_40("", "abcde&#xAD;f"), 0, -8, 60, 20);
    EXPECT_BOX(IN_40("white-space:nowrap", "abc&#xAD;de"), 0, -8, 50, 10);
}

Test(text_wrap, unmarked_thai_words_warn_if_they_need_a_break) {
    test_expect_warning(IN_40("", "&#xE01;&#xE02;&#xE04;&#xE07;&#xE08;"), "U+200B");
    EXPECT_BOX(IN_40("", "&#xE01;&#xE02;&#xE04;"), 0, -8, 30, 10);
    EXPECT_BOX(IN_40("", "&#xE01;&#xE02;&#xE04;&#x200B;&#xE07;&#xE08;"), 0, -8, 30, 20);
}

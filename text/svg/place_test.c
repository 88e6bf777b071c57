/* Each letter is a square of 10, from 8 above the baseline to 2 below, and a space is 5 wide. */
#include "text/testing.h"

#define LINE "<path id='p' d='M100 100h100'/>"

Test(text_place, cells_make_the_box) {
    EXPECT_BOX("<text id='t' x='20' y='50'>ab c</text>", 20, 42, 35, 10);
    EXPECT_BOX("<text id='t' x='2ch' y='4ex' dx='1%'>a</text>", 24, 12, 10, 10);
    EXPECT_BOX("<text id='t' font-size-adjust='1'>a</text>", 0, -16, 20, 20);
}

Test(text_place, each_chunk_has_its_anchor) {
    EXPECT_BOX("<text id='t' x='100' text-anchor='middle'>abcd</text>", 80, -8, 40, 10);
    EXPECT_BOX("<text x='100' text-anchor='end'>ab<tspan id='t' x='50'>c</tspan></text>", 40, -8, 10, 10);
    EXPECT_BOX("<text id='t' x='100' direction='rtl'>ab</text>", 80, -8, 20, 10);
    EXPECT_BOX("<text id='t' x='100' text-anchor='end' dx='0 6'>ab</text>", 74, -8, 26, 10);
}

Test(text_place, lists_reach_into_spans_unless_overridden) {
    EXPECT_BOX("<text x='0 30 60' y='10'>a<tspan id='t'>bc</tspan></text>", 30, 2, 40, 10);
    EXPECT_BOX("<text x='0 30 60'>a<tspan x='5'>b</tspan><tspan id='t'>c</tspan></text>", 60, -8, 10, 10);
    EXPECT_BOX("<text dx='1 2' dy='3,4'>ab<tspan id='t'>c</tspan></text>", 23, -1, 10, 10);
    EXPECT_BOX("<text x='0 30 60'>a<tspan display='none'>b</tspan><tspan id='t'>c</tspan></text>", 30, -8, 10,
               10);
    EXPECT_BOX("<text rotate='0 90'>ab<tspan id='t'>c</tspan></text>", 18, 0, 10, 10);
    test_expect_warning("<text x='1 two'>ab</text>", "\"1 two\"");
}

Test(text_place, a_mark_stays_on_its_base) {
    EXPECT_BOX("<text id='t' y='0 50'>x&#x301;</text>", 0, -8, 10, 10);
}

Test(text_place, white_space) {
    EXPECT_BOX("<text id='t'>\n a \t<tspan> b </tspan>\n</text>", 0, -8, 25, 10);
    EXPECT_BOX("<text id='t' xml:space='preserve'> a\n\tb </text>", 0, -8, 40, 10);
    EXPECT_BOX("<text id='t' x='5' style='white-space:pre;line-height:2'>ab\nc</text>", 5, -8, 20, 30);
    EXPECT_BOX("<text id='t' style='white-space:pre-line'>a  \n  b</text>", 0, -8, 10, 20);
}

Test(text_place, spacing_falls_between_letters) {
    EXPECT_BOX("<text id='t' x='50' text-anchor='end' letter-spacing='3'>abc</text>", 14, -8, 36, 10);
    EXPECT_BOX("<text id='t' word-spacing='7'>a b</text>", 0, -8, 32, 10);
    EXPECT_BOX("<text id='t' kerning='2'>ab</text>", 0, -8, 22, 10);
    EXPECT_BOX("<text id='t' letter-spacing='3'>&#x712;&#x712;</text>", 0, -8, 20, 10);
}

Test(text_place, baselines) {
    static const struct {
        const char *name;
        double top;
    } cases[] = {{"text-before-edge", 0}, {"hanging", -1.6},  {"mathematical", -4}, {"central", -5},
                 {"middle", -5.5},        {"alphabetic", -8}, {"ideographic", -10}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char body[128];
        snprintf(body, sizeof body, "<text dominant-baseline='%s'><tspan id='t'>a</tspan></text>",
                 cases[i].name);
        EXPECT_BOX(body, 0, cases[i].top, 10, 10);
    }
    EXPECT_BOX("<text><tspan alignment-baseline='central'><tspan id='t'>a</tspan></tspan></text>", 0, -5, 10,
               10);
    EXPECT_BOX(
        "<text><tspan baseline-shift='50%'><tspan id='t' baseline-shift='sub'>a</tspan></tspan></text>", 0,
        -11, 10, 10);
    EXPECT_BOX("<text><tspan id='t' baseline-shift='super' font-size='5'>a</tspan></text>", 0, -8, 5, 5);
}

Test(text_place, ignored_properties_are_warned_of) {
    test_expect_warning("<text baseline-shift='sub'>a</text>", "put it on a <tspan>");
    test_expect_warning("<text glyph-orientation-horizontal='90'>a</text>", "obsolete");
}

Test(text_place, text_length) {
    EXPECT_BOX("<text textLength='70'>a<tspan id='t'>b</tspan>c</text>", 30, -8, 10, 10);
    EXPECT_BOX("<text textLength='60' lengthAdjust='spacingAndGlyphs'>a<tspan id='t'>b</tspan>c</text>", 20,
               -8, 20, 10);
    EXPECT_BOX("<text textLength='100'>a<tspan id='t' textLength='30'>bc</tspan></text>", 70, -8, 30, 10);
    EXPECT_BOX("<text id='t' textLength='50'>a</text>", 0, -8, 10, 10);
    test_expect_warning("<text textLength='-1'>ab</text>", "textLength");
}

Test(text_place, right_to_left_runs_are_reversed) {
    EXPECT_BOX("<text>a<tspan id='t'>&#x5D0;</tspan>&#x5D1;&#x5D2;b</text>", 30, -8, 10, 10);
    EXPECT_BOX("<text direction='rtl'><tspan id='t'>a</tspan>bc</text>", -30, -8, 10, 10);
    EXPECT_BOX("<text direction='rtl' unicode-bidi='bidi-override'><tspan id='t'>a</tspan>bc</text>", -10, -8,
               10, 10);
    EXPECT_BOX("<text>a<tspan direction='rtl' unicode-bidi='embed'>b<tspan id='t'>!</tspan></tspan>c</text>",
               10, -8, 10, 10);
    EXPECT_BOX("<text><tspan id='t' unicode-bidi='isolate'>&#x5D0;</tspan>&#x5D1;</text>", 0, -8, 10, 10);
    EXPECT_BOX("<text id='t' style='unicode-bidi:plaintext'>&#x5D0;a</text>", -20, -8, 20, 10);
    EXPECT_BOX("<text><tspan id='t'>&#x5D0;</tspan>!<tspan x='50'>&#x5D1;</tspan></text>", 0, -8, 10, 10);
}

Test(text_place, vertical_text_is_centred_on_its_line) {
    EXPECT_BOX("<text id='t' x='50' y='20' writing-mode='tb'>a&#x65E5;b</text>", 45, 20, 10, 30);
    EXPECT_BOX("<text id='t' x='50' dx='3' dy='4' writing-mode='tb' text-anchor='end'>ab</text>", 48, -16, 10,
               20);
    fixture t;
    const scene_node *run;
    cr_assert(test_set_text(&t, NULL, NULL, "<text id='t' x='50' writing-mode='tb'>a&#x65E5;</text>"));
    cr_assert_eq(test_find_nodes(t.result.scene.root, SCENE_GLYPHS, &run, 1), 1);
    EXPECT_MATRIX(run->glyphs.items[0].to_user, 0, 10, -10, 0, 47, 0);
    EXPECT_MATRIX(run->glyphs.items[1].to_user, 10, 0, 0, 10, 45, 18);
    end_fixture(&t);
}

Test(text_place, tref_takes_characters_only) {
    EXPECT_BOX("<text id='a'>a<tspan x='99'>b</tspan></text><text id='t'><tref href='#a'>cde</tref></text>",
               0, -8, 20, 10);
    test_expect_warning("<odd id='a'>a</odd><text><tref href='#a'/></text>", "not an SVG element");
}

Test(text_path, offsets_and_sides) {
    EXPECT_BOX(LINE "<text id='t'><textPath href='#p' startOffset='25%'>ab</textPath></text>", 125, 92, 20,
               10);
    EXPECT_BOX(LINE "<text id='t'><textPath href='#p' side='right'>ab</textPath></text>", 180, 98, 20, 10);
    EXPECT_BOX("<text id='t'><textPath path='M9 0v99'>ab</textPath></text>", 7, 0, 10, 20);
    EXPECT_BOX("<path id='p' d='M0 0h50' pathLength='10' transform='scale(2)'/>"
               "<text id='t'><textPath href='#p' startOffset='3'>a</textPath></text>",
               30, -8, 10, 10);
}

Test(text_path, glyphs_whose_middle_is_off_the_path_are_hidden) {
    EXPECT_BOX(LINE "<text id='t'><textPath href='#p' startOffset='84'>abc</textPath></text>", 184, 92, 20,
               10);
    EXPECT_BOX(LINE "<text><textPath href='#p'>a</textPath><tspan id='t'>b</tspan></text>", 200, 92, 10, 10);
}

Test(text_path, text_goes_once_round_a_closed_path) {
    EXPECT_BOX("<rect id='p' width='50' height='50'/><text text-anchor='middle'>"
               "<textPath href='#p'><tspan id='t'>a</tspan>b</textPath></text>",
               -8, 0, 10, 10);
}

Test(text_path, what_is_not_drawn_is_warned_of) {
    test_expect_warning("<text><textPath>a</textPath></text>", "without a path");
    test_expect_warning("<g id='p'/><text><textPath href='#p'>a</textPath></text>", "link to a shape");
    test_expect_warning(LINE "<text><textPath href='#p' method='stretch'>a</textPath></text>", "stretch");
    test_expect_warning("<text><text>a</text></text>", "not drawn inside");
}

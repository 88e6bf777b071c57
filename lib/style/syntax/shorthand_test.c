#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_shorthand);

Test(css_shorthand, font_sets_and_resets) {
    const css_text *text =
        fixture_declare("font-kerning:none;font:normal small-caps italic 600 expanded 2em/1.5 A B, serif")
            ->text;
    cr_expect(text->font_style == CSS_ITALIC && text->font_variant_caps == CSS_SMALL_CAPS &&
              text->font_kerning == CSS_AUTO);
    cr_expect(text->font_weight == 600 && text->font_stretch == 125 && text->font_size == 32);
    cr_expect(text->line_height.kind == CSS_LINE_FACTOR && text->font_family.count == 2);
    expect_near(fixture_declare("font:50% serif")->text->font_size, 8);
    cr_expect_str_eq(fixture_declare("font:menu")->text->font_family.items[0].name, "system-ui");
    expect_rejected("font:12px", "font:bold serif", "font:12px/ serif");
}

Test(css_shorthand, text) {
    const css_style *style =
        fixture_declare("font-variant:tabular-nums small-caps no-contextual slashed-zero jis78;"
                        "text-decoration:red underline wavy overline 2px;font-synthesis:style;"
                        "glyph-orientation-vertical:0");
    cr_expect(style->text->font_variant_numeric.count == 2 &&
              style->text->font_variant_ligatures.items[0].value == 0);
    cr_expect_eq(style->effects->text_decoration_line, CSS_UNDERLINE | CSS_OVERLINE);
    cr_expect_eq(style->effects->text_decoration_style, CSS_WAVY);
    cr_expect(style->text->font_synthesis_weight == CSS_NONE &&
              style->text->font_synthesis_style == CSS_AUTO);
    cr_expect_eq(style->text->text_orientation, CSS_UPRIGHT);
}

Test(css_shorthand, white_space) {
    cr_expect_eq(fixture_declare("white-space:pre")->text->white_space, CSS_PRE);
    cr_expect_eq(fixture_declare("white-space:nowrap")->text->white_space, CSS_NOWRAP);
    cr_expect_eq(fixture_declare("white-space:pre-line")->text->white_space, CSS_PRE_LINE);
    cr_expect_eq(fixture_declare("white-space:pre;text-wrap:balance")->text->white_space, CSS_PRE_WRAP);
    cr_expect_eq(fixture_declare("text-wrap:nowrap;white-space-collapse:preserve")->text->white_space,
                 CSS_PRE);
}

Test(css_shorthand, markers_and_masks) {
    const css_style *style = fixture_declare("marker:url(#m);marker-mid:none;mask:alpha url(#k)");
    cr_expect(style->marker_start && !style->marker_mid && style->marker_end);
    cr_expect(style->effects->mask_image.count == 1 && style->effects->mask_mode.items[0] == CSS_ALPHA);
}

Test(css_shorthand, sides_and_corners) {
    const css_box *box =
        fixture_declare_html(
            "margin:1px auto 3px;border:red thick dotted;border-left:0;border-radius:1px 2px/3px")
            ->box;
    cr_expect(box->margin_left.keyword == CSS_AUTO && box->margin_bottom.px == 3);
    cr_expect(box->border_bottom_width == 5 && box->border_right_style == CSS_DOTTED &&
              box->border_left_style == CSS_NONE);
    cr_expect(box->border_bottom_left_radius.x.px == 2 && box->border_bottom_left_radius.y.px == 3);
    expect_rejected("margin:1px 2px 3px 4px 5px", "padding:-1px", "border:solid solid");
}

Test(css_shorthand, flex) {
    const css_box *box = fixture_declare_html("flex:2")->box;
    cr_expect(box->flex_grow == 2 && box->flex_shrink == 1 && box->flex_basis.has_percent);
    box = fixture_declare_html("flex:none")->box;
    cr_expect(box->flex_grow == 0 && box->flex_shrink == 0 && box->flex_basis.keyword == CSS_AUTO);
    box = fixture_declare_html("flex:5px")->box;
    cr_expect(box->flex_grow == 1 && box->flex_basis.px == 5);
}

Test(css_shorthand, background) {
    const css_style *style =
        fixture_declare_html("background:url(a), url(b) right 5px / 6px 7px no-repeat fixed blue");
    const css_box *box = style->box;
    cr_expect_eq(fixture_bytes(style->effects->background_color), 0x0000FFFF);
    cr_expect(box->background_image.count == 2 && box->background_repeat.items[0].x == CSS_REPEAT &&
              box->background_repeat.items[1].y == CSS_NO_REPEAT);
    cr_expect(box->background_position.items[1].y.px == 5 && box->background_size.items[1].y.px == 7);
    expect_rejected("background:red, blue", "background:red blue");
}

Test(css_shorthand, mask_layers) {
    const css_effects *mask =
        fixture_declare(
            "mask:url(#a) exclude fill-box, none, url(b) 1px 2px / cover space round view-box no-clip")
            ->effects;
    cr_assert(mask->mask_image.count == 3 && mask->mask_clip.count == 3);
    cr_expect(css_image_is_none(&mask->mask_image.items[1]));
    cr_expect(mask->mask_composite.items[0] == CSS_EXCLUDE && mask->mask_composite.items[2] == CSS_ADD);
    cr_expect(mask->mask_clip.items[0] == CSS_FILL_BOX && mask->mask_clip.items[2] == CSS_NO_CLIP);
    cr_expect(mask->mask_origin.items[2] == CSS_VIEW_BOX && mask->mask_size.items[2].x.keyword == CSS_COVER);
    cr_expect(mask->mask_repeat.items[2].x == CSS_SPACE && mask->mask_repeat.items[2].y == CSS_ROUND);
    cr_expect_eq(fixture_declare("mask:none,none")->effects->mask_image.count, 0);
    expect_rejected("mask:url(#a),", "mask:url(#a) url(#b)", "mask:add add");
}

Test(css_shorthand, all_takes_only_wide_keywords) {
    const css_style *style = fixture_declare("opacity:0;direction:rtl;all:initial");
    cr_expect(style->opacity == 1 && style->text->direction == CSS_RTL);
    expect_rejected("all:red");
}

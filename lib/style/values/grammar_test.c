#include "lib/style/property_table.h"
#include "lib/style/test_fixture.h"

FIXTURE_SUITE(css_syntax);

#define TAG(a, b, c, d) ((uint32_t)(a) << 24 | (b) << 16 | (c) << 8 | (d))

Test(css_syntax, every_keyword_of_every_row_can_be_found) {
    for (int id = CSS_NO_PROPERTY + 1; id < CSS_LONGHANDS_END; id++) {
        css_keyword keyword;
        for (scan_cursor in = scan_string(css_longhands[id].keywords); !css_at_end(in);)
            cr_assert(css_read_keyword(&in, css_longhands[id].keywords, &keyword), "%s", in.at);
        cr_expect_leq(css_longhands[id].size, sizeof(css_value));
    }
}

Test(css_syntax, paint_and_strokes) {
    const css_style *style =
        fixture_declare("fill:url('#a') red;stroke:context-fill;stroke-dasharray:1,2em 3%;"
                        "paint-order:markers;fill-opacity:150%;stroke-opacity:0.");
    cr_expect_str_eq(style->fill.url, "#a");
    cr_expect_eq(style->fill.kind, CSS_COLOR);
    cr_expect_eq(style->stroke.kind, CSS_CONTEXT_FILL);
    cr_assert_eq(style->stroke_dasharray.count, 3);
    expect_near(style->stroke_dasharray.items[1].px, 32);
    cr_expect_arr_eq(style->paint_order.layers,
                     ((css_paint_layer[]){CSS_PAINT_MARKERS, CSS_PAINT_FILL, CSS_PAINT_STROKE}), 3);
    expect_near(style->fill_opacity, 1);
    expect_near(style->stroke_opacity, 0);
    expect_rejected("fill:url(#a) url(#b)", "stroke-dasharray:1 -2", "stroke-dasharray:1,",
                    "paint-order:fill fill", "stroke-miterlimit:-1", "stroke-linecap:flat");
}

Test(css_syntax, vector_effect) {
    css_vector_effect all =
        fixture_declare(
            "vector-effect:fixed-position non-rotation NON-SCALING-SIZE non-scaling-stroke screen")
            ->vector_effect;
    cr_expect(all.fixed_position && all.non_rotation && all.non_scaling_size && all.non_scaling_stroke);
    cr_expect_eq(all.host, CSS_SCREEN);
    cr_expect_eq(fixture_declare("vector-effect:non-rotation")->vector_effect.host, CSS_NO_KEYWORD);
    expect_rejected("vector-effect:screen", "vector-effect:none screen",
                    "vector-effect:viewport non-rotation", "vector-effect:non-rotation viewport screen",
                    "vector-effect:non-rotation,fixed-position");
}

static void expect_matrix(css_transform transform, geom_matrix expected) {
    geom_matrix m = geom_transforms_matrix(transform.list, (geom_size){200, 100});
    const double differences[] = {m.a - expected.a, m.b - expected.b, m.c - expected.c,
                                  m.d - expected.d, m.e - expected.e, m.f - expected.f};
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        cr_expect_float_eq(differences[i], 0, 1e-9, "%g %g %g %g %g %g", m.a, m.b, m.c, m.d, m.e, m.f);
}

Test(css_syntax, transforms) {
    expect_matrix(fixture_declare("transform:translate(10%,calc(1em + 1%))scale(2)")->transform,
                  (geom_matrix){2, 0, 0, 2, 20, 17});
    expect_matrix(fixture_declare("transform:rotate(.25turn) scaleY(50%)")->transform,
                  (geom_matrix){0, 1, -0.5, 0, 0, 0});
    expect_matrix(fixture_declare("transform:skew(45deg) translateZ(5px)")->transform,
                  (geom_matrix){1, 0, 1, 1, 0, 0});
    expect_matrix(fixture_declare("transform:perspective(9px) rotate3d(0,1,0,60deg)")->transform,
                  (geom_matrix){0.5, 0, 0, 1, 0, 0});
    expect_matrix(fixture_declare("transform:matrix(1,2,3,4,5,6)")->transform,
                  (geom_matrix){1, 2, 3, 4, 5, 6});
    expect_matrix(fixture_declare("translate:1px 50%")->effects->translate, geom_translation(1, 50));
    expect_matrix(fixture_declare("scale:2 3")->effects->scale, geom_scaling(2, 3));
    expect_matrix(fixture_declare("rotate:60deg x")->effects->rotate, geom_scaling(1, 0.5));
    expect_matrix(fixture_declare("rotate:0 0 1 90deg")->effects->rotate, geom_rotation(90));
    expect_rejected("transform:rotate(45)", "transform:translate(1,2)", "transform:scale(1 2)",
                    "transform:matrix(1,2,3)", "transform:scale(1,2,3)", "transform:spin(1deg)",
                    "rotate:1 2 3deg", "rotate:x");
}

Test(css_syntax, positions) {
    css_position origin = fixture_declare("transform-origin:top right 4px")->effects->transform_origin;
    cr_expect(origin.x.percent == 100 && origin.y.percent == 0);
    expect_near(fixture_style("it")->effects->transform_origin_z, 4);
    origin = fixture_declare("transform-origin:bottom")->effects->transform_origin;
    cr_expect(origin.x.percent == 50 && origin.y.percent == 100);
    css_position centre =
        fixture_declare("clip-path:circle(at bottom 5px left 10%)")->effects->clip_path.shape->centre;
    expect_near(css_resolve_length(centre.x, 50), 5);
    expect_near(css_resolve_length(centre.y, 50), 45);
    expect_rejected("transform-origin:top 5px", "transform-origin:left right", "transform-origin:1px 2px 3%");
}

Test(css_syntax, shapes) {
    css_clip_path clip =
        fixture_declare("clip-path:fill-box inset(1px 2px 3px round 4px / 5px 6px)")->effects->clip_path;
    cr_expect_eq(clip.box, CSS_FILL_BOX);
    cr_expect(clip.shape->insets[3].px == 2 && clip.shape->corners[3].x.px == 4 &&
              clip.shape->corners[3].y.px == 6);
    expect_near(
        css_resolve_length(
            fixture_declare("clip-path:xywh(1px 2px 10% 4px)")->effects->clip_path.shape->insets[1], 50),
        44);
    expect_near(
        css_resolve_length(
            fixture_declare("clip-path:rect(1px auto 8px 0)")->effects->clip_path.shape->insets[2], 50),
        42);
    cr_expect_eq(
        fixture_declare("clip-path:ellipse(1px farthest-side)")->effects->clip_path.shape->radii.y.keyword,
        CSS_FARTHEST_SIDE);
    clip = fixture_declare("clip-path:polygon(evenodd, 0 0, 1px 2px) view-box")->effects->clip_path;
    cr_expect(clip.shape->rule == GEOM_EVENODD && clip.shape->points.count == 4 && clip.box == CSS_VIEW_BOX);
    cr_expect_str_eq(fixture_declare("clip-path:path('M0 0')")->effects->clip_path.shape->path.text, "M0 0");
    cr_expect_str_eq(fixture_declare("d:path('M1 1')")->d.text, "M1 1");
    cr_expect_eq(fixture_declare("clip:rect(1px,auto,2px,3px)")->effects->clip->edges[1].keyword, CSS_AUTO);
    expect_rejected("clip-path:circle(-1px)", "clip-path:ellipse(1px)", "clip-path:polygon()",
                    "clip:rect(1px)", "d:'M0 0'");
}

Test(css_syntax, filters_and_shadows) {
    css_filter_list filters =
        fixture_declare(
            "filter:url(#f) blur(1em) hue-rotate(.5turn) sepia(3) saturate() drop-shadow(red 1px 2px)")
            ->effects->filter;
    cr_assert_eq(filters.count, 6);
    cr_expect(filters.items[1].amount == 16 && filters.items[2].amount == 180 &&
              filters.items[3].amount == 1);
    cr_expect(filters.items[4].amount == 1 && filters.items[5].shadow.dy == 2);
    css_shadow_list shadows =
        fixture_declare_html("box-shadow:0 0 red, inset 1px 2px 3px -4px")->box->box_shadow;
    cr_expect(shadows.count == 2 && shadows.items[1].is_inset && shadows.items[1].spread == -4 &&
              shadows.items[1].color.is_current);
    expect_rejected("filter:blur(1%)", "filter:invert(-1)", "filter:drop-shadow(red)",
                    "text-shadow:1px 2px 3px 4px");
}

Test(css_syntax, fonts) {
    const css_text *text =
        fixture_declare("font-family:'serif', Noto  Sans, SERIF;font-size:larger;font-weight:bolder;"
                        "font-stretch:condensed;line-height:200%;font-feature-settings:'liga' off,'ss01';"
                        "font-variation-settings:'wght' 650;font-size-adjust:.5;writing-mode:tb")
            ->text;
    cr_assert_eq(text->font_family.count, 3);
    cr_expect(!text->font_family.items[0].is_generic && text->font_family.items[2].is_generic);
    cr_expect_str_eq(text->font_family.items[1].name, "Noto Sans");
    expect_near(text->font_size, 19.2);
    expect_near(text->line_height.value, 38.4);
    cr_expect(text->font_weight == 700 && text->font_stretch == 75 && text->font_size_adjust == 0.5);
    cr_expect(text->font_feature_settings.items[0].value == 0 &&
              text->font_feature_settings.items[1].value == 1);
    cr_expect_eq(text->font_variation_settings.items[0].tag, TAG('w', 'g', 'h', 't'));
    cr_expect_eq(text->writing_mode, CSS_VERTICAL_RL);
    expect_near(fixture_declare("font-weight:lighter")->text->font_weight, 100);
    expect_near(fixture_declare("font-stretch:narrower")->text->font_stretch, 87.5);
    expect_near(fixture_declare("font-stretch:wider")->text->font_stretch, 112.5);
    expect_near(fixture_declare("glyph-orientation-horizontal:-100")->text->glyph_orientation_horizontal,
                270);
    expect_rejected("font-family:3d", "font-weight:1001", "font-size:-1px", "font-feature-settings:'ab'",
                    "font-variant-numeric:lining-nums oldstyle-nums",
                    "text-decoration-line:underline underline");
}

Test(css_syntax, gradients) {
    css_image_list images =
        fixture_declare_html("background-image:linear-gradient(to left top in oklab, red 1px 2px, 50%, blue),"
                             "repeating-radial-gradient(5px at 1px 2px, red, blue),"
                             "conic-gradient(from 9deg, red 90deg, blue), url(a.png)")
            ->box->background_image;
    cr_assert_eq(images.count, 4);
    cr_expect(images.items[0].corner.x == -1 && images.items[0].mixing.space == CSS_SPACE_OKLAB);
    cr_expect(images.items[0].stop_count == 4 && images.items[0].stops[2].is_hint);
    cr_expect(images.items[1].repeats && images.items[1].is_circle && images.items[1].centre.y.px == 2);
    cr_expect(images.items[2].angle == 9 && images.items[2].stops[0].position.percent == 25);
    expect_rejected("background-image:linear-gradient(to left right, red, blue)",
                    "background-image:linear-gradient(red, 5%)",
                    "background-image:radial-gradient(circle 5%, red, blue)",
                    "background-image:conic-gradient(red 1px, blue)");
}

Test(css_syntax, boxes) {
    cr_expect_eq(fixture_declare_html("display:inline flex")->display, CSS_INLINE_FLEX);
    cr_expect_eq(fixture_declare_html("overflow:visible hidden")->overflow, CSS_HIDDEN);
    cr_expect_eq(fixture_declare_html("align-items:unsafe center")->box->align_items, CSS_CENTER);
    expect_near(fixture_declare_html("border-spacing:1px 2px")->text->border_spacing.height, 2);
}

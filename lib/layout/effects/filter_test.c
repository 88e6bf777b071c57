#include "lib/layout/testing.h"
#include "lib/scene/filter.h"

#define FILTERED(attributes, primitives)                            \
    DRAWING("<filter id='f' " attributes ">" primitives "</filter>" \
            "<rect x='100' y='100' width='100' height='50' filter='url(#f)'/>")

/* The filter of the drawing's first element; NULL if it has none, or is hidden. */
static const scene_filter *begin(fixture *t, const char *svg) {
    cr_assert(try_layout(t, svg, (layout_request){.measure = false}), "%s", t->messages);
    const scene_node *node = t->result.scene.root;
    for (; node->kind == SCENE_GROUP && geom_box_exists(node->bounds); node = node->group.children[0])
        if (node->group.effects && node->group.effects->filter)
            return node->group.effects->filter;
    return NULL;
}

static const scene_primitive *begin_valid(fixture *t, const char *svg) {
    const scene_filter *filter = begin(t, svg);
    cr_assert_not_null(filter);
    cr_expect_str_empty(t->messages);
    return &filter->primitives[filter->count - 1];
}

static void expect_warning(const char *svg, const char *words) {
    fixture t;
    begin(&t, svg);
    cr_expect(strstr(t.messages, words), "wanted \"%s\" in: %s", words, t.messages);
    end_fixture(&t);
}

Test(filters, what_is_in_error_warns) {
    expect_warning(FILTERED("", ""), "has no primitives");
    expect_warning(FILTERED("width='-1'", "<feFlood/>"), "<filter> has a negative size");
    expect_warning(FILTERED("", "<feFlood height='-1'/>"), "<feFlood> has a negative size");
    expect_warning(FILTERED("", "<feFlood/><feBlur/>"), "<feBlur> is not a filter primitive");
    expect_warning(FILTERED("", "<feOffset in='lost'/>"), "\"lost\" names no earlier result");
    expect_warning(FILTERED("", "<feOffset in='BackgroundImage'/>"), "use mix-blend-mode");
    expect_warning(FILTERED("", "<feOffset in='FillPaint'/>"), "use <feFlood>");
    expect_warning(FILTERED("", "<feGaussianBlur stdDeviation='-1'/>"), "negative stdDeviation");
    expect_warning(FILTERED("", "<feMorphology radius='1 2 3'/>"), "radius=");
    expect_warning(FILTERED("", "<feColorMatrix values='1 2'/>"), "give it 20");
    expect_warning(FILTERED("", "<feColorMatrix values='1px'/>"), "values=");
    expect_warning(FILTERED("", "<feConvolveMatrix kernelMatrix='1'/>"), "one number for each cell");
    expect_warning(FILTERED("", "<feConvolveMatrix order='1' kernelMatrix='1' targetX='1'/>"), "inside");
    expect_warning(FILTERED("", "<feTurbulence numOctaves='-1'/>"), "give numOctaves");
    expect_warning(FILTERED("", "<feTurbulence numOctaves='2.5'/>"), "numOctaves=");
    expect_warning(FILTERED("", "<feDiffuseLighting/>"), "light source");
    expect_warning(
        FILTERED("", "<feDiffuseLighting diffuseConstant='-1'><fePointLight/></feDiffuseLighting>"),
        "negative diffuseConstant");
    expect_warning(DRAWING("<rect id='r' width='9' height='9' filter='url(#r)'/>"), "not a <filter>");
    expect_warning(DRAWING("<filter id='f'><feImage href='#r'/></filter>"
                           "<rect id='r' width='9' height='9' filter='url(#f)'/>"),
                   "refers back to itself");
}

Test(filters, an_empty_box_hides_the_element) {
    fixture t;
    begin(&t, DRAWING("<filter id='f'><feFlood/></filter><path d='M0 9H99' stroke='red' filter='url(#f)'/>"));
    cr_expect_not(geom_box_exists(t.result.scene.root->bounds));
    end_fixture(&t);
}

Test(filters, bounds_follow_the_ink_within_the_region) {
    fixture t;
    begin_valid(&t, FILTERED("", "<feGaussianBlur stdDeviation='1'/><feOffset dx='20'/>"));
    EXPECT_RECT(geom_rect_of(t.result.scene.root->bounds), 117, 97, 93, 56);
    end_fixture(&t);
    begin_valid(&t, FILTERED("", "<feComponentTransfer><feFuncA type='table' tableValues='1 0'/>"
                                 "</feComponentTransfer>"));
    EXPECT_RECT(geom_rect_of(t.result.scene.root->bounds), 90, 95, 120, 60);
    end_fixture(&t);
}

Test(filters, a_group_knows_how_deeply_filters_nest_in_it) {
    fixture t;
    begin_valid(&t, DRAWING("<g filter='blur(1px)'><circle r='9' filter='invert()'/>"
                            "<g><circle r='9' filter='sepia() invert()'/></g></g>"));
    cr_expect_eq(t.result.scene.root->filter_depth, 2);
    end_fixture(&t);
}

Test(filters, box_units_scale_lengths_and_place_lights) {
    fixture t;
    const scene_primitive *last = begin_valid(
        &t, FILTERED("primitiveUnits='objectBoundingBox'",
                     "<feGaussianBlur stdDeviation='.1'/>"
                     "<feDiffuseLighting><fePointLight x='.5' y='1' z='1'/></feDiffuseLighting>"));
    cr_expect(is_near(last[-1].blur.deviation.x, 10) && is_near(last[-1].blur.deviation.y, 5));
    scene_point3 light = last->lighting->position;
    cr_expect(is_near(light.x, 150) && is_near(light.y, 150) && is_near(light.z, sqrt(12500 / 2.)));
    end_fixture(&t);
}

Test(filters, noise_parameters_are_truncated) {
    fixture t;
    scene_turbulence noise = begin_valid(&t, FILTERED("", "<feTurbulence baseFrequency='.1 .2' seed='-1.9' "
                                                          "numOctaves='3' stitchTiles='stitch'/>"))
                                 ->turbulence;
    cr_expect(noise.seed == -1 && noise.octaves == 3 && noise.stitches && !noise.is_fractal);
    cr_expect(is_near(noise.frequency.y, .2));
    end_fixture(&t);
}

Test(filters, a_kernel_that_sums_to_zero_is_not_divided) {
    fixture t;
    scene_convolution given =
        begin_valid(&t, FILTERED("", "<feConvolveMatrix order='4 1' kernelMatrix='.1 .2 0 -.3'/>"))
            ->convolution;
    cr_assert_eq(given.tap_count, 3);
    cr_expect(given.taps[0].dx == -2 && is_near(given.taps[0].weight, -.3));
    end_fixture(&t);
}

Test(filters, a_vast_kernel_keeps_its_weight_in_fewer_taps) {
    enum { CELLS = 50 * 50 };
    char ones[2 * CELLS + 1] = {0}, svg[sizeof ones + 512];
    for (int i = 0; i < 2 * CELLS; i++)
        ones[i] = "1 "[i % 2];
    snprintf(svg, sizeof svg, FILTERED("", "<feConvolveMatrix order='50' kernelMatrix='%s'/>"), ones);
    fixture t;
    const scene_filter *filter = begin(&t, svg);
    cr_assert_not_null(filter);
    scene_convolution given = filter->primitives[filter->count - 1].convolution;
    cr_expect(given.tap_count == 25 * 25 && is_near(given.taps[0].weight * CELLS, 4));
    cr_expect(strstr(t.messages, "approximately"));
    end_fixture(&t);
}

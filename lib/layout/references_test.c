#include "lib/layout/testing.h"

static void expect_warning(const char *svg, const char *words) {
    fixture t;
    cr_expect(try_layout(&t, svg, (layout_request){.measure = false}), "%s", t.messages);
    cr_expect(strstr(t.messages, words), "wanted \"%s\" in: %s", words, t.messages);
    end_fixture(&t);
}
#define SQUARE(attributes) "<rect width='9' height='9' " attributes "/>"

Test(references, what_is_not_honoured_warns_with_its_place) {
    expect_warning(DRAWING("\n\n<use href='#lost'/>"), "0:3: <use> refers to \"#lost\"");
    expect_warning(DRAWING("<g id='g'/>" SQUARE("fill='url(#g)'")), "cannot be used as a paint");
    expect_warning(DRAWING("<g id='g'/>" SQUARE("mask='url(#g)'")), "not a <mask>");
    expect_warning(DRAWING("<g id='g'/><pattern id='p' href='#g'/>" SQUARE("fill='url(#p)'")), "template");
    expect_warning(
        DRAWING("<symbol id='s'/><filter id='f'><feImage href='#s'/></filter>" SQUARE("filter='url(#f)'")),
        "cannot draw a <symbol>");
    expect_warning(DRAWING("<meshgradient/>"), "<meshgradient> is not supported");
    expect_warning(DRAWING("<g><set attributeName='x' to='1'/></g>"), "base state");
    expect_warning(DRAWING("<path d='M0 0H9 oops'/>"), "at \"oops\"");
    expect_warning(DRAWING("<polygon points='1 2 3'/>"), "up to an error");
    expect_warning(DRAWING("<line x2='far'/>"), "x2=\"far\" is not valid on <line>");
    expect_warning(DRAWING("<path d='M0 0H9' stroke='red' stroke-dasharray='1' pathLength='-1'/>"),
                   "pathLength");
    expect_warning(DRAWING(SQUARE("style='transform: perspective(9px) rotateY(9deg)'")), "perspective");
    expect_warning(DRAWING("<image href='data:,junk'/>"), "is left out");
}

Test(references, every_kind_of_cycle_is_cut) {
    const char *words = "refers back to itself";
    expect_warning(DRAWING("<g id='a'><use href='#a'/></g>"), words);
    expect_warning(DRAWING("<clipPath id='a'>" SQUARE("clip-path='url(#a)'") "</clipPath>" SQUARE(
                       "clip-path='url(#a)'")),
                   words);
    expect_warning(DRAWING("<mask id='a'>" SQUARE("mask='url(#a)'") "</mask>" SQUARE("mask='url(#a)'")),
                   words);
    expect_warning(DRAWING("<g fill='url(#a)'><pattern id='a' width='1' height='1'>" SQUARE(
                       "") "</pattern>" SQUARE("") "</g>"),
                   words);
    expect_warning(DRAWING("<g marker-end='url(#a)'><marker id='a'><path d='M0 0H1'/></marker>"
                           "<path d='M0 0H1'/></g>"),
                   words);
    expect_warning(DRAWING("<linearGradient id='a' href='#b'/><linearGradient id='b' href='#a'/>" SQUARE(
                       "fill='url(#a)'")),
                   words);
}

/* Ten levels, each of which is `open`, then ten times `reference` to the level below, then `close`. */
static void expect_fan_refused(const char *open, const char *reference, const char *close) {
    static char svg[16384];
    size_t used = (size_t)snprintf(svg, sizeof svg,
                                   "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'>"
                                   "<defs>");
    for (int level = 0; level < 10; level++) {
        used += (size_t)snprintf(svg + used, sizeof svg - used, open, level);
        for (int i = 0; i < 10; i++)
            used += (size_t)snprintf(svg + used, sizeof svg - used, reference, level + 1);
        used += (size_t)snprintf(svg + used, sizeof svg - used, "%s", close);
    }
    used += (size_t)snprintf(svg + used, sizeof svg - used, "</defs>");
    used += (size_t)snprintf(svg + used, sizeof svg - used, reference, 0);
    snprintf(svg + used, sizeof svg - used, "</svg>");
    fixture t;
    cr_expect_not(try_layout(&t, svg, (layout_request){.measure = false}), "%s", open);
    cr_expect_eq(job_status(&t.job), JOB_ERROR_LIMIT);
    cr_expect(strstr(t.messages, "limit of 5000000 elements"), "%s", t.messages);
    end_fixture(&t);
}

Test(budget, every_kind_of_fan_out_is_refused) {
    expect_fan_refused("<g id='n%d'>", "<use href='#n%d'/>", "</g>");
    expect_fan_refused("<marker id='n%d'>", "<path d='M0 0H1' marker-end='url(#n%d)'/>", "</marker>");
    expect_fan_refused("<pattern id='n%d' width='1' height='1'>", SQUARE("fill='url(#n%d)'"), "</pattern>");
    expect_fan_refused("<mask id='n%d'>", SQUARE("mask='url(#n%d)'"), "</mask>");
    expect_fan_refused("<clipPath id='n%d'>", SQUARE("clip-path='url(#n%d)'"), "</clipPath>");
}

Test(sharing, equal_instances_share_their_nodes) {
    fixture t;
    cr_assert(
        try_layout(&t,
                   DRAWING("<defs><g id='g'>" SQUARE("") SQUARE(
                       "x='9'") "</g></defs><use href='#g'/>"
                                "<use href='#g' x='1'/><use href='#g' x='2'/><use href='#g' fill='red'/>"),
                   (layout_request){.measure = false}));
    const scene_node *const *instances = t.result.scene.root->group.children[0]->group.children;
    cr_expect_eq(instances[1]->group.children, instances[2]->group.children);
    cr_expect_neq(instances[2]->group.children, instances[3]->group.children);
    cr_expect_eq(instances[2]->to_parent.e, 2);
    cr_expect_eq(instances[0]->group.children[0]->path.outline,
                 instances[3]->group.children[0]->path.outline);
    end_fixture(&t);
}

Test(budget, nested_transform_boxes_do_not_double_the_work) {
    char svg[1024] = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'>"
                     "<style>g { transform-box: fill-box; transform: scale(1) }</style>";
    size_t used = strlen(svg);
    const char *leaf = SQUARE("stroke='red' vector-effect='non-scaling-stroke'");
    for (int i = -30; i <= 30; i++)
        used += (size_t)snprintf(svg + used, sizeof svg - used, "%s", i < 0 ? "<g>" : i > 0 ? "</g>" : leaf);
    snprintf(svg + used, sizeof svg - used, "</svg>");
    job_limits limits = job_default_limits;
    limits.elements = 1000;
    fixture t;
    cr_expect(try_layout_within(&t, svg, (layout_request){.measure = false}, limits), "%s", t.messages);
    end_fixture(&t);
}

Test(budget, parsed_images_count_against_memory) {
    const char *svg =
        DRAWING("<image href='data:image/svg+xml,%3Csvg xmlns=\"http://www.w3.org/2000/svg\"/>'/>");
    job_limits limits = job_default_limits;
    limits.layer_bytes = 1;
    fixture t;
    cr_expect_not(try_layout_within(&t, svg, (layout_request){.measure = false}, limits));
    cr_expect(strstr(t.messages, "linked files need more memory"), "%s", t.messages);
    end_fixture(&t);
}

Test(references, any_side_of_the_root_box_warns) {
    expect_warning(SVG("style='border-bottom: 1px solid'", ""), "are not drawn");
    expect_warning(SVG("style='padding-right: 5%'", ""), "are not drawn");
    expect_warning(SVG("style='border-bottom-left-radius: 2px'", ""), "are not drawn");
}

Test(references, an_unwrapped_group_can_be_drawn_alone) {
    const char *svg = DRAWING("<g id='a' style='display: contents'>" SQUARE("") "</g>");
    fixture t;
    cr_expect(try_layout(&t, svg, (layout_request){.sizing.only = "a"}), "%s", t.messages);
    cr_expect_eq(t.result.scene.width, 9);
    end_fixture(&t);
}

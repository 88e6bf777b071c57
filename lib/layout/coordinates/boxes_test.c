#include "lib/layout/testing.h"

/* The quadratic peaks at t = 1/2, halfway to its control point. */
Test(boxes, curves_count_their_extremes_and_not_their_control_points) {
    fixture t;
    begin_measuring(&t, DRAWING("<path id='p' d='M0 80Q50 0 100 80'/><path id='dot' d='M1 2H5 M30 40Z'/>"));
    EXPECT_RECT(geometry_of(&t, "p", false).object, 0, 40, 100, 40);
    EXPECT_RECT(geometry_of(&t, "dot", false).object, 1, 2, 29, 38);
    end_fixture(&t);
}

/* An ellipse turned by 30 degrees reaches sqrt(a² cos² + b² sin²) along x. */
Test(boxes, stay_tight_under_rotation) {
    fixture t;
    begin_measuring(&t, DRAWING("<g id='g'><g transform='rotate(30)'><ellipse rx='8' ry='4' stroke='red'"
                                " stroke-width='2'/></g></g>"));
    layout_geometry g = geometry_of(&t, "g", false);
    EXPECT_RECT(g.object, -sqrt(52), -sqrt(28), 2 * sqrt(52), 2 * sqrt(28));
    EXPECT_RECT(g.stroke, -sqrt(52) - 1, -sqrt(28) - 1, 2 * sqrt(52) + 2, 2 * sqrt(28) + 2);
    end_fixture(&t);
}

Test(boxes, a_hull_gives_what_the_content_would) {
    char svg[2048] = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'>";
    size_t used = strlen(svg);
    for (int i = 0; i < 12; i++)
        used += (size_t)snprintf(svg + used, sizeof svg - used, "<g id='g%d' transform='rotate(7)'>", i);
    used += (size_t)snprintf(svg + used, sizeof svg - used, "<circle cx='50' r='10'/>");
    for (int i = 0; i <= 12; i++)
        used += (size_t)snprintf(svg + used, sizeof svg - used, i < 12 ? "</g>" : "</svg>");
    fixture t;
    begin_measuring(&t, svg);
    for (int i = 11; i >= 0; i--) {
        char id[16];
        snprintf(id, sizeof id, "g%d", i);
        double angle = number_radians(7 * (11 - i));
        EXPECT_RECT(geometry_of(&t, id, false).object, 50 * cos(angle) - 10, 50 * sin(angle) - 10, 20, 20);
    }
    end_fixture(&t);
}

Test(boxes, strokes_count_without_their_dashes_or_opacity) {
    fixture t;
    begin_measuring(&t,
                    DRAWING("<g stroke='red' stroke-width='8' stroke-opacity='0' stroke-dasharray='1 99'>"
                            "<path id='butt' d='M0 0H20'/><path id='square' d='M0 0H20'"
                            " stroke-linecap='square'/><g transform='scale(4 2)'><rect id='fixed' width='9'"
                            " height='9' vector-effect='non-scaling-stroke'/></g></g>"));
    EXPECT_RECT(geometry_of(&t, "butt", false).stroke, 0, -4, 20, 8);
    EXPECT_RECT(geometry_of(&t, "square", false).stroke, -4, -4, 28, 8);
    EXPECT_RECT(geometry_of(&t, "fixed", false).stroke, -1, -2, 11, 13);
    EXPECT_RECT(geometry_of(&t, "butt", false).ink, 0, 0, 20, 0);
    end_fixture(&t);
}

Test(boxes, markers_count_only_in_the_decorated_box) {
    fixture t;
    begin_measuring(&t,
                    DRAWING("<marker id='m' refY='1'><rect width='5' height='2'/></marker>"
                            "<path id='p' d='M0 0H10' stroke='red' stroke-width='2' marker-end='url(#m)'/>"));
    EXPECT_RECT(geometry_of(&t, "p", false).stroke, 0, -1, 10, 2);
    EXPECT_RECT(geometry_of(&t, "p", false).decorated, 0, -2, 20, 4);
    EXPECT_RECT(geometry_of(&t, "p", true).decorated, 0, -2, 16, 4); /* The marker is 3 strokes wide. */
    end_fixture(&t);
}

Test(boxes, what_is_not_rendered_has_a_box_but_counts_in_no_other) {
    fixture t;
    begin_measuring(
        &t,
        DRAWING("<g id='all'><defs id='defs'><rect id='kept' x='1' y='2' width='3' height='4'/></defs>"
                "<use id='use' href='#kept' x='10'/><use id='broken' href='#no' x='70' y='80'/>"
                "<rect id='none' display='none' width='90' height='90'/><rect id='flat' x='60' height='9'/>"
                "<symbol id='symbol'><circle id='dot' r='5'/></symbol><linearGradient id='paint'/>"
                "<switch><g/><rect id='unchosen' width='50' height='50'/></switch></g>"));
    EXPECT_RECT(geometry_of(&t, "all", false).object, 11, 2, 3, 4);
    EXPECT_RECT(geometry_of(&t, "defs", false).object, 0, 0, 0, 0);
    EXPECT_RECT(geometry_of(&t, "kept", false).object, 1, 2, 3, 4);
    EXPECT_RECT(geometry_of(&t, "broken", false).object, 70, 80, 0, 0);
    EXPECT_RECT(geometry_of(&t, "none", false).object, 0, 0, 90, 90);
    EXPECT_RECT(geometry_of(&t, "flat", false).object, 60, 0, 0, 9);
    EXPECT_RECT(geometry_of(&t, "symbol", false).object, -5, -5, 10, 10);
    EXPECT_RECT(geometry_of(&t, "unchosen", false).object, 0, 0, 50, 50);
    layout_geometry unused;
    cr_expect_not(layout_measure(&t.job, &t.result, dom_find_id(t.document, "paint", 5), false, &unused));
    cr_expect(job_ok(&t.job));
    end_fixture(&t);
}

Test(boxes, embedded_content_has_its_rectangle) {
    fixture t;
    begin_measuring(
        &t, DRAWING("<image id='image' x='1' y='2' width='3' height='4'/>"
                    "<foreignObject id='html' x='5' width='6' height='7'/>"
                    "<video id='video' y='8' width='9' height='10'/>"
                    "<canvas xmlns='http://www.w3.org/1999/xhtml' id='canvas' width='2' height='1'/>"));
    EXPECT_RECT(geometry_of(&t, "image", false).decorated, 1, 2, 3, 4);
    EXPECT_RECT(geometry_of(&t, "html", false).object, 5, 0, 6, 7);
    EXPECT_RECT(geometry_of(&t, "video", false).object, 0, 8, 9, 10);
    EXPECT_RECT(geometry_of(&t, "canvas", false).object, 0, 0, 2, 1);
    cr_expect(strstr(t.messages, "<video> shows live content"), "%s", t.messages);
    end_fixture(&t);
}

Test(boxes, clipping_applies_clips_and_the_overflow_in_between) {
    fixture t;
    begin_measuring(&t, DRAWING("<clipPath id='c'><rect x='15' width='99' height='99'/></clipPath>"
                                "<g id='g' clip-path='url(#c)'><svg x='10' y='10' width='20' height='30'>"
                                "<rect width='80' height='80'/></svg></g>"));
    EXPECT_RECT(geometry_of(&t, "g", false).object, 10, 10, 80, 80);
    EXPECT_RECT(geometry_of(&t, "g", true).object, 15, 10, 15, 30);
    EXPECT_RECT(geometry_of(&t, "g", false).ink, 15, 10, 15, 30);
    end_fixture(&t);
}

/* SVG 2 §8.9: in a 4000 by 2000 view box, 1% of the normalised diagonal is 31.62. */
Test(lengths, percentages_measure_the_nearest_viewport) {
    fixture t;
    begin_measuring(&t,
                    SVG("width='400' height='200' viewBox='0 0 4000 2000' font-size='150'",
                        "<rect id='r' x='1in' y='2em' width='10%' height='10%'/><circle id='c' r='1%'/>"
                        "<svg width='50' height='50'><line id='l' x2='100%' y2='calc(50% + 3pt)'/></svg>"));
    EXPECT_RECT(geometry_of(&t, "r", false).object, 96, 300, 400, 200);
    EXPECT_RECT(geometry_of(&t, "c", false).object, -31.623, -31.623, 63.246, 63.246);
    EXPECT_RECT(geometry_of(&t, "l", false).object, 0, 0, 50, 29);
    end_fixture(&t);
}

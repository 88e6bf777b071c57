#include "lib/layout/testing.h"

#include <stdlib.h>

typedef struct {
    const char *before, *repeated, *after; /* `repeated` may hold one %d, for its number. */
    int count;
} long_body;

static char *write_drawing(long_body body) {
    char *svg = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&svg, &length);
    cr_assert_not_null(out);
    fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'>%s", body.before);
    for (int i = 0; i < body.count; i++)
        fprintf(out, body.repeated, i);
    fprintf(out, "%s</svg>", body.after);
    fclose(out);
    return svg;
}

/* With a NULL `complaint`, the drawing must fit. */
static void expect_within(job_limits limits, long_body body, const char *complaint) {
    char *svg = write_drawing(body);
    fixture t;
    try_layout_within(&t, svg, (layout_request){.measure = false}, limits);
    cr_expect_eq(job_status(&t.job), complaint ? JOB_ERROR_LIMIT : JOB_OK, "%s: %s", body.repeated,
                 t.messages);
    cr_expect(!complaint || strstr(t.messages, complaint), "%s: %s", body.repeated, t.messages);
    end_fixture(&t);
    free(svg);
}

static job_limits with_elements(uint64_t elements) {
    job_limits limits = job_default_limits;
    limits.elements = elements;
    return limits;
}

#define TEN(text) text text text text text text text text text text
#define TEN_USES TEN("<use href='#a'/>")

Test(budget, what_each_instance_reads_again_is_counted) {
    const long_body bodies[] = {
        {"<g id='a'>", "<desc/>", "</g>" TEN_USES, 200},
        {"<g id='a'", " a%d=''", "/>" TEN_USES, 800},
        {"<path id='a' d='M0 0", "h1", "'/>" TEN_USES TEN_USES TEN_USES TEN_USES, 3500},
    };
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        expect_within(with_elements(1000), bodies[i], "limit of 1000 elements");
        expect_within(with_elements(3000), bodies[i], NULL);
    }
}

Test(budget, long_values_are_bounded) {
    job_limits limits = with_elements(100000);
    expect_within(limits, (long_body){"<path d='M0 0", "h1", "'/>", 700000}, "points in one path");
    expect_within(limits, (long_body){"<polygon points='", "1 1 ", "'/>", 700000}, "points in one path");
    expect_within(limits, (long_body){"", "<path d='M0 0" TEN(TEN("h1")) "'/>", "", 9000},
                  "more points than");
    expect_within(limits, (long_body){"<g stroke-dasharray='", "1 ", "'/>", 100001}, "items in one list");
    expect_within(limits, (long_body){"<g style='", "x:0;", "'/>", 100001}, "declarations in one block");
    expect_within(limits, (long_body){"<style>", ".a%d{x:0}", "</style>", 90000}, "bytes of styles");
    expect_within(job_default_limits, (long_body){"<g transform='", "scale(1)", "'/>", (1 << 20) + 1},
                  "more functions");
}

Test(budget, a_sprite_is_held_once) {
    job_limits limits = job_default_limits;
    limits.layer_bytes = 64 << 10;
    const char *image =
        "<image href='data:,%%3Csvg xmlns=\"http://www.w3.org/2000/svg\"/>#svgView(viewBox(%d,0,1,1))'/>";
    expect_within(limits, (long_body){"", image, "", 100}, NULL);
}

Test(budget, groups_that_all_use_each_other_are_drawn) {
    const char *group =
        "<g id='g%d'><use href='#g0'/><use href='#g1'/><use href='#g2'/><use href='#g3'/><use href='#g4'/>"
        "<use href='#g5'/><use href='#g6'/><use href='#g7'/><use href='#g8'/><use href='#g9'/></g>";
    expect_within(with_elements(100000), (long_body){"<defs>", group, "</defs><use href='#g0'/>", 10}, NULL);
}

/* testing.h: lays out a document without fonts, for the tests of lib/layout. */
#pragma once

#include "lib/layout/layout.h"

#include <criterion/criterion.h>
#include <stdio.h>

#define SVG(attributes, body) "<svg xmlns='http://www.w3.org/2000/svg' " attributes ">" body "</svg>"
#define DRAWING(body) SVG("width='400' height='400'", body)

typedef struct {
    job_context job;
    dom_document *document;
    layout_result result;
    char messages[4096];
} fixture;

static inline void note_message(void *user, const job_message *message) {
    fixture *t = user;
    size_t used = strlen(t->messages);
    const char *setting = job_setting_name(message->setting);
    snprintf(t->messages + used, sizeof t->messages - used, "%d:%u: %s%s%s\n", (int)message->code,
             message->place.line, message->text, setting ? " by " : "", setting ? setting : "");
}

static inline bool no_font(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                           const css_text *text, text_metrics *out) {
    (void)engine, (void)state, (void)element, (void)text, (void)out;
    return false;
}

static inline text_paragraph *no_paragraph(layout_text_engine *engine, const layout_state *state,
                                           const dom_node *element, const css_style *style,
                                           text_dialect dialect) {
    (void)engine, (void)state, (void)element, (void)style, (void)dialect;
    return NULL;
}

/* Returns whether layout succeeded. The fixture must be ended either way. */
static inline bool try_layout_within(fixture *t, const char *svg, layout_request request, job_limits limits) {
    static const dom_access no_files = {0};
    layout_text_engine engine = {.create_paragraph = no_paragraph, .measure_font = no_font};
    *t = (fixture){0};
    job_init(&t->job);
    t->job.limits = limits;
    t->job.report = note_message;
    t->job.user = t;
    t->document = dom_parse(&t->job, svg, strlen(svg), "test.svg", NULL);
    cr_assert_not_null(t->document, "%s", t->messages);
    request.environment.dpi = (geom_point){96, 96};
    request.environment.access = &no_files;
    request.text = &engine;
    return layout_document(&t->job, t->document, &request, &t->result);
}

static inline bool try_layout(fixture *t, const char *svg, layout_request request) {
    return try_layout_within(t, svg, request, job_default_limits);
}

static inline void begin_measuring(fixture *t, const char *svg) {
    cr_assert(try_layout(t, svg, (layout_request){.measure = true}), "%s", t->messages);
}

static inline void end_fixture(fixture *t) {
    layout_result_release(&t->result);
    dom_free(t->document);
    job_release(&t->job);
}

static inline layout_geometry geometry_of(fixture *t, const char *id, bool clipped) {
    const dom_node *element = dom_find_id(t->document, id, strlen(id));
    layout_geometry geometry = {0};
    cr_assert(element && layout_measure(&t->job, &t->result, element, clipped, &geometry), "no box: %s", id);
    return geometry;
}

static inline bool is_near(double a, double b) {
    return fabs(a - b) < 0.002;
}

static inline void expect_rect_at(int line, geom_rect r, geom_rect expected) {
    cr_expect(is_near(r.x, expected.x) && is_near(r.y, expected.y) && is_near(r.width, expected.width) &&
                  is_near(r.height, expected.height),
              "line %d: got %g %g %g %g", line, r.x, r.y, r.width, r.height);
}
#define EXPECT_RECT(rect, ...) expect_rect_at(__LINE__, rect, (geom_rect){__VA_ARGS__})

static inline void expect_matrix_at(int line, geom_matrix m, geom_matrix e) {
    cr_expect(is_near(m.a, e.a) && is_near(m.b, e.b) && is_near(m.c, e.c) && is_near(m.d, e.d) &&
                  is_near(m.e, e.e) && is_near(m.f, e.f),
              "line %d: got %g %g %g %g %g %g", line, m.a, m.b, m.c, m.d, m.e, m.f);
}
#define EXPECT_MATRIX(matrix, ...) expect_matrix_at(__LINE__, matrix, (geom_matrix){__VA_ARGS__})

#include "lib/style/test_fixture.h"

#include <stdarg.h>
#include <stdio.h>

css_fixture fixture;

static void note_warning(void *user, const job_message *message) {
    (void)user;
    fixture.warning_count++;
    fixture.last_place = message->place;
    snprintf(fixture.last_warning, sizeof fixture.last_warning, "%s", message->text);
}

void fixture_start(void) {
    fixture = (css_fixture){.environment = {.screen = {200, 100}, .dpi = {96, 96}, .zoom = 1}};
    job_init(&fixture.job);
}

void fixture_finish(void) {
    css_cascade_free(fixture.cascade);
    if (fixture.document)
        dom_free(fixture.document);
    job_release(&fixture.job);
}

void fixture_open(const char *format, ...) {
    char *content, *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&content, format, arguments);
    va_end(arguments);
    if (length < 0 ||
        asprintf(&text, "<svg xmlns='http://www.w3.org/2000/svg' id='root'>%s</svg>", content) < 0)
        abort();
    fixture_finish();
    job_init(&fixture.job);
    fixture.job.report = note_warning;
    fixture.warning_count = 0;
    fixture.document = dom_parse(&fixture.job, text, strlen(text), NULL, NULL);
    free(content);
    free(text);
    fixture.cascade =
        fixture.document ? css_cascade_create(&fixture.job, fixture.document, &fixture.environment) : NULL;
    cr_assert(fixture.cascade, "%s", fixture.last_warning);
}

const dom_node *fixture_element(const char *id) {
    return dom_find_id(fixture.document, id, strlen(id));
}

const css_style *fixture_style(const char *id) {
    return css_style_of(fixture.cascade, fixture_element(id));
}

const css_style *fixture_declare(const char *declarations) {
    fixture_open("<style>rect{%s}</style><rect id='it'/>", declarations);
    return fixture_style("it");
}

const css_style *fixture_declare_html(const char *declarations) {
    fixture_open("<style>div{%s}</style><div xmlns='http://www.w3.org/1999/xhtml' id='it'/>", declarations);
    return fixture_style("it");
}

bool fixture_rejects(const char *declaration) {
    fixture_declare_html(declaration);
    return fixture.warning_count > 0;
}

uint32_t fixture_bytes(css_color color) {
    const float channels[] = {color.red, color.green, color.blue, color.alpha};
    uint32_t bytes = 0;
    for (size_t i = 0; i < COUNT_OF(channels); i++)
        bytes = bytes << 8 | (uint32_t)lroundf(channels[i] * 255);
    return bytes;
}

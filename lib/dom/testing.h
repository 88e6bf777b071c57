/* testing.h: parses for tests, and shows a tree and its messages as text that is easy to compare. */
#pragma once

#include "lib/base/number.h"
#include "lib/dom/dom.h"

#include <criterion/criterion.h>
#include <stdio.h>

#define XMLNS " xmlns='http://www.w3.org/2000/svg'"
#define SVG(body) "<svg" XMLNS ">" body "</svg>"

typedef struct {
    job_code code;
    char tree[4096];     /* As in `svg(rect[x=1] "text")`; names outside the usual namespace get a prefix. */
    char messages[4096]; /* Each as "LINE:COLUMN: text\n". */
} outcome;

#define APPEND(buffer, ...) snprintf((buffer) + strlen(buffer), sizeof(buffer) - strlen(buffer), __VA_ARGS__)

static inline void record_message(void *user, const job_message *message) {
    outcome *result = user;
    APPEND(result->messages, "%u:%u: %s\n", message->place.line, message->place.column, message->text);
    if (message->setting)
        APPEND(result->messages, "by %s\n", job_setting_name(message->setting));
}

static inline void begin_recording(job_context *job, outcome *result) {
    *result = (outcome){0};
    job_init(job);
    job->report = record_message;
    job->user = result;
}

static inline void show_node(outcome *result, const dom_node *node) {
    static const char *const prefixes[] = {"none:", "svg:", "html:", "xlink:", "xml:", "other:"};
    if (!dom_is_element(node)) {
        APPEND(result->tree, "\"%s\"", node->text);
        return;
    }
    const dom_name *name = node->name;
    APPEND(result->tree, "%s%s", name->space == DOM_NS_SVG ? "" : prefixes[name->space], name->local);
    for (size_t i = 0; i < node->attribute_count; i++) {
        name = node->attributes[i].name;
        APPEND(result->tree, "[%s%s=%s]", name->space == DOM_NS_NONE ? "" : prefixes[name->space],
               name->local, node->attributes[i].value);
    }
    for (const dom_node *child = node->first_child; child; child = child->next) {
        APPEND(result->tree, "%s", child->previous ? " " : "(");
        show_node(result, child);
        APPEND(result->tree, "%s", child->next ? "" : ")");
    }
}

static inline outcome parse_limited(const void *data, size_t length, job_limits limits) {
    job_context job;
    outcome result;
    begin_recording(&job, &result);
    job.limits = limits;
    dom_document *document = dom_parse(&job, data, length, "test.svg", NULL);
    result.code = job_status(&job);
    cr_assert_eq(document != NULL, result.code == JOB_OK);
    if (document)
        show_node(&result, document->top);
    dom_free(document);
    job_release(&job);
    return result;
}

static inline outcome parse_bytes(const void *data, size_t length) {
    return parse_limited(data, length, job_default_limits);
}

/* With a NULL `warning`, there must be no message. */
static inline void expect_outcome(const outcome *result, const char *tree, const char *warning) {
    cr_expect_str_eq(result->tree, tree, "%s is not %s: %s", result->tree, tree, result->messages);
    cr_expect(warning ? strstr(result->messages, warning) != NULL : !*result->messages, "%s: \"%s\"", tree,
              result->messages);
}

static inline void expect_tree(const char *text, const char *tree, const char *warning) {
    outcome result = parse_bytes(text, strlen(text));
    expect_outcome(&result, tree, warning);
}

static inline void expect_refusal(const char *text, job_code code, const char *message) {
    outcome result = parse_bytes(text, strlen(text));
    cr_expect_eq(result.code, code, "%.80s: %s", text, result.messages);
    cr_expect_not_null(strstr(result.messages, message), "%.80s: %s", text, result.messages);
}

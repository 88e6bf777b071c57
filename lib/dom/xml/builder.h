/* builder.h: grows a document from a parser's events, within the job's limits. A function that returns
 * false has failed the job. */
#pragma once

#include "lib/dom/xml/namespaces.h"

typedef struct {
    scan_cursor name, value; /* The value has no references left in it. */
} dom_written_attribute;

typedef struct {
    dom_node *element, *last_child;
    size_t namespace_mark;
    bool keeps_space;
} dom_open_element;

typedef struct {
    job_context *job;
    dom_document *document;
    dom_namespaces spaces;
    VECTOR(dom_open_element) open;
    VECTOR(dom_written_name *) names; /* Of the attributes of the element being opened. */
    VECTOR(dom_sheet_link) sheet_links;
    scan_cursor lasting; /* Writable input that the document will own: values in it are not copied. */
    vector_bytes text;   /* Not in a node yet. */
    uint64_t attribute_count;
    uint64_t budget; /* The bytes that names, values and text may still take. */
} dom_builder;

/* What `input_length` bytes may grow to through entities and default attributes. */
uint64_t dom_expansion_limit(const job_context *job, size_t input_length);
bool dom_fail_expansion(job_context *job, job_place place);

/* dom_builder_end() must follow, whatever this returns. */
bool dom_builder_begin(dom_builder *builder, job_context *job, const char *name, size_t input_length);
bool dom_builder_open(dom_builder *builder, scan_cursor name, const dom_written_attribute *attributes,
                      size_t count, job_place place);
bool dom_builder_close(dom_builder *builder);
bool dom_builder_text(dom_builder *builder, scan_cursor text);
bool dom_builder_instruction(dom_builder *builder, scan_cursor target, scan_cursor data, job_place place);
/* Hands over the document if it `is_complete` and the job is well; else NULL. */
dom_document *dom_builder_end(dom_builder *builder, bool is_complete);

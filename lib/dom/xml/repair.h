/* repair.h: rewrites markup that a browser's page would draw, but that is not well-formed XML. Lines stay
 * where they are. Tags that do not match, and a file that is cut short, are left for the parser to refuse. */
#pragma once

#include "lib/base/vector.h"
#include "lib/dom/xml/position.h"

typedef enum {
    DOM_FAULT_HTML_ENTITY,
    DOM_FAULT_UNKNOWN_ENTITY,
    DOM_FAULT_UNESCAPED,
    DOM_FAULT_FORBIDDEN_CHARACTER,
    DOM_FAULT_HTML_ATTRIBUTE,
    DOM_FAULT_REPEATED_ATTRIBUTE,
    DOM_FAULT_UNCLOSED_HTML,
    DOM_FAULT_STRAY_PROLOG,
    DOM_FAULT_TRAILING_TEXT,
    DOM_FAULT_COUNT,
} dom_fault;

typedef struct {
    job_context *job;
    vector_bytes text; /* The result, with its names escaped as in names.h. */
    struct {
        scan_cursor excerpt; /* In the original; `at` is NULL if the fault did not occur. */
        job_place place;
    } first[DOM_FAULT_COUNT];

    /* Private. */
    scan_cursor rest;
    dom_position position;
    map declared_entities;
    map attribute_tags; /* For each attribute's name, the last tag that had it. */
    size_t depth, foreign_depth;
    bool is_from_page, has_doctype;
    bool has_xhtml_doctype; /* That DTD defines HTML's entities. */
} dom_repair;

/* Fills `repair->text`; false if the job failed. dom_repair_release() must follow. */
bool dom_repair_markup(dom_repair *repair, job_context *job, scan_cursor text, const char *name);
/* Gives one warning for each kind of fault that was repaired. */
void dom_repair_warn(const dom_repair *repair);
void dom_repair_release(dom_repair *repair);

/* ---- Between the files that do it ---- */

void dom_repair_note(dom_repair *repair, dom_fault fault, scan_cursor excerpt);
void dom_repair_put(dom_repair *repair, scan_cursor text);
/* Writes only the line breaks of something that is dropped. */
void dom_repair_put_breaks(dom_repair *repair, scan_cursor text);
typedef enum { DOM_IN_TEXT, DOM_IN_VALUE, DOM_IN_CDATA } dom_text_context;
/* Writes character data, with its references resolved or escaped. A value is made fit for double quotes. */
void dom_repair_put_text(dom_repair *repair, scan_cursor text, dom_text_context context);

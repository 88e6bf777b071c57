/* xml.h: parses well-formed XML with expat. No DTD or external entity is ever read. */
#pragma once

#include "lib/dom/dom.h"

typedef struct {
    job_place place;
    char message[JOB_MESSAGE_SIZE / 2];
} dom_xml_error;

/* `text` is UTF-8, whatever it declares. If it is malformed, the result is NULL and `*error` says why, but
 * the job goes on, so that the caller can try a repair. */
dom_document *dom_parse_xml(job_context *job, scan_cursor text, const char *name, dom_xml_error *error);
/* The same, for the result of a repair. */
dom_document *dom_parse_repaired_xml(job_context *job, scan_cursor text, const char *name,
                                     dom_xml_error *error);

/* sniff.h: says what a file is that is not an SVG. Each answer reads well after "the input is". */
#pragma once

#include "lib/dom/dom.h"

/* From the first bytes, before they are decoded; NULL unless they mark a binary format. */
const char *dom_sniff_binary(scan_cursor bytes);
/* From a text that is not well-formed; NULL if it may be a damaged SVG. */
const char *dom_sniff_text(scan_cursor text);
/* Fails the job for a well-formed document that has no `svg` element. */
void dom_refuse_document(job_context *job, const dom_document *document);
/* Always returns false. */
bool dom_refuse(job_context *job, const char *name, const char *kind);

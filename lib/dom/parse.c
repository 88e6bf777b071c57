/* Takes a file from bytes to a document. */
#include "lib/dom/dom.h"
#include "lib/dom/input.h"
#include "lib/dom/xml.h"

#include <fcntl.h>
#include <unistd.h>

dom_document *dom_parse(job_context *job, const void *data, size_t length, const char *name,
                        const char *location) {
    arena scratch = {.job = job};
    job_place place = {.file = name};
    scan_cursor text = length ? (scan_cursor){data, (const char *)data + length} : scan_string("");
    dom_document *document = NULL;
    if (dom_input_fits(job, length, place) && dom_input_gunzip(job, place, &scratch, &text)) {
        dom_xml_error error = {0};
        scan_word(&text, "\xEF\xBB\xBF");
        if (!(document = dom_parse_xml(job, text, name, &error)))
            job_fail(job, JOB_ERROR_XML, error.place, "%s", error.message);
    }
    arena_release(&scratch);
    if (document && !document->root)
        job_fail(job, JOB_ERROR_NOT_SVG, place, "there is no svg element");
    if (document && location &&
        !(document->location = arena_string(&document->memory, location, strlen(location))))
        job_out_of_memory(job);
    if (job_ok(job))
        return document;
    dom_free(document);
    return NULL;
}

dom_document *dom_parse_file(job_context *job, const char *path) {
    job_place place = {.file = path};
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (file < 0) {
        dom_input_fail(job, place);
        return NULL;
    }
    arena scratch = {.job = job};
    scan_cursor bytes;
    bool is_read = dom_input_read(job, file, place, &scratch, &bytes);
    close(file);
    dom_document *document = is_read ? dom_parse(job, bytes.at, scan_length(bytes), path, path) : NULL;
    arena_release(&scratch);
    return document;
}

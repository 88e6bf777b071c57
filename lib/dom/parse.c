/* Takes a file from bytes to a document. */
#include "lib/base/platform/file.h"
#include "lib/dom/encoding/encoding.h"
#include "lib/dom/input.h"
#include "lib/dom/sniff.h"
#include "lib/dom/xml/plain.h"
#include "lib/dom/xml/repair.h"
#include "lib/dom/xml/xml.h"

static dom_document *parse_plain(job_context *job, scan_cursor text, const char *name, scan_cursor lasting) {
    dom_builder builder;
    bool ok = dom_builder_begin(&builder, job, name, scan_length(text));
    builder.lasting = lasting;
    return dom_builder_end(&builder, ok && dom_read_plain(&builder, text));
}

/* Well-formed files pay nothing for leniency: repair starts only after expat has refused the text. */
static dom_document *parse_leniently(job_context *job, scan_cursor text, const char *name) {
    dom_xml_error error = {0};
    dom_document *document = dom_parse_xml(job, text, name, &error);
    if (document || !job_ok(job))
        return document;
    const char *kind = dom_sniff_text(text);
    if (kind) {
        dom_refuse(job, name, kind);
        return NULL;
    }
    dom_repair repair;
    if (dom_repair_markup(&repair, job, text, name)) {
        scan_cursor repaired = {repair.text.items, repair.text.items + repair.text.count};
        document = dom_parse_repaired_xml(job, repaired, name, &error);
    }
    if (document && document->root)
        dom_repair_warn(&repair);
    else if (!document)
        job_fail(job, JOB_ERROR_XML, error.place, "%s", error.message);
    dom_repair_release(&repair);
    return document;
}

static dom_document *parse_bytes(job_context *job, scan_cursor bytes, const char *name, scan_cursor lasting) {
    job_place place = {.file = name};
    arena unpacked = {.job = job};
    vector_bytes converted = {0};
    dom_document *document = NULL;
    if (dom_input_fits(job, scan_length(bytes), place) && dom_input_gunzip(job, place, &unpacked, &bytes)) {
        const char *kind = dom_sniff_binary(bytes);
        if (kind)
            dom_refuse(job, name, kind);
        else if (dom_decode(job, name, &bytes, &converted) && !job->avoids_fast_paths)
            document = parse_plain(job, bytes, name, lasting);
        if (!document && job_ok(job))
            document = parse_leniently(job, bytes, name);
    }
    VECTOR_RELEASE(&converted);
    arena_release(&unpacked);
    return document;
}

static dom_document *finish(job_context *job, dom_document *document, const char *location) {
    if (document && !document->root)
        dom_refuse_document(job, document);
    if (document && location &&
        !(document->location = arena_string(&document->memory, location, strlen(location))))
        job_out_of_memory(job);
    if (job_ok(job))
        return document;
    dom_free(document);
    return NULL;
}

dom_document *dom_parse(job_context *job, const void *data, size_t length, const char *name,
                        const char *location) {
    scan_cursor bytes = length ? (scan_cursor){data, (const char *)data + length} : scan_string("");
    return finish(job, parse_bytes(job, bytes, name, (scan_cursor){0}), location);
}

dom_document *dom_parse_file(job_context *job, const char *path) {
    job_place place = {.file = path};
    int file = file_open(path);
    if (file < 0) {
        file_fail(job, place, "cannot read it", "");
        return NULL;
    }
    scan_cursor bytes;
    char *buffer = dom_input_read(job, file, place, &bytes);
    file_close(file);
    dom_document *document = buffer ? parse_bytes(job, bytes, path, bytes) : NULL;
    if (!document)
        budget_free(buffer);
    else if (!arena_adopt(&document->memory, buffer, budget_free))
        job_out_of_memory(job);
    return finish(job, document, path);
}

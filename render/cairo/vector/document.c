#include "render/cairo/vector/document.h"

#include "lib/base/platform/clock.h"
#include "lib/base/utf8.h"
#include "render/cairo/target.h"

#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_SIDE = 1 << 22, /* Of a page, in points: half the range of cairo's fixed point. */
    BUFFER_SIZE = 1 << 16,  /* cairo writes a few bytes at a time. */
};
/* The most that cairo may use for the transparent parts of a PostScript page. It does not ask the budget. */
static const double most_fallback_pixels = 0x1p26, longest_fallback_side = 32000;

struct paint_document {
    document_settings settings;
    job_context *job; /* Of the call at hand; NULL between calls, when nothing is written. */
    cairo_surface_t *surface;
    bool is_over, has_written;
    size_t buffered;
    char buffer[BUFFER_SIZE];
};

static bool is_postscript(const paint_document *document) {
    return document->settings.format == DOCUMENT_PS || document->settings.format == DOCUMENT_EPS;
}

/* ---- Bytes ---- */

static bool pass_on(paint_document *document, const char *data, size_t length) {
    return length == 0 || document->settings.write(document->settings.user, data, length) ||
           job_fail(document->job, JOB_ERROR_IO, JOB_NOWHERE, "the picture could not be written");
}

/* cairo offers no way to set the date in PostScript's header, so its line is replaced on the way out. */
static bool flush(paint_document *document) {
    static const char label[] = "%%CreationDate: ";
    const char *rest = document->buffer, *end = rest + document->buffered;
    const char *date = is_postscript(document) && !document->has_written
                           ? memmem(rest, document->buffered, label, strlen(label))
                           : NULL;
    const char *line_end = date ? memchr(date, '\n', (size_t)(end - date)) : NULL;
    document->buffered = 0;
    document->has_written = true;
    if (line_end) {
        char text[CLOCK_DATE_SIZE];
        clock_format_date(document->settings.date, text);
        if (!pass_on(document, rest, (size_t)(date - rest) + strlen(label)) ||
            !pass_on(document, text, strlen(text)))
            return false;
        rest = line_end;
    }
    return pass_on(document, rest, (size_t)(end - rest));
}

static cairo_status_t on_write(void *user, const unsigned char *data, unsigned length) {
    paint_document *document = user;
    while (document->job && job_ok(document->job)) {
        size_t part = size_min(length, BUFFER_SIZE - document->buffered);
        memcpy(document->buffer + document->buffered, data, part);
        document->buffered += part;
        if (part == length)
            return CAIRO_STATUS_SUCCESS;
        data += part;
        length -= (unsigned)part;
        if (job_continue(document->job))
            flush(document);
    }
    return CAIRO_STATUS_WRITE_ERROR;
}

/* ---- Titles ---- */

/* A comment of the document structure is one line of at most 255 ASCII characters. */
static void set_postscript_title(cairo_surface_t *surface, const char *title) {
    char line[256] = "%%Title: (";
    size_t length = strlen(line);
    for (; *title && (length < sizeof line - 24 || utf8_is_continuation(*title)) && length < sizeof line - 6;
         title++) {
        unsigned char byte = (unsigned char)*title;
        bool is_plain = byte >= ' ' && byte < 0x7F && !strchr("()\\", byte);
        length += (size_t)snprintf(line + length, sizeof line - length, is_plain ? "%c" : "\\%03o", byte);
    }
    memcpy(line + length, ")", sizeof ")");
    cairo_ps_surface_dsc_comment(surface, line);
}

/* ---- Pages ---- */

static cairo_surface_t *create_surface(paint_document *document, geom_size size, const char *title) {
    const document_settings *settings = &document->settings;
    cairo_surface_t *surface;
    if (is_postscript(document)) {
        surface = cairo_ps_surface_create_for_stream(on_write, document, size.width, size.height);
        cairo_ps_surface_set_eps(surface, settings->format == DOCUMENT_EPS);
        if (title)
            set_postscript_title(surface, title);
    } else {
        char date[CLOCK_DATE_SIZE];
        clock_format_date(settings->date, date);
        surface = cairo_pdf_surface_create_for_stream(on_write, document, size.width, size.height);
        cairo_pdf_surface_restrict_to_version(surface, settings->is_pdf_1_4 ? CAIRO_PDF_VERSION_1_4
                                                                            : CAIRO_PDF_VERSION_1_5);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Reticle");
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, date);
        if (title)
            cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    }
    return surface;
}

static bool begin_page(paint_document *document, geom_size size, const char *title) {
    document_format format = document->settings.format;
    if (!(size.width <= LONGEST_SIDE && size.height <= LONGEST_SIDE))
        return job_fail(document->job, JOB_ERROR_LIMIT, JOB_NOWHERE,
                        "a side of the page passes the limit of %d points; make it smaller", LONGEST_SIDE);
    if (!document->surface)
        document->surface = create_surface(document, size, title);
    else if (format == DOCUMENT_PDF)
        cairo_pdf_surface_set_size(document->surface, size.width, size.height);
    else if (format == DOCUMENT_PS)
        cairo_ps_surface_set_size(document->surface, size.width, size.height);
    else
        return job_fail(document->job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "an EPS file has only one page");
    return true;
}

static bool enter(job_context *job, paint_document *document) {
    document->job = job;
    return !document->is_over ||
           job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "the file has failed, or is finished");
}

static bool leave(paint_document *document) {
    bool is_ok = job_ok(document->job);
    document->is_over |= !is_ok;
    document->job = NULL;
    return is_ok;
}

static void paint_page_content(paint_document *document, const document_page *page, geom_point scale,
                               geom_size size) {
    const document_settings *settings = &document->settings;

    paint_options options = {page->backend, page->resolution / POINTS_PER_INCH, settings->text_to_paths,
                             settings->drops_image_data};
    double affordable = number_min(sqrt(most_fallback_pixels / (size.width * size.height)),
                                   longest_fallback_side / number_max(size.width, size.height));
    double fallback = POINTS_PER_INCH * number_min(options.fineness, affordable);
    cairo_surface_set_fallback_resolution(document->surface, fallback, fallback);

    cairo_t *cr = cairo_create(document->surface);
    cairo_scale(cr, scale.x, scale.y);
    cairo_translate(cr, -page->frame.x0, -page->frame.y0);
    if (paint_scene(document->job, cr, page->drawing, page->frame, &options) && job_continue(document->job)) {
        cairo_show_page(cr);
        paint_check(document->job, cr);
    }
    cairo_destroy(cr);
}

bool document_add_page(job_context *job, paint_document *document, const document_page *page) {
    geom_point scale = {POINTS_PER_INCH / page->dpi.x, POINTS_PER_INCH / page->dpi.y};

    geom_size size = {(page->frame.x1 - page->frame.x0) * scale.x,
                      (page->frame.y1 - page->frame.y0) * scale.y};
    if (enter(job, document) && begin_page(document, size, page->title))
        paint_page_content(document, page, scale, size);
    return leave(document);
}

/* ---- The file ---- */

paint_document *document_create(job_context *job, const document_settings *settings) {
    paint_document *document = budget_zeroed(job, 1, sizeof *document);
    if (document)
        document->settings = *settings;
    return document;
}

bool document_finish(job_context *job, paint_document *document) {
    if (enter(job, document) &&
        (document->surface || job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "the file has no page"))) {
        cairo_surface_finish(document->surface);
        if (paint_check_status(job, cairo_surface_status(document->surface)))
            flush(document);
    }
    document->is_over = true;
    return leave(document);
}

void document_free(paint_document *document) {
    if (document)
        cairo_surface_destroy(document->surface);
    budget_free(document);
}

/* document.h: writes scenes as the pages of a PDF or PostScript file. */
#pragma once

#include "render/cairo/paint.h"

enum { POINTS_PER_INCH = 72 };

typedef enum { DOCUMENT_PDF, DOCUMENT_PS, DOCUMENT_EPS } document_format;

typedef struct {
    document_format format;
    bool is_pdf_1_4;
    int64_t date; /* In seconds since 1970. */
    bool text_to_paths, drops_image_data;
    /* Takes the file's bytes in order. False fails the job with JOB_ERROR_IO. */
    bool (*write)(void *user, const void *data, size_t length);
    void *user;
} document_settings;

typedef struct {
    const scene *drawing;
    geom_box frame;                /* The part of the scene that is the page. */
    geom_point dpi;                /* The scene's pixels in an inch. */
    double resolution;             /* Pixels in an inch, for what the format cannot express. */
    const canvas_backend *backend; /* Paints those. */
    const char *title;             /* UTF-8; may be NULL. The first page's is the document's. */
} document_page;

/* Each call may have a job of its own. After a failure, the document can only be freed. */
typedef struct paint_document paint_document;

paint_document *document_create(job_context *job, const document_settings *settings);
/* EPS takes one page. The scene is not needed afterwards. */
bool document_add_page(job_context *job, paint_document *document, const document_page *page);
bool document_finish(job_context *job, paint_document *document);
void document_free(paint_document *document);

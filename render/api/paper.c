/* paper.c: pictures as vectors: in PDF, PostScript and SVG files, and in a caller's cairo context. */
#include "lib/base/platform/clock.h"
#include "render/api/internal.h"
#include "render/api/reticle-cairo.h"
#include "render/cairo/vector/document.h"
#include "render/svg/svg.h"

bool reticle_format_is_vector(reticle_format format) {
    return format >= RETICLE_FORMAT_PDF && format <= RETICLE_FORMAT_SVG;
}

/* In the scene's pixels. */
static geom_box frame_of(const reticle_picture *picture, reticle_window window) {
    pixel_area own = picture->window;
    const layout_result *layout = &picture->layout;
    if (window.width > 0 && window.height > 0)
        return geom_box_of(
            (geom_rect){(double)own.x0 + window.x, (double)own.y0 + window.y, window.width, window.height});
    bool is_whole =
        own.x0 == 0 && own.y0 == 0 && own.x1 == layout->scene.width && own.y1 == layout->scene.height;
    return is_whole ? (geom_box){0, 0, layout->page.width, layout->page.height} : pixel_area_box(own);
}

static paint_document *create(api_call *call, const reticle_encoding *encoding, reticle_write_fn *write,
                              void *user) {
    if (!write || encoding->format < RETICLE_FORMAT_PDF || encoding->format > RETICLE_FORMAT_EPS ||
        (encoding->date && (*encoding->date < 0 || *encoding->date > API_LAST_DATE))) {
        api_refuse(call, "pages need `write`, PDF or PostScript, and a date in the years 1970 to 9999");
        return NULL;
    }
    return document_create(
        &call->job, &(document_settings){.format = (document_format)(encoding->format - RETICLE_FORMAT_PDF),
                                         .is_pdf_1_4 = encoding->flags & RETICLE_PDF_1_4,
                                         .date = encoding->date ? *encoding->date : clock_date(),
                                         .text_to_paths = encoding->flags & RETICLE_TEXT_TO_PATHS,
                                         .drops_image_data = encoding->flags & RETICLE_NO_IMAGE_DATA,
                                         .write = write,
                                         .user = user});
}

static bool add(api_call *call, paint_document *document, const reticle_picture *picture,
                reticle_window window) {
    document_page page = {&picture->layout.scene, frame_of(picture, window), picture->dpi,
                          picture->resolution,    api_backend(call),         picture->title};
    return document_add_page(&call->job, document, &page);
}

void api_write_vectors(api_call *call, const reticle_picture *picture, const reticle_encoding *encoding,
                       reticle_write_fn *write, void *user) {
    if (encoding->format == RETICLE_FORMAT_SVG) {
        svg_write(&call->job, &picture->layout.scene,
                  &(svg_settings){frame_of(picture, encoding->window), api_backend(call),
                                  picture->resolution / picture->dpi.x, picture->title, write, user});
        return;
    }
    paint_document *document = create(call, encoding, write, user);
    if (document && add(call, document, picture, encoding->window))
        document_finish(&call->job, document);
    document_free(document);
}

/* ---- A reticle_pages is a paint_document ---- */

reticle_status reticle_pages_create(const reticle_encoding *encoding, reticle_write_fn *write, void *user,
                                    const reticle_options *options, reticle_pages **out) {
    if (!out)
        return api_refusal(options, "`out` must not be NULL");
    api_call call;
    api_begin(&call, options, NULL);
    reticle_encoding wish = api_read_encoding(encoding);
    *out = (reticle_pages *)create(&call, &wish, write, user);
    return api_end(&call);
}

reticle_status reticle_pages_add(reticle_pages *pages, const reticle_picture *picture,
                                 const reticle_options *options) {
    if (!pages || !picture)
        return api_refusal(options, "`pages` and `picture` must not be NULL");
    api_call call;
    api_begin(&call, options, picture->name);
    add(&call, (paint_document *)pages, picture, (reticle_window){0});
    return api_end(&call);
}

reticle_status reticle_pages_finish(reticle_pages *pages, const reticle_options *options) {
    if (!pages)
        return api_refusal(options, "`pages` must not be NULL");
    api_call call;
    api_begin(&call, options, NULL);
    document_finish(&call.job, (paint_document *)pages);
    return api_end(&call);
}

void reticle_pages_free(reticle_pages *pages) {
    document_free((paint_document *)pages);
}

reticle_status reticle_picture_draw(const reticle_picture *picture, cairo_t *cr,
                                    const reticle_options *options) {
    if (!picture || !cr || cairo_status(cr) != CAIRO_STATUS_SUCCESS)
        return api_refusal(options, "drawing needs a picture, and a context that is not in error");
    api_call call;
    api_begin(&call, options, picture->name);
    geom_box frame = frame_of(picture, (reticle_window){0});
    cairo_save(cr);
    cairo_translate(cr, -frame.x0, -frame.y0);
    paint_scene(
        &call.job, cr, &picture->layout.scene, frame,
        &(paint_options){.backend = api_backend(&call), .fineness = picture->resolution / POINTS_PER_INCH});
    cairo_restore(cr);
    return api_end(&call);
}

/* A report generator's core: a page of its own, with an SVG fitted into a frame on it. The same call draws
 * into the cairo_t of a GTK widget. `pkg-config --cflags --libs reticle-cairo` gives the flags.
 * Run: ./report map.svg report.pdf */
#include <cairo-pdf.h>
#include <reticle-cairo.h>
#include <stdio.h>

enum { PAGE_WIDTH = 595, PAGE_HEIGHT = 842, MARGIN = 72, FIGURE_SIDE = PAGE_WIDTH - 2 * MARGIN };

static void complain(void *user, const reticle_diagnostic *diagnostic) {
    (void)user;
    fprintf(stderr, "report: %s\n", diagnostic->message);
}

/* Fits the drawing into a square at the origin of user space. */
static bool draw_figure(cairo_t *cr, const char *path) {
    reticle_options options = {.size = sizeof options, .report = complain};
    reticle_view view = {.size = sizeof view,
                         .width = FIGURE_SIDE,
                         .height = FIGURE_SIDE,
                         .flags = RETICLE_KEEP_ASPECT_RATIO | RETICLE_FOR_PAPER};
    reticle_document *document = NULL;
    reticle_picture *picture = NULL;
    bool is_drawn = reticle_document_load_file(path, &options, &document) == RETICLE_OK &&
                    reticle_picture_create(document, &view, &options, &picture) == RETICLE_OK &&
                    reticle_picture_draw(picture, cr, &options) == RETICLE_OK;
    reticle_picture_free(picture);
    reticle_document_free(document);
    return is_drawn;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: report FIGURE.svg REPORT.pdf\n", stderr);
        return 2;
    }
    cairo_surface_t *page = cairo_pdf_surface_create(argv[2], PAGE_WIDTH, PAGE_HEIGHT);
    cairo_t *cr = cairo_create(page);
    cairo_translate(cr, MARGIN, MARGIN);
    bool is_drawn = draw_figure(cr, argv[1]);
    cairo_rectangle(cr, 0, 0, FIGURE_SIDE, FIGURE_SIDE);
    cairo_stroke(cr);
    cairo_destroy(cr);
    cairo_surface_finish(page);
    is_drawn = is_drawn && cairo_surface_status(page) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(page);
    return !is_drawn;
}

/* links.c: turns the scene's links into those of a PDF. */
#include "lib/scene/export.h"
#include "render/cairo/vector/page.h"

#include <stdio.h>
#include <string.h>

static bool brackets_balance(scan_cursor url) {
    ptrdiff_t depth = 0;
    for (; url.at < url.end && depth >= 0; url.at++)
        depth += (*url.at == '(') - (*url.at == ')');
    return depth == 0;
}

/* A PDF's URI is ASCII. cairo reads it from between quotes, and 1.16 writes it between brackets without
 * escaping it. */
static void append_quoted(job_context *job, vector_bytes *out, scan_cursor url) {
    const char *special = brackets_balance(url) ? "\\" : "\\()";
    for (; url.at < url.end; url.at++) {
        unsigned char byte = (unsigned char)*url.at;
        char text[4];
        bool is_plain = byte > ' ' && byte < 0x7F && !strchr(special, byte);
        vector_append(job, out, text,
                      (size_t)snprintf(text, sizeof text,
                                       byte == '\'' ? "\\%c"
                                       : is_plain   ? "%c"
                                                    : "%%%02X",
                                       byte));
    }
}

static void add_link(const paint_target *target, scan_cursor url, geom_box bounds) {
    job_context *job = target->painter->job;
    cairo_t *cr = target->cr;
    cairo_user_to_device(cr, &bounds.x0, &bounds.y0);
    cairo_user_to_device(cr, &bounds.x1, &bounds.y1);
    pixel_area area = pixel_area_around(bounds); /* Whole numbers, since cairo reads them by the locale. */
    char start[96];
    vector_bytes attributes = {0};
    vector_append(job, &attributes, start,
                  (size_t)snprintf(start, sizeof start, "rect=[%d %d %d %d] uri='", area.x0, area.y0,
                                   area.x1 - area.x0, area.y1 - area.y0));
    append_quoted(job, &attributes, url);
    page_charge(target, PAGE_BYTES_PER_NODE + attributes.count);
    if (vector_append(job, &attributes, "'", sizeof "'") && job_ok(job)) {
        cairo_save(cr);
        cairo_identity_matrix(cr);
        cairo_tag_begin(cr, "Div",
                        ""); /* cairo 1.16 leaves a hole in the file for a link that is in nothing. */
        cairo_tag_begin(cr, CAIRO_TAG_LINK, attributes.items);
        cairo_tag_end(cr, CAIRO_TAG_LINK);
        cairo_tag_end(cr, "Div");
        cairo_restore(cr);
    }
    VECTOR_RELEASE(&attributes);
}

/* cairo loses a link that is made inside a group, so they are all added after painting. */
void page_add_links(const paint_target *target, const scene_node *node, geom_matrix parent_to_device) {
    canvas_placement placed;
    if (node->kind != SCENE_GROUP ||
        !canvas_place(target->painter, target->view, node, parent_to_device, &placed))
        return;
    scan_cursor link = scene_safe_link(node);
    geom_box bounds = geom_box_intersect(placed.bounds, pixel_area_box(placed.area));
    if (link.at < link.end && geom_box_has_area(bounds))
        add_link(target, link, bounds);
    paint_target inner = *target;
    inner.view = placed.area;
    target->painter->depth++;
    for (size_t i = 0; i < node->group.count; i++)
        page_add_links(&inner, node->group.children[i], placed.to_device);
    target->painter->depth--;
}

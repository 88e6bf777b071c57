/* page.h: what painting on a vector surface adds: text, images and tiles that are stored once, links, and
 * knowing what the format can say. Each function that takes a target also takes one without a page, and then
 * does nothing. */
#pragma once

#include "render/cairo/paint.h"
#include "render/cairo/target.h"

struct paint_page {
    cairo_surface_type_t format;
    const paint_options *options;
    int nesting;    /* Of the groups and tiles that are being recorded. */
    bool is_coarse; /* It is too large for the fineness that was asked for. */
    arena memory;
    map fonts, images, tiles;
    uint64_t charged;
};

/* cairo plays nested recordings back by recursion, with no look at the stack. What lies deeper becomes
 * pixels. */
enum { PAGE_DEEPEST = 12 };

void page_release(paint_page *page);

/* ---- page.c ---- */

/* cairo keeps all of a page until it ends, so that counts against the limit on layers. */
enum { PAGE_BYTES_PER_NODE = 512 };
void page_charge(const paint_target *target, size_t bytes);
/* canvas_layer_create(), for pixels that cairo will get. This one works without a page too. */
bool page_create_layer(const paint_target *target, pixel_area area, image_format format, pixel_canvas *out);

/* cairo has no invisible paint, and drops what is wholly transparent. This is the least alpha that it keeps.
 */
#define PAGE_LEAST_ALPHA 0.004

/* Sets cairo's operator, also without a page. Call the second when the operator is back to normal. */
void page_set_blend(const paint_target *target, scene_blend blend);
void page_end_blend(const paint_target *target, scene_blend blend);
/* Whether the group is the backdrop of a blend mode that the format lacks, and in which pixels. */
bool page_finds_foreign_blending(const paint_target *target, const canvas_placement *group, pixel_area *out);

/* How many of the nodes, from the first on, become pixels in one place and are better as one image, as the
 * shadows of a text are. At least 1. */
size_t page_count_stacked_filters(const paint_target *target, const scene_node *const *nodes, size_t count);

/* ---- mask.c ---- */

/* Whether painting each colour's luminance as alpha gives the mask's values. */
bool page_luminance_is_alpha(job_context *job, const scene_mask *mask);

/* ---- sources.c ---- */

/* Paints the placed image from its own pixels or file. False if the caller has to. */
bool page_show_image(const paint_target *target, const canvas_placement *placed);
/* A repeating pattern of vectors; NULL if it is too fine for that. */
cairo_pattern_t *page_tiles(const paint_target *target, const scene_pattern *pattern, geom_matrix to_device,
                            bool *wants_group);

/* ---- text.c ---- */

/* Notes the glyphs of all text below a node. A font must have them all before its first use. */
void page_collect_glyphs(const paint_target *target, const scene_node *node);
/* Fills a run of glyphs as text, with cairo's source. False if the caller has to fill the outlines. */
bool page_show_text(const paint_target *target, const canvas_placement *placed);
/* Makes the text in and below a node searchable, where it is drawn only as strokes or pixels. */
void page_hide_text(const paint_target *target, const canvas_placement *placed);

/* ---- links.c ---- */

void page_add_links(const paint_target *target, const scene_node *node, geom_matrix parent_to_device);

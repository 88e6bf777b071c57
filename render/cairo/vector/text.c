/* text.c: shows glyph runs as text that can be searched and copied. */
#include "lib/base/utf8.h"
#include "render/cairo/vector/font.h"

#include <string.h>

static bool is_original_text(const scene_node *node) {
    return node->kind == SCENE_GLYPHS && node->copy == SCENE_ORIGINAL;
}

void page_collect_glyphs(const paint_target *target, const scene_node *node) {
    canvas_painter *painter = target->painter;
    for (size_t i = 0; is_original_text(node) && i < node->glyphs.count; i++)
        page_font_add(target->page, &node->glyphs.items[i]);
    if (node->kind != SCENE_GROUP || !job_continue(painter->job) ||
        !job_has_stack(painter->job, painter->depth))
        return;
    painter->depth++;
    for (size_t i = 0; i < node->group.count; i++)
        page_collect_glyphs(target, node->group.children[i]);
    painter->depth--;
}

/* ---- Stretches: glyphs in a row that have one font, size and direction, and go to cairo in one call ---- */

typedef struct {
    const paint_target *target;
    geom_matrix to_device;
    vector_bytes text;
    VECTOR(cairo_glyph_t) glyphs;
    VECTOR(cairo_text_cluster_t) clusters;
} stretch;

static bool is_set_alike(const scene_glyph *a, const scene_glyph *b) {
    geom_matrix m = a->to_user, n = b->to_user;
    return a->font == b->font && m.a == n.a && m.b == n.b && m.c == n.c && m.d == n.d;
}

/* Where the cluster that starts at `first` ends. */
static const scene_glyph *after_cluster(const scene_glyph *first, const scene_glyph *end) {
    do
        first++;
    while (first < end && first->character_count == 0);
    return first;
}

static void add_cluster(stretch *s, const scene_glyph *first, const scene_glyph *end) {
    job_context *job = s->target->painter->job;
    size_t start = s->text.count;
    for (uint32_t i = 0; i < first->character_count; i++) {
        uint32_t code = first->characters[i];
        if (utf8_is_noncharacter(code)) /* cairo refuses them. */
            code = UTF8_REPLACEMENT;
        char bytes[UTF8_LONGEST];
        vector_append(job, &s->text, bytes, utf8_encode(code < ' ' ? ' ' : code, bytes));
    }
    (void)VECTOR_PUSH(job, &s->clusters,
                      (cairo_text_cluster_t){(int)(s->text.count - start), (int)(end - first)});
    for (; first < end; first++) {
        geom_point at = geom_apply(s->to_device, (geom_point){first->to_user.e, first->to_user.f});
        (void)VECTOR_PUSH(job, &s->glyphs,
                          (cairo_glyph_t){page_font_index(s->target->page, first), at.x, at.y});
    }
}

/* Whether `next` stands to the left of `glyph`, on its baseline. */
static bool steps_left(const scene_glyph *glyph, const scene_glyph *next) {
    geom_matrix m = glyph->to_user;
    geom_point step = {next->to_user.e - m.e, next->to_user.f - m.f}, along = {m.a, m.b};
    return geom_dot(step, along) < 0 && fabs(geom_cross(step, along)) < 0.7 * geom_dot(along, along);
}

/* Readers of PDF expect right-to-left text in the order in which it is seen, and turn it round themselves. */
static void add_clusters(stretch *s, const scene_glyph *first, const scene_glyph *end) {
    while (first < end) {
        const scene_glyph *last = first, *next;
        while ((next = after_cluster(last, end)) < end && steps_left(last, next))
            last = next;
        for (const scene_glyph *after = next; after > first; after = last) {
            for (last = after - 1; last > first && last->character_count == 0;)
                last--;
            add_cluster(s, last, after);
        }
        first = next;
    }
}

static void show_stretch(stretch *s, const scene_glyph *first, const scene_glyph *end) {
    cairo_t *cr = s->target->cr;
    s->text.count = s->glyphs.count = s->clusters.count = 0;
    add_clusters(s, first, end);
    cairo_font_face_t *face = page_font_face(s->target->page, first->font);
    page_charge(s->target, PAGE_BYTES_PER_NODE + s->glyphs.count * sizeof(cairo_glyph_t));
    if (!face || !job_continue(s->target->painter->job))
        return;
    cairo_matrix_t matrix = paint_matrix(geom_linear_part(geom_then(first->to_user, s->to_device)));
    cairo_set_font_face(cr, face);
    cairo_set_font_matrix(cr, &matrix);
    cairo_show_text_glyphs(cr, s->text.count ? s->text.items : "", (int)s->text.count, s->glyphs.items,
                           (int)s->glyphs.count, s->clusters.items, (int)s->clusters.count, 0);
}

/* ---- Runs ---- */

/* FreeType fails for a size outside its range, and cairo with it. */
static bool can_be_text(const paint_target *target, const canvas_placement *placed) {
    if (!target->sets_text || !is_original_text(placed->node))
        return false;
    double fineness = target->page->options->fineness;
    for (size_t i = 0; i < placed->node->glyphs.count; i++) {
        const scene_glyph *glyph = &placed->node->glyphs.items[i];
        geom_matrix m = geom_then(glyph->to_user, placed->to_device);
        if (!page_font_index(target->page, glyph) || geom_smallest_scale(m) < 0.01 * fineness ||
            geom_largest_scale(m) > 2000 * fineness || fabs(m.e) + fabs(m.f) > 1e6)
            return false;
    }
    return true;
}

bool page_show_text(const paint_target *target, const canvas_placement *placed) {
    if (!can_be_text(target, placed))
        return false;
    stretch s = {.target = target, .to_device = placed->to_device};
    const scene_glyph *first = placed->node->glyphs.items, *end = first + placed->node->glyphs.count;
    for (const scene_glyph *next = first; first < end; first = next) {
        while (next < end && is_set_alike(first, next))
            next++;
        show_stretch(&s, first, next);
    }
    VECTOR_RELEASE(&s.text);
    VECTOR_RELEASE(&s.glyphs);
    VECTOR_RELEASE(&s.clusters);
    return true;
}

static void show_text_below(const paint_target *target, const canvas_placement *placed) {
    const scene_node *node = placed->node;
    page_show_text(target, placed);
    target->painter->depth++;
    canvas_placement child;
    for (size_t i = 0; node->kind == SCENE_GROUP && i < node->group.count; i++)
        if (canvas_place(target->painter, target->view, node->group.children[i], placed->to_device, &child))
            show_text_below(target, &child);
    target->painter->depth--;
}

void page_hide_text(const paint_target *target, const canvas_placement *placed) {
    if (!target->sets_text || target->page->format != CAIRO_SURFACE_TYPE_PDF)
        return;
    cairo_set_source_rgba(target->cr, 0.5, 0.5, 0.5, PAGE_LEAST_ALPHA);
    show_text_below(target, placed);
}

/* draw.c: turns placed clusters into scene nodes. Nodes wait on a stack until their group is made. */
#include "lib/base/platform/stack.h"
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/scene/filter.h"
#include "text/glyphs/color.h"
#include "text/glyphs/decoration.h"
#include "text/glyphs/outline.h"

typedef struct {
    text_paragraph *paragraph;
    const layout_state *state;
    geom_matrix to_user;
    const uint32_t *characters; /* The paragraph's, in the scene's memory. */
    geom_box bbox; /* Of the whole text, to which the paint and effects of every span refer (SVG 2 §11.10). */
    uint32_t next; /* The first cluster that is not yet drawn. */
} drawing;

typedef struct { /* Clusters in a row that belong to one span. */
    text_span *span;
    uint32_t first, end;
} piece;

static void push(const drawing *d, scene_node *node, scene_role role) {
    if (node) {
        node->role = role;
        (void)VECTOR_PUSH(d->paragraph->job, &d->paragraph->drawn_nodes, node);
    }
}

/* Takes the nodes above `base` off the stack, as a group. */
static scene_node *pop_group(const drawing *d, size_t base, const scene_effects *effects) {
    size_t count = d->paragraph->drawn_nodes.count - base;
    d->paragraph->drawn_nodes.count = base;
    return count ? scene_group(d->state->memory, d->paragraph->drawn_nodes.items + base, count, effects)
                 : NULL;
}

/* The box around glyph cells: each is as wide as its advance and as high as the font (SVG 2 §8.10). */
static geom_box cells_of(const drawing *d, uint32_t first, uint32_t end) {
    geom_box box = GEOM_NO_BOX;
    for (uint32_t i = first; i < end; i++) {
        const text_cluster *cluster = &d->paragraph->clusters.items[i];
        const text_metrics *metrics = &text_span_of(d->paragraph, cluster)->stack->metrics;
        geom_box cell = {number_min(cluster->advance, 0), -metrics->ascent, number_max(cluster->advance, 0),
                         metrics->descent};
        if (!cluster->is_hidden)
            box = geom_box_union(box, geom_apply_to_box(cluster->to_paragraph, cell));
    }
    return geom_apply_to_box(d->to_user, box);
}

static const scene_paint_style *paint_style_of(const drawing *d, text_span *span) {
    if (!span->paint_style)
        span->paint_style = layout_paint_style(d->state, span->element, &span->style, d->bbox, NULL);
    return span->paint_style;
}

/* The paint style with one colour wherever it paints. */
static const scene_paint_style *recolor(const drawing *d, const scene_paint_style *paint_style,
                                        image_color color) {
    scene_paint_style *copy =
        paint_style ? arena_copy(d->state->memory, paint_style, 1, sizeof *paint_style) : NULL;
    if (!copy)
        return NULL;
    scene_paint paint = {.kind = SCENE_COLOR, .color = color};
    if (paint_style->fill.kind != SCENE_NO_PAINT)
        copy->fill = paint;
    if (paint_style->stroke && paint_style->stroke->paint.kind != SCENE_NO_PAINT) {
        scene_stroke *stroke = arena_copy(d->state->memory, paint_style->stroke, 1, sizeof *stroke);
        if (stroke)
            stroke->paint = paint;
        copy->stroke = stroke;
    }
    return copy;
}

/* `shadow` (may be NULL) replaces the paint style. In SVG a line takes the paint of the span that asks for
 * it. */
static void draw_line(const drawing *d, piece part, int kind, const scene_paint_style *shadow) {
    if (part.span->decorators[kind] == TEXT_NO_SPAN)
        return;
    text_span *decorator = &d->paragraph->spans.items[part.span->decorators[kind]];
    const scene_paint_style *paint_style = shadow ? shadow : paint_style_of(d, decorator);
    css_color color = decorator->style.effects->text_decoration_color;
    if (!shadow && d->paragraph->dialect == TEXT_HTML && !color.is_current)
        paint_style = recolor(d, paint_style, layout_color(&decorator->style, color, 1));
    const geom_path *outline = text_decoration_outline(d->paragraph, part.first, part.end, kind, d->to_user);
    push(d, scene_path(d->state->memory, outline, paint_style), SCENE_LETTERING);
}

/* Returns whether the glyph has colours of its own. Only the opacity of the fill applies to those. */
static bool draw_picture(const drawing *d, text_font *font, uint32_t glyph, geom_matrix to_user,
                         const scene_paint_style *paint_style) {
    text_picture picture =
        text_glyph_picture(d->paragraph->engine, d->state->memory, font, glyph, paint_style->fill.color);
    if (layout_spend(d->state, BUDGET_ITEM, picture.cost, d->paragraph->spans.items[0].element) &&
        scene_paint_shows(&paint_style->fill)) {
        scene_effects fading = {.opacity = paint_style->fill.color.alpha};
        scene_node *node = scene_wrap(d->state->memory, picture.node, fading.opacity < 1 ? &fading : NULL);
        push(d, scene_transform(node, to_user), SCENE_INK_ONLY);
    }
    return picture.node != NULL;
}

static void draw_cluster(const drawing *d, const text_cluster *cluster, const scene_paint_style *paint_style,
                         bool in_color) {
    text_paragraph *paragraph = d->paragraph;
    const scene_font *font = cluster->glyph_count ? text_scene_font(d->state->memory, cluster->font) : NULL;
    bool is_last = cluster + 1 == paragraph->clusters.items + paragraph->clusters.count;
    uint32_t end = is_last ? (uint32_t)paragraph->codes.count : cluster[1].first;
    double size = cluster->size;
    geom_matrix to_user = geom_then(cluster->to_paragraph, d->to_user);
    geom_matrix pose =
        cluster->is_upright ? (geom_matrix){0, -size, size, 0, 0, 0} : geom_scaling(size, size);
    for (uint32_t i = 0; i < cluster->glyph_count; i++) {
        text_glyph glyph = paragraph->glyphs.items[cluster->first_glyph + i];
        geom_matrix matrix = geom_then(geom_then_translate(pose, glyph.x * size, glyph.y * size), to_user);
        if (!isnormal(geom_determinant(matrix)) || !isfinite(matrix.e + matrix.f))
            continue;
        static const geom_path no_outline = {.hull = {INFINITY, INFINITY, -INFINITY, -INFINITY}};
        bool is_picture = in_color && cluster->font->face->has_color &&
                          draw_picture(d, cluster->font, glyph.id, matrix, paint_style);
        const geom_path *outline =
            is_picture ? &no_outline
                       : text_glyph_outline(paragraph->engine, d->state->memory, cluster->font, glyph.id);
        if (outline)
            (void)VECTOR_PUSH(paragraph->job, &paragraph->drawn_glyphs,
                              (scene_glyph){outline, matrix, font, d->characters + cluster->first,
                                            i == 0 ? end - cluster->first : 0, glyph.id,
                                            i == 0 ? (float)(cluster->advance / size) : 0});
    }
}

static void push_glyphs(const drawing *d, size_t first, size_t count, const scene_paint_style *paint_style,
                        scene_copy copy) {
    scene_node *run =
        scene_glyphs(d->state->memory, d->paragraph->drawn_glyphs.items + first, count, paint_style);
    if (run)
        run->copy = copy;
    push(d, run, SCENE_LETTERING);
}

static bool may_be_translucent(const scene_paint *paint) {
    return scene_paint_shows(paint) && (paint->kind != SCENE_COLOR || paint->color.alpha < 1);
}

/* Strokes each glyph separately, so that translucent strokes darken where they overlap. As in browsers, all
 * the strokes are painted after all the fills, or all before them. */
static void push_strokes_apart(const drawing *d, const scene_paint_style *paint_style, scene_copy copy) {
    size_t count = d->paragraph->drawn_glyphs.count;
    scene_paint_style *fill = arena_copy(d->state->memory, paint_style, 1, sizeof *paint_style);
    scene_paint_style *stroke = arena_copy(d->state->memory, paint_style, 1, sizeof *paint_style);
    if (!fill || !stroke)
        return;
    fill->stroke = NULL;
    stroke->fill = (scene_paint){.kind = SCENE_NO_PAINT};
    if (!paint_style->stroke_first)
        push_glyphs(d, 0, count, fill, copy);
    for (size_t i = 0; i < count && job_ok(d->paragraph->job); i++)
        if (d->paragraph->drawn_glyphs.items[i].outline->point_count)
            push_glyphs(d, i, 1, stroke,
                        copy == SCENE_ORIGINAL && scene_paint_shows(&fill->fill) ? SCENE_STROKE_COPY : copy);
    if (paint_style->stroke_first)
        push_glyphs(d, 0, count, fill, copy);
}

/* In the order of CSS Text Decoration 3 §5.1. */
static void draw_lettering(const drawing *d, piece part, const scene_paint_style *shadow) {
    text_paragraph *paragraph = d->paragraph;
    const scene_paint_style *paint_style = shadow ? shadow : part.span->paint_style;
    scene_copy copy = shadow ? SCENE_SHADOW_COPY : SCENE_ORIGINAL;
    draw_line(d, part, TEXT_UNDERLINE, shadow);
    draw_line(d, part, TEXT_OVERLINE, shadow);
    paragraph->drawn_glyphs.count = 0;
    for (uint32_t i = part.first; i < part.end && job_ok(paragraph->job); i++)
        if (!paragraph->clusters.items[i].is_hidden)
            draw_cluster(d, &paragraph->clusters.items[i], paint_style, !shadow && !d->state->in_clip);
    if (paragraph->drawn_glyphs.count > 1 && paint_style->stroke &&
        may_be_translucent(&paint_style->stroke->paint))
        push_strokes_apart(d, paint_style, copy);
    else if (paragraph->drawn_glyphs.count)
        push_glyphs(d, 0, paragraph->drawn_glyphs.count, paint_style, copy);
    draw_line(d, part, TEXT_LINE_THROUGH, shadow);
}

/* The first shadow lies on top, and a blur radius is twice the deviation (CSS Backgrounds 3 §7.1). */
static void draw_shadows(const drawing *d, piece part) {
    css_shadow_list shadows = part.span->style.text->text_shadow;
    if (!shadows.count || !layout_spend(d->state, BUDGET_LAYER, shadows.count, part.span->element) ||
        !layout_spend(d->state, BUDGET_ITEM, shadows.count * (part.end - part.first), part.span->element))
        return;
    for (size_t i = shadows.count; i-- > 0 && job_continue(d->paragraph->job);) {
        css_shadow shadow = shadows.items[i];
        const scene_paint_style *paint_style =
            recolor(d, part.span->paint_style, layout_color(&part.span->style, shadow.color, 1));
        size_t base = d->paragraph->drawn_nodes.count;
        if (paint_style)
            draw_lettering(d, part, paint_style);
        scene_effects blur = SCENE_NO_EFFECTS;
        blur.filter = shadow.blur > 0 ? scene_filter_blur(d->state->memory, shadow.blur / 2) : NULL;
        scene_node *node = pop_group(d, base, blur.filter ? &blur : NULL);
        push(d, scene_transform(node, geom_translation(shadow.dx, shadow.dy)), SCENE_INK_ONLY);
    }
}

/* A hidden stroke still counts in the stroke box (SVG 2 §8.10). */
static void measure_hidden_stroke(const drawing *d, piece part) {
    if (!d->state->is_recorded || !part.span->paint_style->stroke)
        return;
    size_t base = d->paragraph->drawn_nodes.count;
    draw_lettering(d, part, NULL);
    push(d, scene_hide(d->state->memory, pop_group(d, base, NULL), SCENE_LETTERING), SCENE_LETTERING);
}

static void draw_piece(const drawing *d, piece part) {
    bool is_whole = part.end - part.first == d->paragraph->clusters.count;
    geom_box cells = is_whole ? d->bbox : cells_of(d, part.first, part.end);
    if (!geom_box_exists(cells) || !paint_style_of(d, part.span))
        return;
    push(d, scene_path(d->state->memory, scene_rect_path(d->state->memory, geom_rect_of(cells)), NULL),
         SCENE_GEOMETRY);
    if (part.span->style.visibility != CSS_VISIBLE) {
        measure_hidden_stroke(d, part);
        return;
    }
    if (!d->state->in_clip)
        draw_shadows(d, part);
    draw_lettering(d, part, NULL);
}

/* Draws the span's own clusters that come before the character `end`. */
OWN_FRAME static void draw_until(drawing *d, text_span *span, uint32_t end) {
    piece part = {span, d->next, d->next};
    while (part.end < d->paragraph->clusters.count && d->paragraph->clusters.items[part.end].first < end)
        part.end++;
    d->next = part.end;
    if (part.end > part.first && !span->is_box && job_continue(d->paragraph->job))
        draw_piece(d, part);
}

static void warn_of_constraint(const drawing *d, const text_span *span) {
    css_vector_effect effect = span->style.vector_effect;
    if (d->paragraph->dialect == TEXT_SVG &&
        (effect.non_scaling_size || effect.non_rotation || effect.fixed_position))
        job_warn(
            d->paragraph->job, dom_place(span->element),
            "a span has no transform of its own, so its vector-effect is ignored; put that on the <text>");
}

static scene_node *draw_span(drawing *d, uint32_t index, size_t depth) {
    text_span *spans = d->paragraph->spans.items, *span = &spans[index];
    if (!job_may_descend(d->paragraph->job, depth, dom_place(span->element)))
        return NULL;
    size_t base = d->paragraph->drawn_nodes.count;
    for (uint32_t inner = index + 1; inner < span->after; inner = spans[inner].after) {
        draw_until(d, span, spans[inner].first);
        warn_of_constraint(d, &spans[inner]);
        scene_node *node = draw_span(d, inner, depth + 1);
        if (node)
            node = layout_effects(d->state, spans[inner].element, &spans[inner].style, node, &d->bbox);
        node = scene_transform(node, geom_translation(spans[inner].offset.x, spans[inner].offset.y));
        if (node && d->state->is_recorded && d->paragraph->dialect == TEXT_SVG)
            layout_record(d->state, spans[inner].element, node);
        push(d, node, SCENE_GEOMETRY);
    }
    draw_until(d, span, span->end);
    return pop_group(d, base, NULL);
}

scene_node *text_draw(text_paragraph *paragraph, geom_matrix to_user) {
    if (!job_ok(paragraph->job))
        return NULL;
    drawing d = {.paragraph = paragraph, .state = paragraph->state, .to_user = to_user};
    if (paragraph->codes.count && !(d.characters = arena_copy(d.state->memory, paragraph->codes.items,
                                                              paragraph->codes.count, sizeof(uint32_t))))
        return NULL;
    d.bbox = cells_of(&d, 0, (uint32_t)paragraph->clusters.count);
    return draw_span(&d, 0, paragraph->state->depth);
}

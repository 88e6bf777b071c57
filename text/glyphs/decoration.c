#include "text/glyphs/decoration.h"

enum { MOST_REPEATS = 4096 }; /* Of a dot, dash or wave in one stretch; finer ones are drawn solid. */

typedef struct { /* A stretch of line, in the space of its first cluster. */
    geom_matrix to_user;
    double left, right, middle, thickness;
} stretch;

static void add_bar(geom_builder *builder, const stretch *line, double left, double right, double middle) {
    double top = middle - line->thickness / 2, bottom = top + line->thickness;
    geom_move_to(builder, geom_apply(line->to_user, (geom_point){left, top}));
    geom_line_to(builder, geom_apply(line->to_user, (geom_point){right, top}));
    geom_line_to(builder, geom_apply(line->to_user, (geom_point){right, bottom}));
    geom_line_to(builder, geom_apply(line->to_user, (geom_point){left, bottom}));
    geom_close(builder);
}

/* Marks as long as the gaps between them, with one at each end. */
static void add_marks(geom_builder *builder, const stretch *line, double length) {
    int count = int_max(number_to_int(((line->right - line->left) / length + 2) / 2), 1);
    length = (line->right - line->left) / (2 * count - 1);
    for (int i = 0; i < count; i++)
        add_bar(builder, line, line->left + 2 * i * length, line->left + (2 * i + 1) * length, line->middle);
}

/* Goes along the top of the wave, and back along its bottom. */
static void add_wave(geom_builder *builder, const stretch *line, double half_length) {
    int count = int_max(number_to_int((line->right - line->left) / half_length), 1);
    double step = (line->right - line->left) / count;
    for (int side = -1; side <= 1; side += 2) {
        double y = line->middle + line->thickness * (1 + side * 0.55);
        geom_point start = geom_apply(line->to_user, (geom_point){side < 0 ? line->left : line->right, y});
        (side < 0 ? geom_move_to : geom_line_to)(builder, start);
        for (int i = 0; i < count; i++) {
            int half = side < 0 ? i : count - 1 - i;
            geom_point crest = {line->left + (half + 0.5) * step, y + (half % 2 ? -2 : 2) * line->thickness};
            geom_point end = {line->left + (half + (side < 0)) * step, y};
            geom_quadratic_to(builder, geom_apply(line->to_user, crest), geom_apply(line->to_user, end));
        }
    }
    geom_close(builder);
}

static void add_stretch(geom_builder *builder, const stretch *line, css_keyword style, int kind) {
    if (!(line->right > line->left))
        return;
    bool can_repeat = line->right - line->left < line->thickness * MOST_REPEATS;
    if (can_repeat && (style == CSS_DOTTED || style == CSS_DASHED))
        add_marks(builder, line, line->thickness * (style == CSS_DASHED ? 3 : 1));
    else if (can_repeat && style == CSS_WAVY)
        add_wave(builder, line, line->thickness * 4);
    else
        add_bar(builder, line, line->left, line->right, line->middle);
    if (style == CSS_DOUBLE)
        add_bar(builder, line, line->left, line->right,
                line->middle + line->thickness * (kind == TEXT_OVERLINE ? -2 : 2));
}

/* The decorating span's font gives a line its thickness and offset. */
static stretch line_from_font(const text_paragraph *paragraph, const text_span *decorator, int kind) {
    const text_metrics *metrics = &decorator->stack->metrics;
    css_length given = decorator->style.effects->text_decoration_thickness;
    double size = decorator->style.text->font_size;
    stretch line = {.thickness = given.keyword ? metrics->line_thickness : css_resolve_length(given, size)};
    if (kind == TEXT_UNDERLINE)
        line.middle = paragraph->is_vertical ? metrics->descent : metrics->underline_depth;
    else if (kind == TEXT_OVERLINE)
        line.middle = -metrics->ascent;
    else
        line.middle =
            paragraph->is_vertical ? (metrics->descent - metrics->ascent) / 2 : -metrics->strike_height;
    return line;
}

/* In HTML a line follows the font's size, and covers whole pixels, as in browsers. */
static stretch line_on_pixels(const text_paragraph *paragraph, const text_span *decorator, int kind) {
    stretch line = line_from_font(paragraph, decorator, kind);
    if (decorator->style.effects->text_decoration_thickness.keyword == CSS_AUTO)
        line.thickness = decorator->style.text->font_size / 10;
    double top = kind == TEXT_UNDERLINE ? ceil(line.thickness / 2) : round(line.middle - line.thickness / 2);
    line.thickness = number_max(floor(line.thickness), 1);
    line.middle = top + line.thickness / 2;
    return line;
}

/* An offset counts from the baseline, or for `under` from the descent (CSS Text Decoration 4 §2.8). */
static void move_underline(const text_paragraph *paragraph, const text_span *decorator, stretch *line) {
    const css_text *text = decorator->style.text;
    css_length offset = text->text_underline_offset;
    bool is_under = text->text_underline_position == CSS_UNDER;
    if (!is_under && offset.keyword)
        return;
    double top = is_under || paragraph->is_vertical ? decorator->stack->metrics.descent : 0;
    top += offset.keyword ? 0 : css_resolve_length(offset, text->font_size);
    line->middle = (paragraph->dialect == TEXT_HTML ? round(top) : top) + line->thickness / 2;
}

/* Lengthens the stretch by a cluster that lies on the same line and touches it. */
static bool extend(stretch *line, const stretch *next) {
    geom_matrix m = line->to_user, n = next->to_user, from_user;
    if (fabs(geom_cross((geom_point){m.a, m.b}, (geom_point){n.a, n.b})) > 1e-9 ||
        !geom_invert(m, &from_user))
        return false;
    geom_point left = geom_apply(from_user, geom_apply(n, (geom_point){next->left, 0}));
    geom_point right = geom_apply(from_user, geom_apply(n, (geom_point){next->right, 0}));
    double tolerance = line->thickness / 100;
    if (fabs(left.y) > tolerance || left.x > line->right + tolerance || right.x < line->left - tolerance)
        return false;
    line->left = number_min(left.x, line->left);
    line->right = number_max(right.x, line->right);
    return true;
}

const geom_path *text_decoration_outline(const text_paragraph *paragraph, uint32_t first, uint32_t end,
                                         int kind, geom_matrix to_user) {
    const text_cluster *clusters = paragraph->clusters.items;
    const text_span *span = text_span_of(paragraph, &clusters[first]);
    const text_span *decorator = &paragraph->spans.items[span->decorators[kind]];
    css_keyword style = decorator->style.effects->text_decoration_style;
    geom_builder *builder = &paragraph->engine->builder;
    bool is_html = paragraph->dialect == TEXT_HTML;
    stretch next = (is_html ? line_on_pixels : line_from_font)(paragraph, decorator, kind), line = {0};
    if (kind == TEXT_UNDERLINE)
        move_underline(paragraph, decorator, &next);
    if (is_html && kind == TEXT_UNDERLINE)
        next.middle += span->raise - decorator->raise;
    geom_builder_clear(builder);
    for (uint32_t i = first; i < end && job_ok(paragraph->job); i++) {
        next.to_user = geom_then(clusters[i].to_paragraph, to_user);
        next.left = -text_spacing_on_left(&clusters[i]);
        next.right = next.left + clusters[i].advance + clusters[i].spacing;
        if (clusters[i].is_hidden || !geom_is_finite(next.to_user) || extend(&line, &next))
            continue;
        add_stretch(builder, &line, style, kind);
        line = next;
    }
    add_stretch(builder, &line, style, kind);
    /* A patterned line is many small shapes, and counts towards the limit on elements like them. */
    return builder->verbs.count && layout_spend(paragraph->state, BUDGET_UNDERLINE_SEGMENT,
                                                builder->verbs.count, span->element)
               ? geom_builder_finish(builder, paragraph->state->memory)
               : NULL;
}

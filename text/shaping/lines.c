/* lines.c: fills lines with clusters, and stacks them (CSS 2 §10.8 and CSS Text 3). */
#include "text/shaping/content.h"

/* Tolerance for rounding, so that text always fits in a width that was measured from it. */
static const double SLACK = 1.0 / 64;

typedef struct {
    uint32_t first, end;
    uint32_t visible_end; /* Spaces after it hang. */
    double width;         /* Without those. */
} text_line;

typedef struct {
    double above, below;
} extent;

static extent font_extent(const text_paragraph *paragraph, const text_metrics *metrics) {
    return paragraph->dialect == TEXT_HTML ? (extent){round(metrics->ascent), round(metrics->descent)}
                                           : (extent){metrics->ascent, metrics->descent};
}

/* The font's extent with half the leading on each side. */
static extent line_extent(const text_paragraph *paragraph, const css_text *style,
                          const text_metrics *metrics) {
    bool is_html = paragraph->dialect == TEXT_HTML;
    extent font = font_extent(paragraph, metrics);
    double height = style->line_height.value;
    if (style->line_height.kind == CSS_LINE_FACTOR)
        height *= style->font_size;
    else if (style->line_height.kind == CSS_LINE_NORMAL)
        height = font.above + font.below + (is_html ? round(metrics->line_gap) : metrics->line_gap);
    double above = font.above + (height - font.above - font.below) / 2;
    above = is_html ? floor(above) : above;
    return (extent){above, height - above};
}

double text_line_height(const text_paragraph *paragraph, const text_span *span) {
    extent line = line_extent(paragraph, span->style.text, &span->stack->metrics);
    return line.above + line.below;
}

static extent widen(extent line, extent more, double raise) {
    return (extent){number_max(more.above + raise, line.above), number_max(more.below - raise, line.below)};
}

static void measure_spans(text_paragraph *paragraph) {
    for (size_t i = 0; i < paragraph->spans.count; i++) {
        text_span *span = &paragraph->spans.items[i];
        const text_span *parent = &paragraph->spans.items[span->parent];
        extent own = span->is_box ? (extent){span->box.ascent, span->box.descent}
                                  : line_extent(paragraph, span->style.text, &span->stack->metrics);
        extent all = i ? widen((extent){parent->above, parent->below}, own, span->raise) : own;
        span->above = all.above;
        span->below = all.below;
    }
}

static bool is_space(const text_paragraph *paragraph, const text_cluster *cluster) {
    return text_code_of(paragraph, cluster) == ' ';
}

static bool hangs(const text_paragraph *paragraph, const text_cluster *cluster) {
    css_keyword mode = text_span_of(paragraph, cluster)->style.text->white_space;
    return text_code_of(paragraph, cluster) == '\n' ||
           (is_space(paragraph, cluster) && mode != CSS_PRE && mode != CSS_BREAK_SPACES);
}

static double hyphen_width(const text_paragraph *paragraph, const text_cluster *cluster) {
    const text_font *font = cluster->font;
    uint32_t glyph = paragraph->glyphs.items[cluster->first_glyph].id;
    return font->hb->hb_font_get_glyph_h_advance(font->shaper, glyph) * font->unit * cluster->size;
}

/* A soft hyphen shows only at the end of a line (CSS Text 3 §5.4). */
static void show_hyphens(text_paragraph *paragraph, text_line line) {
    for (uint32_t i = line.first; i < line.end; i++) {
        text_cluster *cluster = &paragraph->clusters.items[i];
        if (cluster->break_after == TEXT_MAY_HYPHENATE) {
            cluster->glyph_count = i + 1 == line.end;
            cluster->advance = cluster->glyph_count ? hyphen_width(paragraph, cluster) : 0;
        }
    }
}

/* The cluster's width at offset `x`, if the line does not end with it. Sets the advance of a box or a tab. */
static double fit(const text_paragraph *paragraph, text_cluster *cluster, double x) {
    const text_span *span = text_span_of(paragraph, cluster);
    if (span->is_box) {
        cluster->advance = span->box.width;
    } else if (text_code_of(paragraph, cluster) == '\t') {
        double stop =
            span->style.text->tab_size * (span->stack->metrics.space_advance + span->letter_spacing);
        cluster->advance = stop > 0 ? (floor((x + SLACK) / stop) + 1) * stop - x : 0;
    }
    double advance = cluster->break_after == TEXT_MAY_HYPHENATE ? 0 : cluster->advance;
    return cluster->room_before + advance + cluster->spacing + cluster->room_after;
}

/* `overflow-wrap`. Only `anywhere` lowers the min-content width. */
static bool may_split_word(const text_paragraph *paragraph, const text_cluster *cluster, bool is_measuring) {
    const css_text *style = text_span_of(paragraph, cluster)->style.text;
    return text_wraps(style) &&
           (style->overflow_wrap == CSS_ANYWHERE || style->word_break == CSS_BREAK_WORD ||
            (style->overflow_wrap == CSS_BREAK_WORD && !is_measuring));
}

/* The longest line from `first` that fits, or else the shortest that there can be. */
static text_line take_line(text_paragraph *paragraph, uint32_t first, double indent, double width,
                           bool is_measuring) {
    text_line line = {first, first, first, indent}, at_break = line;
    double x = indent;
    for (;;) {
        text_cluster *cluster = &paragraph->clusters.items[line.end];
        x += fit(paragraph, cluster, x);
        if (!hangs(paragraph, cluster)) {
            if (x > width + SLACK && at_break.end > first)
                return at_break;
            if (x > width + SLACK && line.end > first && may_split_word(paragraph, cluster, is_measuring))
                return line;
            line.visible_end = line.end + 1;
            line.width = x;
        } else {
            line.width += cluster->room_before + cluster->room_after;
        }
        line.end++;
        if (cluster->break_after == TEXT_MUST_BREAK)
            return line;
        if (cluster->break_after == TEXT_MAY_BREAK)
            at_break = line;
        if (cluster->break_after == TEXT_MAY_HYPHENATE) {
            double hyphenated = line.width + hyphen_width(paragraph, cluster);
            if (hyphenated <= width + SLACK || at_break.end == first)
                at_break = (text_line){first, line.end, line.end, hyphenated};
        }
    }
}

static double indent_of(const text_paragraph *paragraph, uint32_t first, double width) {
    return first ? 0 : css_resolve_length(paragraph->spans.items[0].style.text->text_indent, width);
}

static double longest_line(text_paragraph *paragraph, double width) {
    double longest = 0;
    for (text_line line = {0}; line.end < paragraph->clusters.count && job_continue(paragraph->job);) {
        line = take_line(paragraph, line.end, indent_of(paragraph, line.end, 0), width, true);
        longest = number_max(line.width, longest);
    }
    return longest;
}

bool text_measure_widths(text_paragraph *paragraph, double *least, double *most) {
    bool is_ok = text_find_breaks(paragraph);
    *least = is_ok ? longest_line(paragraph, 0) : 0;
    *most = is_ok ? longest_line(paragraph, INFINITY) : 0;
    return job_ok(paragraph->job);
}

/* With `line-height: normal`, fallback fonts make room for themselves. */
static extent measure_line(const text_paragraph *paragraph, text_line line) {
    extent all = {-INFINITY, -INFINITY};
    for (uint32_t i = line.first; i < line.end; i++) {
        const text_cluster *cluster = &paragraph->clusters.items[i];
        const text_span *span = text_span_of(paragraph, cluster);
        all = widen(all, (extent){span->above, span->below}, 0);
        if (cluster->font != span->stack->primary && span->style.text->line_height.kind == CSS_LINE_NORMAL) {
            text_metrics metrics = text_scale_metrics(cluster->font->metrics, cluster->size);
            all = widen(all, line_extent(paragraph, span->style.text, &metrics), span->raise);
        }
    }
    return all;
}

/* How much of the free width goes to the left of the line. A line that overflows keeps its start. */
static double share_on_left(const text_paragraph *paragraph, css_keyword align, double free_width) {
    double at_start = paragraph->is_right_to_left;
    if (free_width < 0)
        return at_start;
    switch (align) {
    case CSS_LEFT: return 0;
    case CSS_RIGHT:
    case CSS_WEBKIT_RIGHT: return 1;
    case CSS_CENTER:
    case CSS_WEBKIT_CENTER: return 0.5;
    case CSS_END: return 1 - at_start;
    default: return at_start;
    }
}

/* What each space gains. The last line of a paragraph is left as it is. */
static double justification(const text_paragraph *paragraph, text_line line, text_column column) {
    if (column.align != CSS_JUSTIFY || paragraph->clusters.items[line.end - 1].break_after == TEXT_MUST_BREAK)
        return 0;
    double spaces = 0;
    for (uint32_t i = line.first; i < line.visible_end; i++)
        spaces += is_space(paragraph, &paragraph->clusters.items[i]);
    return spaces > 0 ? number_max(column.width - line.width, 0) / spaces : 0;
}

/* Spaces are justified by stretching them, which carries decorations across. */
static void place_line(text_paragraph *paragraph, text_line line, text_column column, double baseline) {
    if (column.align == CSS_NO_KEYWORD)
        column.align =
            text_span_of(paragraph, &paragraph->clusters.items[line.first])->style.text->text_align;
    double gain = justification(paragraph, line, column);
    double free_width = gain > 0 || !isfinite(column.width) ? 0 : column.width - line.width;
    double x = free_width * share_on_left(paragraph, column.align, free_width) +
               (paragraph->is_right_to_left ? 0 : indent_of(paragraph, line.first, column.width));
    double left = x;
    if (!text_reorder(paragraph, line.first, line.visible_end))
        return;
    for (size_t i = 0; i < paragraph->order.count; i++) {
        text_cluster *cluster = &paragraph->clusters.items[paragraph->order.items[i]];
        bool is_reversed = cluster->level % 2;
        double width = cluster->advance + cluster->spacing;
        double stretch = gain > 0 && width > 0 && is_space(paragraph, cluster) ? 1 + gain / width : 1;
        x += is_reversed ? cluster->room_after : cluster->room_before;
        cluster->to_paragraph = (geom_matrix){stretch,
                                              0,
                                              0,
                                              1,
                                              x + text_spacing_on_left(cluster) * stretch,
                                              baseline - text_span_of(paragraph, cluster)->raise};
        x += width * stretch + (is_reversed ? cluster->room_before : cluster->room_after);
    }
    for (uint32_t i = line.visible_end; i < line.end; i++)
        paragraph->clusters.items[i].to_paragraph =
            geom_translation(paragraph->is_right_to_left ? left : x, baseline);
}

static void warn_of_hidden_words(const text_paragraph *paragraph, text_line line, double width) {
    const text_cluster *last = &paragraph->clusters.items[line.end - 1];
    bool overflows = line.width > width + SLACK && text_wraps(text_span_of(paragraph, last)->style.text);
    if (paragraph->hides_words && (overflows || last->break_after != TEXT_MUST_BREAK))
        job_warn(paragraph->job, dom_place(paragraph->spans.items[0].element),
                 "lines do not break between Thai, Lao, Khmer or Burmese words; put U+200B between them");
}

bool text_fill_column(text_paragraph *paragraph, text_column column, text_block *out) {
    *out = (text_block){0};
    if (!text_find_breaks(paragraph))
        return false;
    measure_spans(paragraph);
    for (text_line line = {0}; line.end < paragraph->clusters.count && job_continue(paragraph->job);) {
        line =
            take_line(paragraph, line.end, indent_of(paragraph, line.end, column.width), column.width, false);
        show_hyphens(paragraph, line);
        warn_of_hidden_words(paragraph, line, column.width);
        extent size = measure_line(paragraph, line);
        out->last_baseline = column.stacks_upwards ? -(out->height + size.below) : out->height + size.above;
        out->first_baseline = out->line_count ? out->first_baseline : out->last_baseline;
        place_line(paragraph, line, column, out->last_baseline);
        for (uint32_t i = line.first; i < line.end; i++) {
            paragraph->clusters.items[i].line = (uint32_t)out->line_count;
            paragraph->clusters.items[i].is_hidden = i >= line.visible_end;
        }
        out->line_count++;
        out->width = number_max(line.width, out->width);
        out->height += size.above + size.below;
    }
    return job_ok(paragraph->job);
}

bool text_break_lines(text_paragraph *paragraph, double width, text_block *out) {
    text_column column = {.width = width, .align = paragraph->spans.items[0].style.text->text_align};
    return text_fill_column(paragraph, column, out);
}

/* The cluster's share of one of the spans that hold it. */
static geom_box box_in_span(const text_paragraph *paragraph, const text_span *span,
                            const text_cluster *cluster, bool is_first, bool is_last) {
    double before = 0, after = 0;
    for (const text_span *inner = text_span_of(paragraph, cluster); is_first || is_last;
         inner = &paragraph->spans.items[inner->parent]) {
        before += is_first ? inner->start_room : 0;
        after += is_last ? inner->end_room : 0;
        if (inner == span)
            break;
    }
    geom_matrix place = cluster->to_paragraph;
    double left = place.e - text_spacing_on_left(cluster) * place.a;
    double right = left + (cluster->is_hidden ? 0 : (cluster->advance + cluster->spacing) * place.a);
    double baseline =
        place.f + (cluster->is_hidden ? 0 : text_span_of(paragraph, cluster)->raise) - span->raise;
    extent size = span->is_box ? (extent){span->box.ascent, span->box.descent}
                               : font_extent(paragraph, &span->stack->metrics);
    bool is_reversed = cluster->level % 2;
    return (geom_box){left - (is_reversed ? after : before), baseline - size.above,
                      right + (is_reversed ? before : after), baseline + size.below};
}

bool text_span_rects(const text_paragraph *paragraph, size_t index, text_rects *out) {
    if (!job_continue(paragraph->job))
        return false;
    const text_span *span = &paragraph->spans.items[index];
    uint32_t first = text_cluster_from(paragraph, span->first), end = text_cluster_from(paragraph, span->end);
    geom_box box = GEOM_NO_BOX;
    for (uint32_t i = first; i < end; i++) {
        const text_cluster *cluster = &paragraph->clusters.items[i];
        box = geom_box_union(box, box_in_span(paragraph, span, cluster, i == first, i + 1 == end));
        if (i + 1 < end && cluster[1].line == cluster->line)
            continue;
        if (!VECTOR_PUSH(paragraph->job, out, (geom_rect){box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0}))
            return false;
        box = GEOM_NO_BOX;
    }
    return true;
}

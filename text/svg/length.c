/* length.c: makes spans as long as their `textLength` (SVG 2 §11.5, step 5). */
#include "lib/layout/attributes.h"
#include "text/svg/setting.h"

static const double LEAST_STRETCH = 1e-6; /* Spacing is divided by it. */

typedef struct {
    svg_setting *setting;
    text_cluster *clusters;
    uint32_t *fitted_by; /* For each cluster, 1 + the index of the outermost span that fitted it, or 0. */
    uint32_t first, end;
} fitting;

static bool read_length(const svg_setting *setting, const text_span *span, double *out) {
    css_axis axis = svg_line_axis(setting->paragraph);
    css_length length;
    if (span->element->tag == DOM_A ||
        !layout_length_attribute(setting->state, span->element, &span->style, "textLength", axis, &length))
        return false;
    *out = layout_length(setting->state, length, axis);
    if (*out < 0)
        layout_warn_invalid(setting->state, span->element, "textLength");
    return *out >= 0;
}

/* With the gap after it, unless it is the last. */
static double width_of(const fitting *f, uint32_t i) {
    const text_cluster *cluster = &f->clusters[i];
    return (cluster->advance + (i + 1 < f->end ? cluster->spacing : 0)) * cluster->to_paragraph.a;
}

/* An inner span that has its own length moves as one. */
static bool has_gap_after(const fitting *f, uint32_t i) {
    return i + 1 < f->end && (!f->fitted_by[i] || f->fitted_by[i] != f->fitted_by[i + 1]);
}

/* Adds `lacking` evenly to the gaps. As in browsers, the same extra space also follows the last cluster. */
static void spread(const fitting *f, double lacking) {
    double gaps = 0;
    for (uint32_t i = f->first; i < f->end; i++)
        gaps += has_gap_after(f, i);
    for (uint32_t i = f->first; i < f->end && gaps > 0; i++)
        if (has_gap_after(f, i) || i + 1 == f->end)
            f->clusters[i].spacing += lacking / gaps / f->clusters[i].to_paragraph.a;
}

static void stretch(const fitting *f, double lacking) {
    double free_width = 0;
    for (uint32_t i = f->first; i < f->end; i++)
        free_width += f->fitted_by[i] ? 0 : width_of(f, i);
    for (uint32_t i = f->first; i < f->end && free_width > 0; i++)
        if (!f->fitted_by[i])
            f->clusters[i].to_paragraph.a = number_max(1 + lacking / free_width, LEAST_STRETCH);
}

static void fit_span(fitting *f, uint32_t index, double lacking) {
    const text_paragraph *paragraph = f->setting->paragraph;
    const text_span *span = &paragraph->spans.items[index];
    f->first = text_cluster_from(paragraph, span->first);
    f->end = text_cluster_from(paragraph, span->end);
    for (uint32_t i = f->first; i < f->end; i++)
        lacking -=
            width_of(f, i) + (i > f->first ? f->setting->offsets.items[f->clusters[i].first].shift.x : 0);
    if (layout_keyword_attribute(f->setting->state, span->element, "lengthAdjust", "spacing spacingAndGlyphs",
                                 0))
        stretch(f, lacking);
    else
        spread(f, lacking);
    for (uint32_t i = f->first; i < f->end; i++)
        f->fitted_by[i] = index + 1;
}

bool svg_fit_lengths(svg_setting *setting) {
    text_paragraph *paragraph = setting->paragraph;
    fitting f = {.setting = setting, .clusters = paragraph->clusters.items};
    for (size_t i = 0; i < paragraph->clusters.count; i++)
        f.clusters[i].to_paragraph = GEOM_IDENTITY;
    /* Backwards, so that inner spans come first. */
    for (uint32_t index = (uint32_t)paragraph->spans.count; paragraph->clusters.count && index-- > 0;) {
        double length;
        if (!read_length(setting, &paragraph->spans.items[index], &length) || !job_continue(paragraph->job))
            continue;
        if (!f.fitted_by && !(f.fitted_by = calloc(paragraph->clusters.count, sizeof *f.fitted_by)))
            return job_out_of_memory(paragraph->job);
        fit_span(&f, index, length);
    }
    free(f.fitted_by);
    return job_ok(paragraph->job);
}

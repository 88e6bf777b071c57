/* place.c: puts each chunk at its position and anchor, or on its path (SVG 2 §11.5, steps 6 to 8). Until
 * pose() runs, a cluster's matrix holds only its x scale and its position in line space. */
#include "text/svg/setting.h"

typedef struct {
    geom_point at; /* The current text position. On a path, x is a distance along it. */
    double line_start;
    const text_track *track;
} cursor;

typedef struct {
    uint32_t first, end;
    double anchor; /* The share of its length that lies on the left of its position. */
    bool is_right_to_left;
} chunk;

static const svg_offset *offset_of(const svg_setting *setting, uint32_t cluster) {
    return &setting->offsets.items[setting->paragraph->clusters.items[cluster].first];
}

/* Its first character gives it its anchor and direction. */
static chunk chunk_from(const text_paragraph *paragraph, uint32_t first) {
    const text_cluster *clusters = paragraph->clusters.items;
    uint32_t end = first + 1;
    while (end < paragraph->clusters.count && !paragraph->characters.items[clusters[end].first].starts_chunk)
        end++;
    const css_text *text = text_span_of(paragraph, &clusters[first])->style.text;
    bool is_inherited = text->direction == paragraph->spans.items[0].style.text->direction;
    bool is_right_to_left = is_inherited ? paragraph->is_right_to_left : text->direction == CSS_RTL;
    return (chunk){first, end, svg_share_on_left(text->text_anchor, is_right_to_left), is_right_to_left};
}

/* Text after a path goes on from the path's end. */
static void move_to_chunk(const svg_setting *setting, chunk part, cursor *pen) {
    const text_paragraph *paragraph = setting->paragraph;
    const text_cluster *cluster = &paragraph->clusters.items[part.first];
    const text_track *track = setting->spans.items[cluster->span].track;
    if (track != pen->track) {
        pen->at = track ? (geom_point){0, 0} : svg_to_line_space(paragraph, text_track_end(pen->track));
        pen->track = track;
    } else if (part.first && text_code_of(paragraph, cluster - 1) == '\n' && !track) {
        double height = text_line_height(paragraph, text_span_of(paragraph, cluster));
        bool goes_up = paragraph->spans.items[0].style.text->writing_mode == CSS_VERTICAL_LR;
        pen->at = (geom_point){pen->line_start, pen->at.y + (goes_up ? -height : height)};
    }
    geom_point given = offset_of(setting, part.first)->at;
    pen->at = (geom_point){isnan(given.x) ? pen->at.x : given.x, isnan(given.y) ? pen->at.y : given.y};
    if (!part.first)
        pen->line_start = pen->at.x;
}

/* Sets the clusters side by side from x = 0, in the order in which they are seen, and returns their
 * length. */
static double line_up(text_paragraph *paragraph) {
    double x = 0;
    for (size_t i = 0; i < paragraph->order.count; i++) {
        text_cluster *cluster = &paragraph->clusters.items[paragraph->order.items[i]];
        cluster->to_paragraph.e = x + text_spacing_on_left(cluster) * cluster->to_paragraph.a;
        x += (cluster->advance + cluster->spacing) * cluster->to_paragraph.a;
    }
    return x;
}

/* A glyph turns about the point on its aligned baseline; `baseline-shift` moves that point. */
static void pose(const svg_setting *setting, uint32_t index, double anchor) {
    const text_paragraph *paragraph = setting->paragraph;
    text_cluster *cluster = &paragraph->clusters.items[index];
    const svg_span *span = &setting->spans.items[cluster->span];
    geom_point at = {cluster->to_paragraph.e,
                     cluster->to_paragraph.f - text_span_of(paragraph, cluster)->raise};
    double half = cluster->advance * cluster->to_paragraph.a / 2,
           degrees = offset_of(setting, index)->degrees;
    geom_matrix m = {cluster->to_paragraph.a, 0, 0, 1, 0, span->drop};
    if (degrees != 0)
        m = geom_then(m, geom_rotation(degrees));
    geom_matrix to_user = svg_line_space(paragraph);
    cluster->is_hidden = text_code_of(paragraph, cluster) == '\n';
    if (span->track) { /* The middle of the glyph is what rests on the path. */
        cluster->is_hidden |= !text_track_locate(span->track, at.x + half, anchor, &to_user);
        at.x = -half;
    }
    cluster->to_paragraph = geom_then(geom_then_translate(m, at.x, at.y), to_user);
    cluster->is_hidden |= !geom_is_finite(cluster->to_paragraph);
}

/* Spacing after the chunk's last letter moves what follows, but is no part of the chunk (CSS Text 3 §7.2). */
static void place_chunk(svg_setting *setting, chunk part, cursor *pen) {
    text_paragraph *paragraph = setting->paragraph;
    text_cluster *clusters = paragraph->clusters.items, *last = &clusters[part.end - 1];
    double trailing = last->spacing * last->to_paragraph.a, forwards = part.is_right_to_left ? -1 : 1;
    last->spacing = 0;
    double length = line_up(paragraph), inner_shift = 0;
    for (uint32_t i = part.first + 1; i < part.end; i++)
        inner_shift += offset_of(setting, i)->shift.x;
    double shift_behind = part.is_right_to_left ? 1 - part.anchor : part.anchor;
    double left = -length * part.anchor - inner_shift * shift_behind;
    for (uint32_t i = part.first; i < part.end; i++) {
        pen->at = geom_add(pen->at, offset_of(setting, i)->shift);
        clusters[i].to_paragraph.e += pen->at.x + left;
        clusters[i].to_paragraph.f = pen->at.y;
        pose(setting, i, part.anchor);
    }
    pen->at.x += (length + trailing) * forwards;
}

bool svg_place(svg_setting *setting) {
    text_paragraph *paragraph = setting->paragraph;
    cursor pen = {0};
    for (chunk part = {0}; part.end < paragraph->clusters.count;) {
        part = chunk_from(paragraph, part.end);
        if (!job_continue(paragraph->job) || !text_reorder(paragraph, part.first, part.end))
            return false;
        move_to_chunk(setting, part, &pen);
        place_chunk(setting, part, &pen);
    }
    return true;
}

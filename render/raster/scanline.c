#include "render/raster/scanline.h"

#include "render/raster/area.h"

#include <string.h>

enum {
    LINES = 15,    /* In a pixel. */
    STEP_BITS = 6, /* A line has 64 steps in a pixel, so that a pixel's marks fill one word. */
    STEPS = 1 << STEP_BITS,
    FRACTION_BITS = 32,
    CROSSINGS_BETWEEN_CHECKS = 1 << 18,
};

typedef struct {
    int64_t x, slope; /* In steps, with FRACTION_BITS more: at the current line, and from line to line. */
    int32_t end;      /* The first line that it no longer crosses. */
    int32_t turn;     /* 1 downwards, -1 upwards. */
} line_edge;

typedef struct { /* The crossings on one sample line. The bit masks give them in x order without sorting. */
    uint64_t marked_pixels[EDGES_LONGEST_SIDE / STEPS + 1];
    struct {
        uint64_t marked_steps;
        int32_t turns[STEPS];
    } pixels[];
} sample_line;

/* ---- Edges, in the order of their first lines ---- */

/* The first sample line below `y`. */
static inline int line_after(int32_t y, int lines) {
    return (y * lines + EDGES_UNIT / 2) >> EDGES_SHIFT;
}

static inline edge_point oriented(edge_point point, scanline_plan plan) {
    return plan.sideways ? (edge_point){point.y, point.x} : point;
}

static line_edge make_edge(edge_point from, edge_point to, int first, int end, int lines) {
    const double scale = (double)(INT64_C(1) << FRACTION_BITS) * STEPS / EDGES_UNIT,
                 spacing = (double)EDGES_UNIT / lines;
    double slope = (double)(to.x - from.x) / (to.y - from.y),
           x = from.x + slope * ((first + 0.5) * spacing - from.y);
    return (line_edge){(int64_t)(x * scale), (int64_t)(slope * spacing * scale), end, to.y > from.y ? 1 : -1};
}

/* The two passes of a counting sort by first sample line. With NULL `sorted`, counts each edge in
 * `starts[first + 1]`. Otherwise stores each edge at `starts[first]`, and increments that. */
static inline void distribute(const edge_list *edges, scanline_plan plan, int lines, uint32_t *starts,
                              line_edge *sorted) {
    for (size_t chain = 0, i = 0; chain < edges->ends.count; chain++) {
        edge_point from = oriented(edges->points.items[i], plan), to;
        for (i++; i < edges->ends.items[chain]; i++, from = to) {
            to = oriented(edges->points.items[i], plan);
            int first = line_after(int_min(from.y, to.y), lines),
                end = line_after(int_max(from.y, to.y), lines);
            if (!sorted)
                starts[first + 1] += first < end;
            else if (first < end)
                sorted[starts[first]++] = make_edge(from, to, first, end, lines);
        }
    }
}

/* ---- One line ---- */

/* Marks where the active edges cross, moves them on, and drops those that end by moving `*first` past them.
 */
static void mark_crossings(sample_line *line, line_edge *edges, uint32_t *first, uint32_t end, int number,
                           bool crisp) {
    int rounding = crisp ? FRACTION_BITS + STEP_BITS : FRACTION_BITS;
    for (uint32_t i = *first; i < end; i++) {
        line_edge *edge = &edges[i];
        size_t at = (size_t)((edge->x + (INT64_C(1) << (rounding - 1))) >> rounding)
                    << (rounding - FRACTION_BITS);
        size_t pixel = at / STEPS;
        line->pixels[pixel].turns[at % STEPS] += edge->turn;
        line->pixels[pixel].marked_steps |= UINT64_C(1) << at % STEPS;
        line->marked_pixels[pixel / STEPS] |= UINT64_C(1) << pixel % STEPS;
        edge->x += edge->slope;
        if (edge->end == number + 1)
            *edge = edges[(*first)++];
    }
}

/* Adds the line's spans to a row of cells, and clears the line. `weight` is what one step of it covers. */
static void add_spans(sample_line *line, uint32_t *row, scanline_plan plan, int weight) {
    int winding = 0, filling = plan.rule == GEOM_EVENODD ? 1 : -1, was_filled = 0;
    for (int word = 0; word <= plan.width / STEPS; word++) {
        for (uint64_t pixels = line->marked_pixels[word]; pixels; pixels &= pixels - 1) {
            int x = word * STEPS + __builtin_ctzll(pixels), change = -was_filled, left_out = 0;
            for (uint64_t steps = line->pixels[x].marked_steps; steps; steps &= steps - 1) {
                int step = __builtin_ctzll(steps);
                winding += line->pixels[x].turns[step];
                line->pixels[x].turns[step] = 0;
                int is_filled = (winding & filling) != 0;
                left_out += (is_filled - was_filled) * step;
                was_filled = is_filled;
            }
            line->pixels[x].marked_steps = 0;
            row[x] += (uint32_t)(((change + was_filled) * STEPS - left_out) * weight);
            row[x + 1] += (uint32_t)(left_out * weight);
        }
        line->marked_pixels[word] = 0;
    }
}

void scanline_add(job_context *job, scanline_memory *memory, uint32_t *cells, const edge_list *edges,
                  scanline_plan plan) {
    int lines = plan.crisp ? 1 : LINES, count = plan.height * lines;
    size_t starts_size = ((size_t)count + 2) * sizeof(uint32_t);
    uint32_t *starts = canvas_buffer_reserve(job, &memory->starts, starts_size);
    line_edge *sorted =
        canvas_buffer_reserve(job, &memory->edges, (edges->points.count + 1) * sizeof *sorted);
    sample_line *line = canvas_buffer_reserve(
        job, &memory->line, sizeof *line + ((size_t)plan.width + 1) * sizeof line->pixels[0]);
    if (!starts || !sorted || !line)
        return;
    memset(starts, 0, starts_size);
    distribute(edges, plan, lines, starts, NULL);
    for (int number = 1; number <= count; number++)
        starts[number] += starts[number - 1];
    distribute(edges, plan, lines, starts, sorted); /* Now each line's entry is where its edges end. */

    uint32_t first = 0, work = 0;
    for (int number = 0; number < count; number++) {
        if (first == starts[number])
            continue;
        work += starts[number] - first;
        if (work > CROSSINGS_BETWEEN_CHECKS && !job_continue(job))
            return;
        work %= CROSSINGS_BETWEEN_CHECKS;
        mark_crossings(line, sorted, &first, starts[number], number, plan.crisp);
        int whole = AREA_ONE / STEPS,
            part = number % lines; /* The weights of a pixel's lines add up exactly. */
        add_spans(line, cells + (size_t)(number / lines) * area_stride(plan.width), plan,
                  whole * (part + 1) / lines - whole * part / lines);
    }
}

bool scanline_prefers_sideways(const edge_list *edges, int width, int height) {
    const edge_point *points = edges->points.items;
    int64_t saved = 0;
    for (size_t chain = 0, i = 0; chain < edges->ends.count; chain++)
        for (i++; i < edges->ends.items[chain]; i++)
            saved += abs(points[i].y - points[i - 1].y) - abs(points[i].x - points[i - 1].x);
    return saved * LINES / EDGES_UNIT > (int64_t)width * (height + LINES);
}

void scanline_release(scanline_memory *memory) {
    budget_free(memory->edges.data);
    budget_free(memory->starts.data);
    budget_free(memory->line.data);
}

/* Cuts filled areas to the mesh's smooth cells. Each ring is clipped down the tree; the borders that
 * neighbouring pieces share then cancel, so that no seam shows, and the edges that remain are linked anew. */
#include "lib/geo/trace.h"

typedef struct {
    geom_point from, to;
    const geo_cell *cell; /* NULL once it is drawn. */
    size_t other;         /* One more than the index of an earlier edge from the same point; or 0. */
} edge;

typedef struct { /* One end of an edge that runs along a cell's side. */
    geo_direction along;
    int change; /* Change here in the net count of edges towards higher `position`. */
    double line, position;
} border_end;

typedef struct {
    geo_tracer *tracer;
    job_context *job;
    VECTOR(geom_point) rings; /* A stack: the piece being cut is on top. */
    VECTOR(edge) edges;
    VECTOR(border_end) borders;
} cutter;

static void add_edge(cutter *c, const geo_cell *cell, geom_point from, geom_point to) {
    if (geo_tracer_spend(c->tracer))
        (void)VECTOR_PUSH(c->job, &c->edges, (edge){from, to, cell, 0});
}

static void add_border(cutter *c, geo_direction along, double line, double from, double to) {
    if (geo_tracer_spend(c->tracer) && VECTOR_PUSH(c->job, &c->borders, (border_end){along, 1, line, from}))
        (void)VECTOR_PUSH(c->job, &c->borders, (border_end){along, -1, line, to});
}

static void add_piece(cutter *c, const geo_cell *cell, size_t begin, size_t end) {
    geom_box box = cell->box;
    for (size_t i = begin, before = end - 1; i < end; before = i++) {
        geom_point a = c->rings.items[before], b = c->rings.items[i];
        if (geom_same_point(a, b))
            continue;
        if (a.y == b.y && (a.y == box.y0 || a.y == box.y1))
            add_border(c, GEO_X, a.y, a.x, b.x);
        else if (a.x == b.x && (a.x == box.x0 || a.x == box.x1))
            add_border(c, GEO_Y, a.x, a.y, b.y);
        else
            add_edge(c, cell, a, b);
    }
}

static double side_of(const geo_cell *cell, geom_point point) {
    return geo_coordinate(point, cell->split_along) - geo_split_of(cell);
}

/* Pushes the part of a ring on one side of the cell's split (Sutherland and Hodgman). */
static void push_half(cutter *c, const geo_cell *cell, double sign, size_t begin, size_t end) {
    if (!VECTOR_RESERVE(c->job, &c->rings, 2 * (end - begin)))
        return;
    geom_point *points = c->rings.items;
    for (size_t i = begin, before = end - 1; i < end; before = i++) {
        double a = sign * side_of(cell, points[before]), b = sign * side_of(cell, points[i]);
        if ((a < 0 && b > 0) || (a > 0 && b < 0))
            points[c->rings.count++] = geo_crossing(cell, points[before], points[i]);
        if (b >= 0)
            points[c->rings.count++] = points[i];
    }
}

static void cut(cutter *c, geo_cell *cell, size_t begin, size_t end) {
    if (end - begin < 3 || !job_continue(c->job))
        return;
    if (geo_mesh_visit(c->tracer->mesh, cell)->state == GEO_SMOOTH)
        add_piece(c, cell, begin, end);
    if (cell->state != GEO_SPLIT)
        return;
    bool reaches[2] = {false, false};
    for (size_t i = begin; i < end; i++) {
        double side = side_of(cell, c->rings.items[i]);
        reaches[side > 0] |= side != 0;
    }
    if (!reaches[0] || !reaches[1]) {
        cut(c, &cell->halves[reaches[1]], begin, end);
        return;
    }
    for (int half = 0; half < 2; half++) {
        push_half(c, cell, half ? 1 : -1, begin, end);
        cut(c, &cell->halves[half], end, c->rings.count);
        c->rings.count = end;
    }
}

static int compare_borders(const void *first, const void *second) {
    const border_end *a = first, *b = second;
    if (a->along != b->along)
        return a->along < b->along ? -1 : 1;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

static geom_point point_at(geo_direction along, double line, double position) {
    return along == GEO_X ? (geom_point){position, line} : (geom_point){line, position};
}

/* Emits |count| edges along part of a cell border, assigned to the adjacent cell that is smooth along all of
 * it. */
static void keep_border(cutter *c, const border_end *start, double stop, int count) {
    geom_point a = point_at(start->along, start->line, start->position);
    geom_point b = point_at(start->along, start->line, stop);
    geo_mesh *mesh = c->tracer->mesh;
    double middle = (start->position + stop) / 2;
    const geo_cell *cell =
        geo_mesh_find(mesh, point_at(start->along, nextafter(start->line, -INFINITY), middle));
    if (cell->state != GEO_SMOOTH || !geo_cell_holds(cell, a) || !geo_cell_holds(cell, b))
        cell = geo_mesh_find(mesh, point_at(start->along, nextafter(start->line, INFINITY), middle));
    for (int i = 0; i < abs(count) && job_ok(c->job); i++)
        add_edge(c, cell, count > 0 ? a : b, count > 0 ? b : a);
}

static void cancel_borders(cutter *c) {
    if (c->borders.count == 0)
        return;
    border_end *ends = c->borders.items;
    qsort(ends, c->borders.count, sizeof *ends, compare_borders);
    int count = 0;
    for (size_t i = 0; i + 1 < c->borders.count; i++) {
        count += ends[i].change; /* It is back at 0 at the end of each line. */
        if (count != 0 && ends[i].position != ends[i + 1].position)
            keep_border(c, &ends[i], ends[i + 1].position, count);
    }
}

/* Takes an edge that starts at `point` out of the index; NULL if none is left. */
static edge *take_edge(cutter *c, const map *starts, geom_point point) {
    map_entry *entry = map_find(starts, &point, sizeof point);
    if (!entry || entry->number == 0)
        return NULL;
    edge *taken = &c->edges.items[entry->number - 1];
    entry->number = taken->other;
    return taken;
}

/* As many edges leave each point as reach it, so every walk ends where it began. Which way it turns at a
 * fork does not change any winding number. */
static void draw_rings(cutter *c) {
    map starts = {0};
    for (size_t i = 0; i < c->edges.count && job_continue(c->job); i++) {
        edge *e = &c->edges.items[i];
        e->from = geom_add(e->from, (geom_point){0, 0}); /* Keys are bytes, so -0 must become 0. */
        e->to = geom_add(e->to, (geom_point){0, 0});
        map_entry *entry = map_key_entry(c->job, &starts, &e->from, sizeof e->from);
        if (!entry) {
            job_out_of_memory(c->job);
            break;
        }
        e->other = entry->number;
        entry->number = i + 1;
    }
    for (size_t i = 0; i < c->edges.count && job_ok(c->job); i++) {
        if (!c->edges.items[i].cell)
            continue;
        geo_tracer_lift(c->tracer);
        for (edge *e = take_edge(c, &starts, c->edges.items[i].from); e; e = take_edge(c, &starts, e->to)) {
            geo_trace_within(c->tracer, e->cell, e->from, e->to);
            e->cell = NULL;
        }
    }
    map_release(&starts);
}

void geo_trace_areas(geo_tracer *tracer) {
    cutter c = {.tracer = tracer, .job = tracer->builder.job};
    const geo_vertex *vertices = tracer->vertices.items;
    for (size_t i = 0; i < tracer->vertices.count && VECTOR_PUSH(c.job, &c.rings, vertices[i].point); i++) {
        if (i + 1 == tracer->vertices.count || vertices[i + 1].step == GEO_BEGIN) {
            cut(&c, &tracer->mesh->root, 0, c.rings.count);
            c.rings.count = 0;
        }
    }
    if (job_ok(c.job))
        cancel_borders(&c);
    draw_rings(&c);
    VECTOR_RELEASE(&c.rings);
    VECTOR_RELEASE(&c.edges);
    VECTOR_RELEASE(&c.borders);
}

#include "render/raster/boundary.h"

#include <string.h>

enum {
    MOST_POINTS = 1 << 14, /* Comparing the boxes of blocks is quadratic, and past this it would dominate. */
    MOST_RAY_BLOCKS_PER_POINT = 2,
    NUDGE_BITS = 10,
};

typedef struct edge_crossing {
    double along;  /* From 0 to 1 on its edge. */
    edge_point at; /* The same for both edges, so that the boundary closes exactly. */
    int turn;      /* The change in the winding number left of the edge, past this crossing. */
    uint32_t next; /* The edge's next crossing: an index in `crossings` plus 1, or 0. */
} edge_crossing;

typedef struct {
    job_context *job;
    boundary_finder *finder;
    const edge_list *edges;
    geom_fill_rule rule;
    bool is_tied; /* A point is still exactly on an edge after nudging, so the search must give up. */
} search;

/* ---- The usual case ---- */

/* A chain that goes once round a point and never turns back as seen from there cannot overlap itself. */
static bool is_star_shaped(const edge_list *edges, edge_point centre) {
    const edge_point *points = edges->points.items;
    int64_t x = points->x - centre.x, y = points->y - centre.y, first_turn = 0;
    int rounds = 0;
    for (size_t i = 1; i < edges->points.count; i++) {
        int64_t next_x = points[i].x - centre.x, next_y = points[i].y - centre.y,
                turn = x * next_y - y * next_x;
        first_turn = i == 1 ? turn : first_turn;
        if (turn == 0 || (turn ^ first_turn) < 0)
            return false;
        rounds += (y < 0) & (next_y >= 0);
        x = next_x, y = next_y;
    }
    return rounds == 1;
}

/* ---- Exact tests. Real outlines are full of shared points and edges that lie on each other. To be rid of
 * those cases, each point is nudged by a pseudo-random fraction of a unit, which no pixel can show. ---- */

typedef struct {
    int64_t x, y; /* With 30 bits, so that a cross product is exact. */
} fine_point;

typedef struct {
    fine_point from, to;
} fine_edge;

/* Consecutive points differ in the lowest bit of x, so an edge inside a chain is never vertical. */
static fine_point nudged(edge_point point, uint32_t index) {
    uint32_t noise = (index + 1) * UINT32_C(0x9E3779B1), mask = (1 << NUDGE_BITS) - 1;
    noise = (noise ^ noise >> 15) * UINT32_C(0x85EBCA77);
    return (fine_point){(int64_t)point.x << NUDGE_BITS | (noise >> 22 & ~1U) | (index & 1),
                        (int64_t)point.y << NUDGE_BITS | (noise >> 12 & mask)};
}

typedef struct {
    uint32_t first, last; /* Indices of a chain's first and last edge. */
} chain_span;

static chain_span chain_at(const edge_list *edges, size_t chain) {
    return (chain_span){chain ? edges->ends.items[chain - 1] : 0, edges->ends.items[chain] - 2};
}

static chain_span chain_of(const edge_list *edges, uint32_t edge) {
    size_t low = 0;
    for (size_t high = edges->ends.count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (edges->ends.items[middle] <= edge)
            low = middle + 1;
        else
            high = middle;
    }
    return chain_at(edges, low);
}

/* A chain's last point is its first, and gets the same nudge. */
static fine_edge fine_edge_at(const edge_list *edges, uint32_t edge, chain_span chain) {
    const edge_point *points = edges->points.items;
    return (fine_edge){nudged(points[edge], edge),
                       nudged(points[edge + 1], edge == chain.last ? chain.first : edge + 1)};
}

/* Positive if the point is on the right of the edge, where the winding number is 1 higher than on its left.
 */
static int64_t side_of(search *s, fine_edge edge, fine_point point) {
    int64_t side = (edge.to.x - edge.from.x) * (point.y - edge.from.y) -
                   (edge.to.y - edge.from.y) * (point.x - edge.from.x);
    s->is_tied |= side == 0;
    return side;
}

/* ---- Crossings ---- */

static void add_crossing(search *s, uint32_t edge, edge_crossing crossing) {
    boundary_finder *finder = s->finder;
    if (!VECTOR_RESERVE(s->job, &finder->crossings, 1))
        return;
    uint32_t *link = &finder->first_crossings.items[edge];
    while (*link && finder->crossings.items[*link - 1].along < crossing.along)
        link = &finder->crossings.items[*link - 1].next;
    crossing.next = *link;
    finder->crossings.items[finder->crossings.count++] = crossing;
    *link = (uint32_t)finder->crossings.count;
}

static bool begin_crossings(search *s) {
    size_t count = s->edges->points.count;
    if (!VECTOR_RESERVE(s->job, &s->finder->first_crossings, count))
        return false;
    memset(s->finder->first_crossings.items, 0, count * sizeof(uint32_t));
    return true;
}

static void test_pair(search *s, edge_pair pair) {
    chain_span chain = chain_of(s->edges, pair.first);
    if (pair.first == chain.first && pair.second == chain.last)
        return; /* They merely meet where the chain closes. */
    fine_edge a = fine_edge_at(s->edges, pair.first, chain);
    fine_edge b = fine_edge_at(s->edges, pair.second,
                               pair.second <= chain.last ? chain : chain_of(s->edges, pair.second));
    int64_t a_from = side_of(s, b, a.from), a_to = side_of(s, b, a.to), b_from = side_of(s, a, b.from),
            b_to = side_of(s, a, b.to);
    if (((a_from ^ a_to) & (b_from ^ b_to)) >= 0 || s->is_tied ||
        (s->finder->crossings.count == 0 && !begin_crossings(s)))
        return;
    double along_a = (double)a_from / (double)(a_from - a_to),
           along_b = (double)b_from / (double)(b_from - b_to);
    const edge_point *ends = &s->edges->points.items[pair.first];
    edge_point at = {(int32_t)(ends[0].x + (ends[1].x - ends[0].x) * along_a + 0.5),
                     (int32_t)(ends[0].y + (ends[1].y - ends[0].y) * along_a + 0.5)};
    add_crossing(s, pair.first, (edge_crossing){along_a, at, a_to > 0 ? 1 : -1, 0});
    add_crossing(s, pair.second, (edge_crossing){along_b, at, b_to > 0 ? 1 : -1, 0});
}

/* ---- Winding numbers ---- */

/* The edge's contribution to the winding number at the start of `own`, counted along a ray upwards from
 * there. The ray is offset slightly in x, in the direction that `own` runs. */
static int winding_from(search *s, uint32_t edge, chain_span chain, fine_edge own) {
    chain_span other = edge >= chain.first && edge <= chain.last ? chain : chain_of(s->edges, edge);
    if (edge == chain.first || edge > other.last)
        return 0;
    fine_edge e = fine_edge_at(s->edges, edge, other);
    int64_t ray = own.from.x - (own.to.x < own.from.x);
    if ((e.from.x <= ray) == (e.to.x <= ray))
        return 0;
    /* The chain's last edge ends where `own` starts, so their other ends tell which is above. */
    bool is_rightwards = e.to.x > e.from.x,
         is_on_right = side_of(s, e, edge == chain.last ? own.to : own.from) > 0;
    return is_rightwards != is_on_right ? 0 : is_rightwards ? 1 : -1;
}

/* The winding number on the left of a chain's first edge. Adds the number of blocks read to `*work`. */
static int winding_at(search *s, chain_span chain, size_t *work) {
    const edge_point *points = s->edges->points.items;
    edge_point start = points[chain.first];
    fine_edge own = fine_edge_at(s->edges, chain.first, chain);
    int above = 0;
    for (size_t group = 0; group < s->finder->neighbours.block_count; group += NEIGHBOURS_BLOCK) {
        for (uint64_t blocks = neighbours_above(&s->finder->neighbours, group, start); blocks;
             blocks &= blocks - 1, ++*work) {
            size_t first = (group + (size_t)__builtin_ctzll(blocks) / 8) * NEIGHBOURS_BLOCK;
            for (size_t i = first; i < size_min(first + NEIGHBOURS_BLOCK, s->edges->points.count - 1); i++)
                if ((int64_t)(points[i].x - start.x) * (points[i + 1].x - start.x) <= 0)
                    above += winding_from(s, (uint32_t)i, chain, own);
        }
    }
    return own.to.x > own.from.x ? above : above - 1;
}

static bool find_windings(search *s) {
    size_t chains = s->edges->ends.count, work = 0;
    if (!VECTOR_RESERVE(s->job, &s->finder->windings, chains))
        return false;
    for (size_t chain = 0; chain < chains; chain++) {
        s->finder->windings.items[chain] = winding_at(s, chain_at(s->edges, chain), &work);
        if (work > MOST_RAY_BLOCKS_PER_POINT * s->edges->points.count)
            return false;
    }
    return !s->is_tied;
}

/* 1 if only the right side of an edge is filled, -1 if only the left, and 0 if it bounds nothing. */
static int facing(const search *s, int left_winding) {
    return geom_rule_fills(s->rule, left_winding + 1) - geom_rule_fills(s->rule, left_winding);
}

static bool chains_face_alike(const search *s) {
    const int *windings = s->finder->windings.items;
    for (size_t chain = 0; chain < s->edges->ends.count; chain++)
        if (facing(s, windings[chain]) * facing(s, windings[0]) != 1)
            return false;
    return true;
}

/* ---- The boundary ---- */

/* Ends the chain that started at index `first`: keeps it, reverses it or drops it. */
static void end_run(edge_list *result, size_t first, int direction) {
    edge_point *points = result->points.items;
    if (direction == 0) {
        result->points.count = first;
        return;
    }
    for (size_t low = first, high = result->points.count - 1; direction < 0 && low < high; low++, high--) {
        edge_point kept = points[low];
        points[low] = points[high];
        points[high] = kept;
    }
    result->ends.items[result->ends.count++] = (uint32_t)result->points.count;
}

static void follow_chain(const search *s, chain_span chain, int winding) {
    const boundary_finder *finder = s->finder;
    edge_list *result = &s->finder->result;
    edge_point *out = result->points.items;
    size_t first = result->points.count;
    for (uint32_t edge = chain.first; edge <= chain.last; edge++) {
        out[result->points.count++] = s->edges->points.items[edge];
        for (uint32_t link = finder->crossings.count ? finder->first_crossings.items[edge] : 0; link;) {
            const edge_crossing *crossing = &finder->crossings.items[link - 1];
            out[result->points.count++] = crossing->at;
            end_run(result, first, facing(s, winding));
            first = result->points.count;
            out[result->points.count++] = crossing->at;
            winding += crossing->turn;
            link = crossing->next;
        }
    }
    out[result->points.count++] = s->edges->points.items[chain.first];
    end_run(result, first, facing(s, winding));
}

static const edge_list *trace_boundary(const search *s) {
    edge_list *result = &s->finder->result;
    size_t crossings = s->finder->crossings.count, chains = s->edges->ends.count;
    result->points.count = result->ends.count = 0;
    if (!VECTOR_RESERVE(s->job, &result->points, s->edges->points.count + 2 * crossings) ||
        !VECTOR_RESERVE(s->job, &result->ends, chains + crossings))
        return NULL;
    for (size_t chain = 0; chain < chains; chain++)
        follow_chain(s, chain_at(s->edges, chain), s->finder->windings.items[chain]);
    return result;
}

const edge_list *boundary_find(job_context *job, boundary_finder *finder, const edge_list *edges,
                               geom_fill_rule rule, edge_point size) {
    bool is_one_chain = edges->ends.count == 1;
    if (edges->ends.count == 0 ||
        (is_one_chain && is_star_shaped(edges, (edge_point){size.x / 2, size.y / 2})))
        return edges;
    if (edges->points.count > MOST_POINTS || !neighbours_find(job, &finder->neighbours, edges))
        return NULL;
    search s = {job, finder, edges, rule, false};
    finder->crossings.count = 0;
    for (size_t i = 0; i < finder->neighbours.pairs.count; i++)
        test_pair(&s, finder->neighbours.pairs.items[i]);
    if (s.is_tied || !job_ok(job))
        return NULL;
    if (is_one_chain && finder->crossings.count == 0)
        return edges;
    if (!find_windings(&s))
        return NULL;
    return finder->crossings.count == 0 && chains_face_alike(&s) ? edges : trace_boundary(&s);
}

void boundary_release(boundary_finder *finder) {
    neighbours_release(&finder->neighbours);
    VECTOR_RELEASE(&finder->crossings);
    VECTOR_RELEASE(&finder->first_crossings);
    VECTOR_RELEASE(&finder->windings);
    edges_release(&finder->result);
}

#include "render/raster/neighbours.h"

#include "lib/base/simd.h"

#include <string.h>

enum {
    LANES = NEIGHBOURS_BLOCK,
    /* The search gives up if its running averages exceed these. That bounds its time, and is harmless: the
     * scanline rasterizer then paints the shape. */
    MOST_BLOCKS_PER_BLOCK = 16,
    MOST_PAIRS_PER_BLOCK = 4 * LANES,
    GRACE_BLOCKS = 16,
};

/* Coordinates have 20 bits, so floats hold them and their sums exactly. */
typedef float floats __attribute__((vector_size(LANES * 4), aligned(4)));
typedef int32_t ints __attribute__((vector_size(LANES * 4), aligned(4)));
typedef uint8_t bytes __attribute__((vector_size(LANES)));

typedef struct edge_block {
    floats x, y;   /* The sum of an edge's ends: twice its centre. */
    floats dx, dy; /* Their difference. */
    floats size;   /* |dx| + |dy| and a margin; or, where there is no edge, far below 0. */
} edge_block;

typedef struct box_block { /* The boxes of eight edge blocks. */
    ints x0, y0, x1, y1;
} box_block;

#define NO_EDGE (-1e9F)

SIMD_INLINE floats absolute(floats value) {
    return (floats)((ints)value & INT32_MAX);
}

/* The lowest byte of each lane, with lane 0 lowest. */
SIMD_INLINE uint64_t low_bytes(ints lanes) {
    bytes narrow = __builtin_convertvector(lanes, bytes);
    uint64_t word;
    memcpy(&word, &narrow, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* ---- The index ---- */

SIMD_INLINE void describe_block(neighbour_index *index, size_t block, const edge_point *points) {
    edge_block edges;
    int32_t x0 = points[LANES].x, y0 = points[LANES].y, x1 = x0, y1 = y0;
    for (int i = 0; i < LANES; i++) {
        edge_point from = points[i], to = points[i + 1];
        edges.x[i] = (float)(from.x + to.x);
        edges.y[i] = (float)(from.y + to.y);
        edges.dx[i] = (float)(to.x - from.x);
        edges.dy[i] = (float)(to.y - from.y);
    }
    for (int i = 0; i < LANES; i++) {
        x0 = int_min(x0, points[i].x), x1 = int_max(x1, points[i].x);
        y0 = int_min(y0, points[i].y), y1 = int_max(y1, points[i].y);
    }
    edges.size = absolute(edges.dx) + absolute(edges.dy) + 4;
    index->blocks[block] = edges;
    box_block *boxes = &index->boxes[block / LANES];
    size_t lane = block % LANES;
    boxes->x0[lane] = x0, boxes->y0[lane] = y0, boxes->x1[lane] = x1, boxes->y1[lane] = y1;
}

SIMD_INLINE bool build(job_context *job, neighbour_index *index, const edge_list *edges) {
    size_t count = edges->points.count - 1, blocks = (count + LANES - 1) / LANES,
           groups = (blocks + LANES - 1) / LANES;
    if (!(index->blocks = canvas_buffer_reserve(job, &index->memory,
                                                blocks * sizeof(edge_block) + groups * sizeof(box_block))))
        return false;
    index->boxes = (box_block *)(index->blocks + blocks);
    index->block_count = blocks;
    const ints zero = {0};
    index->boxes[groups - 1] =
        (box_block){zero + INT32_MAX / 2, zero, zero, zero}; /* Spare lanes touch nothing. */

    size_t last = (blocks - 1) * LANES;
    edge_point padded[LANES + 1];
    for (size_t i = 0; i <= LANES; i++)
        padded[i] = edges->points.items[size_min(last + i, count)];
    for (size_t block = 0; block < blocks; block++)
        describe_block(index, block, block + 1 < blocks ? edges->points.items + block * LANES : padded);

    for (size_t chain = 0; chain + 1 < edges->ends.count; chain++) {
        size_t gap = edges->ends.items[chain] - 1;
        index->blocks[gap / LANES].size[gap % LANES] = NO_EDGE;
    }
    const ints lanes = {0, 1, 2, 3, 4, 5, 6, 7};
    ints is_spare = ((int32_t)(count - last) - 1 - lanes) >> 31;
    index->blocks[blocks - 1].size += __builtin_convertvector(is_spare, floats) * -NO_EDGE;
    return true;
}

/* One byte for each of the eight boxes: 1 if it touches the given one. */
SIMD_INLINE uint64_t touching(const box_block *boxes, int32_t x0, int32_t y0, int32_t x1, int32_t y1) {
    ints apart = (boxes->x1 - x0) | (boxes->y1 - y0) | (x1 - boxes->x0) | (y1 - boxes->y0);
    return low_bytes((apart >> 31) + 1);
}

uint64_t neighbours_above(const neighbour_index *index, size_t first, edge_point point) {
    return touching(&index->boxes[first / LANES], point.x, 0, point.x, point.y);
}

/* ---- Pairs ---- */

/* Bit 8 j + i is set unless edge i of `a` is certainly apart from edge j of `b`.
 *
 * Two edges are apart if their centres are further apart than their sizes, or if one lies wholly on one side
 * of the other's line. In the second test, the margin covers both the moved points and the rounding of
 * floats. */
SIMD_INLINE uint64_t close_edges(const edge_block *a, const edge_block *b) {
    ints apart_bits = {0};
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        floats x = b->x - a->x[i], y = b->y - a->y[i], sizes = b->size + a->size[i];
        floats reach = absolute(b->dy * a->dx[i] - b->dx * a->dy[i]) + 8 * sizes;
        ints apart = (ints)(sizes - absolute(x) - absolute(y)) |
                     (ints)(reach - absolute(y * a->dx[i] - x * a->dy[i])) |
                     (ints)(reach - absolute(y * b->dx - x * b->dy));
        apart_bits |= apart >> 31 & 1 << i;
    }
    return ~low_bytes(apart_bits);
}

SIMD_INLINE void add_pairs(job_context *job, neighbour_index *index, size_t a, size_t b) {
    /* An edge always touches itself and the next. */
    const uint64_t within_block = UINT64_C(0x3F1F0F0703010000), into_next_block = ~UINT64_C(0x80);
    uint64_t close = close_edges(&index->blocks[a], &index->blocks[b]) & (b == a       ? within_block
                                                                          : b == a + 1 ? into_next_block
                                                                                       : UINT64_MAX);
    for (; close; close &= close - 1) {
        size_t bit = (size_t)__builtin_ctzll(close);
        (void)VECTOR_PUSH(
            job, &index->pairs,
            (edge_pair){(uint32_t)(a * LANES + bit % LANES), (uint32_t)(b * LANES + bit / LANES)});
    }
}

SIMD_INLINE bool find(job_context *job, neighbour_index *index, const edge_list *edges) {
    index->pairs.count = 0;
    if (!build(job, index, edges))
        return false;
    size_t compared = 0;
    for (size_t b = 0; b < index->block_count; b++) {
        const box_block *own = &index->boxes[b / LANES];
        size_t lane = b % LANES;
        for (size_t group = 0; group <= b / LANES; group++) {
            uint64_t near =
                touching(&index->boxes[group], own->x0[lane], own->y0[lane], own->x1[lane], own->y1[lane]);
            if (group == b / LANES)
                near &= UINT64_MAX >> 8 * (LANES - 1 - lane);
            for (; near; near &= near - 1, compared++)
                add_pairs(job, index, group * LANES + (size_t)__builtin_ctzll(near) / 8, b);
        }
        if (compared > (b + GRACE_BLOCKS) * MOST_BLOCKS_PER_BLOCK ||
            index->pairs.count > (b + GRACE_BLOCKS) * MOST_PAIRS_PER_BLOCK)
            return false;
    }
    return job_ok(job);
}

bool neighbours_find_base(job_context *job, neighbour_index *index, const edge_list *edges) {
    return find(job, index, edges);
}

SIMD_AVX2 static bool find_avx2(job_context *job, neighbour_index *index, const edge_list *edges) {
    return find(job, index, edges);
}

bool neighbours_find(job_context *job, neighbour_index *index, const edge_list *edges) {
    return simd_has_avx2() ? find_avx2(job, index, edges) : neighbours_find_base(job, index, edges);
}

void neighbours_release(neighbour_index *index) {
    VECTOR_RELEASE(&index->pairs);
    budget_free(index->memory.data);
}

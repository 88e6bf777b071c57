#include "render/raster/area.h"

#include "lib/base/simd.h"

#if SIMD_X86
#include <immintrin.h>
#endif

enum {
    SHIFT = EDGES_SHIFT,
    UNIT = EDGES_UNIT,
    TALL = 6 * UNIT,
    EDGES_BETWEEN_CHECKS = 1 << 12,
};

/* Adds the part of an edge inside one row, which starts `inset` into `cell`, goes `width` to the right, and
 * has the signed height `rise`. The area that it covers left of x, counted from its start, is
 * rise * (min(x, width)^2 / (2 * width) + max(x - width, 0)); the cells get the second differences of
 * that. */
typedef void piece_adder(uint32_t *cell, int inset, int width, int rise);

static inline void add_piece_base(uint32_t *cell, int inset, int width, int rise) {
    float curvature = (float)rise / (float)int_max(2 * width, 1);
    int area = 0, coverage = 0;
    for (int x = UNIT - inset; x < width + 2 * UNIT; x += UNIT) {
        float under = (float)int_min(x, width);
        int next_area = (int)(under * under * curvature) + rise * int_max(x - width, 0);
        *cell++ += (uint32_t)(next_area - area - coverage);
        coverage = next_area - area;
        area = next_area;
    }
}

#if SIMD_X86
SIMD_AVX2 static inline __m256i differences(__m256i values) {
    __m256i before = _mm256_alignr_epi8(values, _mm256_permute2x128_si256(values, values, 0x08), 12);
    return _mm256_sub_epi32(values, before);
}

/* Short edges cross an unpredictable number of cells, so doing eight regardless is faster than a loop. */
SIMD_AVX2 static inline void add_piece_avx2(uint32_t *cell, int inset, int width, int rise) {
    if (inset + width > (AREA_LANES - 1) * UNIT) {
        add_piece_base(cell, inset, width, rise);
        return;
    }
    __m256i x = _mm256_sub_epi32(_mm256_slli_epi32(_mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 8), SHIFT),
                                 _mm256_set1_epi32(inset));
    __m256i inside = _mm256_min_epi32(x, _mm256_set1_epi32(width));
    __m256 under = _mm256_cvtepi32_ps(inside),
           curvature = _mm256_set1_ps((float)rise / (float)int_max(2 * width, 1));
    __m256i area =
        _mm256_add_epi32(_mm256_cvttps_epi32(_mm256_mul_ps(_mm256_mul_ps(under, under), curvature)),
                         _mm256_madd_epi16(_mm256_sub_epi32(x, inside), _mm256_set1_epi32(rise)));
    _mm256_storeu_si256((void *)cell, _mm256_add_epi32(_mm256_loadu_si256((const void *)cell),
                                                       differences(differences(area))));
}
#endif

/* Tall edges mostly stay inside one cell of a row, which makes a branch for that worth while. */
SIMD_INLINE void add_in_row(uint32_t *row, int from, int to, int rise, bool is_tall, piece_adder *add_piece) {
    int left = int_min(from, to), inset = left & (UNIT - 1), width = abs(to - from);
    uint32_t *cell = row + (left >> SHIFT);
    if (is_tall && inset + width <= UNIT) {
        int beyond = rise * (2 * inset + width) / 2;
        cell[0] += (uint32_t)(rise * UNIT - beyond);
        cell[1] += (uint32_t)beyond;
    } else {
        add_piece(cell, inset, width, rise);
    }
}

SIMD_INLINE void add_edge(uint32_t *cells, size_t stride, edge_point from, edge_point to, bool is_tall,
                          piece_adder *add_piece) {
    int upwards = -(to.y < from.y), sign = upwards | 1;
    int x = from.x + ((to.x - from.x) & upwards), end_x = from.x + to.x - x;
    int y = int_min(from.y, to.y), end_y = int_max(from.y, to.y), boundary = (y | (UNIT - 1)) + 1;
    uint32_t *row = cells + (size_t)(y >> SHIFT) * stride;
    double slope = (double)(end_x - x) / (end_y - y), crossing = x + 0.5 + slope * (boundary - y);
    for (; boundary < end_y; y = boundary, boundary += UNIT, row += stride, crossing += slope * UNIT) {
        add_in_row(row, x, (int)crossing, sign * (boundary - y), is_tall, add_piece);
        x = (int)crossing;
    }
    add_in_row(row, x, end_x, sign * (end_y - y), is_tall, add_piece);
}

SIMD_INLINE void add_edges(job_context *job, uint32_t *cells, size_t stride, const edge_list *edges,
                           piece_adder *add_piece) {
    const edge_point *points = edges->points.items;
    for (size_t chain = 0, i = 0; chain < edges->ends.count; chain++) {
        size_t end = edges->ends.items[chain];
        for (i++; i < end; i++) {
            edge_point from = points[i - 1], to = points[i];
            if (abs(to.y - from.y) > TALL)
                add_edge(cells, stride, from, to, true, add_piece);
            else if (to.y != from.y)
                add_edge(cells, stride, from, to, false, add_piece);
            if (i % EDGES_BETWEEN_CHECKS == 0 && !job_continue(job))
                return;
        }
    }
}

void area_add_base(job_context *job, uint32_t *cells, size_t stride, const edge_list *edges) {
    add_edges(job, cells, stride, edges, add_piece_base);
}

#if SIMD_X86
SIMD_AVX2 static void area_add_avx2(job_context *job, uint32_t *cells, size_t stride,
                                    const edge_list *edges) {
    add_edges(job, cells, stride, edges, add_piece_avx2);
}
#endif

area_add_fn *area_add_best(void) {
#if SIMD_X86
    if (simd_has_avx2())
        return area_add_avx2;
#endif
    return area_add_base;
}

/* area_sweep.c: turns cells into coverage. */
#include "render/raster/area.h"

#include "lib/base/simd.h"

#include <string.h>
#if SIMD_X86
#include <immintrin.h>
#endif

enum {
    SHIFT = 8, /* Overlap is counted in 1/256 of a pixel. */
    UNIT = 1 << SHIFT,
    DEEPEST = 4 * AREA_ONE, /* Overlap beyond this is not counted, so that the totals cannot overflow. */
};

/* Totals, in 1/256 of a pixel, over the groups of AREA_LANES cells that an edge touched. */
static double overlap_of(double forwards, double backwards, double surplus) {
    return (surplus + number_min(forwards, backwards)) / UNIT;
}

static inline uint32_t magnitude(uint32_t sum) {
    return sum >> 31 ? -sum : sum;
}

static inline uint8_t coverage_of(uint32_t sum, geom_fill_rule rule) {
    uint32_t area = magnitude(sum);
    if (rule == GEOM_EVENODD)
        area = magnitude(((area + AREA_ONE) & (2 * AREA_ONE - 1)) - AREA_ONE);
    return area >= AREA_ONE ? 0xFF : (uint8_t)((area * 0xFF + AREA_ONE / 2) / AREA_ONE);
}

double area_sweep_base(uint32_t *cells, const image_bitmap *mask, geom_fill_rule rule) {
    static const uint32_t untouched[AREA_LANES];
    uint32_t sum = 0, totals[2] = {0}, surplus = 0; /* Every row sums to zero, so the rows can run on. */
    uint8_t *bytes = mask->data;
    for (size_t i = 0, count = mask->stride * (size_t)mask->height; i < count; i += AREA_LANES) {
        if (memcmp(cells + i, untouched, sizeof untouched) == 0) {
            memset(bytes + i, coverage_of(sum, rule), AREA_LANES);
            continue;
        }
        for (size_t x = i; x < i + AREA_LANES; x++) {
            sum += cells[x];
            cells[x] = 0;
            bytes[x] = coverage_of(sum, rule);
            uint32_t depth = (magnitude(sum) < DEEPEST ? magnitude(sum) : DEEPEST) >> SHIFT;
            totals[sum >> 31] += depth;
            surplus += depth > UNIT ? depth - UNIT : 0;
        }
    }
    return overlap_of(totals[0], totals[1], surplus);
}

#if SIMD_X86
SIMD_AVX2 static inline __m256i running_sums(__m256i cells) {
    cells = _mm256_add_epi32(cells, _mm256_slli_si256(cells, 4));
    cells = _mm256_add_epi32(cells, _mm256_slli_si256(cells, 8));
    __m256i half_sums = _mm256_shuffle_epi32(cells, 0xFF);
    return _mm256_add_epi32(cells, _mm256_permute2x128_si256(half_sums, half_sums, 0x08));
}

SIMD_AVX2 static inline __m128i coverage_bytes(__m256i area, geom_fill_rule rule) {
    const __m256i one = _mm256_set1_epi32(AREA_ONE);
    if (rule == GEOM_EVENODD)
        area = _mm256_abs_epi32(_mm256_sub_epi32(
            _mm256_and_si256(_mm256_add_epi32(area, one), _mm256_set1_epi32(2 * AREA_ONE - 1)), one));
    area = _mm256_min_epu32(area, one);
    area = _mm256_sub_epi32(_mm256_slli_epi32(area, 8), area);
    area = _mm256_srli_epi32(_mm256_add_epi32(area, _mm256_set1_epi32(AREA_ONE / 2)), 16);
    __m128i words = _mm_packus_epi32(_mm256_castsi256_si128(area), _mm256_extracti128_si256(area, 1));
    return _mm_packus_epi16(words, words);
}

SIMD_AVX2 static inline double lane_total(__m256i lanes) {
    __m128i half = _mm_add_epi32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
    half = _mm_hadd_epi32(half, half);
    return (uint32_t)_mm_cvtsi128_si32(_mm_hadd_epi32(half, half));
}

SIMD_AVX2 static double area_sweep_avx2(uint32_t *cells, const image_bitmap *mask, geom_fill_rule rule) {
    const __m256i zero = _mm256_setzero_si256();
    __m256i carried = zero, all = zero, backwards = zero, surplus = zero;
    __m128i level = _mm_setzero_si128(); /* The last byte written, repeated. */
    uint8_t *bytes = mask->data;
    for (size_t i = 0, count = mask->stride * (size_t)mask->height; i < count; i += AREA_LANES) {
        __m256i group = _mm256_loadu_si256((const void *)(cells + i));
        if (_mm256_testz_si256(group, group)) {
            _mm_storel_epi64((void *)(bytes + i), level);
            continue;
        }
        _mm256_storeu_si256((void *)(cells + i), zero);
        group = running_sums(group);
        __m256i sums = _mm256_add_epi32(group, carried), area = _mm256_abs_epi32(sums);
        carried = _mm256_add_epi32(carried, _mm256_permutevar8x32_epi32(group, _mm256_set1_epi32(7)));
        __m128i coverage = coverage_bytes(area, rule);
        _mm_storel_epi64((void *)(bytes + i), coverage);
        level = _mm_shuffle_epi8(coverage, _mm_set1_epi8(7));
        __m256i depth = _mm256_srli_epi32(_mm256_min_epu32(area, _mm256_set1_epi32(DEEPEST)), SHIFT);
        all = _mm256_add_epi32(all, depth);
        backwards = _mm256_add_epi32(backwards, _mm256_and_si256(depth, _mm256_srai_epi32(sums, 31)));
        surplus = _mm256_add_epi32(surplus, _mm256_subs_epu16(depth, _mm256_set1_epi32(UNIT)));
    }
    return overlap_of(lane_total(all) - lane_total(backwards), lane_total(backwards), lane_total(surplus));
}
#endif

area_sweep_fn *area_sweep_best(void) {
#if SIMD_X86
    if (simd_has_avx2())
        return area_sweep_avx2;
#endif
    return area_sweep_base;
}

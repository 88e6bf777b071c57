/* area_sweep.c: turns cells into coverage. */
#include "render/raster/area.h"

#include "lib/base/simd.h"

#include <string.h>
#if SIMD_X86
#include <immintrin.h>
#endif

/* A boundary may run either way round, so the sign of the sum does not matter. */
static inline uint8_t coverage_of(uint32_t sum) {
    uint32_t area = sum >> 31 ? -sum : sum;
    return area >= AREA_ONE ? 0xFF : (uint8_t)((area * 0xFF + AREA_ONE / 2) / AREA_ONE);
}

void area_sweep_base(uint32_t *cells, const image_bitmap *mask) {
    static const uint32_t untouched[AREA_LANES];
    uint32_t sum = 0; /* Every row sums to zero, so it needs no reset between rows. */
    uint8_t *bytes = mask->data;
    for (size_t i = 0, count = mask->stride * (size_t)mask->height; i < count; i += AREA_LANES) {
        if (memcmp(cells + i, untouched, sizeof untouched) == 0) {
            memset(bytes + i, coverage_of(sum), AREA_LANES);
            continue;
        }
        for (size_t x = i; x < i + AREA_LANES; x++) {
            sum += cells[x];
            cells[x] = 0;
            bytes[x] = coverage_of(sum);
        }
    }
}

#if SIMD_X86
SIMD_AVX2 static inline __m256i running_sums(__m256i cells) {
    cells = _mm256_add_epi32(cells, _mm256_slli_si256(cells, 4));
    cells = _mm256_add_epi32(cells, _mm256_slli_si256(cells, 8));
    __m256i half_sums = _mm256_shuffle_epi32(cells, 0xFF);
    return _mm256_add_epi32(cells, _mm256_permute2x128_si256(half_sums, half_sums, 0x08));
}

SIMD_AVX2 static inline __m128i coverage_bytes(__m256i area) {
    area = _mm256_min_epu32(area, _mm256_set1_epi32(AREA_ONE));
    area = _mm256_sub_epi32(_mm256_slli_epi32(area, 8), area);
    area = _mm256_srli_epi32(_mm256_add_epi32(area, _mm256_set1_epi32(AREA_ONE / 2)), 16);
    __m128i words = _mm_packus_epi32(_mm256_castsi256_si128(area), _mm256_extracti128_si256(area, 1));
    return _mm_packus_epi16(words, words);
}

SIMD_AVX2 static void area_sweep_avx2(uint32_t *cells, const image_bitmap *mask) {
    const __m256i zero = _mm256_setzero_si256();
    __m256i carried = zero;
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
        __m256i area = _mm256_abs_epi32(_mm256_add_epi32(group, carried));
        carried = _mm256_add_epi32(carried, _mm256_permutevar8x32_epi32(group, _mm256_set1_epi32(7)));
        __m128i coverage = coverage_bytes(area);
        _mm_storel_epi64((void *)(bytes + i), coverage);
        level = _mm_shuffle_epi8(coverage, _mm_set1_epi8(7));
    }
}
#endif

area_sweep_fn *area_sweep_best(void) {
#if SIMD_X86
    if (simd_has_avx2())
        return area_sweep_avx2;
#endif
    return area_sweep_base;
}

#include "lib/image/encode/deflate.h"

#include "lib/base/number.h"
#include "lib/base/simd.h"
#include "lib/image/bytes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    BLOCK_STEPS = 8192,
    MOST_HASH_BITS = 13,
    SUFFICIENT_RUN = 64, /* A run this long is taken without looking further. */
    RUN_ADVANTAGE = 8,   /* A run's distance is nearly free, so another match must be longer by this. */
    BEST_CHAIN = 24,
    PATIENCE_BITS = 6, /* log2 of the unmatched bytes after which the search skips pixels. */
    MOST_SKIPPED = 15,
};

struct deflater {
    job_context *job;
    image_effort effort;
    deflate_rows rows;
    uint32_t hash_mask;
    uint32_t done, row_end; /* Steps cover the bytes before `done`, whose row ends at `row_end`. */
    uint32_t last_distance; /* Tried again, since slanted edges and gradients repeat it on each row. */
    /* The last position, modulo 65,536, of each pixel and of each four pixels, by hash. An entry is only a
     * hint: every match is checked against the data. */
    uint16_t by_pixel[1 << MOST_HASH_BITS], by_phrase[1 << MOST_HASH_BITS];
    deflate_step steps[BLOCK_STEPS + 1];
    uint16_t earlier[]; /* Hash chains for `by_phrase`; only with IMAGE_EFFORT_BEST. */
};

typedef struct {
    uint32_t length, distance;
} match;

deflater *deflater_create(job_context *job, image_effort effort) {
    size_t chain_size = effort == IMAGE_EFFORT_BEST ? DEFLATE_WINDOW * sizeof(uint16_t) : 0;
    deflater *state = malloc(sizeof *state + chain_size);
    if (!state) {
        job_out_of_memory(job);
        return NULL;
    }
    state->job = job;
    state->effort = effort;
    return state;
}

static void start(deflater *state, deflate_rows rows) {
    size_t entries = 256;
    while (entries < 1 << MOST_HASH_BITS && entries < rows.length / 8)
        entries *= 2;
    state->rows = rows;
    state->hash_mask = (uint32_t)entries - 1;
    state->done = 0;
    state->row_end = rows.row_length;
    state->last_distance = rows.pixel_size;
    memset(state->by_pixel, 0, entries * sizeof(uint16_t));
    memset(state->by_phrase, 0, entries * sizeof(uint16_t));
    if (state->effort == IMAGE_EFFORT_BEST)
        memset(state->earlier, 0, DEFLATE_WINDOW * sizeof(uint16_t));
}

/* ---- Comparing ---- */

#ifdef __SSE2__
enum { STRIDE = 16, BITS_PER_BYTE = 1 };
/* Has bits set, from the lowest up, for the bytes that differ. */
SIMD_INLINE uint64_t differences(const uint8_t *a, const uint8_t *b) {
    __m128i equal = _mm_cmpeq_epi8(_mm_loadu_si128((const void *)a), _mm_loadu_si128((const void *)b));
    return (unsigned)_mm_movemask_epi8(equal) ^ 0xFFFF;
}
#else
enum { STRIDE = 8, BITS_PER_BYTE = 8 };
SIMD_INLINE uint64_t differences(const uint8_t *a, const uint8_t *b) {
    return bytes_load_le64(a) ^ bytes_load_le64(b);
}
#endif

SIMD_INLINE uint32_t match_length(const uint8_t *at, uint32_t distance, uint32_t most) {
    const uint8_t *earlier = at - distance;
    uint32_t length = 0;
    do {
        uint64_t different = differences(at + length, earlier + length);
        if (different) {
            length += (uint32_t)__builtin_ctzll(different) / BITS_PER_BYTE;
            break;
        }
        length += STRIDE;
    } while (length < most);
    return length < most ? length : most;
}

/* Goes on from a run that has reached `length`. */
static uint32_t long_run_length(const uint8_t *at, uint32_t period, uint32_t length, uint32_t most) {
    typedef uint64_t words __attribute__((vector_size(16)));
    for (; most - length > DEFLATE_SLACK; length += DEFLATE_SLACK) {
        words different = {0}, a, b;
        for (size_t i = 0; i < DEFLATE_SLACK; i += sizeof(words)) {
            memcpy(&a, at + length + i, sizeof a);
            memcpy(&b, at + length + i - period, sizeof b);
            different |= a ^ b;
        }
        if (different[0] | different[1])
            break;
    }
    return length + match_length(at + length, period, most - length);
}

/* ---- Finding ---- */

typedef struct {
    uint32_t pixel, phrase;
} recent_distances;

/* Enters a position in both tables, and returns the distances to those that it replaces. */
SIMD_INLINE recent_distances remember(deflater *state, const uint8_t *data, uint32_t position) {
    const uint8_t *at = data + position;
    uint64_t phrase = bytes_load_le64(at) * UINT64_C(0x9E3779B97F4A7C15) +
                      bytes_load_le64(at + 8) * UINT64_C(0xD6E8FEB86659FD93);
    uint32_t pixel = bytes_load_le32(at) * UINT32_C(0x9E3779B1);
    uint16_t *of_pixel = &state->by_pixel[pixel >> (32 - MOST_HASH_BITS) & state->hash_mask];
    uint16_t *of_phrase = &state->by_phrase[phrase >> (64 - MOST_HASH_BITS) & state->hash_mask];
    recent_distances recent = {(uint16_t)(position - *of_pixel), (uint16_t)(position - *of_phrase)};
    if (state->effort == IMAGE_EFFORT_BEST)
        state->earlier[position % DEFLATE_WINDOW] = *of_phrase;
    *of_pixel = *of_phrase = (uint16_t)position;
    return recent;
}

typedef struct { /* The search at one pixel. */
    const uint8_t *at;
    uint32_t farthest, longest;
    uint32_t best; /* Length in the high bits, ~distance in the low: greater is longer, then nearer. */
} search;

SIMD_INLINE void consider(search *s, uint32_t distance) {
    bool is_valid = distance - 1 < s->farthest;
    distance = is_valid ? distance : s->farthest;
    uint32_t rank = match_length(s->at, distance, s->longest) << 16 | (uint16_t)~distance;
    s->best = rank > s->best ? rank : s->best;
}

SIMD_INLINE void consider_chain(search *s, const deflater *state, uint32_t position, uint32_t distance) {
    for (int i = 0; i < BEST_CHAIN && distance - 1 < s->farthest; i++) {
        uint32_t next = (uint16_t)(position - state->earlier[(position - distance) % DEFLATE_WINDOW]);
        if (next <= distance)
            break;
        distance = next;
        consider(s, distance);
    }
}

SIMD_INLINE match find_far(deflater *state, const uint8_t *data, uint32_t position, uint32_t left) {
    search s = {.at = data + position,
                .farthest = position < DEFLATE_WINDOW ? position : DEFLATE_WINDOW,
                .longest = left < DEFLATE_LONGEST_MATCH ? left : DEFLATE_LONGEST_MATCH};
    consider(&s, state->rows.row_length);
    if (state->effort != IMAGE_EFFORT_FAST) {
        recent_distances recent = remember(state, data, position);
        consider(&s, state->last_distance);
        consider(&s, recent.pixel);
        consider(&s, recent.phrase);
        if (state->effort == IMAGE_EFFORT_BEST)
            consider_chain(&s, state, position, recent.phrase);
    }
    return (match){s.best >> 16, (uint16_t)~s.best};
}

/* The match to take at the pixel at `position`, or a length of 0. */
SIMD_INLINE match find(deflater *state, const uint8_t *data, uint32_t position, uint32_t left,
                       uint32_t pixel_size) {
    const uint8_t *at = data + position;
    match run = {0};
    uint32_t shortest = state->rows.are_differences ? 8 : 4;
    /* Zeros repeat byte by byte, which lets their run begin inside a pixel and cross into the next row. */
    uint32_t pixel = bytes_load_le32(at), period = pixel == 0 && at[-1] == 0 ? 1 : pixel_size;
    if (position >= period && pixel == bytes_load_le32(at - period) && left >= 4) {
        run = (match){match_length(at, period, left < SUFFICIENT_RUN ? left : SUFFICIENT_RUN), period};
        if (run.length == SUFFICIENT_RUN)
            return (match){long_run_length(at, period, run.length, left), period};
        shortest = run.length + RUN_ADVANTAGE + 1;
    } else if (bytes_load_le64(at) == 0) {
        return run; /* The next pixel starts a run, which will reach back to here. */
    }
    match far = find_far(state, data, position, left);
    return far.length >= shortest ? far : run;
}

/* ---- Parsing ---- */

typedef struct {
    const uint8_t *data;
    deflate_step *first, *next;
    uint32_t done;
} step_writer;

/* Moves a match's start back over the literals that it covers too. */
SIMD_INLINE uint32_t reach_back(const step_writer *w, uint32_t from, uint32_t earliest, uint32_t distance) {
    earliest = earliest > w->done ? earliest : w->done;
    while (from > earliest && w->data[from - 1] == w->data[from - 1 - distance])
        from--;
    return from;
}

/* Adds a match, extended backwards. If it then covers the previous match it replaces it, which gains what
 * lazy matching would without a second search. */
SIMD_INLINE void add_step(step_writer *w, uint32_t position, match found, uint32_t pixel_size) {
    uint32_t end = position + found.length, distance = found.distance;
    bool is_run = distance <= pixel_size;
    uint32_t earliest =
        is_run || end < distance + DEFLATE_LONGEST_MATCH ? distance : end - DEFLATE_LONGEST_MATCH;
    uint32_t from = reach_back(w, position, earliest, distance);
    if (!is_run && from == w->done && w->next > w->first) {
        deflate_step last = w->next[-1];
        if (from >= earliest + last.length &&
            match_length(w->data + from - last.length, distance, last.length) == last.length) {
            w->next--;
            w->done -= last.length + last.literals;
            from = reach_back(w, from - last.length, earliest, distance);
        }
    }
    *w->next++ = (deflate_step){from - w->done, end - from, distance};
    w->done = end;
}

/* The start of the first pixel at or after `position`. */
SIMD_INLINE uint32_t next_pixel(uint32_t position, uint32_t *row_end, uint32_t row_length,
                                uint32_t pixel_size) {
    while (position + pixel_size > *row_end) {
        position = position > *row_end ? position : *row_end + 1;
        *row_end += row_length;
    }
    return position + (*row_end - position) % pixel_size;
}

SIMD_INLINE deflate_block parse_pixels(deflater *state, uint32_t end, uint32_t pixel_size) {
    const uint8_t *data = state->rows.data;
    uint32_t begin = state->done, row_end = state->row_end, row_length = state->rows.row_length;
    unsigned patience = state->effort == IMAGE_EFFORT_BEST ? 2 * PATIENCE_BITS : PATIENCE_BITS;
    step_writer w = {data, state->steps, state->steps, begin};
    uint32_t position = begin > row_end - row_length ? begin : row_end - row_length + 1;
    while (w.next < w.first + BLOCK_STEPS) {
        position = next_pixel(position, &row_end, row_length, pixel_size);
        if (position >= end) {
            *w.next++ = (deflate_step){.literals = end - w.done};
            w.done = end;
            break;
        }
        match found = find(state, data, position, end - position, pixel_size);
        if (found.length == 0) { /* The longer nothing has matched, the fewer pixels are tried. */
            uint32_t skipped = (position - w.done) >> patience;
            position += pixel_size * (1 + (skipped < MOST_SKIPPED ? skipped : MOST_SKIPPED));
            continue;
        }
        add_step(&w, position, found, pixel_size);
        if (found.distance > pixel_size) {
            state->last_distance = found.distance;
            if (state->effort == IMAGE_EFFORT_BEST)
                while ((position += pixel_size) < w.done)
                    if (bytes_load_le32(data + position) != bytes_load_le32(data + position - pixel_size))
                        remember(state, data, position);
        }
        position = w.done;
    }
    state->done = w.done;
    state->row_end = row_end;
    return (deflate_block){data + begin, w.first, (size_t)(w.next - w.first)};
}

/* Goes on towards `end`, for at most one block. */
static deflate_block parse(deflater *state, uint32_t end) {
    return state->rows.pixel_size == 4 ? parse_pixels(state, end, 4) : parse_pixels(state, end, 3);
}

bool deflate_compress(deflater *state, deflate_rows rows, bool is_final, vector_bytes *out) {
    deflate_stream stream = {.job = state->job, .out = out};
    start(state, rows);
    while (state->done < rows.length) {
        deflate_block block = parse(state, rows.length);
        if (!job_continue(state->job) ||
            !deflate_write_block(&stream, block, is_final && state->done == rows.length))
            return false;
    }
    return deflate_align(&stream, is_final);
}

uint64_t deflate_estimate(deflater *state, deflate_rows rows) {
    uint64_t bits = 0;
    start(state, rows);
    while (state->done < rows.row_length && job_continue(state->job))
        parse(state, rows.row_length);
    while (state->done < rows.length && job_continue(state->job))
        bits += deflate_block_cost(parse(state, rows.length));
    return bits;
}

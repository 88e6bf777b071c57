/* deflate_block.h: codes literals and matches as blocks of a deflate stream (RFC 1951). */
#pragma once

#include "lib/base/vector.h"

enum {
    DEFLATE_WINDOW = 32768,
    DEFLATE_SHORTEST_MATCH = 3,
    DEFLATE_LONGEST_MATCH = 258,
    DEFLATE_SLACK = 64, /* Input must be followed by this many bytes that can be read. */
};

typedef struct { /* Some literals, then a match. */
    uint32_t literals;
    uint32_t length; /* 0 for none. What is longer than deflate allows becomes several matches. */
    uint32_t distance;
} deflate_step;

typedef struct { /* The bytes from `data` on, as steps. */
    const uint8_t *data;
    const deflate_step *steps;
    size_t step_count;
} deflate_block;

typedef struct { /* `{.job = job, .out = &bytes}` appends to `bytes`. */
    job_context *job;
    vector_bytes *out;
    uint64_t pending; /* Bits that do not fill a byte yet. */
    unsigned pending_count;
} deflate_stream;

/* The bits that the block's steps would take in a code made for them, without that code's description. */
uint64_t deflate_block_cost(deflate_block block);

/* Writes a block with its own code or the fixed one, whichever is shorter. */
bool deflate_write_block(deflate_stream *stream, deflate_block block, bool is_final);

/* Pads to a whole byte: after the final block with zeros, and otherwise with an empty stored block, so that
 * blocks which were written apart can follow. */
bool deflate_align(deflate_stream *stream, bool is_final);

#include "lib/image/encode/deflate_block.h"

#include "lib/base/simd.h"
#include "lib/image/bytes.h"
#include "lib/image/encode/huffman.h"

enum {
    END_OF_BLOCK = 256,
    FIRST_LENGTH = 257,
    LONGEST_LENGTH = 285, /* The symbol for DEFLATE_LONGEST_MATCH. */
    MAIN_SYMBOLS = 286,   /* Literals and lengths. */
    DISTANCE_SYMBOLS = 30,
    HEADER_SYMBOLS = 19,
    LONGEST_MAIN_CODE = 14, /* One below the format's limit, so that four literals fit in one store. */
};

typedef struct {
    uint32_t main[MAIN_SYMBOLS], distance[DISTANCE_SYMBOLS];
    uint64_t extra_bits;
} symbol_counts;

typedef struct {
    huffman_code main[HUFFMAN_MOST_SYMBOLS], distance[DISTANCE_SYMBOLS];
} block_code;

/* ---- Symbols (RFC 1951 §3.2.5) ---- */

typedef struct {
    unsigned symbol, extra, extra_bits;
} ranged_symbol;

/* Length and distance symbols are coded like floats: the exponent and `precision` bits after the leading one
 * form the symbol, and the rest are extra bits. */
SIMD_INLINE ranged_symbol split_value(unsigned value, unsigned precision) {
    unsigned extra_bits = 31 - (unsigned)__builtin_clz(value | 1U << precision) - precision;
    return (ranged_symbol){(extra_bits << precision) + (value >> extra_bits),
                           value & ((1U << extra_bits) - 1), extra_bits};
}

SIMD_INLINE ranged_symbol length_symbol(unsigned length) {
    if (length == DEFLATE_LONGEST_MATCH)
        return (ranged_symbol){.symbol = LONGEST_LENGTH};
    ranged_symbol split = split_value(length - DEFLATE_SHORTEST_MATCH, 2);
    split.symbol += FIRST_LENGTH;
    return split;
}

SIMD_INLINE ranged_symbol distance_symbol(unsigned distance) {
    return split_value(distance - 1, 1);
}

typedef struct { /* A long match in pieces: `full` of the longest, one of `middle` if not 0, and the last. */
    unsigned full, middle, last;
} match_pieces;

static match_pieces cut_match(unsigned length) {
    unsigned full = (length - 1) / DEFLATE_LONGEST_MATCH, rest = length - full * DEFLATE_LONGEST_MATCH;
    if (rest >= DEFLATE_SHORTEST_MATCH)
        return (match_pieces){full, 0, rest};
    return (match_pieces){full - 1, DEFLATE_LONGEST_MATCH + rest - DEFLATE_SHORTEST_MATCH,
                          DEFLATE_SHORTEST_MATCH};
}

/* ---- Counting ---- */

SIMD_INLINE void count_matches(symbol_counts *counts, unsigned length, ranged_symbol distance,
                               unsigned times) {
    ranged_symbol symbol = length_symbol(length);
    counts->main[symbol.symbol] += times;
    counts->distance[distance.symbol] += times;
    counts->extra_bits += (uint64_t)times * (symbol.extra_bits + distance.extra_bits);
}

static void count_symbols(deflate_block block, symbol_counts *counts) {
    *counts = (symbol_counts){.main[END_OF_BLOCK] = 1};
    uint32_t lanes[4][256] = {0}; /* Four histograms, so repeated bytes do not stall on one counter. */
    const uint8_t *at = block.data;
    for (size_t i = 0; i < block.step_count; i++) {
        deflate_step step = block.steps[i];
        uint32_t left = step.literals;
        for (; left > 4; left -= 4, at += 4)
            lanes[0][at[0]]++, lanes[1][at[1]]++, lanes[2][at[2]]++, lanes[3][at[3]]++;
        lanes[0][at[0]] += left > 0, lanes[1][at[1]] += left > 1;
        lanes[2][at[2]] += left > 2, lanes[3][at[3]] += left > 3;
        at += left + step.length;
        if (step.length == 0)
            continue;
        ranged_symbol distance = distance_symbol(step.distance);
        if (step.length > DEFLATE_LONGEST_MATCH) {
            match_pieces pieces = cut_match(step.length);
            count_matches(counts, DEFLATE_LONGEST_MATCH, distance, pieces.full);
            if (pieces.middle)
                count_matches(counts, pieces.middle, distance, 1);
            step.length = pieces.last;
        }
        count_matches(counts, step.length, distance, 1);
    }
    for (int byte = 0; byte < 256; byte++)
        counts->main[byte] = lanes[0][byte] + lanes[1][byte] + lanes[2][byte] + lanes[3][byte];
}

static uint64_t bits_in_code(const uint32_t *counts, const huffman_code *codes, int symbols) {
    uint64_t bits = 0;
    for (int symbol = 0; symbol < symbols; symbol++)
        bits += (uint64_t)counts[symbol] * codes[symbol].length;
    return bits;
}

static uint64_t body_bits(const symbol_counts *counts, const block_code *code) {
    return counts->extra_bits + bits_in_code(counts->main, code->main, MAIN_SYMBOLS) +
           bits_in_code(counts->distance, code->distance, DISTANCE_SYMBOLS);
}

static void choose_own_code(const symbol_counts *counts, block_code *code) {
    *code = (block_code){0};
    huffman_choose_lengths(counts->main, MAIN_SYMBOLS, LONGEST_MAIN_CODE, code->main);
    huffman_choose_lengths(counts->distance, DISTANCE_SYMBOLS, HUFFMAN_LONGEST, code->distance);
}

static void choose_fixed_code(block_code *code) { /* RFC 1951 §3.2.6. */
    for (int symbol = 0; symbol < HUFFMAN_MOST_SYMBOLS; symbol++)
        code->main[symbol].length = symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
    for (int symbol = 0; symbol < DISTANCE_SYMBOLS; symbol++)
        code->distance[symbol].length = 5;
}

uint64_t deflate_block_cost(deflate_block block) {
    symbol_counts counts;
    block_code code;
    count_symbols(block, &counts);
    choose_own_code(&counts, &code);
    return body_bits(&counts, &code);
}

/* ---- Bits ---- */

typedef struct {
    uint8_t *at; /* With room for eight bytes more than are kept. */
    uint64_t pending;
    unsigned count;
} bit_writer;

/* Takes up to 56 bits. */
SIMD_INLINE void put_bits(bit_writer *writer, uint64_t bits, unsigned count) {
    writer->pending |= bits << writer->count;
    writer->count += count;
    bytes_store_le64(writer->at, writer->pending);
    writer->at += writer->count / 8;
    writer->pending >>= writer->count & 56;
    writer->count %= 8;
}

static bool open_writer(deflate_stream *stream, uint64_t bits, bit_writer *writer) {
    if (!VECTOR_RESERVE(stream->job, stream->out, (size_t)(bits / 8) + 16))
        return false;
    *writer = (bit_writer){(uint8_t *)stream->out->items + stream->out->count, stream->pending,
                           stream->pending_count};
    return true;
}

static void close_writer(deflate_stream *stream, bit_writer writer) {
    stream->out->count = (size_t)(writer.at - (uint8_t *)stream->out->items);
    stream->pending = writer.pending;
    stream->pending_count = writer.count;
}

/* ---- The description of a block's own code (RFC 1951 §3.2.7) ---- */

typedef struct {
    int main_count, distance_count, header_count, item_count;
    struct {
        uint8_t symbol, extra, extra_bits;
    } items[MAIN_SYMBOLS + DISTANCE_SYMBOLS];
    uint32_t counts[HEADER_SYMBOLS];
    huffman_code codes[HEADER_SYMBOLS];
    uint64_t bits;
} block_header;

static const uint8_t header_order[HEADER_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};

static void add_item(block_header *header, int symbol, int extra, int extra_bits) {
    header->items[header->item_count].symbol = (uint8_t)symbol;
    header->items[header->item_count].extra = (uint8_t)extra;
    header->items[header->item_count++].extra_bits = (uint8_t)extra_bits;
    header->counts[symbol]++;
    header->bits += (unsigned)extra_bits;
}

static void add_lengths(block_header *header, const huffman_code *codes, int count) {
    for (int i = 0, run; i < count; i += run) {
        int length = codes[i].length, longest_run = length == 0 ? 138 : 6;
        for (run = 1; i + run < count && run < longest_run && codes[i + run].length == length;)
            run++;
        if (length == 0 && run >= 11) {
            add_item(header, 18, run - 11, 7);
        } else if (length == 0 && run >= 3) {
            add_item(header, 17, run - 3, 3);
        } else if (run >= 3 && i > 0 && codes[i - 1].length == length) {
            add_item(header, 16, run - 3, 2);
        } else {
            add_item(header, length, 0, 0);
            run = 1;
        }
    }
}

static void describe_code(const block_code *code, block_header *header) {
    *header = (block_header){
        .main_count = MAIN_SYMBOLS, .distance_count = DISTANCE_SYMBOLS, .header_count = HEADER_SYMBOLS};
    while (code->main[header->main_count - 1].length == 0)
        header->main_count--;
    while (code->distance[header->distance_count - 1].length == 0)
        header->distance_count--;
    add_lengths(header, code->main, header->main_count);
    add_lengths(header, code->distance, header->distance_count);
    huffman_choose_lengths(header->counts, HEADER_SYMBOLS, 7, header->codes);
    huffman_assign_bits(header->codes, HEADER_SYMBOLS);
    while (header->header_count > 4 && header->codes[header_order[header->header_count - 1]].length == 0)
        header->header_count--;
    header->bits += 14 + 3 * (unsigned)header->header_count;
    header->bits += bits_in_code(header->counts, header->codes, HEADER_SYMBOLS);
}

static void put_header(bit_writer *writer, const block_header *header) {
    put_bits(writer, (unsigned)header->main_count - FIRST_LENGTH, 5);
    put_bits(writer, (unsigned)header->distance_count - 1, 5);
    put_bits(writer, (unsigned)header->header_count - 4, 4);
    for (int i = 0; i < header->header_count; i++)
        put_bits(writer, header->codes[header_order[i]].length, 3);
    for (int i = 0; i < header->item_count; i++) {
        huffman_code code = header->codes[header->items[i].symbol];
        put_bits(writer, code.bits | (unsigned)header->items[i].extra << code.length,
                 code.length + header->items[i].extra_bits);
    }
}

/* ---- The body ---- */

typedef struct {
    uint64_t bits;
    unsigned count;
} bit_string;

SIMD_INLINE bit_string joined(bit_string first, bit_string second) {
    return (bit_string){first.bits | second.bits << first.count, first.count + second.count};
}

SIMD_INLINE bit_string coded(const huffman_code *codes, unsigned symbol) {
    return (bit_string){codes[symbol].bits, codes[symbol].length};
}

SIMD_INLINE bit_string coded_range(const huffman_code *codes, ranged_symbol value) {
    return joined(coded(codes, value.symbol), (bit_string){value.extra, value.extra_bits});
}

/* Writes the first `count` of four literals. Coding all four and masking is cheaper than a mispredicted
 * branch. */
SIMD_INLINE void put_literals(bit_writer *writer, const huffman_code *codes, const uint8_t *at,
                              unsigned count) {
    bit_string one = coded(codes, at[0]), two = joined(one, coded(codes, at[1]));
    bit_string three = joined(two, coded(codes, at[2])), four = joined(three, coded(codes, at[3]));
    if (__builtin_constant_p(count)) {
        put_bits(writer, four.bits, four.count);
        return;
    }
    const unsigned ends[] = {0, one.count, two.count, three.count, four.count};
    put_bits(writer, four.bits & ((UINT64_C(1) << ends[count]) - 1), ends[count]);
}

SIMD_INLINE void put_matches(bit_writer *writer, const block_code *code, unsigned length, bit_string distance,
                             unsigned times) {
    bit_string match = joined(coded_range(code->main, length_symbol(length)), distance);
    for (; times > 0; times--)
        put_bits(writer, match.bits, match.count);
}

static bit_writer put_body(bit_writer writer, deflate_block block, const block_code *code) {
    const uint8_t *at = block.data;
    for (size_t i = 0; i < block.step_count; i++) {
        deflate_step step = block.steps[i];
        uint32_t left = step.literals;
        for (; left > 4; left -= 4, at += 4)
            put_literals(&writer, code->main, at, 4);
        put_literals(&writer, code->main, at, left);
        at += left + step.length;
        if (step.length == 0)
            continue;
        bit_string distance = coded_range(code->distance, distance_symbol(step.distance));
        if (step.length > DEFLATE_LONGEST_MATCH) {
            match_pieces pieces = cut_match(step.length);
            put_matches(&writer, code, DEFLATE_LONGEST_MATCH, distance, pieces.full);
            if (pieces.middle)
                put_matches(&writer, code, pieces.middle, distance, 1);
            step.length = pieces.last;
        }
        put_matches(&writer, code, step.length, distance, 1);
    }
    put_bits(&writer, code->main[END_OF_BLOCK].bits, code->main[END_OF_BLOCK].length);
    return writer;
}

bool deflate_write_block(deflate_stream *stream, deflate_block block, bool is_final) {
    enum { FIXED_BLOCK = 1, DYNAMIC_BLOCK = 2 };
    symbol_counts counts;
    block_code own, fixed;
    block_header header;
    count_symbols(block, &counts);
    choose_own_code(&counts, &own);
    choose_fixed_code(&fixed);
    describe_code(&own, &header);
    uint64_t own_bits = header.bits + body_bits(&counts, &own), fixed_bits = body_bits(&counts, &fixed);
    bool is_fixed = fixed_bits <= own_bits;

    bit_writer writer;
    if (!open_writer(stream, is_fixed ? fixed_bits : own_bits, &writer))
        return false;
    block_code *code = is_fixed ? &fixed : &own;
    huffman_assign_bits(code->main, HUFFMAN_MOST_SYMBOLS);
    huffman_assign_bits(code->distance, DISTANCE_SYMBOLS);
    put_bits(&writer, is_final, 1);
    put_bits(&writer, is_fixed ? FIXED_BLOCK : DYNAMIC_BLOCK, 2);
    if (!is_fixed)
        put_header(&writer, &header);
    close_writer(stream, put_body(writer, block, code));
    return true;
}

bool deflate_align(deflate_stream *stream, bool is_final) {
    if (stream->pending_count == 0)
        return true;
    bit_writer writer;
    if (!open_writer(stream, 48, &writer))
        return false;
    if (!is_final)
        put_bits(&writer, 0, 3);
    put_bits(&writer, 0, -writer.count % 8);
    if (!is_final)
        put_bits(&writer, 0xFFFF0000, 32); /* A length of 0, and its complement. */
    close_writer(stream, writer);
    return true;
}

/* huffman.h: builds the prefix codes of deflate (RFC 1951 §3.2.2). */
#pragma once

#include <stdint.h>

enum { HUFFMAN_MOST_SYMBOLS = 288, HUFFMAN_LONGEST = 15 };

typedef struct {
    uint16_t bits; /* Reversed, since deflate packs from the lowest bit. */
    uint16_t length;
} huffman_code;

/* Sets the lengths of a complete code, none above `longest`. Unused symbols get 0, unless fewer than two
 * are used. The counts must add up to less than 2^32. */
void huffman_choose_lengths(const uint32_t *counts, int symbols, int longest, huffman_code *codes);

/* Sets the canonical bits for the lengths. */
void huffman_assign_bits(huffman_code *codes, int symbols);

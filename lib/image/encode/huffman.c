#include "lib/image/encode/huffman.h"

#include "lib/base/number.h"

#include <string.h>

typedef struct {
    uint32_t count;
    uint16_t symbol;
} leaf;

/* A stable radix sort, rarest first. */
static void sort_leaves(leaf *leaves, int used) {
    enum { DIGIT_BITS = 6, DIGITS = 1 << DIGIT_BITS };
    uint64_t all_bits = 0;
    for (int i = 0; i < used; i++)
        all_bits |= leaves[i].count;
    for (int shift = 0; all_bits >> shift; shift += DIGIT_BITS) {
        leaf sorted[HUFFMAN_MOST_SYMBOLS];
        uint16_t starts[DIGITS + 1] = {0};
        for (int i = 0; i < used; i++)
            starts[(leaves[i].count >> shift) % DIGITS + 1]++;
        for (int digit = 1; digit < DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (int i = 0; i < used; i++)
            sorted[starts[(leaves[i].count >> shift) % DIGITS]++] = leaves[i];
        memcpy(leaves, sorted, (size_t)used * sizeof *leaves);
    }
}

/* Builds Huffman's tree from two queues: sorted leaves, and branches, which come out sorted too.
 * Node `used + i` is the i-th branch, and the last one is the root. */
static void find_parents(const leaf *leaves, int used, uint16_t *parents) {
    uint32_t weights[HUFFMAN_MOST_SYMBOLS];
    int next_leaf = 0, next_branch = 0;
    for (int branch = 0; branch < used - 1; branch++) {
        weights[branch] = 0;
        for (int side = 0; side < 2; side++) {
            int takes_leaf = next_leaf < used &&
                             (next_branch == branch || leaves[next_leaf].count <= weights[next_branch]);
            weights[branch] += takes_leaf ? leaves[next_leaf].count : weights[next_branch];
            parents[takes_leaf ? next_leaf++ : used + next_branch++] = (uint16_t)(used + branch);
        }
    }
}

/* Counts the leaves of each length. Those that are too deep are lifted to `longest`, and then shorter
 * codes are split until Kraft's sum is 1 again. */
static void count_lengths(const leaf *leaves, int used, int longest, int *of_length) {
    uint16_t parents[2 * HUFFMAN_MOST_SYMBOLS] = {0}, depths[2 * HUFFMAN_MOST_SYMBOLS] = {0};
    find_parents(leaves, used, parents);
    for (int node = 2 * used - 3; node >= 0; node--)
        depths[node] = (uint16_t)(depths[parents[node]] + 1);
    int excess = -(1 << longest);
    for (int i = 0; i < used; i++) {
        int length = int_min(depths[i], longest);
        of_length[length]++;
        excess += 1 << (longest - length);
    }
    for (; excess > 0; excess--) {
        int length = longest - 1;
        while (length > 1 && of_length[length] == 0)
            length--;
        of_length[length]--;
        of_length[length + 1] += 2;
        of_length[longest]--;
    }
}

void huffman_choose_lengths(const uint32_t *counts, int symbols, int longest, huffman_code *codes) {
    leaf leaves[HUFFMAN_MOST_SYMBOLS + 1];
    int used = 0;
    for (int symbol = 0; symbol < symbols; symbol++) {
        codes[symbol] = (huffman_code){0};
        leaves[used] = (leaf){counts[symbol], (uint16_t)symbol};
        used += counts[symbol] > 0;
    }
    for (int symbol = 0; used < 2; symbol++) /* Some decoders refuse an incomplete code. */
        if (counts[symbol] == 0)
            leaves[used++] = (leaf){0, (uint16_t)symbol};
    sort_leaves(leaves, used);

    int of_length[HUFFMAN_LONGEST + 1] = {0};
    count_lengths(leaves, used, longest, of_length);
    for (int i = 0, length = longest; i < used; i++, of_length[length]--) {
        while (length > 1 && of_length[length] == 0)
            length--;
        codes[leaves[i].symbol].length = (uint16_t)length;
    }
}

static unsigned reverse_16_bits(unsigned bits) {
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0F0F) << 4 | (bits >> 4 & 0x0F0F);
    return (bits & 0xFF) << 8 | bits >> 8;
}

void huffman_assign_bits(huffman_code *codes, int symbols) {
    unsigned of_length[HUFFMAN_LONGEST + 1] = {0}, next[HUFFMAN_LONGEST + 1] = {0};
    for (int symbol = 0; symbol < symbols; symbol++)
        if (codes[symbol].length > 0)
            of_length[codes[symbol].length]++;
    for (int length = 1; length <= HUFFMAN_LONGEST; length++)
        next[length] = (next[length - 1] + of_length[length - 1]) << 1;
    for (int symbol = 0; symbol < symbols; symbol++) {
        int length = codes[symbol].length;
        if (length > 0)
            codes[symbol].bits = (uint16_t)(reverse_16_bits(next[length]++) >> (16 - length));
    }
}

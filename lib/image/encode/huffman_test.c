#include "lib/image/encode/huffman.h"

#include <criterion/criterion.h>

Test(huffman, frequent_symbols_get_short_codes) {
    huffman_code codes[5];
    huffman_choose_lengths((uint32_t[]){1000, 1, 0, 100, 2}, 5, HUFFMAN_LONGEST, codes);
    const int lengths[] = {1, 3, 0, 2, 3};
    for (int i = 0; i < 5; i++)
        cr_expect_eq(codes[i].length, lengths[i]);
}

Test(huffman, one_symbol_still_makes_a_complete_code) {
    huffman_code codes[3];
    huffman_choose_lengths((uint32_t[]){0, 0, 7}, 3, HUFFMAN_LONGEST, codes);
    cr_expect(codes[0].length == 1 && codes[1].length == 0 && codes[2].length == 1);
}

Test(huffman, a_limited_code_is_complete) {
    enum { SYMBOLS = 40 };
    uint32_t counts[SYMBOLS] = {1, 1}; /* Fibonacci's numbers make the deepest tree. */
    for (int i = 2; i < SYMBOLS; i++)
        counts[i] = counts[i - 1] + counts[i - 2];
    for (int longest = 6; longest <= HUFFMAN_LONGEST; longest++) {
        huffman_code codes[SYMBOLS];
        huffman_choose_lengths(counts, SYMBOLS, longest, codes);
        int kraft_sum = 0;
        for (int i = 0; i < SYMBOLS; i++) {
            cr_assert(codes[i].length >= 1 && codes[i].length <= longest);
            kraft_sum += 1 << (longest - codes[i].length);
        }
        cr_expect_eq(kraft_sum, 1 << longest);
    }
}

Test(huffman, bits_follow_the_example_of_the_rfc) { /* RFC 1951 §3.2.2, each code reversed. */
    huffman_code codes[] = {{0, 3}, {0, 3}, {0, 3}, {0, 3}, {0, 3}, {0, 2}, {0, 4}, {0, 4}};
    const int bits[] = {2, 6, 1, 5, 3, 0, 7, 15};
    huffman_assign_bits(codes, 8);
    for (int i = 0; i < 8; i++)
        cr_expect_eq(codes[i].bits, bits[i]);
}

#include "lib/base/utf8.h"

#include <criterion/criterion.h>

Test(utf8, every_scalar_value_survives_a_round_trip) {
    for (uint32_t code_point = 0; code_point <= 0x10FFFF; code_point += code_point == 0xD7FF ? 0x801 : 1) {
        char bytes[UTF8_LONGEST];
        scan_cursor cursor = {bytes, bytes + utf8_encode(code_point, bytes)};
        uint32_t found;
        if (!utf8_next(&cursor, &found) || found != code_point || cursor.at != cursor.end)
            cr_assert_fail("U+%X", code_point);
    }
}

Test(utf8, encodes_as_unicode_says) {
    char bytes[UTF8_LONGEST];
    cr_expect(utf8_encode(0x20AC, bytes) == 3 && memcmp(bytes, "\xE2\x82\xAC", 3) == 0);
    cr_expect(utf8_encode(0x10348, bytes) == 4 && memcmp(bytes, "\xF0\x90\x8D\x88", 4) == 0);
    cr_expect(utf8_encode(0xD800, bytes) == 3 && memcmp(bytes, "\xEF\xBF\xBD", 3) == 0);
}

Test(utf8, a_malformed_sequence_costs_one_byte) {
    /* A lone tail, an overlong form, a surrogate, past U+10FFFF, cut short, a bad tail. */
    const char *texts[] = {"\x80", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\xE2(("};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        scan_cursor cursor = scan_string(texts[i]);
        uint32_t found;
        cr_expect_not(utf8_next(&cursor, &found), "case %zu", i);
        cr_expect(found == UTF8_REPLACEMENT && cursor.at == texts[i] + 1, "case %zu", i);
    }
}

#include "text/shaping/unicode.h"

#include "lib/base/number.h"

typedef struct {
    uint32_t first, last;
} range;

/* `ranges` are in ascending order. */
static bool is_among(uint32_t code, const range *ranges, size_t count) {
    for (size_t i = 0; i < count && code >= ranges[i].first; i++)
        if (code <= ranges[i].last)
            return true;
    return false;
}

bool text_is_invisible(uint32_t code) {
    static const range ranges[] = {{0, 0x1F},        {0x7F, 0x9F},       {0xAD, 0xAD},      {0x34F, 0x34F},
                                   {0x61C, 0x61C},   {0x17B4, 0x17B5},   {0x180B, 0x180E},  {0x200B, 0x200F},
                                   {0x2028, 0x202E}, {0x2060, 0x206F},   {0xFE00, 0xFE0F},  {0xFEFF, 0xFEFF},
                                   {0xFFFC, 0xFFFC}, {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}};
    return is_among(code, ranges, COUNT_OF(ranges));
}

bool text_is_emoji(uint32_t code) {
    static const range ranges[] = {
        {0x231A, 0x231B},   {0x23E9, 0x23EC},   {0x23F0, 0x23F0},   {0x23F3, 0x23F3},   {0x25FD, 0x25FE},
        {0x2614, 0x2615},   {0x2648, 0x2653},   {0x267F, 0x267F},   {0x2693, 0x2693},   {0x26A1, 0x26A1},
        {0x26AA, 0x26AB},   {0x26BD, 0x26BE},   {0x26C4, 0x26C5},   {0x26CE, 0x26CE},   {0x26D4, 0x26D4},
        {0x26EA, 0x26EA},   {0x26F2, 0x26F3},   {0x26F5, 0x26F5},   {0x26FA, 0x26FA},   {0x26FD, 0x26FD},
        {0x2705, 0x2705},   {0x270A, 0x270B},   {0x2728, 0x2728},   {0x274C, 0x274C},   {0x274E, 0x274E},
        {0x2753, 0x2755},   {0x2757, 0x2757},   {0x2795, 0x2797},   {0x27B0, 0x27B0},   {0x27BF, 0x27BF},
        {0x2B1B, 0x2B1C},   {0x2B50, 0x2B50},   {0x2B55, 0x2B55},   {0x1F004, 0x1F004}, {0x1F0CF, 0x1F0CF},
        {0x1F18E, 0x1F19A}, {0x1F1E6, 0x1F64F}, {0x1F680, 0x1F6FF}, {0x1F7E0, 0x1F7F0}, {0x1F90C, 0x1F9FF},
        {0x1FA70, 0x1FAFF}};
    return is_among(code, ranges, COUNT_OF(ranges));
}

bool text_is_upright(uint32_t code) {
    static const range ranges[] = {
        {0xA7, 0xA7},       {0xA9, 0xA9},       {0xAE, 0xAE},       {0xB1, 0xB1},       {0xBC, 0xBE},
        {0xD7, 0xD7},       {0xF7, 0xF7},       {0x1100, 0x11FF},   {0x1401, 0x167F},   {0x2016, 0x2016},
        {0x2020, 0x2021},   {0x2030, 0x2031},   {0x203B, 0x203C},   {0x2047, 0x2049},   {0x2100, 0x2117},
        {0x2120, 0x2138},   {0x2150, 0x218F},   {0x221E, 0x221E},   {0x2234, 0x2235},   {0x2300, 0x2307},
        {0x230C, 0x231F},   {0x23BE, 0x24FF},   {0x25A0, 0x2619},   {0x2620, 0x2767},   {0x2776, 0x2793},
        {0x2B12, 0x2B2F},   {0x2B50, 0x2B59},   {0x2E80, 0xA4CF},   {0xA960, 0xA97F},   {0xAC00, 0xFAFF},
        {0xFE10, 0xFE1F},   {0xFE30, 0xFE48},   {0xFE50, 0xFE6F},   {0xFF01, 0xFF0C},   {0xFF0E, 0xFF1B},
        {0xFF1F, 0xFF60},   {0xFFE0, 0xFFE7},   {0x13000, 0x1467F}, {0x16FE0, 0x1B2FF}, {0x1D000, 0x1D1FF},
        {0x1F000, 0x1F7FF}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD}, {0xF0000, 0x10FFFD}};
    return is_among(code, ranges, COUNT_OF(ranges));
}

bool text_may_reorder(uint32_t code) {
    static const range ranges[] = {{0x590, 0x8FF},     {0x200F, 0x200F},  {0x202A, 0x202E},
                                   {0x2066, 0x2069},   {0xFB1D, 0xFDFF},  {0xFE70, 0xFEFC},
                                   {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}};
    return is_among(code, ranges, COUNT_OF(ranges));
}

bool text_is_cursive(hb_script_t script) {
    return script == HB_SCRIPT_ARABIC || script == HB_SCRIPT_SYRIAC || script == HB_SCRIPT_NKO ||
           script == HB_SCRIPT_MONGOLIAN || script == HB_SCRIPT_MANDAIC || script == HB_SCRIPT_PHAGS_PA ||
           script == HB_SCRIPT_ADLAM || script == HB_SCRIPT_HANIFI_ROHINGYA;
}

bool text_is_alphanumeric(const text_harfbuzz *hb, uint32_t code) {
    /* HarfBuzz numbers the categories of letters, marks and numbers in a row. */
    hb_unicode_general_category_t category = hb->hb_unicode_general_category(hb->unicode, code);
    return category >= HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER &&
           category <= HB_UNICODE_GENERAL_CATEGORY_OTHER_NUMBER;
}

static bool is_regional_indicator(uint32_t code) {
    return code >= 0x1F1E6 && code <= 0x1F1FF;
}

static bool extends_grapheme(const text_harfbuzz *hb, uint32_t previous, uint32_t code) {
    /* Hangul vowels and finals, joiners, half-width voicing marks, skin tones and tags. */
    static const range extenders[] = {
        {0x1160, 0x11FF}, {0x200C, 0x200D}, {0xFF9E, 0xFF9F}, {0x1F3FB, 0x1F3FF}, {0xE0020, 0xE007F}};
    static const range pictographs[] = {{0x2190, 0x2BFF}, {0x1F000, 0x1FAFF}};
    if (code < 0x300)
        return false;
    if (previous == TEXT_ZERO_WIDTH_JOINER && is_among(code, pictographs, COUNT_OF(pictographs)))
        return true;
    hb_unicode_general_category_t category = hb->hb_unicode_general_category(hb->unicode, code);
    return category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           is_among(code, extenders, COUNT_OF(extenders));
}

size_t text_grapheme_length(const text_harfbuzz *hb, const uint32_t *codes, size_t count) {
    if (codes[0] < ' ' || codes[0] == TEXT_OBJECT_REPLACEMENT)
        return 1;
    size_t length = count > 1 && is_regional_indicator(codes[0]) && is_regional_indicator(codes[1]) ? 2 : 1;
    while (length < count && extends_grapheme(hb, codes[length - 1], codes[length]))
        length++;
    return length;
}

/* Capitals from `first` to `last`, whose small letters lie `distance` further on. At a distance of 1,
 * capitals and small letters alternate. */
static const struct {
    uint32_t first, last;
    int32_t distance;
} cases[] = {
    {'A', 'Z', 32},       {0xC0, 0xD6, 32},     {0xD8, 0xDE, 32},     {0x100, 0x12E, 1},
    {0x132, 0x136, 1},    {0x139, 0x147, 1},    {0x14A, 0x176, 1},    {0x178, 0x178, -121},
    {0x179, 0x17D, 1},    {0x18F, 0x18F, 202},  {0x1A0, 0x1A4, 1},    {0x1AF, 0x1AF, 1},
    {0x1CD, 0x1DB, 1},    {0x1DE, 0x1EE, 1},    {0x1F8, 0x21E, 1},    {0x222, 0x232, 1},
    {0x386, 0x386, 38},   {0x388, 0x38A, 37},   {0x38C, 0x38C, 64},   {0x38E, 0x38F, 63},
    {0x391, 0x3A1, 32},   {0x3A3, 0x3AB, 32},   {0x3D8, 0x3EE, 1},    {0x400, 0x40F, 80},
    {0x410, 0x42F, 32},   {0x460, 0x480, 1},    {0x48A, 0x4BE, 1},    {0x4C1, 0x4CD, 1},
    {0x4D0, 0x52E, 1},    {0x531, 0x556, 48},   {0x1E00, 0x1E94, 1},  {0x1EA0, 0x1EFE, 1},
    {0x2160, 0x216F, 16}, {0x24B6, 0x24CF, 26}, {0xFF21, 0xFF3A, 32},
};

static bool is_capital_in(size_t row, uint32_t code) {
    return code >= cases[row].first && code <= cases[row].last &&
           (cases[row].distance != 1 || (code - cases[row].first) % 2 == 0);
}

uint32_t text_to_upper(uint32_t code) {
    switch (code) { /* Small letters that share their capital with another. */
    case 0x131: return 'I';
    case 0x17F: return 'S';
    case 0x3C2: return 0x3A3;
    default: break;
    }
    for (size_t row = 0; row < COUNT_OF(cases); row++)
        if (is_capital_in(row, code - (uint32_t)cases[row].distance))
            return code - (uint32_t)cases[row].distance;
    return code;
}

uint32_t text_to_lower(uint32_t code) {
    for (size_t row = 0; row < COUNT_OF(cases) && code >= cases[row].first; row++)
        if (is_capital_in(row, code))
            return code + (uint32_t)cases[row].distance;
    return code == 0x130 ? 'i' : code;
}

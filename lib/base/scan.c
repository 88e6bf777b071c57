#include "lib/base/scan.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>

enum { SHORT_NUMBER = 16, EXACT_POWERS = 22, HUGE_EXPONENT = 100000 };

scan_cursor scan_trim(scan_cursor cursor) {
    scan_spaces(&cursor);
    while (cursor.end > cursor.at && scan_is_space(cursor.end[-1]))
        cursor.end--;
    return cursor;
}

static bool same_letters(const char *a, const char *b, size_t length, bool any_case) {
    for (size_t i = 0; i < length; i++)
        if (a[i] != b[i] && !(any_case && scan_lower(a[i]) == scan_lower(b[i])))
            return false;
    return true;
}

static bool read_word(scan_cursor *cursor, const char *word, bool any_case) {
    size_t length = strlen(word);
    if (length > scan_length(*cursor) || !same_letters(cursor->at, word, length, any_case))
        return false;
    cursor->at += length;
    return true;
}

bool scan_word(scan_cursor *cursor, const char *word) {
    return read_word(cursor, word, false);
}

bool scan_word_any_case(scan_cursor *cursor, const char *word) {
    return read_word(cursor, word, true);
}

bool scan_equals(scan_cursor text, const char *word) {
    return read_word(&text, word, false) && text.at == text.end;
}

bool scan_equals_any_case(scan_cursor text, const char *word) {
    return read_word(&text, word, true) && text.at == text.end;
}

static int find_keyword(scan_cursor text, const char *words, bool any_case) {
    for (int index = 0; *words; index++) {
        size_t length = 0;
        while (words[length] && words[length] != ' ')
            length++;
        if (length == scan_length(text) && same_letters(text.at, words, length, any_case))
            return index;
        words += length + (words[length] == ' ');
    }
    return -1;
}

int scan_keyword(scan_cursor text, const char *words) {
    return find_keyword(text, words, false);
}

int scan_keyword_any_case(scan_cursor text, const char *words) {
    return find_keyword(text, words, true);
}

static bool read_minus(scan_cursor *cursor) {
    return !scan_char(cursor, '+') && scan_char(cursor, '-');
}

/* Appends digits to `mantissa` while it has room; `*dropped` counts the rest. Returns how many it read. */
static inline ptrdiff_t read_digits(scan_cursor *cursor, uint64_t *mantissa, ptrdiff_t *dropped) {
    const char *start = cursor->at;
    for (; cursor->at < cursor->end && scan_is_digit(*cursor->at); cursor->at++) {
        if (*mantissa < UINT64_C(1000000000000000000))
            *mantissa = *mantissa * 10 + (uint64_t)(*cursor->at - '0');
        else
            ++*dropped;
    }
    return cursor->at - start;
}

static ptrdiff_t read_exponent(scan_cursor *cursor) {
    scan_cursor c = {cursor->at + 1, cursor->end};
    bool negative = read_minus(&c);
    uint64_t exponent = 0;
    ptrdiff_t dropped = 0;
    if (!read_digits(&c, &exponent, &dropped))
        return 0;
    *cursor = c;
    ptrdiff_t bounded = exponent > HUGE_EXPONENT ? HUGE_EXPONENT : (ptrdiff_t)exponent;
    return negative ? -bounded : bounded;
}

static const double exact_powers[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double times_power_of_ten(double value, ptrdiff_t power) {
    if (power < -EXACT_POWERS || power > EXACT_POWERS)
        return value == 0 ? 0 : value * pow(10, (double)power);
    return power < 0 ? value / exact_powers[-power] : value * exact_powers[power];
}

static bool read_any_number(scan_cursor *cursor, double *out) {
    scan_cursor c = *cursor;
    bool negative = read_minus(&c);
    uint64_t mantissa = 0;
    ptrdiff_t power = 0, whole = read_digits(&c, &mantissa, &power), decimals = 0;
    if (scan_length(c) >= 2 && c.at[0] == '.' && scan_is_digit(c.at[1])) {
        c.at++;
        decimals = read_digits(&c, &mantissa, &power);
    }
    if (whole + decimals == 0)
        return false;
    if (scan_lower(scan_peek(&c)) == 'e')
        power += read_exponent(&c);
    double value = times_power_of_ten((double)mantissa, power - decimals);
    if (!isfinite(value))
        return false;
    *out = negative ? -value : value;
    *cursor = c;
    return true;
}

/* Nearly all numbers are a few digits around a point, which need no checks for overflow. */
bool scan_number(scan_cursor *cursor, double *out) {
    const char *at = cursor->at;
    if (cursor->end - at <= SHORT_NUMBER + 1)
        return read_any_number(cursor, out);
    const char *limit = at + SHORT_NUMBER;
    bool negative = *at == '-';
    const char *digits = at += negative;
    int64_t mantissa = 0;
    for (; at < limit && scan_is_digit(*at); at++)
        mantissa = mantissa * 10 + (*at - '0');
    const char *decimals = *at == '.' && scan_is_digit(at[1]) ? ++at : NULL;
    for (; at < limit && scan_is_digit(*at); at++)
        mantissa = mantissa * 10 + (*at - '0');
    if (at == digits || at >= limit || *at == 'e' || *at == 'E')
        return read_any_number(cursor, out);
    double value = (double)mantissa / exact_powers[decimals ? at - decimals : 0];
    *out = negative ? -value : value;
    cursor->at = at;
    return true;
}

size_t scan_numbers(scan_cursor *cursor, double *out, size_t capacity) {
    size_t count = 0;
    scan_cursor c = *cursor;
    scan_spaces(&c);
    while (count < capacity && scan_number(&c, &out[count])) {
        count++;
        *cursor = c;
        scan_separator(&c);
    }
    return count;
}

char *scan_format_number(double value, char out[SCAN_NUMBER_SIZE]) {
    return scan_format_rounded(value, 15, out);
}

char *scan_format_rounded(double value, int digits, char out[SCAN_NUMBER_SIZE]) {
    char local[2 * SCAN_NUMBER_SIZE], *to = out;
    snprintf(local, sizeof local, "%.*g", digits, value == 0 ? 0.0 : value);
    for (const char *from = local; *from; from++) { /* The locale's mark may be several bytes long. */
        if (scan_is_digit(*from) || scan_is_letter(*from) || *from == '-' || *from == '+')
            *to++ = *from;
        else if (to > out && to[-1] != '.')
            *to++ = '.';
    }
    *to = '\0';
    return out;
}

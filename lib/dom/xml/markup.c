#include "lib/dom/xml/markup.h"

static bool starts_name(char c) {
    return scan_is_letter(c) || c == '_' || c == ':' || (c & 0x80);
}

scan_cursor dom_markup_name(scan_cursor *text) {
    const char *start = text->at, *at = start;
    if (starts_name(scan_peek(text)))
        while (at < text->end && (starts_name(*at) || scan_is_digit(*at) || *at == '-' || *at == '.'))
            at++;
    text->at = at;
    return (scan_cursor){start, at};
}

bool dom_markup_skip_past(scan_cursor *text, const char *ending) {
    const char *found = memmem(text->at, scan_length(*text), ending, strlen(ending));
    if (found)
        text->at = found + strlen(ending);
    return found != NULL;
}

bool dom_markup_pseudo_attribute(scan_cursor data, const char *name, scan_cursor *value) {
    for (;;) {
        scan_spaces(&data);
        scan_cursor key = dom_markup_name(&data);
        scan_spaces(&data);
        if (!scan_char(&data, '='))
            return false;
        scan_spaces(&data);
        char quote[2] = {scan_peek(&data), '\0'};
        if (!scan_char(&data, '"') && !scan_char(&data, '\''))
            return false;
        const char *start = data.at;
        if (!dom_markup_skip_past(&data, quote))
            return false;
        if (scan_equals_any_case(key, name)) {
            *value = (scan_cursor){start, data.at - 1};
            return true;
        }
    }
}

bool dom_markup_declaration(scan_cursor *text, scan_cursor *data) {
    scan_cursor c = *text;
    scan_spaces(&c);
    while (scan_word(&c, "<!--") && dom_markup_skip_past(&c, "-->"))
        scan_spaces(&c);
    if (!scan_word_any_case(&c, "<?xml") || !scan_is_space(scan_peek(&c)))
        return false;
    const char *start = c.at;
    if (!dom_markup_skip_past(&c, ">"))
        return false;
    *data = (scan_cursor){start, c.at - 1};
    *text = c;
    return true;
}

bool dom_markup_character_reference(scan_cursor *text, uint32_t *code_point) {
    scan_cursor c = *text;
    if (!scan_char(&c, '#'))
        return false;
    int base = scan_char(&c, 'x') ? 16 : 10, digit;
    const char *start = c.at;
    uint32_t value = 0;
    for (; (digit = scan_hex_value(scan_peek(&c))) >= 0 && digit < base; c.at++)
        if (value <= 0x10FFFF)
            value = value * (uint32_t)base + (uint32_t)digit;
    if (c.at == start || !scan_char(&c, ';'))
        return false;
    *code_point = value;
    *text = c;
    return true;
}

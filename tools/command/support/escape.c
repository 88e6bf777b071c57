#include "tools/command/support/escape.h"

#include "lib/base/base64.h"
#include "lib/base/utf8.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

typedef struct {
    uint32_t code; /* The byte itself, if it is not valid. */
    size_t length;
    bool is_valid;
} character;

static character next_character(const char *text) {
    scan_cursor rest = {text, text + strnlen(text, UTF8_LONGEST)};
    uint32_t code;
    bool is_valid = utf8_next(&rest, &code);
    return (character){is_valid ? code : (uint8_t)*text, (size_t)(rest.at - text), is_valid};
}

static void spell_out(FILE *out, uint32_t code) {
    fprintf(out, code <= 0xFF ? "\\x%02x" : "\\u%04x", code);
}

void escape_for_terminal(FILE *out, const char *text) {
    for (character c; *text; text += c.length) {
        c = next_character(text);
        if (!c.is_valid || utf8_is_control(c.code))
            spell_out(out, c.code);
        else
            fwrite(text, 1, c.length, out);
    }
}

static const char *entity_for(uint32_t code) {
    switch (code) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    case '\'': return "&#39;";
    default: return NULL;
    }
}

void escape_for_markup(FILE *out, const char *text) {
    for (character c; *text; text += c.length) {
        c = next_character(text);
        if (!c.is_valid || c.code == 0xFFFE || c.code == 0xFFFF)
            fputs(REPLACEMENT_CHARACTER, out);
        else if (entity_for(c.code))
            fputs(entity_for(c.code), out);
        else if (utf8_is_control(c.code)) /* XML 1.0 §2.2 bars most of these, even as references. */
            spell_out(out, c.code);
        else
            fwrite(text, 1, c.length, out);
    }
}

void escape_as_base64(FILE *out, const void *data, size_t length) {
    for (size_t at = 0; at < length; at += BASE64_GROUP_BYTES) {
        char digits[BASE64_GROUP_DIGITS];
        base64_encode_group((const uint8_t *)data + at, length - at, digits);
        fwrite(digits, 1, sizeof digits, out);
    }
}

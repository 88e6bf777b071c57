#include "tools/command/support/escape.h"

#include "tools/command/support/string_tools.h"

#include <criterion/criterion.h>

static void expect_escaped(void (*escape)(FILE *, const char *), const char *text, const char *expected) {
    string_builder builder;
    escape(string_begin(&builder), text);
    char *result = string_end(&builder);
    cr_expect_str_eq(result, expected);
    free(result);
}

Test(command_escape, no_control_character_reaches_a_terminal) {
    expect_escaped(escape_for_terminal, "\x1b[2J\n\x7f\xC2\x9B\xC3\xA9", "\\x1b[2J\\x0a\\x7f\\x9b\xC3\xA9");
    expect_escaped(escape_for_terminal, (char[]){'\xE2', '\x80', '\xAE', 0}, "\\u202e");
}

/* RFC 3629 §3: a lone tail, an overlong form, a surrogate, and a character that is cut short. */
Test(command_escape, malformed_utf8_is_shown_byte_by_byte) {
    expect_escaped(escape_for_terminal, "\x9B \xC0\xAF \xED\xA0\x80 \xE2\x82",
                   "\\x9b \\xc0\\xaf \\xed\\xa0\\x80 \\xe2\\x82");
}

Test(command_escape, markup_stays_text) {
    expect_escaped(escape_for_markup, "<i a=\"'&\">\x01\xEF\xBF\xBF",
                   "&lt;i a=&quot;&#39;&amp;&quot;&gt;\\x01\xEF\xBF\xBD");
}

static void escape_text_as_base64(FILE *out, const char *text) {
    escape_as_base64(out, text, strlen(text));
}

/* RFC 4648 §10. */
Test(command_escape, base64_pads_its_last_group) {
    expect_escaped(escape_text_as_base64, "foob", "Zm9vYg==");
    expect_escaped(escape_text_as_base64, "fooba", "Zm9vYmE=");
    expect_escaped(escape_text_as_base64, "foobar", "Zm9vYmFy");
}

#include "lib/style/syntax/token.h"

#include "lib/base/utf8.h"

enum { LONGEST_HEX_ESCAPE = 6, MATCHED_BRACKETS = 128 };

static bool is_newline(char c) {
    return c == '\n' || c == '\r' || c == '\f';
}

static bool is_name_start(char c) {
    return scan_is_letter(c) || c == '_' || (unsigned char)c >= 0x80;
}

static bool is_name_part(char c) {
    return is_name_start(c) || scan_is_digit(c) || c == '-';
}

static bool starts_escape(scan_cursor in) {
    return scan_length(in) >= 2 && in.at[0] == '\\' && !is_newline(in.at[1]);
}

static void skip_one_space(scan_cursor *in) {
    if (!scan_word(in, "\r\n") && scan_is_space(scan_peek(in)))
        in->at++;
}

/* Reads what follows a backslash. Gives 0 for an escaped line break, which stands for nothing. */
static uint32_t read_escape(scan_cursor *in) {
    uint32_t code_point = 0;
    if (in->at == in->end || is_newline(*in->at)) {
        skip_one_space(in);
        return 0;
    }
    if (scan_hex_value(*in->at) < 0) {
        utf8_next(in, &code_point);
        return code_point;
    }
    for (int i = 0; i < LONGEST_HEX_ESCAPE && scan_hex_value(scan_peek(in)) >= 0; i++)
        code_point = code_point * 16 + (uint32_t)scan_hex_value(*in->at++);
    skip_one_space(in);
    return code_point ? code_point : UTF8_REPLACEMENT;
}

size_t css_unescape(scan_cursor text, char *out) {
    size_t length = 0;
    while (text.at < text.end) {
        if (!scan_char(&text, '\\')) {
            out[length++] = *text.at++;
            continue;
        }
        char bytes[UTF8_LONGEST];
        uint32_t code_point = read_escape(&text);
        size_t count = code_point ? utf8_encode(code_point, bytes) : 0;
        memcpy(out + length, bytes, count);
        length += count;
    }
    return length;
}

static bool skip_comment(scan_cursor *in) {
    if (scan_length(*in) < 2 || in->at[0] != '/' || in->at[1] != '*')
        return false;
    const char *close = memmem(in->at + 2, scan_length(*in) - 2, "*/", 2);
    in->at = close ? close + 2 : in->end;
    return true;
}

bool css_skip_blanks(scan_cursor *in) {
    bool has_space = false;
    do {
        has_space |= scan_is_space(scan_peek(in));
        scan_spaces(in);
    } while (skip_comment(in));
    return has_space;
}

bool css_starts_name(scan_cursor in) {
    if (scan_char(&in, '-') && scan_peek(&in) == '-')
        return true;
    return is_name_start(scan_peek(&in)) || starts_escape(in);
}

static void read_name(scan_cursor *in, css_token *token) {
    token->text.at = in->at;
    for (;;) {
        while (in->at < in->end && is_name_part(*in->at))
            in->at++;
        if (!starts_escape(*in))
            break;
        in->at++;
        read_escape(in);
        token->has_escape = true;
    }
    token->text.end = in->at;
}

/* A line break ends a string, and spoils it. */
static void read_string(scan_cursor *in, css_token *token) {
    char quote = *in->at++;
    token->text.at = in->at;
    while (in->at < in->end && *in->at != quote && !is_newline(*in->at)) {
        if (*in->at++ == '\\') {
            read_escape(in);
            token->has_escape = true;
        }
    }
    token->text.end = in->at;
    token->kind = in->at == in->end || scan_char(in, quote) ? CSS_TOKEN_STRING : CSS_TOKEN_BAD;
}

static bool starts_string(scan_cursor in) {
    scan_spaces(&in);
    return scan_peek(&in) == '"' || scan_peek(&in) == '\'';
}

/* Reads the rest of an unquoted url(), with its bracket. */
static scan_cursor read_url_body(scan_cursor *in) {
    scan_cursor body = *in;
    while (in->at < in->end && *in->at != ')')
        in->at += starts_escape(*in) ? 2 : 1;
    body.end = in->at;
    scan_char(in, ')');
    return scan_trim(body);
}

static void read_url(scan_cursor *in, css_token *token) {
    token->kind = CSS_TOKEN_URL;
    token->text = read_url_body(in);
    /* Tools wrap long data: URLs without quoting them, and the meaning is plain. */
    scan_cursor rest = token->text;
    bool is_data = scan_word_any_case(&rest, "data:");
    while (rest.at < rest.end) {
        char c = *rest.at++;
        if (c == '\\') {
            read_escape(&rest);
            token->has_escape = true;
        } else if (!is_data && (scan_is_space(c) || c == '"' || c == '\'' || c == '(')) {
            token->kind = CSS_TOKEN_BAD;
        }
    }
}

static char closer_of(char opener) {
    return (char)(opener == '(' ? ')' : opener == '[' ? ']' : opener == '{' ? '}' : '\0');
}

/* Skips a string, a comment, an escape or an unquoted url(), in which brackets mean nothing. */
static bool skip_opaque(scan_cursor *in, const char *start) {
    css_token unused;
    switch (*in->at) {
    case '"':
    case '\'': read_string(in, &unused); return true;
    case '\\': in->at += starts_escape(*in) ? 2 : 1; return true;
    case '/': return skip_comment(in);
    case '(':
        if (in->at - start < 3 || !scan_equals_any_case((scan_cursor){in->at - 3, in->at}, "url") ||
            starts_string((scan_cursor){in->at + 1, in->end}))
            return false;
        read_url_body(in);
        return true;
    default: return false;
    }
}

scan_cursor css_until(scan_cursor *in, const char *stops) {
    static const bool matters[256] = {
        ['"'] = 1, ['\''] = 1, ['\\'] = 1, ['/'] = 1, [';'] = 1, [','] = 1, ['!'] = 1,
        ['('] = 1, [')'] = 1,  ['['] = 1,  [']'] = 1, ['{'] = 1, ['}'] = 1};
    char closers[MATCHED_BRACKETS]; /* Deeper brackets are only counted. */
    size_t depth = 0;
    scan_cursor rest = *in;
    while (rest.at < rest.end) {
        char c = *rest.at;
        if (matters[(unsigned char)c]) {
            if (skip_opaque(&rest, in->at))
                continue;
            if (depth == 0 && strchr(stops, c))
                break;
            if (closer_of(c) && depth++ < MATCHED_BRACKETS)
                closers[depth - 1] = closer_of(c);
            else if (depth > MATCHED_BRACKETS ? strchr(")]}", c) != NULL : depth && c == closers[depth - 1])
                depth--;
        }
        rest.at++;
    }
    scan_cursor read = {in->at, rest.at};
    *in = rest;
    return read;
}

static void read_block(scan_cursor *in, char opener, css_token *token) {
    const char closer[] = {closer_of(opener), '\0'};
    token->inside = css_until(in, closer);
    scan_char(in, *closer);
}

static void read_identifier(scan_cursor *in, css_token *token) {
    read_name(in, token);
    if (!scan_char(in, '(')) {
        token->kind = CSS_TOKEN_IDENT;
    } else if (css_match(token, "url") == 0 && !starts_string(*in)) {
        read_url(in, token);
    } else {
        token->kind = CSS_TOKEN_FUNCTION;
        read_block(in, '(', token);
    }
}

static void read_unit(scan_cursor *in, css_token *token) {
    token->kind = scan_char(in, '%')     ? CSS_TOKEN_PERCENTAGE
                  : css_starts_name(*in) ? CSS_TOKEN_DIMENSION
                                         : CSS_TOKEN_NUMBER;
    if (token->kind == CSS_TOKEN_DIMENSION)
        read_name(in, token);
}

static void read_symbol(scan_cursor *in, css_token *token) {
    char symbol = *in->at++;
    if (symbol == '#' && (is_name_part(scan_peek(in)) || starts_escape(*in))) {
        token->kind = CSS_TOKEN_HASH;
        read_name(in, token);
    } else if (symbol == '@' && css_starts_name(*in)) {
        token->kind = CSS_TOKEN_AT_KEYWORD;
        read_name(in, token);
    } else {
        token->symbol = symbol;
        token->kind = closer_of(symbol) ? CSS_TOKEN_BLOCK : CSS_TOKEN_DELIMITER;
        if (token->kind == CSS_TOKEN_BLOCK)
            read_block(in, symbol, token);
    }
}

css_token css_next(scan_cursor *in) {
    css_token token = {.follows_space = css_skip_blanks(in)};
    token.text = token.inside = (scan_cursor){in->at, in->at};
    if (in->at == in->end)
        return token;
    if (css_starts_name(*in)) {
        read_identifier(in, &token);
    } else if (*in->at == '"' || *in->at == '\'') {
        read_string(in, &token);
    } else if (scan_number(in, &token.number)) {
        read_unit(in, &token);
    } else if (scan_is_digit(*in->at)) { /* Too large for a double. Its digits must not be read again. */
        token.kind = CSS_TOKEN_BAD;
        read_name(in, &token);
    } else {
        read_symbol(in, &token);
    }
    return token;
}

scan_cursor css_word(const css_token *token, char buffer[CSS_WORD_SIZE]) {
    if (!token->has_escape || scan_length(token->text) > CSS_WORD_SIZE / 2)
        return token->text;
    return (scan_cursor){buffer, buffer + css_unescape(token->text, buffer)};
}

int css_compare_word(scan_cursor text, const char *word) {
    for (; text.at < text.end && *word; text.at++, word++)
        if (scan_lower(*text.at) != scan_lower(*word))
            return (unsigned char)scan_lower(*text.at) - (unsigned char)scan_lower(*word);
    return (text.at < text.end) - (*word != '\0');
}

int css_match(const css_token *token, const char *words) {
    char buffer[CSS_WORD_SIZE];
    return scan_keyword_any_case(css_word(token, buffer), words);
}

bool css_take_symbol(scan_cursor *in, char symbol) {
    scan_cursor rest = *in;
    css_skip_blanks(&rest);
    if (!scan_char(&rest, symbol))
        return false;
    *in = rest;
    return true;
}

/* Reads one of `words`, without looking at any arguments. */
static int take_name(scan_cursor *in, const char *words, bool is_function) {
    scan_cursor rest = *in;
    css_token name = {0};
    css_skip_blanks(&rest);
    if (!css_starts_name(rest))
        return -1;
    read_name(&rest, &name);
    int index = scan_char(&rest, '(') == is_function ? css_match(&name, words) : -1;
    if (index >= 0)
        *in = rest;
    return index;
}

int css_take_word(scan_cursor *in, const char *words) {
    return take_name(in, words, false);
}

int css_take_function(scan_cursor *in, const char *names, scan_cursor *arguments) {
    int index = take_name(in, names, true);
    if (index >= 0) {
        *arguments = css_until(in, ")");
        scan_char(in, ')');
    }
    return index;
}

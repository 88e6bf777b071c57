#include "lib/dom/xml/plain.h"

#include "lib/base/number.h"
#include "lib/base/utf8.h"
#include "lib/dom/xml/markup.h"
#include "lib/dom/xml/position.h"
#include "lib/dom/xml/search.h"

enum { MOST_ATTRIBUTES = 64 }; /* Kept small: the check for duplicates is quadratic. */

typedef struct {
    dom_builder *builder;
    scan_cursor rest;
    dom_position position;
    VECTOR(scan_cursor) open_names;
    vector_bytes decoded;
} reader;

static bool same_text(scan_cursor a, scan_cursor b) {
    return scan_length(a) == scan_length(b) && memcmp(a.at, b.at, scan_length(a)) == 0;
}

/* Unlike scan_spaces(), this stops at a form feed, which XML forbids. */
static bool skip_spaces(scan_cursor *text) {
    const char *start = text->at;
    while (scan_is_space(scan_peek(text)) && *text->at != '\f')
        text->at++;
    return text->at > start;
}

/* Which characters past ASCII may be in a name is left to expat. */
static bool read_name(reader *r, scan_cursor *name) {
    *name = dom_markup_name(&r->rest);
    int bits = 0;
    for (const char *at = name->at; at < name->end; at++)
        bits |= *at;
    return name->at < name->end && !(bits & 0x80);
}

/* Reads a control character or a reference, with line ends normalised (XML 1.0 §2.11 and §3.3.3). */
static bool read_special(scan_cursor *text, bool in_value, uint32_t *c) {
    static const char *const entities[] = {"&amp;", "<lt;", ">gt;", "\"quot;", "'apos;"}; /* Meaning, name. */
    *c = (unsigned char)*text->at++;
    if (*c == '&') {
        for (size_t i = 0; i < COUNT_OF(entities); i++) {
            if (scan_word(text, entities[i] + 1)) {
                *c = (uint32_t)entities[i][0];
                return true;
            }
        }
        return dom_markup_character_reference(text, c) && dom_markup_allows(*c);
    }
    if (*c == '\r') {
        scan_char(text, '\n');
        *c = '\n';
    }
    bool is_space = *c == '\n' || *c == '\t';
    if (in_value)
        *c = ' ';
    return is_space;
}

typedef enum { IN_TEXT, IN_VALUE, IN_LITERAL } text_kind;

/* Appends to `decoded`, which must have room for the whole text: decoding never lengthens it. */
static bool decode(reader *r, scan_cursor text, text_kind kind, scan_cursor *out) {
    char *start = r->decoded.items + r->decoded.count, *to = start;
    while (text.at < text.end && job_continue(r->builder->job)) {
        const char *special = dom_find_special(text.at, text.end, '<');
        memcpy(to, text.at, (size_t)(special - text.at));
        to += special - text.at;
        text.at = special;
        if (text.at == text.end)
            break;
        uint32_t c;
        if (kind == IN_LITERAL && (*special == '&' || *special == '<'))
            *to++ = *text.at++;
        else if (read_special(&text, kind == IN_VALUE, &c))
            to += utf8_encode(c, to);
        else
            return false;
    }
    r->decoded.count += (size_t)(to - start);
    *out = (scan_cursor){start, to};
    return text.at == text.end;
}

static bool make_room(reader *r, size_t length) {
    r->decoded.count = 0;
    return VECTOR_RESERVE(r->builder->job, &r->decoded, length + UTF8_LONGEST);
}

static bool decode_alone(reader *r, scan_cursor text, text_kind kind, scan_cursor *out) {
    return make_room(r, scan_length(text)) && decode(r, text, kind, out);
}

/* Reads up to `ending`, in a comment, a CDATA section or an instruction. */
static bool read_literal(reader *r, const char *ending, scan_cursor *out) {
    const char *start = r->rest.at;
    return dom_markup_skip_past(&r->rest, ending) &&
           decode_alone(r, (scan_cursor){start, r->rest.at - strlen(ending)}, IN_LITERAL, out);
}

static bool read_value(reader *r, scan_cursor *value, bool *needs_decoding) {
    char quote = scan_peek(&r->rest);
    if (quote != '"' && quote != '\'')
        return false;
    const char *start = r->rest.at + 1, *end = dom_find_special(start, r->rest.end, quote);
    *needs_decoding = end == r->rest.end || *end != quote;
    if (*needs_decoding && !(end = memchr(end, quote, (size_t)(r->rest.end - end))))
        return false;
    *value = (scan_cursor){start, end};
    r->rest.at = end + 1;
    return true;
}

static bool read_attribute(reader *r, dom_written_attribute *attributes, size_t index, bool *needs_decoding) {
    if (!read_name(r, &attributes[index].name))
        return false;
    for (size_t i = 0; i < index; i++)
        if (same_text(attributes[i].name, attributes[index].name))
            return false;
    skip_spaces(&r->rest);
    if (!scan_char(&r->rest, '='))
        return false;
    skip_spaces(&r->rest);
    return read_value(r, &attributes[index].value, needs_decoding);
}

static bool read_start_tag(reader *r) {
    job_place place = dom_position_of(&r->position, r->rest.at - 1);
    dom_written_attribute attributes[MOST_ATTRIBUTES];
    bool needs_decoding[MOST_ATTRIBUTES];
    size_t count = 0, undecoded = 0;
    scan_cursor name;
    if ((r->open_names.count == 0 && r->builder->document->top) || !read_name(r, &name))
        return false;
    for (; skip_spaces(&r->rest) && scan_peek(&r->rest) != '/' && scan_peek(&r->rest) != '>'; count++) {
        if (count == MOST_ATTRIBUTES || !read_attribute(r, attributes, count, &needs_decoding[count]))
            return false;
        undecoded += needs_decoding[count] ? scan_length(attributes[count].value) : 0;
    }
    bool is_empty = scan_char(&r->rest, '/');
    if (!scan_char(&r->rest, '>') || !make_room(r, undecoded))
        return false;
    for (size_t i = 0; undecoded && i < count; i++)
        if (needs_decoding[i] && !decode(r, attributes[i].value, IN_VALUE, &attributes[i].value))
            return false;
    return dom_builder_open(r->builder, name, attributes, count, place) &&
           (is_empty ? dom_builder_close(r->builder) : VECTOR_PUSH(r->builder->job, &r->open_names, name));
}

static bool read_end_tag(reader *r) {
    if (r->open_names.count == 0 ||
        !same_text(dom_markup_name(&r->rest), r->open_names.items[--r->open_names.count]))
        return false;
    skip_spaces(&r->rest);
    return scan_char(&r->rest, '>') && dom_builder_close(r->builder);
}

static bool read_instruction(reader *r) {
    job_place place = dom_position_of(&r->position, r->rest.at - 2);
    scan_cursor target, data;
    return read_name(r, &target) && !scan_equals_any_case(target, "xml") && skip_spaces(&r->rest) &&
           read_literal(r, "?>", &data) && dom_builder_instruction(r->builder, target, data, place);
}

/* Only one that names a public DTD, which is never read, and declares nothing itself. */
static bool read_doctype(reader *r) {
    scan_cursor name, identifier;
    if (!skip_spaces(&r->rest) || !read_name(r, &name) || !skip_spaces(&r->rest) ||
        !scan_word(&r->rest, "PUBLIC"))
        return false;
    for (int i = 0; i < 2; i++) {
        bool is_odd;
        if (!skip_spaces(&r->rest) || !read_value(r, &identifier, &is_odd) || is_odd)
            return false;
    }
    skip_spaces(&r->rest);
    return scan_char(&r->rest, '>');
}

/* `rest` is just past the "<". */
static bool read_markup(reader *r, bool *may_have_doctype) {
    scan_cursor content;
    if (scan_char(&r->rest, '/'))
        return read_end_tag(r);
    if (scan_char(&r->rest, '?'))
        return read_instruction(r);
    if (scan_char(&r->rest, '!') && scan_word(&r->rest, "--"))
        return read_literal(r, "--", &content) && scan_char(&r->rest, '>');
    bool is_first = *may_have_doctype;
    *may_have_doctype = false;
    if (r->rest.at[-1] == '<')
        return read_start_tag(r);
    if (scan_word(&r->rest, "[CDATA["))
        return r->open_names.count && read_literal(r, "]]>", &content) &&
               dom_builder_text(r->builder, content);
    return is_first && scan_word(&r->rest, "DOCTYPE") && read_doctype(r);
}

static bool read_text(reader *r) {
    if (r->open_names.count == 0) {
        skip_spaces(&r->rest);
        return true;
    }
    if (scan_peek(&r->rest) == '<')
        return true;
    scan_cursor text = {r->rest.at, memchr(r->rest.at, '<', scan_length(r->rest))};
    if (!text.end)
        return false;
    r->rest.at = text.end;
    scan_cursor searched = text;
    return !(memchr(text.at, ']', scan_length(text)) && dom_markup_skip_past(&searched, "]]>")) &&
           decode_alone(r, text, IN_TEXT, &text) && dom_builder_text(r->builder, text);
}

bool dom_read_plain(dom_builder *builder, scan_cursor text) {
    reader r = {
        .builder = builder, .rest = text, .position = dom_position_start(text, builder->document->name)};
    scan_cursor unused;
    dom_markup_declaration(&r.rest, &unused);
    bool ok, may_have_doctype = true;
    while ((ok = read_text(&r)) && r.rest.at < r.rest.end)
        if (!(ok = scan_char(&r.rest, '<') && read_markup(&r, &may_have_doctype)))
            break;
    ok = ok && r.open_names.count == 0 && builder->document->top;
    VECTOR_RELEASE(&r.open_names);
    VECTOR_RELEASE(&r.decoded);
    return ok;
}

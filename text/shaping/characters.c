/* characters.c: takes characters into a paragraph, under `white-space` and `text-transform`. */
#include "lib/base/utf8.h"
#include "text/shaping/content.h"
#include "text/shaping/language.h"
#include "text/shaping/unicode.h"

enum { MOST_CHARACTERS = 1 << 28 }; /* HarfBuzz and FriBidi count in ints. */

static bool has_room(const text_paragraph *paragraph) {
    size_t count = paragraph->codes.count + 1;
    job_place place = dom_place(paragraph->spans.items[0].element);
    return budget_may_have(paragraph->job, BUDGET_CHARACTERS_IN_PARAGRAPH, count, place) &&
           (count <= MOST_CHARACTERS ||
            job_fail(paragraph->job, JOB_ERROR_LIMIT, place,
                     "one paragraph is longer than the limit of %d characters", MOST_CHARACTERS));
}

void text_add_code(text_paragraph *paragraph, uint32_t code) {
    if (!has_room(paragraph) || !VECTOR_RESERVE(paragraph->job, &paragraph->codes, 1) ||
        !VECTOR_PUSH(paragraph->job, &paragraph->characters, (text_character){.span = paragraph->open_span}))
        return;
    paragraph->codes.items[paragraph->codes.count++] = code;
    paragraph->may_reorder |= code > 0x7F && text_may_reorder(code);
}

/* The start of the paragraph counts as a line break. */
static uint32_t code_before(const text_paragraph *paragraph, size_t steps) {
    return paragraph->codes.count >= steps ? paragraph->codes.items[paragraph->codes.count - steps] : '\n';
}

static bool ends_in_collapsible_space(const text_paragraph *paragraph) {
    size_t count = paragraph->characters.count;
    return count && paragraph->characters.items[count - 1].is_collapsible;
}

void text_add_break(text_paragraph *paragraph) {
    if (!ends_in_collapsible_space(paragraph)) {
        text_add_code(paragraph, '\n');
        return;
    }
    paragraph->codes.items[paragraph->codes.count - 1] = '\n';
    paragraph->characters.items[paragraph->codes.count - 1].is_collapsible = false;
}

/* SVG 1.1 §10.15 joins a space to any before it, where CSS keeps it after a preserved one. */
static bool absorbs_space(const text_paragraph *paragraph) {
    uint32_t previous = code_before(paragraph, 1);
    return previous == '\n' ||
           (paragraph->dialect == TEXT_SVG ? previous == ' ' : ends_in_collapsible_space(paragraph));
}

/* CSS Text 3 §4.1.1. */
static void add_white_space(text_paragraph *paragraph, css_keyword mode, uint32_t code) {
    bool collapses = mode == CSS_NORMAL || mode == CSS_NOWRAP || mode == CSS_PRE_LINE;
    bool keeps_breaks = mode != CSS_NORMAL && mode != CSS_NOWRAP && mode != CSS_PRESERVE_SPACES;
    if (code == '\n' && keeps_breaks) {
        text_add_break(paragraph);
    } else if (!collapses) {
        text_add_code(paragraph, code == '\t' && paragraph->dialect == TEXT_HTML ? '\t' : ' ');
    } else if (!absorbs_space(paragraph)) {
        text_add_code(paragraph, ' ');
        if (job_ok(paragraph->job))
            paragraph->characters.items[paragraph->codes.count - 1].is_collapsible = true;
    }
}

static bool is_inside_word(const text_paragraph *paragraph) {
    uint32_t previous = code_before(paragraph, 1);
    bool is_apostrophe = previous == '\'' || previous == 0x2019;
    return previous == '_' ||
           text_is_alphanumeric(paragraph->engine->hb, is_apostrophe ? code_before(paragraph, 2) : previous);
}

/* Turkish and Azerbaijani have a dotted and a dotless i in both cases. */
static bool keeps_dots(const char *language) {
    return language && (text_language_is(language, "tr") || text_language_is(language, "az"));
}

static void add_capital(text_paragraph *paragraph, const css_text *text, uint32_t code) {
    enum { SHARP_S = 0xDF, DOTTED_I = 0x130 };
    if (code == SHARP_S) {
        text_add_code(paragraph, 'S');
        text_add_code(paragraph, text->text_transform == CSS_UPPERCASE ? 'S' : 's');
    } else {
        text_add_code(paragraph, code == 'i' && keeps_dots(text->language) ? DOTTED_I : text_to_upper(code));
    }
}

static uint32_t small_letter(const text_paragraph *paragraph, const css_text *text, uint32_t code,
                             scan_cursor rest) {
    enum { SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2, DOTLESS_I = 0x131 };
    uint32_t next = ' ';
    if (code == SIGMA && rest.at < rest.end)
        utf8_next(&rest, &next);
    if (code == SIGMA && is_inside_word(paragraph) && !text_is_alphanumeric(paragraph->engine->hb, next))
        return FINAL_SIGMA;
    return code == 'I' && keeps_dots(text->language) ? DOTLESS_I : text_to_lower(code);
}

static void add_transformed(text_paragraph *paragraph, const css_text *text, uint32_t code,
                            scan_cursor rest) {
    enum { FULL_WIDTH_OFFSET = 0xFF01 - '!' };
    css_keyword transform = text->text_transform;
    if (transform == CSS_UPPERCASE || (transform == CSS_CAPITALIZE && !is_inside_word(paragraph)))
        add_capital(paragraph, text, code);
    else if (transform == CSS_LOWERCASE)
        text_add_code(paragraph, small_letter(paragraph, text, code, rest));
    else if (transform == CSS_FULL_WIDTH && code >= '!' && code <= '~')
        text_add_code(paragraph, code + FULL_WIDTH_OFFSET);
    else
        text_add_code(paragraph, code);
}

/* A glyph costs about as much as an element, and `use` and `tref` can multiply both. */
void text_add_characters(text_paragraph *paragraph, const char *text, size_t length) {
    const text_span *span = &paragraph->spans.items[paragraph->open_span];
    const css_text *style = span->style.text;
    if (!layout_spend(paragraph->state, BUDGET_ITEM, length, span->element))
        return;
    for (scan_cursor cursor = {text, text + length}; cursor.at < cursor.end && job_ok(paragraph->job);) {
        uint32_t code;
        utf8_next(&cursor, &code);
        if (code < 0x80 && scan_is_space((int)code))
            add_white_space(paragraph, style->white_space, code);
        else
            add_transformed(paragraph, style, code, cursor);
    }
}

/* breaks.c: where a line may end (UAX 14 and CSS Text 3 §5). */
#include "text/shaping/content.h"
#include "text/shaping/unicode.h"

#include <linebreak.h>

#define UNIBREAK_FUNCTIONS(X) X(set_linebreaks_utf32)

struct text_unibreak {
    UNIBREAK_FUNCTIONS(LIBRARY_POINTER)
};

/* Its init_linebreak() only builds an index, in globals that threads would race for, so it is not called. */
static bool load_unibreak(text_engine *engine) {
    if (engine->unibreak)
        return true;
    struct text_unibreak *unibreak = ARENA_NEW(&engine->memory, struct text_unibreak);
    if (unibreak && library_load(NULL, LIBRARY_UNIBREAK, UNIBREAK_FUNCTIONS(LIBRARY_NAME), unibreak))
        engine->unibreak = unibreak;
    return engine->unibreak || job_fail(engine->job, JOB_ERROR_UNAVAILABLE, JOB_NOWHERE,
                                        "libunibreak is needed to wrap text; install it");
}

/* Browsers break ASCII in fewer places than UAX 14 does: not after a slash, for one. */
static bool may_break_in_ascii(uint32_t earlier, uint32_t before, uint32_t after) {
    if (before == ' ' || before == '\t' || after == ' ' || after == '\t' || after == '\n')
        return after != ' ' && after != '\t' && after != '\n';
    if (before == '-' && scan_is_digit((int)after)) /* It may be a minus sign. */
        return earlier < 0x80 && (scan_is_letter((char)earlier) || scan_is_digit((int)earlier));
    return (before == '-' || before == '?') && !strchr("!\"'),./:;?]}", (int)after);
}

/* `classic` is UAX 14's answer for each character; NULL if all are ASCII. */
static text_break break_between(const text_paragraph *paragraph, const text_cluster *cluster,
                                const char *classic) {
    const uint32_t *codes = paragraph->codes.items;
    uint32_t last = cluster[1].first - 1, before = codes[last], after = codes[last + 1];
    const text_span *span = text_span_of(paragraph, cluster);
    const css_text *style = span->style.text;
    if (before == '\n')
        return TEXT_MUST_BREAK;
    if (!text_wraps(style) || after == '\n')
        return TEXT_NO_BREAK;
    if (before == ' ' && (after != ' ' || style->white_space == CSS_BREAK_SPACES))
        return TEXT_MAY_BREAK;
    if (after == ' ' || after == TEXT_SOFT_HYPHEN)
        return TEXT_NO_BREAK;
    if (before == TEXT_SOFT_HYPHEN)
        return cluster->first == last ? TEXT_MAY_HYPHENATE : TEXT_NO_BREAK;
    const text_harfbuzz *hb = paragraph->engine->hb;
    if (style->word_break != CSS_NORMAL && style->word_break != CSS_BREAK_WORD &&
        text_is_alphanumeric(hb, before) && text_is_alphanumeric(hb, after))
        return style->word_break == CSS_BREAK_ALL ? TEXT_MAY_BREAK : TEXT_NO_BREAK;
    bool may_break = span->is_box || text_span_of(paragraph, cluster + 1)->is_box;
    if (!may_break && before < 0x80 && after < 0x80)
        may_break = may_break_in_ascii(last ? codes[last - 1] : ' ', before, after);
    else if (!may_break && classic)
        may_break = classic[last] == LINEBREAK_ALLOWBREAK || classic[last] == LINEBREAK_MUSTBREAK;
    return may_break ? TEXT_MAY_BREAK : TEXT_NO_BREAK;
}

static bool is_ascii(const text_paragraph *paragraph) {
    for (size_t i = 0; i < paragraph->codes.count; i++)
        if (paragraph->codes.items[i] >= 0x80)
            return false;
    return true;
}

/* Replaces a soft hyphen's blank by a hyphen, which counts as a glyph only where a line ends with it. */
static void prepare_hyphen(text_paragraph *paragraph, text_cluster *cluster) {
    const text_span *span = text_span_of(paragraph, cluster);
    const uint32_t hyphen = '-';
    hb_codepoint_t glyph = 0;
    cluster->font =
        text_stack_font(paragraph->engine, paragraph->state, span->stack, &hyphen, 1, span->element);
    cluster->font->hb->hb_font_get_nominal_glyph(cluster->font->shaper, hyphen, &glyph);
    cluster->size = text_used_size(span->stack, cluster->font);
    cluster->first_glyph = (uint32_t)paragraph->glyphs.count;
    cluster->glyph_count = 0;
    cluster->is_upright = false;
    (void)VECTOR_PUSH(paragraph->job, &paragraph->glyphs, (text_glyph){.id = glyph});
}

/* Whether the text uses a script that needs a dictionary to find word breaks (UAX 14 class SA), and has no
 * U+200B to mark them. */
static bool hides_words(const text_paragraph *paragraph) {
    const text_harfbuzz *hb = paragraph->engine->hb;
    bool has_such_script = false;
    for (size_t i = 0; i < paragraph->codes.count; i++) {
        if (paragraph->codes.items[i] == TEXT_ZERO_WIDTH_SPACE)
            return false;
        hb_script_t script = hb->hb_unicode_script(hb->unicode, paragraph->codes.items[i]);
        has_such_script |= script == HB_SCRIPT_THAI || script == HB_SCRIPT_LAO || script == HB_SCRIPT_KHMER ||
                           script == HB_SCRIPT_MYANMAR;
    }
    return has_such_script;
}

bool text_find_breaks(text_paragraph *paragraph) {
    if (paragraph->knows_breaks || !job_ok(paragraph->job))
        return job_ok(paragraph->job);
    char *classic = NULL;
    if (!is_ascii(paragraph)) {
        if (!load_unibreak(paragraph->engine))
            return false;
        if (!(classic = malloc(paragraph->codes.count)))
            return job_out_of_memory(paragraph->job);
        paragraph->engine->unibreak->set_linebreaks_utf32(paragraph->codes.items, paragraph->codes.count,
                                                          paragraph->spans.items[0].stack->language_tag,
                                                          classic);
    }
    for (size_t i = 0; i < paragraph->clusters.count; i++) {
        text_cluster *cluster = &paragraph->clusters.items[i];
        bool is_last = i + 1 == paragraph->clusters.count;
        cluster->break_after = is_last ? TEXT_MUST_BREAK : break_between(paragraph, cluster, classic);
        if (cluster->break_after == TEXT_MAY_HYPHENATE)
            prepare_hyphen(paragraph, cluster);
    }
    paragraph->hides_words = classic && hides_words(paragraph);
    paragraph->knows_breaks = true;
    free(classic);
    return job_ok(paragraph->job);
}

/* shape.c: cuts a paragraph into runs, choosing a font for each grapheme cluster. */
#include "text/shaping/run.h"
#include "text/shaping/unicode.h"

/* HarfBuzz cannot be interrupted, so a long run is cut: at a space if there is one soon enough. */
enum { LONG_RUN = 1024, LONGEST_RUN = 4096 };

static hb_script_t script_of(const text_harfbuzz *hb, uint32_t code) {
    if (code < 0x80)
        return scan_is_letter((char)code) ? HB_SCRIPT_LATIN : HB_SCRIPT_COMMON;
    hb_script_t script = hb->hb_unicode_script(hb->unicode, code);
    return script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_COMMON : script;
}

/* Replaces a letter by its capital if the font lacks the small capitals that the style asks for. */
static bool imitate_small_caps(const text_stack *stack, const text_font *font, uint32_t *code) {
    bool for_all = stack->caps == CSS_ALL_SMALL_CAPS || stack->caps == CSS_ALL_PETITE_CAPS;
    if (font->has_small_caps || !(for_all || stack->caps == CSS_SMALL_CAPS || stack->caps == CSS_PETITE_CAPS))
        return false;
    uint32_t given = *code;
    *code = text_to_upper(given);
    return *code != given || (for_all && text_to_lower(given) != given);
}

/* Line breaks, tabs, boxes and the like, which are not a font's business. */
static bool is_unshaped(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0) || code == TEXT_OBJECT_REPLACEMENT;
}

static text_run describe_grapheme(text_paragraph *paragraph, uint32_t first, const text_run *before) {
    text_engine *engine = paragraph->engine;
    uint32_t *codes = paragraph->codes.items + first;
    size_t left = paragraph->codes.count - first;
    size_t length = text_grapheme_length(engine->hb, codes, left < LONGEST_RUN ? left : LONGEST_RUN);
    text_character *character = &paragraph->characters.items[first];
    const text_span *span = &paragraph->spans.items[character->span];
    css_keyword orientation = span->style.text->text_orientation;
    character->starts_grapheme = true;
    text_run run = {
        .first = first,
        .end = first + (uint32_t)length,
        .stack = span->stack,
        .script = script_of(engine->hb, codes[0]),
        .level = character->level,
        .is_upright = paragraph->is_vertical &&
                      (orientation == CSS_UPRIGHT || (orientation == CSS_MIXED && text_is_upright(codes[0]))),
        .forbids_ligatures = character->is_moved};
    bool goes_with_any_font = length == 1 && codes[0] > 0x7E && text_is_invisible(codes[0]);
    run.font = goes_with_any_font && before->stack && before->stack == run.stack
                   ? before->font
                   : text_stack_font(engine, paragraph->state, run.stack, codes, length, span->element);
    run.is_small_caps = imitate_small_caps(run.stack, run.font, codes);
    return run;
}

/* Spans that differ only in paint or position are shaped together (CSS Text 3 §7.3). */
static bool continues(const text_paragraph *paragraph, const text_run *run, const text_run *next) {
    size_t length = run->end - run->first;
    return length && next->stack == run->stack && next->font == run->font && next->level == run->level &&
           next->is_upright == run->is_upright && next->is_small_caps == run->is_small_caps &&
           (next->script == run->script || next->script == HB_SCRIPT_COMMON ||
            run->script == HB_SCRIPT_COMMON) &&
           !paragraph->characters.items[next->first].starts_chunk &&
           length < (paragraph->codes.items[next->first] == ' ' ? LONG_RUN : LONGEST_RUN);
}

/* Shaping breaks at a span's inline margin, border or padding. give_room() later adds that space to the
 * span's first and last clusters. */
static void part_roomy_spans(text_paragraph *paragraph) {
    for (size_t i = 1; i < paragraph->spans.count; i++) {
        const text_span *span = &paragraph->spans.items[i];
        if (span->start_room != 0 && span->first < paragraph->codes.count)
            paragraph->characters.items[span->first].starts_chunk = true;
        if (span->end_room != 0 && span->end < paragraph->codes.count)
            paragraph->characters.items[span->end].starts_chunk = true;
    }
}

static void give_room(text_paragraph *paragraph) {
    text_cluster *clusters = paragraph->clusters.items;
    for (size_t i = 1; i < paragraph->spans.count && paragraph->clusters.count; i++) {
        const text_span *span = &paragraph->spans.items[i];
        if (span->start_room == 0 && span->end_room == 0)
            continue;
        uint32_t first = text_cluster_from(paragraph, span->first),
                 end = text_cluster_from(paragraph, span->end);
        *(first < end || !end ? &clusters[first].room_before : &clusters[end - 1].room_after) +=
            span->start_room;
        *(end ? &clusters[end - 1].room_after : &clusters[0].room_before) += span->end_room;
    }
}

bool text_shape(text_paragraph *paragraph) {
    if (!job_ok(paragraph->job))
        return false;
    text_end_content(paragraph);
    part_roomy_spans(paragraph);
    text_run run = {.script = HB_SCRIPT_COMMON};
    bool is_ok = text_resolve_levels(paragraph);
    while (is_ok && run.end < paragraph->codes.count) {
        text_run next = describe_grapheme(paragraph, run.end, &run);
        if (is_unshaped(paragraph->codes.items[next.first])) {
            is_ok = text_shape_run(paragraph, &run) && text_add_cluster(paragraph, &next, next.first);
            run = (text_run){.first = next.end, .end = next.end, .script = HB_SCRIPT_COMMON};
        } else if (continues(paragraph, &run, &next)) {
            run.end = next.end;
            run.script = run.script == HB_SCRIPT_COMMON ? next.script : run.script;
            run.forbids_ligatures |= next.forbids_ligatures;
        } else {
            is_ok = text_shape_run(paragraph, &run);
            run = next;
            run.forbids_ligatures = false; /* An offset on a run's first character splits no ligature. */
        }
    }
    if (!is_ok || !text_shape_run(paragraph, &run))
        return false;
    give_room(paragraph);
    return true;
}

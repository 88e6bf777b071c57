/* bidi.c: the direction of each character, and the order in which clusters are seen (UAX 9). */
#include "text/shaping/content.h"

#include <fribidi.h>

#define FRIBIDI_FUNCTIONS(X) \
    X(fribidi_get_bidi_type) X(fribidi_get_bracket) X(fribidi_get_par_embedding_levels_ex)

struct text_fribidi {
    FRIBIDI_FUNCTIONS(LIBRARY_POINTER)
};

typedef struct { /* The characters, with the controls that `unicode-bidi` stands for between them. */
    job_context *job;
    VECTOR(FriBidiCharType) types;
    VECTOR(FriBidiBracketType) brackets;
    VECTOR(uint32_t) positions; /* Of each real character. */
    size_t guesses;             /* Isolates that take their direction from their content. */
} bidi_text;

static void add(bidi_text *text, FriBidiCharType type, FriBidiBracketType bracket) {
    enum { MOST_GUESSES = 256 }; /* FriBidi may read the rest of the text for each. */
    if (type == FRIBIDI_TYPE_FSI && ++text->guesses > MOST_GUESSES) {
        job_warn(text->job, JOB_NOWHERE,
                 "isolates of automatic direction after the first %d in a paragraph run from left to right; "
                 "state their direction",
                 MOST_GUESSES);
        type = FRIBIDI_TYPE_LRI;
    }
    if (VECTOR_PUSH(text->job, &text->types, type))
        (void)VECTOR_PUSH(text->job, &text->brackets, bracket);
}

static bool isolates(css_keyword mode) {
    return mode == CSS_ISOLATE || mode == CSS_ISOLATE_OVERRIDE || mode == CSS_PLAINTEXT;
}

static bool overrides(css_keyword mode) {
    return mode == CSS_BIDI_OVERRIDE || mode == CSS_ISOLATE_OVERRIDE;
}

/* CSS Writing Modes 3 §2.4.2. The outermost span is a block, for which only an override counts. */
static void open_controls(bidi_text *text, const text_span *span, bool is_outermost) {
    css_keyword mode = span->style.effects->unicode_bidi;
    bool is_reversed = span->style.text->direction == CSS_RTL;
    if (!is_outermost && isolates(mode))
        add(text,
            mode == CSS_PLAINTEXT ? FRIBIDI_TYPE_FSI
            : is_reversed         ? FRIBIDI_TYPE_RLI
                                  : FRIBIDI_TYPE_LRI,
            FRIBIDI_NO_BRACKET);
    if (!is_outermost && mode == CSS_EMBED)
        add(text, is_reversed ? FRIBIDI_TYPE_RLE : FRIBIDI_TYPE_LRE, FRIBIDI_NO_BRACKET);
    if (overrides(mode))
        add(text, is_reversed ? FRIBIDI_TYPE_RLO : FRIBIDI_TYPE_LRO, FRIBIDI_NO_BRACKET);
}

static void close_controls(bidi_text *text, const text_span *span) {
    css_keyword mode = span->style.effects->unicode_bidi;
    if (mode == CSS_EMBED || overrides(mode))
        add(text, FRIBIDI_TYPE_PDF, FRIBIDI_NO_BRACKET);
    if (isolates(mode))
        add(text, FRIBIDI_TYPE_PDI, FRIBIDI_NO_BRACKET);
}

/* FriBidi takes one paragraph, so a line break is passed as a separator inside one. */
static void add_character(bidi_text *text, const struct text_fribidi *fribidi, uint32_t code) {
    FriBidiCharType type = fribidi->fribidi_get_bidi_type(code);
    (void)VECTOR_PUSH(text->job, &text->positions, (uint32_t)text->types.count);
    add(text, type == FRIBIDI_TYPE_BS ? FRIBIDI_TYPE_SS : type,
        type == FRIBIDI_TYPE_ON ? fribidi->fribidi_get_bracket(code) : FRIBIDI_NO_BRACKET);
}

/* Each forced line break and each SVG text chunk starts a new bidi paragraph. gather() inserts a strong
 * character of the base direction there, which separates the two without closing any open embedding. */
static bool starts_afresh(const text_paragraph *paragraph, uint32_t i) {
    return i > 0 && (paragraph->codes.items[i - 1] == '\n' ||
                     (paragraph->dialect == TEXT_SVG && paragraph->characters.items[i].starts_chunk));
}

static void gather(const text_paragraph *paragraph, bidi_text *text) {
    const text_span *spans = paragraph->spans.items;
    uint32_t open = 0, next = 1;
    open_controls(text, &spans[0], true);
    for (uint32_t i = 0; i < paragraph->codes.count && job_ok(text->job); i++) {
        for (; spans[open].end <= i; open = spans[open].parent)
            close_controls(text, &spans[open]);
        for (; next < paragraph->spans.count && spans[next].first <= i; next++)
            if (spans[next].end > i && !spans[next].is_box) {
                open_controls(text, &spans[next], false);
                open = next;
            }
        if (starts_afresh(paragraph, i))
            add(text, paragraph->is_right_to_left ? FRIBIDI_TYPE_RTL : FRIBIDI_TYPE_LTR, FRIBIDI_NO_BRACKET);
        add_character(text, paragraph->engine->fribidi, paragraph->codes.items[i]);
    }
}

static void find_levels(text_paragraph *paragraph, const bidi_text *text) {
    FriBidiParType base = paragraph->is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    if (paragraph->spans.items[0].style.effects->unicode_bidi == CSS_PLAINTEXT)
        base = FRIBIDI_PAR_ON;
    FriBidiLevel *levels = malloc(text->types.count);
    if (levels &&
        paragraph->engine->fribidi->fribidi_get_par_embedding_levels_ex(
            text->types.items, text->brackets.items, (FriBidiStrIndex)text->types.count, &base, levels)) {
        paragraph->is_right_to_left = base == FRIBIDI_PAR_RTL;
        for (size_t i = 0, at = 0; i < text->positions.count; i++) {
            text_character *character = &paragraph->characters.items[i];
            character->level = character->gap_level = (uint8_t)levels[text->positions.items[i]];
            for (; at <= text->positions.items[i]; at++)
                character->gap_level = (uint8_t)int_min(character->gap_level, levels[at]);
        }
    } else {
        job_out_of_memory(paragraph->job);
    }
    free(levels);
}

bool text_resolve_levels(text_paragraph *paragraph) {
    text_engine *engine = paragraph->engine;
    if (!paragraph->may_reorder || !paragraph->codes.count)
        return true;
    if (!engine->fribidi) {
        engine->fribidi = ARENA_NEW(&engine->memory, struct text_fribidi);
        if (!engine->fribidi ||
            !library_load(engine->job, LIBRARY_FRIBIDI, FRIBIDI_FUNCTIONS(LIBRARY_NAME), engine->fribidi))
            return false;
    }
    bidi_text text = {.job = paragraph->job};
    gather(paragraph, &text);
    if (job_ok(text.job) && text.types.count)
        find_levels(paragraph, &text);
    VECTOR_RELEASE(&text.types);
    VECTOR_RELEASE(&text.brackets);
    VECTOR_RELEASE(&text.positions);
    return job_ok(paragraph->job);
}

static void reverse(uint32_t *first, uint32_t *end) {
    for (; first < --end; first++) {
        uint32_t swapped = *first;
        *first = *end;
        *end = swapped;
    }
}

/* In `order`, flags an entry that stands for the bidi controls before a cluster. Their lower level can split
 * two runs that would otherwise be reversed together. */
static const uint32_t GAP = UINT32_C(1) << 31;

static int level_of(const text_paragraph *paragraph, uint32_t entry) {
    const text_cluster *cluster = &paragraph->clusters.items[entry & ~GAP];
    return entry & GAP ? paragraph->characters.items[cluster->first].gap_level : cluster->level;
}

/* Rule L2: from the highest level down, each sequence at that level or above is reversed. */
static void reverse_levels(const text_paragraph *paragraph, uint32_t *order, size_t count, int highest) {
    for (int level = highest; level > 0 && job_continue(paragraph->job); level--)
        for (size_t from = 0, to; from < count; from = to + 1) {
            for (to = from; to < count && level_of(paragraph, order[to]) >= level;)
                to++;
            if (to > from)
                reverse(order + from, order + to);
        }
}

bool text_reorder(text_paragraph *paragraph, uint32_t first, uint32_t end) {
    paragraph->order.count = 0;
    if (!VECTOR_RESERVE(paragraph->job, &paragraph->order, 2 * (size_t)(end - first)))
        return false;
    uint32_t *order = paragraph->order.items;
    size_t count = 0;
    int highest = 0;
    for (uint32_t i = first; i < end; i++) {
        if (level_of(paragraph, i | GAP) < level_of(paragraph, i))
            order[count++] = i | GAP;
        order[count++] = i;
        highest = int_max(highest, level_of(paragraph, i));
    }
    reverse_levels(paragraph, order, count, highest);
    for (size_t i = 0; i < count; i++)
        if (!(order[i] & GAP))
            order[paragraph->order.count++] = order[i];
    return true;
}

#include "text/shaping/run.h"

#include "text/shaping/features.h"
#include "text/shaping/unicode.h"

enum { JOINING_CONTEXT = 5, LONGEST_REMEMBERED_RUN = 32, MOST_REMEMBERED_RUNS = 1 << 16 };
static const double SMALL_CAPS_SCALE = 0.7; /* As in browsers. */

typedef struct {            /* In font units, along and across the line. */
    uint32_t id, character; /* The character counts from the run's start. */
    hb_position_t advance, along, across;
} shaped_glyph;

typedef struct { /* Its clusters are in logical order, and the glyphs in each from left to right. */
    size_t count;
    shaped_glyph glyphs[];
} shaped_run;

/* The characters around the run, within its chunk, decide how its ends join. Returns how many come before. */
static uint32_t fill_buffer(const text_paragraph *paragraph, const text_run *run) {
    const text_engine *engine = paragraph->engine;
    hb_direction_t direction = run->level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
    hb_segment_properties_t properties = {.direction = run->is_upright ? HB_DIRECTION_TTB : direction,
                                          .script = run->script,
                                          .language = run->stack->language};
    engine->hb->hb_buffer_clear_contents(engine->buffer);
    engine->hb->hb_buffer_set_segment_properties(engine->buffer, &properties);
    uint32_t from = run->first, to = run->end;
    const text_character *characters = paragraph->characters.items;
    while (from > 0 && run->first - from < JOINING_CONTEXT && !characters[from].starts_chunk)
        from--;
    while (to < paragraph->codes.count && to - run->end < JOINING_CONTEXT && !characters[to].starts_chunk)
        to++;
    engine->hb->hb_buffer_add_codepoints(engine->buffer, paragraph->codes.items + from, (int)(to - from),
                                         run->first - from, (int)(run->end - run->first));
    return run->first - from;
}

/* `shapers` is NULL for the usual ones. False if memory ran out, or the font's rules passed HarfBuzz's limit
 * on glyphs. */
static bool shape_buffer(const text_engine *engine, const text_run *run, const char *const *shapers) {
    const text_harfbuzz *hb = engine->hb;
    text_features features;
    features.count = 0;
    if (run->forbids_ligatures)
        text_forbid_ligatures(&features);
    for (unsigned i = 0; i < run->stack->feature_count && features.count < TEXT_MOST_FEATURES; i++)
        features.items[features.count++] = run->stack->features[i];
    return hb->hb_buffer_allocation_successful(engine->buffer) &&
           hb->hb_shape_full(run->font->shaper, engine->buffer, features.items, features.count, shapers) &&
           hb->hb_buffer_allocation_successful(engine->buffer);
}

/* One glyph for each character, without the font's rules. */
static bool shape_plainly(const text_paragraph *paragraph, const text_run *run) {
    fill_buffer(paragraph, run);
    if (!shape_buffer(paragraph->engine, run, (const char *const[]){"fallback", NULL}))
        return job_out_of_memory(paragraph->job);
    job_warn(paragraph->job, dom_place(paragraph->spans.items[0].element),
             "shaping with the font \"%.100s\" failed, so letters are not joined or kerned; replace the font",
             run->font->face->family);
    return true;
}

/* Without vertical metrics, HarfBuzz centres each glyph's ink in its cell. Browsers hang all from the ascent,
 * which keeps their baselines evenly apart. */
static hb_position_t lift_to_ascent(const text_font *font, hb_codepoint_t glyph) {
    hb_position_t x, y;
    if (font->has_vertical_metrics || !font->hb->hb_font_get_glyph_v_origin(font->shaper, glyph, &x, &y))
        return 0;
    return number_to_int(y - round(font->metrics.ascent / font->unit));
}

static const shaped_run *shape(const text_paragraph *paragraph, const text_run *run, arena *memory) {
    const text_engine *engine = paragraph->engine;
    uint32_t context = fill_buffer(paragraph, run);
    if (!shape_buffer(engine, run, NULL) && !shape_plainly(paragraph, run))
        return NULL;
    if (run->level % 2 && !run->is_upright)
        engine->hb->hb_buffer_reverse_clusters(engine->buffer);
    unsigned count = 0;
    const hb_glyph_info_t *infos = engine->hb->hb_buffer_get_glyph_infos(engine->buffer, &count);
    const hb_glyph_position_t *positions = engine->hb->hb_buffer_get_glyph_positions(engine->buffer, NULL);
    shaped_run *shaped = arena_take(memory, 1, sizeof *shaped + count * sizeof(shaped_glyph));
    if (!shaped)
        return NULL;
    shaped->count = positions ? count : 0;
    for (size_t i = 0; i < shaped->count; i++) {
        hb_glyph_position_t p = positions[i];
        if (run->is_upright)
            p.y_offset = number_to_int((double)p.y_offset + lift_to_ascent(run->font, infos[i].codepoint));
        shaped->glyphs[i] = (shaped_glyph){
            infos[i].codepoint, infos[i].cluster - context, run->is_upright ? p.y_advance : p.x_advance,
            run->is_upright ? p.y_offset : p.x_offset, run->is_upright ? p.x_offset : p.y_offset};
    }
    return shaped;
}

/* The run's entry in the shaping cache. NULL if the run is long, if its script is cursive and so depends on
 * its neighbours, or if the cache is full and lacks it. */
static map_entry *memory_of(const text_paragraph *paragraph, const text_run *run) {
    text_engine *engine = paragraph->engine;
    size_t length = run->end - run->first;
    if (length > LONGEST_REMEMBERED_RUN || text_is_cursive(run->script))
        return NULL;
    uintptr_t traits[] = {(uintptr_t)run->stack, (uintptr_t)run->font, run->script,
                          run->level % 2U | (unsigned)run->is_upright << 1 |
                              (unsigned)run->forbids_ligatures << 2};
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, traits);
    text_key_add(engine, paragraph->codes.items + run->first, length * sizeof(uint32_t));
    return engine->runs.count < MOST_REMEMBERED_RUNS
               ? text_key_entry(engine, &engine->runs)
               : map_find(&engine->runs, engine->key.items, engine->key.count);
}

text_cluster *text_add_cluster(text_paragraph *paragraph, const text_run *run, uint32_t first) {
    if (!VECTOR_RESERVE(paragraph->job, &paragraph->clusters, 1))
        return NULL;
    text_cluster *cluster = &paragraph->clusters.items[paragraph->clusters.count++];
    *cluster = (text_cluster){
        .first = first,
        .span = paragraph->characters.items[first].span,
        .first_glyph = (uint32_t)paragraph->glyphs.count,
        .font = run->font,
        .size = text_used_size(run->stack, run->font) * (run->is_small_caps ? SMALL_CAPS_SCALE : 1),
        .level = run->level,
        .is_upright = run->is_upright,
    };
    const text_span *span = text_span_of(paragraph, cluster);
    uint32_t code = paragraph->codes.items[first];
    bool is_space = code == ' ' || code == TEXT_NO_BREAK_SPACE;
    if (span->letter_spacing != 0 && (is_space || !(text_is_cursive(run->script) || text_is_invisible(code))))
        cluster->spacing = span->letter_spacing;
    if (is_space)
        cluster->spacing += span->word_spacing;
    return cluster;
}

/* HarfBuzz has y upwards, and hangs an upright glyph from the middle of its top, on the central baseline. */
static bool add_glyphs(text_paragraph *paragraph, const text_run *run, const shaped_run *shaped) {
    if (!VECTOR_RESERVE(paragraph->job, &paragraph->glyphs, shaped->count))
        return false;
    size_t length = run->end - run->first; /* Substitutions can make thousands of glyphs of one character. */
    if (shaped->count > length &&
        !text_engine_spend(paragraph->engine,
                           (shaped->count - length) * (sizeof(shaped_glyph) + sizeof(scene_glyph))))
        return false;
    const text_metrics *metrics = &run->stack->metrics;
    double unit = run->font->unit, forwards = run->is_upright ? -unit : unit, pen = 0, centre = 0;
    text_cluster *cluster = NULL;
    for (size_t i = 0; i < shaped->count; i++) {
        shaped_glyph glyph = shaped->glyphs[i];
        uint32_t character = run->first + glyph.character;
        if (!cluster ||
            (character > cluster->first && paragraph->characters.items[character].starts_grapheme)) {
            if (!(cluster = text_add_cluster(paragraph, run, cluster ? character : run->first)))
                return false;
            pen = 0;
            centre = run->is_upright && cluster->size > 0
                         ? (metrics->ascent - metrics->descent) / 2 / cluster->size
                         : 0;
        }
        paragraph->glyphs.items[paragraph->glyphs.count++] = (text_glyph){
            glyph.id, (float)(pen + glyph.along * forwards), (float)-(glyph.across * unit + centre)};
        pen += glyph.advance * forwards;
        cluster->glyph_count++;
        cluster->advance = pen * cluster->size;
    }
    return true;
}

bool text_shape_run(text_paragraph *paragraph, const text_run *run) {
    if (run->first == run->end || !job_continue(paragraph->job))
        return job_ok(paragraph->job);
    arena scratch = {.job = paragraph->job};
    map_entry *entry = memory_of(paragraph, run);
    const shaped_run *shaped = entry ? entry->constant : NULL;
    if (!shaped)
        shaped = shape(paragraph, run, entry ? &paragraph->engine->memory : &scratch);
    if (entry)
        entry->constant = shaped;
    bool is_added = shaped && add_glyphs(paragraph, run, shaped);
    arena_release(&scratch);
    return is_added;
}

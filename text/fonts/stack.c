#include "text/fonts/stack.h"

#include "text/fonts/web_fonts.h"
#include "text/shaping/features.h"
#include "text/shaping/language.h"
#include "text/shaping/unicode.h"

/* Far above what real files have. They keep the cost of each element and character bounded. */
enum { MOST_FAMILIES = 64, MOST_SETTINGS = 32, MOST_RULES = 4096, MOST_MARKS = 32 };

struct text_choice {
    text_web_face *web; /* If set, `font` is made when a character in its range is met. */
    text_font *font;
    text_choice *next;
};

static void add_choice(text_engine *engine, text_stack *stack, text_choice choice) {
    text_choice *added = text_engine_spend(engine, sizeof choice)
                             ? arena_copy(&engine->memory, &choice, 1, sizeof choice)
                             : NULL;
    if (added) {
        *stack->choices_end = added;
        stack->choices_end = &added->next;
    }
}

static text_font *add_face(text_engine *engine, text_stack *stack, const text_face *face,
                           const text_font_request *request) {
    text_font *font = face ? text_font_for(engine, face, face->traits, request) : NULL;
    if (font)
        add_choice(engine, stack, (text_choice){.font = font});
    return font;
}

static double rule_mismatch(const text_web_face *web, text_look look) {
    text_traits regular = {{400, 400}, {100, 100}, .upright = true};
    return text_mismatch(text_web_traits(web->rule, regular), look);
}

/* Rules that match equally well make up one face, in which the later come first (CSS Fonts 4 §4.5.1). */
static void add_rules(text_engine *engine, text_stack *stack, text_web_face *rules) {
    double least = INFINITY;
    size_t count = 0;
    for (const text_web_face *web = rules; web && count < MOST_RULES; web = web->next, count++)
        least = number_min(rule_mismatch(web, stack->request.look), least);
    for (text_web_face *web = rules; count; web = web->next, count--)
        if (rule_mismatch(web, stack->request.look) == least)
            add_choice(engine, stack, (text_choice){.web = web});
}

/* The choice at `link`, resolving more families as needed; NULL after the last. An installed family is tried
 * after the @font-face rules of the same name, since those may point to network URLs that cannot be
 * loaded. */
static text_choice *choice_at(text_engine *engine, const layout_state *state, text_stack *stack,
                              text_choice *const *link) {
    while (!*link && stack->untried.count && job_continue(engine->job)) {
        css_family family = stack->untried.items[0];
        text_web_face *rules =
            family.is_generic || stack->has_tried_rules ? NULL : text_web_family(engine, state, family.name);
        stack->has_tried_rules = rules != NULL;
        if (rules) {
            add_rules(engine, stack, rules);
            continue;
        }
        stack->untried = (css_family_list){stack->untried.items + 1, stack->untried.count - 1};
        add_face(engine, stack, text_fonts_find(engine->job, engine->fonts, family, stack->request.look),
                 &stack->request);
    }
    return *link;
}

static text_font *font_of_choice(text_engine *engine, const layout_state *state, const text_stack *stack,
                                 text_choice *choice, uint32_t code) {
    if (!choice->web)
        return choice->font;
    if (!text_web_face_serves(choice->web->rule, code))
        return NULL;
    const text_face *face = choice->font ? NULL : text_web_face_load(engine, state, choice->web);
    if (face)
        choice->font =
            text_font_for(engine, face, text_web_traits(choice->web->rule, face->traits), &stack->request);
    return choice->font;
}

static text_font *listed_font(text_engine *engine, const layout_state *state, text_stack *stack,
                              const uint32_t *codes, size_t count, bool needs_color) {
    for (text_choice **link = &stack->choices, *choice; (choice = choice_at(engine, state, stack, link));
         link = &choice->next) {
        text_font *font = font_of_choice(engine, state, stack, choice, codes[0]);
        if (font && (font->face->has_color || !needs_color) && text_font_shows(font, codes, count))
            return font;
    }
    return NULL;
}

static text_font *first_available(text_engine *engine, const layout_state *state, text_stack *stack) {
    for (text_choice **link = &stack->choices, *choice; (choice = choice_at(engine, state, stack, link));
         link = &choice->next) {
        text_font *font = font_of_choice(engine, state, stack, choice, ' ');
        if (font)
            return font;
    }
    return NULL;
}

static text_font *guess_from_names(text_engine *engine, text_stack *stack, css_family_list families) {
    text_font *font = NULL;
    for (size_t i = 0; i < families.count && !font; i++) {
        text_font_request request = stack->request;
        const text_face *face =
            text_fonts_guess(engine->job, engine->fonts, families.items[i].name, &request.look);
        font = add_face(engine, stack, face, &request);
    }
    return font;
}

/* A later family in the list is a fallback that the author chose, and earns no warning. */
static text_font *find_primary(text_engine *engine, const layout_state *state, text_stack *stack,
                               job_place place) {
    css_family_list families = stack->untried;
    text_font *font = first_available(engine, state, stack);
    if (!font)
        font = guess_from_names(engine, stack, families);
    if (font)
        return font;
    bool is_missing = families.count > 0;
    for (size_t i = 0; i < families.count; i++)
        is_missing &= !families.items[i].is_generic;
    for (const text_choice *choice = stack->choices; choice; choice = choice->next)
        is_missing &= choice->web->was_tried; /* Else it may serve characters other than the space. */
    if (is_missing)
        text_warn_of_svg_fonts(engine, state);
    const text_face *face = text_fonts_last_resort(engine->job, engine->fonts, stack->request.look);
    if (!face)
        job_warn_by(engine->job, JOB_FONTS, place, "text is not drawn, since there is no font at all");
    else if (is_missing)
        text_warn_missing_family(engine->job, place, families.items[0].name, face);
    return add_face(engine, stack, face, &stack->request);
}

static text_stack describe(text_engine *engine, const css_text *text) {
    text_stack stack = {
        .request = {.look = {text->font_weight, text->font_stretch, text->font_style != CSS_NORMAL},
                    .size = text->font_size,
                    .variations = text->font_variation_settings,
                    .may_embolden = text->font_synthesis_weight != CSS_NONE,
                    .may_slant = text->font_synthesis_style != CSS_NONE},
        .size_adjust = text->font_size_adjust,
        .caps = text->font_variant_caps,
        .language = text_language_of(engine, text->language),
        .untried = {text->font_family.items, size_min(text->font_family.count, MOST_FAMILIES)},
    };
    stack.request.variations.count = size_min(stack.request.variations.count, MOST_SETTINGS);
    stack.generic = text_fallback_generic(stack.untried);
    stack.language_tag = stack.language ? engine->hb->hb_language_to_string(stack.language) : NULL;
    return stack;
}

static map_entry *stack_entry(text_engine *engine, const css_cascade *cascade, const text_stack *stack,
                              const text_features *features) {
    const text_font_request *request = &stack->request;
    double numbers[] = {request->look.weight, request->look.stretch, request->size, stack->size_adjust};
    uint8_t small[] = {request->look.italic,
                       request->may_embolden,
                       request->may_slant,
                       stack->caps,
                       (uint8_t)request->variations.count,
                       (uint8_t)features->count};
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, cascade);
    TEXT_KEY_ADD(engine, numbers);
    TEXT_KEY_ADD(engine, small);
    TEXT_KEY_ADD(engine, stack->language);
    text_key_add(engine, features->items, features->count * sizeof *features->items);
    for (size_t i = 0; i < request->variations.count; i++) {
        TEXT_KEY_ADD(engine, request->variations.items[i].tag);
        TEXT_KEY_ADD(engine, request->variations.items[i].value);
    }
    for (size_t i = 0; i < stack->untried.count; i++) {
        TEXT_KEY_ADD(engine, stack->untried.items[i].is_generic);
        text_key_add_string(engine, stack->untried.items[i].name);
    }
    return text_key_entry(engine, &engine->stacks);
}

text_stack *text_stack_for(text_engine *engine, const layout_state *state, const css_text *text,
                           job_place place) {
    if (!text_engine_start(engine))
        return NULL;
    text_features features;
    text_list_features(text, &features);
    text_stack described = describe(engine, text);
    map_entry *entry = stack_entry(engine, state->cascade, &described, &features);
    if (!entry)
        return NULL;
    text_stack *stack = entry->value;
    if (!stack) {
        stack = entry->value = arena_copy(&engine->memory, &described, 1, sizeof described);
        if (!stack)
            return NULL;
        stack->choices_end = &stack->choices;
        stack->features = arena_copy(&engine->memory, features.items, features.count, sizeof *features.items);
        stack->feature_count = features.count;
        stack->primary = find_primary(engine, state, stack, place);
        if (stack->primary)
            stack->metrics =
                text_scale_metrics(stack->primary->metrics, text_used_size(stack, stack->primary));
    }
    return stack->primary && job_ok(engine->job) ? stack : NULL;
}

static text_font *fallback_font(text_engine *engine, const text_stack *stack, const text_need *need) {
    double look[] = {need->look.weight, need->look.stretch, need->look.italic, need->wants_color,
                     need->generic};
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, look);
    TEXT_KEY_ADD(engine, stack->language);
    text_key_add(engine, need->codes, need->count * sizeof *need->codes);
    size_t count_before = engine->fallbacks.count;
    map_entry *entry = text_key_entry(engine, &engine->fallbacks);
    if (entry && engine->fallbacks.count > count_before)
        entry->constant = text_fonts_cover(engine->job, engine->fonts, need);
    const text_face *face = entry ? entry->constant : NULL;
    return face ? text_font_for(engine, face, face->traits, &stack->request) : NULL;
}

static text_font *font_for_cluster(text_engine *engine, const layout_state *state, text_stack *stack,
                                   const uint32_t *codes, size_t count) {
    /* U+FE0F asks for a colour emoji even if a listed font has a monochrome glyph (UTS 51 §4). */
    bool insists_on_color = count > 1 && codes[1] == TEXT_EMOJI_SELECTOR;
    text_font *font = listed_font(engine, state, stack, codes, count, insists_on_color);
    if (font)
        return font;
    text_need need = {codes,
                      count,
                      stack->request.look,
                      stack->language_tag,
                      insists_on_color ||
                          (text_is_emoji(codes[0]) && (count == 1 || codes[1] != TEXT_PLAIN_SELECTOR)),
                      stack->generic};
    font = fallback_font(engine, stack, &need);
    text_font *plain = insists_on_color && !(font && font->face->has_color)
                           ? listed_font(engine, state, stack, codes, count, false)
                           : NULL;
    return plain ? plain : font;
}

text_font *text_stack_font(text_engine *engine, const layout_state *state, text_stack *stack,
                           const uint32_t *codes, size_t count, const dom_node *element) {
    count = size_min(count, MOST_MARKS);
    text_font *font = font_for_cluster(engine, state, stack, codes, count);
    if (font)
        return font;
    font = count > 1 ? font_for_cluster(engine, state, stack, codes, 1) : NULL;
    size_t missing = 0;
    while (font && missing + 1 < count && text_font_shows(font, &codes[missing], 1))
        missing++;
    job_warn_by(engine->job, JOB_FONTS, dom_place(element),
                "no font has a glyph for U+%04X, so a box stands in for it", (unsigned)codes[missing]);
    return font ? font : stack->primary;
}

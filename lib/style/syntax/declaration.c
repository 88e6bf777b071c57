#include "lib/style/syntax/declaration.h"

#include "lib/base/utf8.h"
#include "lib/style/syntax/shorthand.h"
#include "lib/style/variables.h"

enum {
    MOST_PLACES = 256,
    STEPS_PER_KEPT = 64, /* For a declaration that is kept, so that the limit on steps bounds memory too. */
};

/* Properties that browsers honour and that change a still picture, unless they have a neutral value. */
#define UNSUPPORTED_PROPERTIES                                                                            \
    "backdrop-filter backface-visibility content-visibility font-palette font-variant-alternates "        \
    "mask-border mask-border-source offset offset-path outline outline-style perspective shape-subtract " \
    "text-combine-upright text-emphasis text-emphasis-style zoom -webkit-mask-composite"
/* `clear` is not among these: it acts only on floats, which have a warning of their own. */
#define UNSUPPORTED_IN_HTML                                                                              \
    "aspect-ratio background-blend-mode background-clip background-origin background-position-x "        \
    "background-position-y block-size border-block border-image border-image-source border-inline "      \
    "border-inline-end border-inline-start caption-side column-count column-width columns "              \
    "counter-increment counter-reset counter-set empty-cells grid-template-columns hyphens inset-block " \
    "inset-inline inset-inline-end inset-inline-start list-style-image margin-block-end "                \
    "margin-block-start margin-inline-end margin-inline-start max-inline-size min-inline-size "          \
    "object-fit object-position padding-block-end padding-block-start padding-inline-end "               \
    "padding-inline-start place-content place-items place-self quotes table-layout text-align-last "     \
    "text-overflow -webkit-background-clip -webkit-box-reflect -webkit-line-clamp "                      \
    "-webkit-text-fill-color -webkit-text-stroke -webkit-text-stroke-width"
#define NEUTRAL_VALUES                                                                                 \
    "normal auto visible 0 1 0px 0% 100% fill add border-box padding-box clip repeat manual show top " \
    "currentColor inherit initial unset revert"

css_outcome css_wide_keyword(scan_cursor text) {
    char first = scan_lower(scan_peek(&text));
    if (first != 'i' && first != 'u' && first != 'r' && first != '/' && first != '\\' &&
        !scan_is_space(first))
        return CSS_IS_VALUE;
    int index = css_take_word(&text, "initial inherit unset revert revert-layer");
    return index >= 0 && css_at_end(text) ? (css_outcome)(CSS_IS_INITIAL + index) : CSS_IS_VALUE;
}

static bool allows_bare_numbers(css_property property, css_setting setting) {
    return setting == CSS_FROM_SVG_STYLE || setting == CSS_FROM_ATTRIBUTE ||
           css_has_trait(property, CSS_UNITLESS);
}

static bool add_longhands(css_store *store, css_declaration declaration, css_declarations *out) {
    css_parts parts;
    css_reader reader = css_plain_reader(store);
    css_property shorthand = declaration.property;
    reader.allows_bare_numbers = allows_bare_numbers(shorthand, declaration.setting);
    bool is_whole = declaration.has_variables || css_wide_keyword(declaration.value) != CSS_IS_VALUE;
    if (is_whole)
        css_list_longhands(store, shorthand, &parts);
    else if (!css_split_shorthand(&reader, shorthand, declaration.value, &parts))
        return VECTOR_PUSH(store->job, out, declaration);
    if (!css_spend(store, parts.count * STEPS_PER_KEPT / 2))
        return false;
    declaration.shorthand = declaration.has_variables ? shorthand : CSS_NO_PROPERTY;
    for (size_t i = 0; i < parts.count; i++) {
        declaration.property = parts.longhands[i];
        declaration.value = is_whole ? declaration.value : parts.values[i];
        if (!VECTOR_PUSH(store->job, out, declaration))
            return false;
    }
    return true;
}

/* CSS Cascade 5 §3.2. */
static bool add_all(css_store *store, css_declaration declaration, css_declarations *out) {
    if (css_wide_keyword(declaration.value) == CSS_IS_VALUE)
        return VECTOR_PUSH(store->job, out, declaration);
    for (declaration.property = CSS_NO_PROPERTY + 1; declaration.property < CSS_LONGHANDS_END;
         declaration.property++)
        if (declaration.property != CSS_ID_direction && declaration.property != CSS_ID_unicode_bidi &&
            !VECTOR_PUSH(store->job, out, declaration))
            return false;
    return css_spend(store, CSS_LONGHANDS_END * STEPS_PER_KEPT / 2);
}

bool css_add_declaration(css_store *store, css_declaration declaration, css_declarations *out) {
    if (!budget_may_have(store->job, BUDGET_DECLARATIONS_IN_BLOCK, out->count + 1, JOB_NOWHERE))
        return false;
    if (declaration.property == CSS_ID_ALL)
        return add_all(store, declaration, out);
    bool is_path_data = declaration.property == CSS_ID_d && declaration.setting == CSS_FROM_ATTRIBUTE;
    declaration.has_variables = !is_path_data && css_mentions_variables(declaration.value);
    return css_is_shorthand(declaration.property) ? add_longhands(store, declaration, out)
                                                  : VECTOR_PUSH(store->job, out, declaration);
}

static bool is_neutral(scan_cursor value) {
    bool all_are = true;
    for (scan_spaces(&value); value.at < value.end; scan_spaces(&value)) {
        scan_cursor word = {value.at, NULL};
        css_next(&value);
        word.end = value.at;
        if (scan_equals_any_case(word, "none"))
            return true;
        all_are &= scan_keyword_any_case(word, NEUTRAL_VALUES) >= 0;
    }
    return all_are;
}

/* An outline without width or colour shows nothing, whatever else it says. */
static bool is_unseen_outline(scan_cursor name, scan_cursor value) {
    while (scan_equals_any_case(name, "outline") && !css_at_end(value)) {
        scan_cursor word = value;
        css_token token = css_next(&value);
        word.end = value.at;
        if (scan_keyword_any_case(scan_trim(word), "0 0px 0em 0rem 0pt transparent") >= 0)
            return true;
        if (token.kind == CSS_TOKEN_FUNCTION)
            css_until(&value, ")");
    }
    return false;
}

static css_property classify(const css_store *store, const css_token *name, scan_cursor value) {
    char buffer[CSS_WORD_SIZE];
    scan_cursor word = css_word(name, buffer);
    css_property property = css_find_property(store, word);
    if (property)
        return property;
    if (scan_word(&word, "--"))
        return CSS_ID_CUSTOM;
    if (scan_equals_any_case(word, "all"))
        return CSS_ID_ALL;
    if (is_neutral(value) || is_unseen_outline(word, value))
        return CSS_NO_PROPERTY;
    if (scan_keyword_any_case(word, "animation animation-name") >= 0)
        return CSS_ID_ANIMATION;
    return scan_keyword_any_case(word, UNSUPPORTED_PROPERTIES) >= 0 ? CSS_ID_UNSUPPORTED
           : scan_keyword_any_case(word, UNSUPPORTED_IN_HTML) >= 0  ? CSS_ID_UNSUPPORTED_IN_HTML
                                                                    : CSS_NO_PROPERTY;
}

static bool read_declaration(const css_store *store, scan_cursor text, css_declaration *out) {
    css_token name = css_next(&text);
    if (name.kind != CSS_TOKEN_IDENT || !css_take_symbol(&text, ':'))
        return false;
    out->name = name.text;
    out->value = scan_trim(text);
    if (memchr(text.at, '!', scan_length(text))) {
        scan_cursor value = css_until(&text, "!");
        out->is_important = scan_char(&text, '!') && css_take(&text, "important") && css_at_end(text);
        out->value = out->is_important ? scan_trim(value) : out->value;
    }
    out->property = classify(store, &name, out->value);
    return out->property != CSS_NO_PROPERTY;
}

bool css_parse_declaration(css_store *store, scan_cursor text, const css_source *source, css_setting setting,
                           css_declarations *out) {
    css_declaration declaration = {.source = source, .setting = setting};
    return !read_declaration(store, text, &declaration) || css_add_declaration(store, declaration, out);
}

bool css_parse_declarations(css_store *store, scan_cursor text, css_setting setting, css_declarations *out) {
    do {
        if (!css_parse_declaration(store, css_until(&text, ";"), NULL, setting, out) || !css_spend(store, 1))
            return false;
    } while (scan_char(&text, ';'));
    return true;
}

bool css_keep_block(css_store *store, const css_declaration *items, size_t count, css_block *out) {
    if (!css_spend(store, count * STEPS_PER_KEPT))
        return false;
    css_declaration *kept = arena_copy(&store->memory, items, count, sizeof *items);
    if (!kept)
        return false;
    *out = (css_block){.items = kept, .count = count};
    for (size_t i = 0; i < count; i++)
        out->has_important |= kept[i].is_important;
    return true;
}

/* The attributes `d` and `transform` have grammars of their own. */
static bool read_value(css_reader *reader, const css_declaration *declaration, scan_cursor text,
                       css_value *out) {
    if (declaration->setting == CSS_FROM_ATTRIBUTE && declaration->property == CSS_ID_d) {
        out->path =
            scan_equals(text, "none") ? (css_path_data){0} : (css_path_data){text.at, scan_length(text)};
        return true;
    }
    if (declaration->setting == CSS_FROM_ATTRIBUTE && declaration->property == CSS_ID_transform &&
        !declaration->has_variables) {
        out->transform = (css_transform){.is_given = true};
        return geom_parse_transforms(&reader->store->memory, text, &out->transform.list);
    }
    return css_read_value(reader, declaration->property, text, out);
}

static css_outcome read_text(css_reader *reader, const css_declaration *declaration, scan_cursor text,
                             css_value *out) {
    css_outcome outcome = css_wide_keyword(text);
    return outcome != CSS_IS_VALUE || read_value(reader, declaration, text, out) ? outcome : CSS_IS_INVALID;
}

static css_outcome read_substituted(css_reader *reader, const css_declaration *declaration,
                                    const css_variables *variables, css_value *out) {
    scan_cursor text;
    css_parts parts;
    reader->is_relative = true;
    if (!css_substitute(reader->store, variables, declaration->value, &text))
        return CSS_IS_INVALID;
    if (!declaration->shorthand || css_wide_keyword(text) != CSS_IS_VALUE)
        return read_text(reader, declaration, text, out);
    if (!css_split_shorthand(reader, declaration->shorthand, text, &parts))
        return CSS_IS_INVALID;
    for (size_t i = 0; i < parts.count; i++)
        if (parts.longhands[i] == declaration->property)
            return read_text(reader, declaration, parts.values[i], out);
    return CSS_IS_UNSET;
}

css_outcome css_evaluate(css_reader *reader, const css_declaration *declaration,
                         const css_variables *variables, css_value *out) {
    reader->base = declaration->source ? declaration->source->base : NULL;
    reader->allows_bare_numbers = allows_bare_numbers(declaration->property, declaration->setting);
    reader->is_relative = reader->measures_screen = false;
    return declaration->has_variables ? read_substituted(reader, declaration, variables, out)
                                      : read_text(reader, declaration, declaration->value, out);
}

bool css_supports_declaration(css_store *store, scan_cursor text) {
    css_declaration declaration = {0};
    css_reader reader = css_plain_reader(store);
    css_parts parts;
    css_value value;
    if (!read_declaration(store, text, &declaration) || declaration.property >= CSS_ID_UNSUPPORTED_IN_HTML)
        return false;
    if (declaration.property > CSS_SHORTHANDS_END || css_mentions_variables(declaration.value) ||
        css_wide_keyword(declaration.value) != CSS_IS_VALUE)
        return true;
    return css_is_shorthand(declaration.property)
               ? css_split_shorthand(&reader, declaration.property, declaration.value, &parts)
               : css_evaluate(&reader, &declaration, NULL, &value) != CSS_IS_INVALID;
}

job_place css_place_in(css_store *store, const css_source *source, const char *at) {
    job_place place = source->place;
    if (!place.line || store->places_found++ >= MOST_PLACES)
        return place;
    for (const char *c = source->text.at; c < at; c++) {
        bool continues_character = utf8_is_continuation(*c);
        place.line += *c == '\n';
        place.column = *c == '\n' ? 1 : place.column + !continues_character;
    }
    return place;
}

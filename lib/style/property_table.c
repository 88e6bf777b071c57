#include "lib/style/property_table.h"

#define AS_INITIAL(field, name, type, syntax, keywords, traits, ...) .field = __VA_ARGS__,
static const css_effects initial_effects = {CSS_EFFECT_PROPERTIES(AS_INITIAL)};
static const css_text initial_text = {.white_space = CSS_NORMAL, CSS_TEXT_PROPERTIES(AS_INITIAL)};
static const css_box initial_box = {CSS_BOX_PROPERTIES(AS_INITIAL)};
const css_style css_initial_style = {.text = &initial_text,
                                     .effects = &initial_effects,
                                     .box = &initial_box,
                                     CSS_PAINTING_PROPERTIES(AS_INITIAL) CSS_ELEMENT_PROPERTIES(AS_INITIAL)};

/* clang-format off */
#define ROW(holder, storage, is_inherited, field, name, type, syntax, keywords, traits, ...) \
    [CSS_ID_##field] = {css_syntax_##syntax, keywords, offsetof(holder, field), sizeof(type), storage, \
        (traits) & CSS_FIRST_PHASE ? CSS_PHASE_FONT : (traits) & CSS_SECOND_PHASE ? CSS_PHASE_COLOR : CSS_PHASE_REST, \
        is_inherited},
#define PAINTING_ROW(...) ROW(css_style, CSS_IN_STYLE, true, __VA_ARGS__)
#define ELEMENT_ROW(...) ROW(css_style, CSS_IN_STYLE, false, __VA_ARGS__)
#define EFFECT_ROW(...) ROW(css_effects, CSS_IN_EFFECTS, false, __VA_ARGS__)
#define TEXT_ROW(...) ROW(css_text, CSS_IN_TEXT, true, __VA_ARGS__)
#define BOX_ROW(...) ROW(css_box, CSS_IN_BOX, false, __VA_ARGS__)
const css_longhand css_longhands[CSS_LONGHANDS_END] = {
    CSS_PAINTING_PROPERTIES(PAINTING_ROW)
    CSS_ELEMENT_PROPERTIES(ELEMENT_ROW)
    CSS_EFFECT_PROPERTIES(EFFECT_ROW)
    CSS_TEXT_PROPERTIES(TEXT_ROW)
    CSS_BOX_PROPERTIES(BOX_ROW)
};

#define LONGHAND_TRAITS(field, name, type, syntax, keywords, traits, ...) [CSS_ID_##field] = (traits),
#define SHORTHAND_TRAITS(field, name, how, traits, longhands) [CSS_ID_##field] = (traits),
const uint8_t css_traits[CSS_SHORTHANDS_END] = {CSS_LONGHANDS(LONGHAND_TRAITS) CSS_SHORTHANDS(SHORTHAND_TRAITS)};

#define AS_NAME(field, name, ...) [CSS_ID_##field] = {sizeof(name) - 1, name},
static const struct {
    uint8_t length;
    char text[31];
} names[CSS_SHORTHANDS_END] = {CSS_LONGHANDS(AS_NAME) CSS_SHORTHANDS(AS_NAME)};
/* clang-format on */

_Static_assert(2 * CSS_SHORTHANDS_END < CSS_NAME_SLOTS, "the table of names needs room to spare");

/* Input adds nothing to the table, so a weak hash will do. */
static size_t first_slot(const char *name, size_t length) {
    size_t first = (unsigned char)scan_lower(name[0]), middle = (unsigned char)scan_lower(name[length / 2]);
    return (((first * 31 + middle) * 31 + (unsigned char)scan_lower(name[length - 1])) * 31 + length * 7) %
           CSS_NAME_SLOTS;
}

void css_index_properties(css_store *store) {
    for (size_t id = 0; id < COUNT_OF(names); id++) {
        if (!names[id].length)
            continue;
        size_t slot = first_slot(names[id].text, names[id].length);
        while (store->names[slot])
            slot = (slot + 1) % CSS_NAME_SLOTS;
        store->names[slot] = (uint16_t)id;
    }
}

css_property css_find_property(const css_store *store, scan_cursor name) {
    size_t length = scan_length(name);
    if (!length)
        return CSS_NO_PROPERTY;
    for (size_t slot = first_slot(name.at, length);; slot = (slot + 1) % CSS_NAME_SLOTS) {
        css_property id = store->names[slot];
        if (!id || (names[id].length == length && (memcmp(name.at, names[id].text, length) == 0 ||
                                                   css_compare_word(name, names[id].text) == 0)))
            return id;
    }
}

bool css_read_value(css_reader *reader, css_property longhand, scan_cursor text, css_value *out) {
    reader->keywords = css_longhands[longhand].keywords;
    memset(out, 0, sizeof *out); /* Values are interned by their bytes, so padding must be zero. */
    return css_longhands[longhand].syntax(reader, &text, out) && css_at_end(text);
}

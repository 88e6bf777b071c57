/* conditions.c: conditional processing (SVG 2 §5.7). Like browsers, it ignores `requiredFeatures`. */
#include "lib/layout/attributes.h"
#include "lib/layout/context.h"

/* Reads the next item of a list, trimmed; false at the list's end. */
static bool next_item(scan_cursor *list, const char *separators, scan_cursor *item) {
    while (list->at < list->end) {
        const char *start = list->at;
        list->at += strcspn(start, separators);
        *item = scan_trim((scan_cursor){start, list->at});
        if (list->at < list->end)
            list->at++;
        if (scan_length(*item) > 0)
            return true;
    }
    return false;
}

/* Whether one tag is the other, or the other cut at a hyphen: "en" and "en-GB". */
static bool tags_match(scan_cursor a, scan_cursor b) {
    while (a.at < a.end && b.at < b.end && scan_lower(*a.at) == scan_lower(*b.at))
        a.at++, b.at++;
    return (a.at == a.end && (b.at == b.end || *b.at == '-')) || (b.at == b.end && *a.at == '-');
}

static bool language_is_accepted(const char *offered, const char *accepted) {
    scan_cursor offer, wish;
    for (scan_cursor wishes = scan_string(accepted); next_item(&wishes, ",", &wish);) {
        const char *weight = memchr(wish.at, ';', scan_length(wish)); /* As in HTTP's "de;q=0.8". */
        if (weight)
            wish = scan_trim((scan_cursor){wish.at, weight});
        for (scan_cursor offers = scan_string(offered); next_item(&offers, ",", &offer);)
            if (tags_match(offer, wish) || scan_equals(wish, "*"))
                return true;
    }
    return false;
}

static bool extensions_are_supported(const char *required) {
    scan_cursor extension;
    bool any = false;
    for (scan_cursor list = scan_string(required); next_item(&list, " \t\r\n", &extension); any = true)
        if (!scan_equals(extension, "http://www.w3.org/1999/xhtml"))
            return false;
    return any;
}

bool layout_conditions_pass(const layout_state *state, const dom_node *element) {
    const char *accepted = state->context->request->languages;
    dom_attribute_list attributes = layout_attributes(state, element);
    for (size_t i = 0; i < attributes.count; i++) {
        const dom_attribute *attribute = &attributes.items[i];
        const char *name = attribute->name->local;
        if (name[0] == 's' && name[1] == 'y' && strcmp(name, "systemLanguage") == 0 &&
            !language_is_accepted(attribute->value, accepted ? accepted : "en"))
            return false;
        if (name[0] == 'r' && name[1] == 'e' && strcmp(name, "requiredExtensions") == 0 &&
            !extensions_are_supported(attribute->value))
            return false;
    }
    return true;
}

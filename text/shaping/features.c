#include "text/shaping/features.h"

#include "text/fonts/face.h"

static void add(text_features *features, hb_tag_t tag, uint32_t value) {
    if (features->count < TEXT_MOST_FEATURES)
        features->items[features->count++] =
            (hb_feature_t){tag, value, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
}

/* `tags` has four letters for each, with nothing between them. */
static void add_all(text_features *features, const char *tags, uint32_t value) {
    for (; *tags; tags += 4)
        add(features, text_read_32((const uint8_t *)tags), value);
}

static void add_settings(text_features *features, css_font_settings settings) {
    for (size_t i = 0; i < settings.count && i < TEXT_MOST_FEATURES; i++)
        add(features, settings.items[i].tag, (uint32_t)number_clamp(settings.items[i].value, 0, UINT16_MAX));
}

/* Few fonts have petite capitals, and small ones stand in for them (CSS Fonts 4 §6.6). */
static const char *tags_of(css_keyword variant) {
    switch (variant) {
    case CSS_SMALL_CAPS: return "smcp";
    case CSS_ALL_SMALL_CAPS: return "smcpc2sc";
    case CSS_PETITE_CAPS: return "pcapsmcp";
    case CSS_ALL_PETITE_CAPS: return "pcapc2pcsmcpc2sc";
    case CSS_UNICASE: return "unic";
    case CSS_TITLING_CAPS: return "titl";
    case CSS_SUB: return "subs";
    case CSS_SUPER: return "sups";
    default: return "";
    }
}

void text_forbid_ligatures(text_features *features) {
    add_all(features, "ligacligdlighlig", 0);
}

void text_list_features(const css_text *text, text_features *out) {
    out->count = 0;
    if (text->font_kerning == CSS_NONE || !text->kerning.keyword)
        add_all(out, "kernvkrn", 0);
    add_all(out, tags_of(text->font_variant_caps), 1);
    add_all(out, tags_of(text->font_variant_position), 1);
    add_settings(out, text->font_variant_ligatures);
    add_settings(out, text->font_variant_numeric);
    add_settings(out, text->font_variant_east_asian);
    if (text->letter_spacing.px != 0 || text->letter_spacing.has_percent)
        text_forbid_ligatures(out);
    add_settings(out, text->font_feature_settings);
}

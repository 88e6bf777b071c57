/* unicode.h: the character properties that text needs and HarfBuzz does not offer. */
#pragma once

#include "text/libraries.h"

enum {
    TEXT_NO_BREAK_SPACE = 0xA0,
    TEXT_SOFT_HYPHEN = 0xAD,
    TEXT_ZERO_WIDTH_SPACE = 0x200B,
    TEXT_ZERO_WIDTH_JOINER = 0x200D,
    TEXT_PLAIN_SELECTOR = 0xFE0E,
    TEXT_EMOJI_SELECTOR = 0xFE0F,
    TEXT_OBJECT_REPLACEMENT = 0xFFFC,
};

/* Controls and default ignorable code points, which need no glyph. */
bool text_is_invisible(uint32_t code);
/* Whether it is drawn as a colour picture unless a selector says otherwise (UTS 51). */
bool text_is_emoji(uint32_t code);
/* Whether it stands upright in vertical text (UAX 50). */
bool text_is_upright(uint32_t code);
/* Whether it could make a left-to-right paragraph need reordering (UAX 9). */
bool text_may_reorder(uint32_t code);
/* Whether the script's letters join, so that they take no letter spacing (CSS Text 3 §7.2.1). */
bool text_is_cursive(hb_script_t script);
bool text_is_alphanumeric(const text_harfbuzz *hb, uint32_t code);

/* How many of the `count` characters, at least one, make up the first grapheme cluster (UAX 29). */
size_t text_grapheme_length(const text_harfbuzz *hb, const uint32_t *codes, size_t count);

/* One-to-one case mappings of the Latin, Greek, Cyrillic and Armenian alphabets. */
uint32_t text_to_upper(uint32_t code);
uint32_t text_to_lower(uint32_t code);

/* features.h: turns font properties into OpenType features. */
#pragma once

#include "lib/style/properties.h"
#include "text/libraries.h"

enum { TEXT_MOST_FEATURES = 64 };

typedef struct {
    unsigned count;
    hb_feature_t items[TEXT_MOST_FEATURES];
} text_features;

/* In the order of CSS Fonts 4 §7.2, where the later wins. */
void text_list_features(const css_text *text, text_features *out);
/* Turns off the ligatures that a script can do without. */
void text_forbid_ligatures(text_features *features);

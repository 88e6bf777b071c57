/* language.h: what is kept of a language tag (BCP 47) for choosing fonts and shaping. */
#pragma once

#include "text/context.h"

/* Whether the tag starts with these whole subtags, in any case. */
bool text_language_is(const char *tag, const char *subtags);

/* HB_LANGUAGE_INVALID if the tag is NULL or names no language. */
hb_language_t text_language_of(text_engine *engine, const char *tag);

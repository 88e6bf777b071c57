/* engine.h: the text engine that layout is given. */
#pragma once

#include "lib/layout/text_engine.h"

typedef struct text_fonts text_fonts; /* A font set, which threads share. */

/* An engine for one layout; it touches no font until text needs one. With NULL `fonts` it uses the system's.
 * The scene keeps whatever it needs alive, so both may go before it. NULL on failure. */
layout_text_engine *text_engine_create(job_context *job, text_fonts *fonts);
void text_engine_free(layout_text_engine *interface);

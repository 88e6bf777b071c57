#include "text/libraries.h"

bool text_load_harfbuzz(job_context *job, text_harfbuzz *hb) {
    if (!hb->unicode && library_load(job, LIBRARY_HARFBUZZ, TEXT_HARFBUZZ_FUNCTIONS(LIBRARY_NAME), hb))
        hb->unicode = hb->hb_unicode_funcs_get_default();
    return hb->unicode != NULL;
}

#include "text/engine.h"
#include "text/shaping/language.h"
#include "text/testing.h"

Test(text_language, only_a_bounded_set_of_tags_reaches_harfbuzz) {
    static const char *const pairs[][2] = {{"EN-us", "en"},      {"sr-Cyrl-x-1234", "sr"},
                                           {"pt_BR", "pt"},      {"fil", "fil"},
                                           {"zh-Hant", "zh-tw"}, {"zh-Hant-HK", "zh-hk"},
                                           {"zh-hkx", "zh"},     {"x-own", ""},
                                           {"english", ""},      {"", ""}};
    job_context job;
    job_init(&job);
    text_fonts *fonts = TEST_SET({.family = "A"});
    text_engine *engine = text_engine_of(text_engine_create(&job, fonts));
    cr_assert(text_engine_start(engine));
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        hb_language_t language = text_language_of(engine, pairs[i][0]);
        cr_expect_str_eq(language ? engine->hb->hb_language_to_string(language) : "", pairs[i][1]);
    }
    text_engine_free(&engine->interface);
    text_fonts_free(fonts);
    job_release(&job);
}

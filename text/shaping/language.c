/* HarfBuzz interns every language tag until the process ends. To bound that memory, it is given only the
 * primary subtag of two or three letters, or one of the few longer tags that OpenType or fontconfig
 * distinguishes. */
#include "text/shaping/language.h"

enum { MOST_LANGUAGES = 256 }; /* In one document, since each makes fontconfig sort its fonts again. */

bool text_language_is(const char *tag, const char *subtags) {
    size_t length = strlen(subtags);
    return strnlen(tag, length) == length &&
           scan_equals_any_case((scan_cursor){tag, tag + length}, subtags) &&
           (!tag[length] || tag[length] == '-' || tag[length] == '_');
}

/* Empty if it names no language. */
static scan_cursor significant_part(const char *tag) {
    static const struct {
        const char *start, *meaning;
    } variants[] = {{"zh-hant-hk", "zh-hk"},  {"zh-hant-mo", "zh-mo"},      {"zh-hant", "zh-tw"},
                    {"zh-hans", "zh-cn"},     {"zh-cn", "zh-cn"},           {"zh-sg", "zh-sg"},
                    {"zh-tw", "zh-tw"},       {"zh-hk", "zh-hk"},           {"zh-mo", "zh-mo"},
                    {"ro-md", "ro-md"},       {"el-polyton", "el-polyton"}, {"ga-latg", "ga-latg"},
                    {"syr-syre", "syr-syre"}, {"syr-syrj", "syr-syrj"},     {"syr-syrn", "syr-syrn"}};
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        if (text_language_is(tag, variants[i].start))
            return scan_string(variants[i].meaning);
    size_t length = 0;
    while (length <= 3 && scan_is_letter(tag[length]))
        length++;
    return (scan_cursor){tag, tag + (length == 2 || length == 3 ? length : 0)};
}

hb_language_t text_language_of(text_engine *engine, const char *tag) {
    scan_cursor part = tag ? significant_part(tag) : scan_string("");
    size_t length = scan_length(part);
    if (!length ||
        (engine->languages.count >= MOST_LANGUAGES && !map_find(&engine->languages, part.at, length)))
        return HB_LANGUAGE_INVALID;
    engine->key.count = 0;
    text_key_add(engine, part.at, length);
    map_entry *entry = text_key_entry(engine, &engine->languages);
    if (entry && !entry->constant)
        entry->constant = engine->hb->hb_language_from_string(part.at, (int)length);
    return entry ? entry->constant : HB_LANGUAGE_INVALID;
}

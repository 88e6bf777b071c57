#include "lib/geo/identity.h"

enum { MOST_WORDS = 16 };

static size_t split(scan_cursor text, scan_cursor words[MOST_WORDS]) {
    size_t count = 0;
    while (text.at < text.end && count < MOST_WORDS) {
        const char *start = text.at;
        while (text.at < text.end && !strchr(":/#", *text.at))
            text.at++;
        if (text.at > start)
            words[count++] = (scan_cursor){start, text.at};
        text.at += text.at < text.end;
    }
    return text.at == text.end ? count : 0;
}

static bool is_number(scan_cursor word) {
    while (scan_is_digit(scan_peek(&word)))
        word.at++;
    return word.at == word.end;
}

/* The register that `words[at]` names, or an empty text. */
static scan_cursor register_at(const scan_cursor *words, size_t at) {
    static const char *const known[] = {"EPSG", "EPSG", "EPSG", "ESRI", "IGNF", "OGC", "IAU_2015"};
    int index = scan_keyword_any_case(words[at], "epsg epsg.xml epsg.io esri ignf ogc iau_2015");
    if (index >= 0)
        return scan_string(known[index]);
    return at >= 2 && scan_equals(words[at - 2], "def") ? words[at] : scan_string("");
}

static const char *keep(arena *memory, scan_cursor text) {
    return arena_string(memory, text.at, scan_length(text));
}

bool geo_parse_reference(arena *memory, scan_cursor reference, geo_identity *identity) {
    scan_cursor words[MOST_WORDS];
    size_t count = split(scan_trim(reference), words);
    if (count == 0)
        return false;
    scan_cursor code = words[count - 1];
    if (scan_equals_any_case(code, "CRS84") ||
        (count >= 2 && scan_equals(code, "84") && scan_equals_any_case(words[count - 2], "crs"))) {
        identity->code_space = "OGC";
        identity->code = "CRS84";
        return true;
    }
    /* The register stands before the code, perhaps with an edition between them. */
    for (size_t back = 2; back <= 3 && back <= count; back++) {
        scan_cursor space = register_at(words, count - back);
        if (space.at == space.end)
            continue;
        identity->code_space = keep(memory, space);
        identity->code = keep(memory, code);
        if (back == 3 && !scan_equals(words[count - 2], "0"))
            identity->edition = keep(memory, words[count - 2]);
        return true;
    }
    if (code.at == reference.at || code.at[-1] != '#' || !is_number(code))
        return false;
    identity->code_space = "EPSG";
    identity->code = keep(memory, code);
    return true;
}

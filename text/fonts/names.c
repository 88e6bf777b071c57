#include "text/fonts/names.h"

#include "lib/base/number.h"
#include "lib/base/scan.h"

static bool same_name(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (!*a || scan_lower(*a) != scan_lower(*b))
            return !*a && !*b;
    }
}

const char *const *text_metric_twins(const char *family) {
    static const char *const groups[][6] = {
        {"Arial", "Liberation Sans", "Arimo", "Helvetica"},
        {"Times New Roman", "Liberation Serif", "Tinos", "Times"},
        {"Courier New", "Liberation Mono", "Cousine", "Courier"},
        {"Arial Narrow", "Liberation Sans Narrow"},
        {"Calibri", "Carlito"},
        {"Cambria", "Caladea"},
        {"Georgia", "Gelasio"},
        {"Bitstream Vera Sans", "DejaVu Sans"},
        {"Bitstream Vera Serif", "DejaVu Serif"},
        {"Bitstream Vera Sans Mono", "DejaVu Sans Mono"},
        {NULL},
    };
    size_t group = 0;
    for (; groups[group][0]; group++)
        for (const char *const *member = groups[group]; *member; member++)
            if (same_name(*member, family))
                return groups[group];
    return groups[group];
}

/* Longer words come before those that they end in. */
static const struct {
    const char *word;
    double weight, stretch; /* Zero where the word says nothing. */
    bool italic;
} suffixes[] = {
    {"MT", 0, 0, false},
    {"PS", 0, 0, false},
    {"Regular", 0, 0, false},
    {"Normal", 0, 0, false},
    {"-Roman", 0, 0, false},
    {"Book", 0, 0, false},
    {"Italic", 0, 0, true},
    {"Oblique", 0, 0, true},
    {"It", 0, 0, true},
    {"Thin", 100, 0, false},
    {"ExtraLight", 200, 0, false},
    {"Light", 300, 0, false},
    {"Medium", 500, 0, false},
    {"SemiBold", 600, 0, false},
    {"Semi Bold", 600, 0, false},
    {"DemiBold", 600, 0, false},
    {"ExtraBold", 800, 0, false},
    {"Extra Bold", 800, 0, false},
    {"Bold", 700, 0, false},
    {"Black", 900, 0, false},
    {"Heavy", 900, 0, false},
    {"SemiCondensed", 0, 87.5, false},
    {"Condensed", 0, 75, false},
    {"Expanded", 0, 125, false},
};

/* Takes one word of style off the end. It must not start with a small letter inside another word. */
static bool strip_suffix(scan_cursor *name, text_look *look) {
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        size_t length = strlen(suffixes[i].word);
        if (scan_length(*name) <= length)
            continue;
        scan_cursor tail = {name->end - length, name->end};
        bool starts_word = *tail.at == *suffixes[i].word || !scan_is_letter(tail.at[-1]);
        if (!starts_word || !scan_equals_any_case(tail, suffixes[i].word))
            continue;
        look->weight = suffixes[i].weight ? suffixes[i].weight : look->weight;
        look->stretch = suffixes[i].stretch ? suffixes[i].stretch : look->stretch;
        look->italic |= suffixes[i].italic;
        name->end = tail.at;
        while (name->end > name->at && strchr(" -,", name->end[-1]))
            name->end--;
        return true;
    }
    return false;
}

bool text_split_face_name(const char *name, char family[TEXT_NAME_SIZE], text_look *look) {
    scan_cursor rest = {name, name + strnlen(name, TEXT_NAME_SIZE - 1)};
    bool has_style = false;
    while (strip_suffix(&rest, look))
        has_style = true;
    memcpy(family, name, scan_length(rest));
    family[scan_length(rest)] = '\0';
    return has_style;
}

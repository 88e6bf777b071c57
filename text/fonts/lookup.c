/* lookup.c: finds the face in a font set that a name or a character leads to. */
#include "text/fonts/font_set.h"
#include "text/fonts/names.h"

enum { MOST_REMEMBERED_SUBSTITUTES = 4096 };

static const struct {
    const char *name;
    const char *usual;     /* The browsers' default, which diagrams laid out in one assume. */
    const char *last_word; /* How the names of such families tend to end. */
} plain[] = {[TEXT_SERIF] = {"serif", "Times New Roman", "Serif"},
             [TEXT_SANS_SERIF] = {"sans-serif", "Arial", "Sans"},
             [TEXT_MONOSPACE] = {"monospace", NULL, "Mono"}};

typedef struct { /* The set's lock is held from begin() to end(). */
    job_context *job;
    text_fonts *fonts;
    text_look look;
    const text_need *need; /* If set, only faces that meet it count. */
    bool minds_color;
} search;

static search begin(job_context *job, text_fonts *fonts, text_look look) {
    thread_lock(&fonts->lock);
    return (search){.job = job, .fonts = fonts, .look = look};
}

static const text_face *end(const search *s, const text_face *found) {
    thread_unlock(&s->fonts->lock);
    return job_ok(s->job) ? found : NULL;
}

static bool open_face(const search *s, text_face *face) {
    if (!face->font && !face->is_damaged && job_continue(s->job)) {
        face->font = text_open_font(s->job, &s->fonts->hb, face->file, face->index, NULL);
        face->is_damaged = !face->font && job_ok(s->job);
    }
    if (face->is_damaged)
        text_warn_damaged(s->job, face->file.path ? face->file.path : "from memory");
    return face->font != NULL;
}

static bool is_usable(const search *s, text_face *face) {
    const text_need *need = s->need;
    if (!need)
        return open_face(s, face);
    return (!s->minds_color || face->has_color == need->wants_color) &&
           text_system_may_have(s->fonts->system, face, need->codes[0]) && open_face(s, face) &&
           text_font_covers(&s->fonts->hb, face->font, need->codes, need->count);
}

/* Tries the faces from the best match down, so that usually only one is opened. Of equals, the one that was
 * added first wins. */
static const text_face *best_of(const search *s, const text_face_link *faces) {
    for (double tried = -1;;) {
        double least = INFINITY;
        for (const text_face_link *link = faces; link; link = link->next) {
            double mismatch = text_mismatch(link->face->traits, s->look);
            least = mismatch > tried ? number_min(mismatch, least) : least;
        }
        const text_face *best = NULL;
        for (const text_face_link *link = faces; link; link = link->next)
            if (text_mismatch(link->face->traits, s->look) == least && is_usable(s, link->face))
                best = link->face;
        if (best || least == INFINITY)
            return best;
        tried = least;
    }
}

static const text_face *in_catalog(const search *s, const text_catalog *catalog, const char *name) {
    const text_face *face = best_of(s, text_catalog_find(catalog, TEXT_FAMILY_NAME, name));
    return face ? face : best_of(s, text_catalog_find(catalog, TEXT_FACE_NAME, name));
}

static const text_face *by_exact_name(const search *s, const char *name) {
    const text_face *face = in_catalog(s, &s->fonts->supplied, name);
    if (!face && text_fonts_load_system(s->job, s->fonts))
        face = in_catalog(s, &s->fonts->installed, name);
    return face;
}

static const text_face *by_system_rules(const search *s, const char *name, bool is_generic) {
    text_fonts *fonts = s->fonts;
    size_t length = strnlen(name, TEXT_NAME_SIZE);
    if (length == TEXT_NAME_SIZE || !text_fonts_load_system(s->job, fonts))
        return NULL;
    size_t key_length = length + is_generic; /* With its NUL, a generic family differs from a quoted one. */
    map_entry *entry = map_find(&fonts->substitutes, name, key_length);
    const char *family =
        entry ? entry->constant : text_system_substitute(s->job, fonts->system, name, is_generic);
    if (!entry && job_ok(s->job) && fonts->substitutes.count < MOST_REMEMBERED_SUBSTITUTES) {
        const char *key = arena_string(&fonts->memory, name, length);
        if (key && (entry = map_key_entry(NULL, &fonts->substitutes, key, key_length)))
            entry->constant = family;
        else
            job_out_of_memory(s->job);
    }
    return family ? in_catalog(s, &fonts->installed, family) : NULL;
}

static const text_face *by_name(const search *s, const char *name) {
    const text_face *face = by_exact_name(s, name);
    for (const char *const *twin = text_metric_twins(name); !face && *twin; twin++)
        face = by_exact_name(s, *twin);
    return face ? face : by_system_rules(s, name, false);
}

/* The best face of the first family in `faces` that is usable and whose name ends in `word` (NULL for
 * any). */
static const text_face *among(const search *s, const text_catalog *catalog, const text_faces *faces,
                              const char *word) {
    for (size_t i = 0; i < faces->count && job_ok(s->job); i++) {
        text_face *face = faces->items[i];
        const char *found = word ? strstr(face->family, word) : NULL;
        if ((!word || (found && !found[strlen(word)])) && is_usable(s, face))
            return in_catalog(s, catalog, face->family);
    }
    return NULL;
}

static const text_face *among_supplied(const search *s, const char *word) {
    return among(s, &s->fonts->supplied, &s->fonts->supplied.faces, word);
}

static const text_face *anywhere(const search *s, text_generic generic, const char *language) {
    const text_face *face = among_supplied(s, plain[generic].last_word);
    if (!face && generic != TEXT_SANS_SERIF)
        face = among_supplied(s, plain[TEXT_SANS_SERIF].last_word);
    if (!face)
        face = among_supplied(s, NULL);
    if (!face && text_fonts_load_system(s->job, s->fonts))
        face = among(s, &s->fonts->installed,
                     text_system_sorted(s->job, s->fonts->system, plain[generic].name, language), NULL);
    return face;
}

static text_generic plain_generic(text_generic generic) {
    if (generic == TEXT_SYSTEM_UI || generic == TEXT_UI_SANS_SERIF || generic == TEXT_UI_ROUNDED)
        return TEXT_SANS_SERIF;
    return generic == TEXT_UI_SERIF ? TEXT_SERIF : generic == TEXT_UI_MONOSPACE ? TEXT_MONOSPACE : generic;
}

static const text_face *by_generic(const search *s, const char *name) {
    int index = scan_keyword_any_case(scan_string(name), TEXT_GENERIC_FAMILIES);
    if (index < 0)
        return NULL;
    text_generic generic =
        s->fonts->generics[index] ? (text_generic)index : plain_generic((text_generic)index);
    const char *chosen = s->fonts->generics[generic];
    const text_face *face = chosen ? by_name(s, chosen) : NULL;
    if (face)
        return face;
    bool is_plain = generic < COUNT_OF(plain);
    if (is_plain && (int)generic == index && plain[generic].usual)
        face = by_name(s, plain[generic].usual);
    if (!face)
        face = by_system_rules(s, is_plain ? plain[generic].name : name, true);
    if (!face && is_plain)
        face = among_supplied(s, plain[generic].last_word);
    if (face && chosen)
        text_warn_missing_family(s->job, JOB_NOWHERE, chosen, face);
    return face;
}

/* Editors write generic families under fontconfig's names ("Sans", "Mono"), or quote the CSS keywords, so a
 * name that matches no font is retried as a generic family. */
static const text_face *by_family(const search *s, const char *name, bool is_generic) {
    const text_face *face = is_generic ? NULL : by_name(s, name);
    if (face)
        return face;
    if (scan_equals_any_case(scan_string(name), "sans") ||
        scan_equals_any_case(scan_string(name), "sans serif"))
        return by_generic(s, "ui-sans-serif");
    return by_generic(s, scan_equals_any_case(scan_string(name), "mono") ? "monospace" : name);
}

const text_face *text_fonts_find(job_context *job, text_fonts *fonts, css_family family, text_look look) {
    search s = begin(job, fonts, look);
    return end(&s, by_family(&s, family.name, family.is_generic));
}

const text_face *text_fonts_guess(job_context *job, text_fonts *fonts, const char *name, text_look *look) {
    char family[TEXT_NAME_SIZE];
    text_look named = *look;
    if (!text_split_face_name(name, family, &named))
        return NULL;
    search s = begin(job, fonts, named);
    const text_face *face = by_family(&s, family, false);
    if (face)
        *look = named;
    return end(&s, face);
}

const text_face *text_fonts_last_resort(job_context *job, text_fonts *fonts, text_look look) {
    search s = begin(job, fonts, look);
    const char *chosen = fonts->last_resort;
    const text_face *face = chosen ? by_family(&s, chosen, false) : NULL;
    bool is_missing = chosen && !face;
    if (!face)
        face = by_generic(&s, "serif");
    if (!face)
        face = anywhere(&s, TEXT_SANS_SERIF, NULL);
    if (face && is_missing)
        text_warn_missing_family(job, JOB_NOWHERE, chosen, face);
    return end(&s, face);
}

text_generic text_fallback_generic(css_family_list families) {
    for (size_t i = 0; i < families.count; i++) {
        css_family family = families.items[i];
        int index =
            family.is_generic ? scan_keyword_any_case(scan_string(family.name), TEXT_GENERIC_FAMILIES) : -1;
        if (index >= 0) {
            text_generic generic = plain_generic((text_generic)index);
            return generic < COUNT_OF(plain) ? generic : TEXT_SANS_SERIF;
        }
    }
    return TEXT_SANS_SERIF;
}

const text_face *text_fonts_cover(job_context *job, text_fonts *fonts, const text_need *need) {
    search s = begin(job, fonts, need->look);
    s.need = need;
    s.minds_color = true;
    const char *preferred = fonts->generics[need->wants_color ? TEXT_EMOJI : need->generic];
    const text_face *face = preferred ? by_name(&s, preferred) : NULL;
    if (!face)
        face = anywhere(&s, need->generic, need->language);
    s.minds_color = false;
    return end(&s, face ? face : anywhere(&s, need->generic, need->language));
}

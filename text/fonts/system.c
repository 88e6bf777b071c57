#include "text/fonts/system.h"

#include "lib/base/scan.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>

/* clang-format off */
#define FONTCONFIG_FUNCTIONS(X) \
    X(FcInitLoadConfigAndFonts) X(FcConfigDestroy) X(FcConfigGetFonts) X(FcConfigSubstitute) \
    X(FcDefaultSubstitute) X(FcFontSort) X(FcFontSetDestroy) X(FcPatternCreate) X(FcPatternDestroy) \
    X(FcPatternAddString) X(FcPatternGet) X(FcPatternGetWithBinding) X(FcRangeGetDouble) \
    X(FcCharSetHasChar) X(FcWeightToOpenTypeDouble)
/* clang-format on */

struct text_system {
    struct {
        FONTCONFIG_FUNCTIONS(LIBRARY_POINTER)
    } fc;
    FcConfig *config;
    const text_catalog *catalog;
    map faces; /* By the address of their pattern. */
    text_faces sorted;
    char sorted_for[32]; /* A generic family and a language. */
};

/* Of type FcTypeVoid if the pattern has no such value. */
static FcValue value_of(const text_system *system, const FcPattern *pattern, const char *field, int index) {
    FcValue value;
    bool found = system->fc.FcPatternGet(pattern, field, index, &value) == FcResultMatch;
    return found ? value : (FcValue){.type = FcTypeVoid};
}

static const char *string_of(const text_system *system, const FcPattern *pattern, const char *field,
                             int index) {
    FcValue value = value_of(system, pattern, field, index);
    return value.type == FcTypeString ? (const char *)value.u.s : NULL;
}

static int integer_of(const text_system *system, const FcPattern *pattern, const char *field) {
    FcValue value = value_of(system, pattern, field, 0);
    return value.type == FcTypeInteger ? value.u.i : value.type == FcTypeBool ? value.u.b : 0;
}

static void read_range(const text_system *system, const FcPattern *pattern, const char *field, double normal,
                       double range[2]) {
    FcValue value = value_of(system, pattern, field, 0);
    range[0] = range[1] = value.type == FcTypeDouble    ? value.u.d
                          : value.type == FcTypeInteger ? value.u.i
                                                        : normal;
    if (value.type == FcTypeRange)
        system->fc.FcRangeGetDouble(value.u.r, &range[0], &range[1]);
}

/* False for what HarfBuzz cannot draw, and for the named instances of a variable font, which is itself
 * listed with its ranges. */
static bool describe(const text_system *system, const FcPattern *pattern, text_face *face) {
    const char *format = string_of(system, pattern, FC_FONTFORMAT, 0);
    const char *style = string_of(system, pattern, FC_STYLE, 0);
    FcValue charset = value_of(system, pattern, FC_CHARSET, 0);
    *face = (text_face){.file.path = string_of(system, pattern, FC_FILE, 0),
                        .index = (uint32_t)integer_of(system, pattern, FC_INDEX),
                        .family = string_of(system, pattern, FC_FAMILY, 0),
                        .style = style ? style : "Variable",
                        .has_color = integer_of(system, pattern, FC_COLOR),
                        .system_charset = charset.type == FcTypeCharSet ? charset.u.c : NULL};
    face->traits.italic = integer_of(system, pattern, FC_SLANT) != FC_SLANT_ROMAN;
    face->traits.upright = !face->traits.italic;
    read_range(system, pattern, FC_WIDTH, FC_WIDTH_NORMAL, face->traits.stretch);
    read_range(system, pattern, FC_WEIGHT, FC_WEIGHT_REGULAR, face->traits.weight);
    for (int i = 0; i < 2; i++)
        face->traits.weight[i] = system->fc.FcWeightToOpenTypeDouble(face->traits.weight[i]);
    return face->file.path && face->family && face->index <= UINT16_MAX && format &&
           scan_keyword(scan_string(format), "TrueType CFF") >= 0 &&
           (face->has_color || integer_of(system, pattern, FC_OUTLINE));
}

static bool add_names(job_context *job, const text_system *system, text_catalog *catalog, text_face *face,
                      const FcPattern *pattern, const char *field) {
    text_name_kind kind = strcmp(field, FC_FAMILY) ? TEXT_FACE_NAME : TEXT_FAMILY_NAME;
    const char *name;
    for (int i = 0; (name = string_of(system, pattern, field, i)); i++)
        if (!text_catalog_name(job, catalog, face, kind, name))
            return false;
    return true;
}

static bool add_pattern(job_context *job, text_system *system, text_catalog *catalog,
                        const FcPattern *pattern) {
    text_face described;
    if (!describe(system, pattern, &described))
        return true;
    text_face *face = text_catalog_add(job, catalog, described);
    map_entry *entry = map_number_entry(job, &system->faces, (uintptr_t)pattern);
    if (!face || !entry)
        return job_out_of_memory(job);
    entry->value = face;
    return add_names(job, system, catalog, face, pattern, FC_FAMILY) &&
           add_names(job, system, catalog, face, pattern, FC_FULLNAME) &&
           add_names(job, system, catalog, face, pattern, FC_POSTSCRIPT_NAME);
}

static bool load_fontconfig(job_context *job, text_system *system) {
    job_context attempt;
    job_begin_attempt(&attempt, job);
    library_load(&attempt, LIBRARY_FONTCONFIG, FONTCONFIG_FUNCTIONS(LIBRARY_NAME), &system->fc);
    return job_end_attempt(&attempt, JOB_NOWHERE, "the system's fonts are not used");
}

text_system *text_system_open(job_context *job, text_catalog *catalog) {
    text_system *system = calloc(1, sizeof *system);
    if (!system) {
        job_out_of_memory(job);
        return NULL;
    }
    system->catalog = catalog;
    if (load_fontconfig(job, system))
        system->config = system->fc.FcInitLoadConfigAndFonts();
    const FcFontSet *set = system->config ? system->fc.FcConfigGetFonts(system->config, FcSetSystem) : NULL;
    for (int i = 0; set && i < set->nfont && job_ok(job); i++)
        add_pattern(job, system, catalog, set->fonts[i]);
    if (set && job_ok(job))
        return system;
    text_system_close(system);
    return NULL;
}

void text_system_close(text_system *system) {
    if (!system)
        return;
    if (system->config)
        system->fc.FcConfigDestroy(system->config);
    map_release(&system->faces);
    VECTOR_RELEASE(&system->sorted);
    free(system);
}

/* A pattern for a family and a language (may be NULL), with the configuration's rules applied. The second
 * language, "undetermined", stops fontconfig from adding those of the locale. */
static FcPattern *configured(job_context *job, const text_system *system, const char *family,
                             const char *language) {
    FcPattern *pattern = system->fc.FcPatternCreate();
    if (pattern && system->fc.FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family) &&
        system->fc.FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)(language ? language : "en")) &&
        system->fc.FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)"und") &&
        system->fc.FcConfigSubstitute(system->config, pattern, FcMatchPattern))
        return pattern;
    if (pattern)
        system->fc.FcPatternDestroy(pattern);
    job_out_of_memory(job);
    return NULL;
}

/* fontconfig appends ever less similar families to every pattern. Weakly bound ones are mere fallbacks, so
 * they count only for a generic family. */
const char *text_system_substitute(job_context *job, text_system *system, const char *family,
                                   bool is_generic) {
    FcPattern *pattern = configured(job, system, family, NULL);
    if (!pattern)
        return NULL;
    const text_face_link *found = NULL;
    FcValue name;
    FcValueBinding binding;
    for (int i = 0; !found && system->fc.FcPatternGetWithBinding(pattern, FC_FAMILY, i, &name, &binding) ==
                                  FcResultMatch;
         i++)
        if (name.type == FcTypeString && (is_generic || binding != FcValueBindingWeak))
            found = text_catalog_find(system->catalog, TEXT_FAMILY_NAME, (const char *)name.u.s);
    system->fc.FcPatternDestroy(pattern);
    return found ? found->face->family : NULL;
}

static void sort_faces(job_context *job, text_system *system, FcPattern *pattern) {
    FcResult result;
    system->fc.FcDefaultSubstitute(pattern);
    FcFontSet *set = system->fc.FcFontSort(system->config, pattern, FcFalse, NULL, &result);
    if (!set)
        return;
    if (VECTOR_RESERVE(job, &system->sorted, (size_t)set->nfont))
        for (int i = 0; i < set->nfont; i++) {
            text_face *face = map_value_at(&system->faces, set->fonts[i]);
            if (face)
                system->sorted.items[system->sorted.count++] = face;
        }
    system->fc.FcFontSetDestroy(set);
}

const text_faces *text_system_sorted(job_context *job, text_system *system, const char *generic,
                                     const char *language) {
    char tag[16], key[sizeof system->sorted_for];
    snprintf(tag, sizeof tag, "%s", language && *language ? language : "en");
    snprintf(key, sizeof key, "%s %s", generic, tag);
    if (system->sorted.count && !strcmp(key, system->sorted_for))
        return &system->sorted;
    memcpy(system->sorted_for, key, sizeof key);
    system->sorted.count = 0;
    FcPattern *pattern = configured(job, system, generic, tag);
    if (pattern) {
        sort_faces(job, system, pattern);
        system->fc.FcPatternDestroy(pattern);
    }
    return &system->sorted;
}

bool text_system_may_have(const text_system *system, const text_face *face, uint32_t code) {
    return !face->system_charset || system->fc.FcCharSetHasChar(face->system_charset, code);
}

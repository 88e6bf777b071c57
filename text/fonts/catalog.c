#include "text/fonts/catalog.h"

#include "lib/base/platform/file.h"
#include "lib/base/scan.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>

enum { MOST_FACES_IN_FILE = 1024 };

/* Copies into the catalog's arena. Many jobs share that arena, so a failure is reported to `job` here. */
static void *take(job_context *job, text_catalog *catalog, const void *bytes, size_t size) {
    void *copy = arena_copy(&catalog->memory, bytes, 1, size);
    if (!copy)
        job_out_of_memory(job);
    return copy;
}

static const char *keep_string(job_context *job, text_catalog *catalog, const char *text) {
    return take(job, catalog, text, strlen(text) + 1);
}

static size_t fold_name(const char *name, char key[TEXT_NAME_SIZE]) {
    size_t length = 0;
    for (size_t i = 0; name[i] && i < TEXT_NAME_SIZE - 1; i++)
        if (name[i] != ' ')
            key[length++] = scan_lower(name[i]);
    key[length] = '\0';
    return length;
}

text_face *text_catalog_add(job_context *job, text_catalog *catalog, text_face face) {
    text_face *kept = take(job, catalog, &face, sizeof face);
    return kept && VECTOR_PUSH(job, &catalog->faces, kept) ? kept : NULL;
}

bool text_catalog_name(job_context *job, text_catalog *catalog, text_face *face, text_name_kind kind,
                       const char *name) {
    char folded[TEXT_NAME_SIZE];
    size_t length = fold_name(name, folded);
    const char *key = keep_string(job, catalog, folded);
    map *names = kind == TEXT_FAMILY_NAME ? &catalog->families : &catalog->face_names;
    map_entry *entry = key ? map_key_entry(job, names, key, length) : NULL;
    if (!entry)
        return job_out_of_memory(job);
    text_face_link link = {face, entry->constant};
    if (!link.next || link.next->face != face)
        entry->value = take(job, catalog, &link, sizeof link);
    return entry->value != NULL;
}

const text_face_link *text_catalog_find(const text_catalog *catalog, text_name_kind kind, const char *name) {
    char key[TEXT_NAME_SIZE];
    size_t length = fold_name(name, key);
    const map *names = kind == TEXT_FAMILY_NAME ? &catalog->families : &catalog->face_names;
    const map_entry *entry = map_find(names, key, length);
    return entry ? entry->constant : NULL;
}

static bool read_name(const text_harfbuzz *hb, hb_face_t *tables, hb_ot_name_id_t id, hb_language_t language,
                      char name[TEXT_NAME_SIZE]) {
    unsigned size = TEXT_NAME_SIZE;
    return hb->hb_ot_name_get_utf8(tables, id, language, &size, name) > 0;
}

static const char *english_name(job_context *job, const text_harfbuzz *hb, text_catalog *catalog,
                                hb_face_t *tables, hb_ot_name_id_t preferred, hb_ot_name_id_t other) {
    char name[TEXT_NAME_SIZE];
    bool is_named = read_name(hb, tables, preferred, HB_LANGUAGE_INVALID, name) ||
                    read_name(hb, tables, other, HB_LANGUAGE_INVALID, name);
    return is_named ? keep_string(job, catalog, name) : "Unnamed";
}

static void add_face(job_context *job, const text_harfbuzz *hb, text_catalog *catalog, text_face described,
                     hb_font_t *font) {
    hb_face_t *tables = hb->hb_font_get_face(font);
    text_describe_face(hb, font, &described);
    described.family =
        english_name(job, hb, catalog, tables, HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY, HB_OT_NAME_ID_FONT_FAMILY);
    described.style = english_name(job, hb, catalog, tables, HB_OT_NAME_ID_TYPOGRAPHIC_SUBFAMILY,
                                   HB_OT_NAME_ID_FONT_SUBFAMILY);
    text_face *face = job_ok(job) ? text_catalog_add(job, catalog, described) : NULL;
    if (!face || !text_catalog_name(job, catalog, face, TEXT_FAMILY_NAME, face->family))
        return;
    unsigned count = 0;
    const hb_ot_name_entry_t *names = hb->hb_ot_name_list_names(tables, &count);
    for (unsigned i = 0; i < count; i++) {
        hb_ot_name_id_t id = names[i].name_id;
        bool is_family = id == HB_OT_NAME_ID_FONT_FAMILY || id == HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY;
        bool is_face = id == HB_OT_NAME_ID_FULL_NAME || id == HB_OT_NAME_ID_POSTSCRIPT_NAME;
        char name[TEXT_NAME_SIZE];
        if ((is_family || is_face) && read_name(hb, tables, id, names[i].language, name))
            text_catalog_name(job, catalog, face, is_family ? TEXT_FAMILY_NAME : TEXT_FACE_NAME, name);
    }
}

bool text_catalog_add_file(job_context *job, const text_harfbuzz *hb, text_catalog *catalog,
                           text_font_file file) {
    uint32_t count = 1;
    for (uint32_t index = 0; index < count && index < MOST_FACES_IN_FILE && job_continue(job); index++) {
        hb_font_t *font = text_open_font(job, hb, file, index, &count);
        if (!font)
            return VECTOR_PUSH(job, &catalog->damaged, file.path ? file.path : "from memory") && job_ok(job);
        add_face(job, hb, catalog, (text_face){.file = file, .index = index}, font);
        hb->hb_font_destroy(font); /* Most faces are never used, and a folder may hold thousands. */
    }
    return job_ok(job);
}

static bool is_named_like_font(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && scan_keyword_any_case(scan_string(dot + 1), "ttf otf ttc otc woff woff2") >= 0;
}

typedef struct {
    job_context *job;
    const text_harfbuzz *hb;
    text_catalog *catalog;
    VECTOR(const char *) folders; /* Those found so far, to be read in turn. */
    map seen;                     /* Their identities, since symbolic links can form loops. */
    const char *folder;           /* The one being read. */
} folder_walk;

static void visit(folder_walk *walk, const char *path) {
    file_status status = file_status_at(path);
    if (status.kind == FILE_REGULAR && is_named_like_font(path))
        text_catalog_add_file(walk->job, walk->hb, walk->catalog, (text_font_file){.path = path});
    if (status.kind != FILE_FOLDER || map_find(&walk->seen, &status.identity, sizeof status.identity))
        return;
    const void *key = take(walk->job, walk->catalog, &status.identity, sizeof status.identity);
    if (!key || !map_key_entry(walk->job, &walk->seen, key, sizeof status.identity) ||
        !VECTOR_PUSH(walk->job, &walk->folders, path))
        job_out_of_memory(walk->job);
}

static void visit_name(void *user, const char *name) {
    folder_walk *walk = user;
    const char *slash = walk->folder[strlen(walk->folder) - 1] == '/' ? "" : "/", *kept;
    char path[PATH_MAX];
    bool fits = snprintf(path, sizeof path, "%s%s%s", walk->folder, slash, name) < PATH_MAX;
    if (fits && name[0] != '.' && job_continue(walk->job) &&
        (kept = keep_string(walk->job, walk->catalog, path)))
        visit(walk, kept);
}

static void read_folder(folder_walk *walk, const char *folder) {
    walk->folder = folder;
    if (!file_list(folder, visit_name, walk) && errno == ENOMEM)
        job_out_of_memory(walk->job);
}

bool text_catalog_add_folder(job_context *job, const text_harfbuzz *hb, text_catalog *catalog,
                             const char *path) {
    folder_walk walk = {.job = job, .hb = hb, .catalog = catalog};
    visit(&walk, path);
    for (size_t i = 0; i < walk.folders.count; i++)
        read_folder(&walk, walk.folders.items[i]);
    VECTOR_RELEASE(&walk.folders);
    map_release(&walk.seen);
    return job_ok(job);
}

void text_catalog_release(const text_harfbuzz *hb, text_catalog *catalog) {
    for (size_t i = 0; i < catalog->faces.count; i++)
        if (catalog->faces.items[i]->font)
            hb->hb_font_destroy(catalog->faces.items[i]->font);
    VECTOR_RELEASE(&catalog->faces);
    VECTOR_RELEASE(&catalog->damaged);
    map_release(&catalog->families);
    map_release(&catalog->face_names);
    arena_release(&catalog->memory);
    catalog->is_filled = false;
}

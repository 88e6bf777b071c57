#include "tools/command/reftest/references.h"

#include "tools/command/support/files.h"
#include "tools/command/support/path.h"

#include <stdlib.h>
#include <string.h>

/* Takes over `path`. */
static void add(reference_list *list, reference_kind kind, char *path) {
    list->items = array_grow(list->items, list->count, sizeof *list->items);
    list->items[list->count++] = (reference){.kind = kind, .path = path};
}

static void add_sibling(reference_list *list, reference_kind kind, const char *path, const char *ending) {
    char *sibling = path_with_extension(path, ending);
    if (files_exists(sibling))
        add(list, kind, sibling);
    else
        free(sibling);
}

/* Resolves a URL that starts with "/". The server root is taken to be the nearest ancestor folder in which
 * the file exists. */
static char *find_from_root(const char *folder, const char *rooted) {
    char *root = realpath(folder, NULL), *found = NULL;
    for (char *slash = root ? root + strlen(root) : NULL; slash && !found; slash = strrchr(root, '/')) {
        *slash = 0;
        char *candidate = string_format("%s%s", root, rooted);
        if (files_exists(candidate))
            found = candidate;
        else
            free(candidate);
    }
    free(root);
    return found ? found : string_copy(rooted);
}

/* NULL if the URL is malformed. */
static char *resolve(const char *path, const char *url) {
    char *linked = *url ? path_unescape(url) : NULL;
    if (!linked)
        return NULL;
    char *folder = path_folder(path);
    char *resolved = *linked == '/' ? find_from_root(folder, linked) : path_join(folder, linked);
    free(folder);
    free(linked);
    return resolved;
}

/* The top of the whole tree: the links of an XHTML case stand outside the SVG that is drawn. */
static const reticle_element *first_element(const reticle_document *document) {
    const reticle_element *top = document ? reticle_document_root(document) : NULL;
    while (top && reticle_element_parent(top))
        top = reticle_element_parent(top);
    return top;
}

static bool is_element(const reticle_element *element, const char *tag, const char *name, const char *value) {
    const char *found =
        strcmp(reticle_element_tag(element), tag) == 0 ? reticle_element_get_attribute(element, name) : NULL;
    return found && strcmp(found, value) == 0;
}

static bool add_links(reference_list *list, const char *path, const reticle_document *document,
                      message_log *log) {
    for (const reticle_element *link = first_element(document); link; link = reticle_element_next(link)) {
        bool is_match = is_element(link, "link", "rel", "match");
        if (!is_match && !is_element(link, "link", "rel", "mismatch"))
            continue;
        const char *url = reticle_element_get_attribute(link, "href");
        char *target = url ? resolve(path, url) : NULL;
        if (!target)
            return messages_error(log, path, "the link on line %u needs the href of a reference",
                                  reticle_element_line(link));
        add(list, is_match ? REFERENCE_MATCH : REFERENCE_MISMATCH, target);
    }
    return true;
}

/* `content` is BOUNDS for every reference, or URL:BOUNDS for one, which wins. */
static bool apply_bounds(reference_list *list, const char *path, const char *content) {
    const char *colon = strrchr(content, ':');
    fuzzy_bounds bounds;
    if (!fuzzy_parse(colon ? colon + 1 : content, &bounds))
        return false;
    char *url = string_copy_part(content, colon ? (size_t)(colon - content) : 0),
         *target = resolve(path, url);
    for (size_t i = 0; i < list->count; i++) {
        reference *item = &list->items[i];
        if (target ? strcmp(target, item->path) == 0 : !item->is_fuzzy) {
            item->is_fuzzy = true;
            item->bounds = bounds;
        }
    }
    free(target);
    free(url);
    return true;
}

static bool add_bounds(reference_list *list, const char *path, const reticle_document *document,
                       message_log *log) {
    for (const reticle_element *meta = first_element(document); meta; meta = reticle_element_next(meta)) {
        if (!is_element(meta, "meta", "name", "fuzzy"))
            continue;
        const char *content = reticle_element_get_attribute(meta, "content");
        if (!content || !apply_bounds(list, path, content))
            return messages_error(
                log, path, "the fuzzy bounds on line %u must read like 'maxDifference=0-2;totalPixels=0-300'",
                reticle_element_line(meta));
    }
    return true;
}

bool references_find(reference_list *list, const char *path, const reticle_document *document,
                     message_log *log) {
    *list = (reference_list){0};
    add_sibling(list, REFERENCE_PNG, path, ".png");
    if (list->count == 0 && !add_links(list, path, document, log))
        return false;
    if (list->count == 0)
        add_sibling(list, REFERENCE_TWIN, path, "-ref.svg");
    return add_bounds(list, path, document, log);
}

void references_release(reference_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].path);
    free(list->items);
    *list = (reference_list){0};
}

bool references_is_reserved(const char *relative) {
    static const char *const folders[] = {"/resources/", "/reference/", "/support/"};
    char *rooted = string_format("/%s", relative);
    bool is_reserved = string_ends_with(rooted, "-ref.svg") || string_ends_with(rooted, "-notref.svg");
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        is_reserved |= strstr(rooted, folders[i]) != NULL;
    free(rooted);
    return is_reserved;
}

/* Changes attributes. An edited element's attributes move from the arena to the heap, where they can be
 * replaced any number of times. */
#include "lib/base/vector.h"
#include "lib/dom/names.h"

typedef struct {
    VECTOR(dom_attribute) attributes;
    VECTOR(char *) owned; /* Beside each attribute: its value if that is on the heap, else NULL. */
} edited_element;

static void release_edits(void *object) {
    edited_element *edits = object;
    for (size_t i = 0; i < edits->owned.count; i++)
        free(edits->owned.items[i]);
    VECTOR_RELEASE(&edits->attributes);
    VECTOR_RELEASE(&edits->owned);
}

/* The element's attributes on the heap, with room for one more. */
static edited_element *begin_edit(job_context *job, dom_node *element) {
    dom_document *document = element->document;
    map_entry *entry = map_number_entry(job, &document->edits, (uintptr_t)element);
    if (entry && !entry->value) {
        edited_element *fresh = ARENA_NEW(&document->memory, edited_element);
        if (fresh && arena_adopt(&document->memory, fresh, release_edits))
            entry->value = fresh;
    }
    edited_element *edits = entry ? entry->value : NULL;
    if (!edits) {
        job_out_of_memory(job);
        return NULL;
    }
    size_t moved = edits->attributes.count, extra = element->attribute_count - moved + 1;
    if (!VECTOR_RESERVE(job, &edits->owned, extra) || !VECTOR_RESERVE(job, &edits->attributes, extra))
        return NULL;
    for (size_t i = moved; i < element->attribute_count; i++) {
        edits->attributes.items[i] = element->attributes[i];
        edits->owned.items[i] = NULL;
    }
    edits->attributes.count = edits->owned.count = element->attribute_count;
    element->attributes = edits->attributes.items;
    return edits;
}

static bool index_id(job_context *job, map *ids, dom_node *element, const char *id) {
    if (!id || !*id)
        return true;
    map_entry *entry = map_key_entry(job, ids, id, strlen(id));
    if (entry && (!entry->value || ((dom_node *)entry->value)->index > element->index)) {
        entry->key = id;
        entry->value = element;
    }
    return entry != NULL;
}

/* Removing an id may expose a later element with the same id, so the index is rebuilt in that case. */
static bool change_id(job_context *job, dom_node *element, const char *id) {
    dom_document *document = element->document;
    if (!dom_get(element, "id"))
        return index_id(job, &document->ids, element, id) || job_out_of_memory(job);
    map ids = {0};
    for (dom_node *node = document->top; node; node = dom_following(node, NULL)) {
        if (!index_id(job, &ids, node, node == element ? id : dom_get(node, "id"))) {
            map_release(&ids);
            return job_out_of_memory(job);
        }
    }
    map_release(&document->ids);
    document->ids = ids;
    return true;
}

/* Takes over `value`. The order of the other attributes is kept. */
static void store(edited_element *edits, const dom_name *name, char *value) {
    dom_attribute *attributes = edits->attributes.items;
    char **owned = edits->owned.items;
    size_t count = edits->attributes.count, at = 0;
    while (at < count && attributes[at].name != name)
        at++;
    if (at < count)
        free(owned[at]);
    else
        count++;
    if (value) {
        attributes[at] = (dom_attribute){name, value, strlen(value)};
        owned[at] = value;
    } else {
        count--;
        memmove(&attributes[at], &attributes[at + 1], (count - at) * sizeof *attributes);
        memmove(&owned[at], &owned[at + 1], (count - at) * sizeof *owned);
    }
    edits->attributes.count = edits->owned.count = count;
}

/* Editing `style` or `link` invalidates the cached style sheets. Other assets are keyed by content and never
 * go stale; they are dropped only to free memory when the link that loaded them changes. */
static void drop_assets(dom_node *element, dom_namespace space, const char *local) {
    asset_cache *assets = dom_assets(element->document);
    const dom_attribute *old = dom_find_attribute(element, space, local);
    if (scan_keyword(scan_string(element->name->local), "style link") >= 0)
        asset_cache_drop(assets, element->document);
    else if (old && (scan_keyword(scan_string(local), "href src") >= 0 || strstr(old->value, "url(")))
        asset_cache_drop(assets, element);
}

bool dom_set_attribute(job_context *job, dom_node *element, dom_namespace space, const char *local,
                       const char *value) {
    if (space == DOM_NS_OTHER || !dom_is_element(element))
        return job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "the attribute %s cannot be set here", local);
    const dom_name *name = dom_intern(job, element->document, dom_known_scope(space), scan_string(local));
    edited_element *edits = name ? begin_edit(job, element) : NULL;
    if (!edits)
        return false;
    char *copy = value ? strdup(value) : NULL;
    if (value && !copy)
        return job_out_of_memory(job);
    if (space == DOM_NS_NONE && strcmp(local, "id") == 0 && !change_id(job, element, copy)) {
        free(copy);
        return false;
    }
    drop_assets(element, space, local);
    store(edits, name, copy);
    element->attribute_count = edits->attributes.count;
    return true;
}

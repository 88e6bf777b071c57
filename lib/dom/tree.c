/* Reads the tree. */
#include "lib/dom/dom.h"

#include <stdlib.h>

void dom_free(dom_document *document) {
    if (!document)
        return;
    asset_cache_release(&document->assets);
    arena_release(&document->memory);
    map_release(&document->ids);
    map_release(&document->names);
    map_release(&document->edits);
    map_release(&document->companions);
    free(document);
}

dom_node *dom_find_id(const dom_document *document, const char *id, size_t length) {
    const map_entry *entry = map_find(&document->ids, id, length);
    return entry ? entry->value : NULL;
}

const dom_attribute *dom_find_in(dom_attribute_list attributes, dom_namespace space, const char *local) {
    for (size_t i = 0; i < attributes.count; i++) {
        const dom_name *name = attributes.items[i].name;
        if (name->local[0] == local[0] && name->space == space && strcmp(name->local, local) == 0)
            return &attributes.items[i];
    }
    return NULL;
}

const char *dom_href_in(dom_attribute_list attributes) {
    const dom_attribute *href = dom_find_in(attributes, DOM_NS_NONE, "href");
    if (!href)
        href = dom_find_in(attributes, DOM_NS_XLINK, "href");
    return href ? href->value : NULL;
}

dom_node *dom_following(const dom_node *node, const dom_node *subtree) {
    if (node->first_child)
        return node->first_child;
    for (; node && node != subtree; node = node->parent)
        if (node->next)
            return node->next;
    return NULL;
}

const char *dom_text_content(arena *memory, const dom_node *element) {
    size_t length = 0;
    for (const dom_node *node = element; node; node = dom_following(node, element))
        length += dom_is_element(node) ? 0 : node->text_length;
    char *text = arena_take(memory, length + 1, 1), *to = text;
    if (!text)
        return NULL;
    for (const dom_node *node = element; node; node = dom_following(node, element)) {
        if (!dom_is_element(node)) {
            memcpy(to, node->text, node->text_length);
            to += node->text_length;
        }
    }
    *to = '\0';
    return text;
}

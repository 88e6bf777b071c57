/* Elements, their attributes, viewBox and preserveAspectRatio (SVG 2 §8.14.4). */
#include "lib/base/utf8.h"
#include "lib/dom/xml/markup.h"
#include "lib/geom/viewport.h"
#include "render/api/transforms/transform.h"

#include <stdio.h>

reticle_element *reticle_document_root(const reticle_document *document) {
    return document ? (reticle_element *)api_document(document)->root : NULL;
}

reticle_element *reticle_document_find(const reticle_document *document, const char *id) {
    return document && id ? (reticle_element *)dom_find_id(api_document(document), id, strlen(id)) : NULL;
}

reticle_element *reticle_element_next(const reticle_element *element) {
    dom_node *node = api_node(element);
    while (node && (node = dom_following(node, NULL)) && !dom_is_element(node)) {
    }
    return (reticle_element *)node;
}

reticle_element *reticle_element_parent(const reticle_element *element) {
    return element ? (reticle_element *)api_node(element)->parent : NULL;
}

const char *reticle_element_tag(const reticle_element *element) {
    return element ? api_node(element)->name->local : NULL;
}

uint32_t reticle_element_line(const reticle_element *element) {
    return element ? api_node(element)->line : 0;
}

static dom_namespace read_prefix(scan_cursor *name) {
    return scan_word(name, "xlink:") ? DOM_NS_XLINK : scan_word(name, "xml:") ? DOM_NS_XML : DOM_NS_NONE;
}

const char *reticle_element_get_attribute(const reticle_element *element, const char *name) {
    if (!element || !name)
        return NULL;
    scan_cursor local = scan_string(name);
    dom_namespace space = read_prefix(&local);
    const dom_attribute *attribute = dom_find_attribute(api_node(element), space, local.at);
    return attribute ? attribute->value : NULL;
}

static bool is_utf8(const char *text) {
    uint32_t unused;
    for (scan_cursor rest = scan_string(text); rest.at < rest.end;)
        if (!utf8_next(&rest, &unused))
            return false;
    return true;
}

static bool is_local_name(scan_cursor text) {
    return !strchr(text.at, ':') && is_utf8(text.at) && scan_length(dom_markup_name(&text)) &&
           text.at == text.end;
}

reticle_status reticle_element_set_attribute(reticle_element *element, const char *name, const char *value) {
    if (!element || !name || (value && !is_utf8(value)))
        return RETICLE_ERROR_ARGUMENT;
    scan_cursor local = scan_string(name);
    dom_namespace space = read_prefix(&local);
    return is_local_name(local) ? api_set_attribute(api_node(element), space, local.at, value)
                                : RETICLE_ERROR_ARGUMENT;
}

reticle_status reticle_element_get_view_box(const reticle_element *element, reticle_rect *out) {
    if (!element || !out)
        return RETICLE_ERROR_ARGUMENT;
    const char *text = dom_get(api_node(element), "viewBox");
    geom_rect box;
    if (!text || !geom_parse_view_box(scan_string(text), &box))
        return RETICLE_ERROR_NOT_FOUND;
    *out = api_rect(box);
    return RETICLE_OK;
}

reticle_status reticle_element_set_view_box(reticle_element *element, reticle_rect view_box) {
    const double values[] = {view_box.x, view_box.y, view_box.width, view_box.height};
    char numbers[COUNT_OF(values)][SCAN_NUMBER_SIZE], text[sizeof numbers];
    if (view_box.width < 0 || view_box.height < 0)
        return RETICLE_ERROR_ARGUMENT;
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        if (!isfinite(values[i]))
            return RETICLE_ERROR_ARGUMENT;
        scan_format_number(values[i], numbers[i]);
    }
    snprintf(text, sizeof text, "%s %s %s %s", numbers[0], numbers[1], numbers[2], numbers[3]);
    return reticle_element_set_attribute(element, "viewBox", text);
}

reticle_aspect_ratio reticle_element_get_aspect_ratio(const reticle_element *element) {
    const char *text = reticle_element_get_attribute(element, "preserveAspectRatio");
    geom_aspect aspect = GEOM_DEFAULT_ASPECT;
    if (text)
        geom_parse_aspect(scan_string(text), &aspect);
    return (reticle_aspect_ratio){(reticle_align)(RETICLE_ALIGN_NONE + aspect.align),
                                  aspect.slice ? RETICLE_FIT_SLICE : RETICLE_FIT_MEET};
}

reticle_status reticle_element_set_aspect_ratio(reticle_element *element, reticle_aspect_ratio ratio) {
    if (ratio.align < RETICLE_ALIGN_NONE || ratio.align > RETICLE_ALIGN_XMAX_YMAX ||
        (ratio.fit != RETICLE_FIT_MEET && ratio.fit != RETICLE_FIT_SLICE))
        return RETICLE_ERROR_ARGUMENT;
    const char *align = GEOM_ALIGN_NAMES;
    for (unsigned i = RETICLE_ALIGN_NONE; i < ratio.align; i++)
        align += strcspn(align, " ") + 1;
    char text[sizeof "xMidYMid slice"];
    snprintf(text, sizeof text, "%.*s %s", (int)strcspn(align, " "), align,
             ratio.fit == RETICLE_FIT_SLICE ? "slice" : "meet");
    return reticle_element_set_attribute(element, "preserveAspectRatio", text);
}

#include "lib/dom/names.h"

#include "lib/base/number.h"

#include <stdlib.h>

static const char *const known_uris[] = {
    [DOM_NS_NONE] = "",
    [DOM_NS_SVG] = "http://www.w3.org/2000/svg",
    [DOM_NS_XHTML] = "http://www.w3.org/1999/xhtml",
    [DOM_NS_XLINK] = "http://www.w3.org/1999/xlink",
    [DOM_NS_XML] = "http://www.w3.org/XML/1998/namespace",
};

typedef struct {
    char text[24];
    size_t length;
} spelling;
#define SPELLING(name) {name, sizeof(name) - 1},
#define TAG_SPELLING(constant, name) SPELLING(name)

static const spelling tags[] = {DOM_TAGS(TAG_SPELLING)};

/* clang-format off */
#define MIXED_CASE_ATTRIBUTES(X) \
    X("baseFrequency") X("clipPathUnits") X("diffuseConstant") X("edgeMode") X("filterUnits") \
    X("gradientTransform") X("gradientUnits") X("kernelMatrix") X("kernelUnitLength") X("lengthAdjust") \
    X("limitingConeAngle") X("markerHeight") X("markerUnits") X("markerWidth") X("maskContentUnits") \
    X("maskUnits") X("numOctaves") X("pathLength") X("patternContentUnits") X("patternTransform") \
    X("patternUnits") X("pointsAtX") X("pointsAtY") X("pointsAtZ") X("preserveAlpha") \
    X("preserveAspectRatio") X("primitiveUnits") X("refX") X("refY") X("requiredExtensions") \
    X("requiredFeatures") X("specularConstant") X("specularExponent") X("spreadMethod") X("startOffset") \
    X("stdDeviation") X("stitchTiles") X("surfaceScale") X("systemLanguage") X("tableValues") X("targetX") \
    X("targetY") X("textLength") X("viewBox") X("xChannelSelector") X("yChannelSelector")
/* clang-format on */
static const spelling mixed_case_attributes[] = {MIXED_CASE_ATTRIBUTES(SPELLING)};

dom_scope dom_known_scope(dom_namespace space) {
    return (dom_scope){known_uris[space], space};
}

dom_namespace dom_namespace_of(scan_cursor uri) {
    for (size_t i = 0; i < COUNT_OF(known_uris); i++)
        if (scan_equals(uri, known_uris[i]))
            return (dom_namespace)i;
    return DOM_NS_OTHER;
}

typedef struct { /* `uri` and `local` form the hash key, so the URI's pointer is hashed, not its text. */
    dom_name name;
    const char *uri;
    char local[];
} interned_name;

const dom_name *dom_intern(job_context *job, dom_document *document, dom_scope scope, scan_cursor local) {
    size_t length = scan_length(local), key_length = sizeof scope.uri + length;
    interned_name *fresh = malloc(sizeof *fresh + length + 1), *kept = NULL;
    if (!fresh) {
        job_out_of_memory(job);
        return NULL;
    }
    *fresh = (interned_name){.uri = scope.uri};
    memcpy(fresh->local, local.at, length);
    fresh->local[length] = '\0';

    map_entry *entry = map_find(&document->names, &fresh->uri, key_length);
    if (!entry && (kept = arena_copy(&document->memory, fresh, sizeof *fresh + length + 1, 1)) &&
        (entry = map_key_entry(job, &document->names, &kept->uri, key_length))) {
        kept->name = (dom_name){kept->local, scope.uri, scope.space, (uint32_t)document->name_count++};
        entry->value = &kept->name;
    }
    free(fresh);
    if (!entry)
        job_out_of_memory(job);
    return entry ? entry->value : NULL;
}

dom_tag dom_tag_of(scan_cursor local) {
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (tags[i].length == scan_length(local) && memcmp(tags[i].text, local.at, tags[i].length) == 0)
            return (dom_tag)(DOM_UNKNOWN + 1 + i);
    return DOM_UNKNOWN;
}

static const char *find_any_case(const spelling *list, size_t count, scan_cursor local) {
    for (size_t i = 0; i < count; i++)
        if (list[i].length == scan_length(local) && scan_equals_any_case(local, list[i].text))
            return list[i].text;
    return NULL;
}

const char *dom_mixed_case_name(scan_cursor local) {
    const char *name = find_any_case(mixed_case_attributes, COUNT_OF(mixed_case_attributes), local);
    if (!name)
        name = find_any_case(tags, COUNT_OF(tags), local);
    return name && strpbrk(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") ? name : NULL;
}

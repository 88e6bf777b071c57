/* Keeps a transform list and its attribute in step. */
#include "render/api/transforms/transform.h"

static const char *attribute_of(const dom_node *element) {
    if (element->tag == DOM_LINEAR_GRADIENT || element->tag == DOM_RADIAL_GRADIENT)
        return "gradientTransform";
    return element->tag == DOM_PATTERN ? "patternTransform" : "transform";
}

static void release_items(api_items *items) {
    for (size_t i = 0; i < items->count; i++)
        free(items->items[i]);
    VECTOR_RELEASE(items);
}

/* An invalid list counts as an empty one. On failure `*items` stays empty. */
static bool parse_items(job_context *job, api_reflection *owner, const char *text, api_items *items) {
    arena scratch = {.job = job};
    geom_transform_list list = {0};
    if (text && geom_parse_transforms(&scratch, scan_string(text), &list) &&
        VECTOR_RESERVE(job, items, list.count))
        for (size_t i = 0; i < list.count && job_ok(job); i++)
            if (!(items->items[items->count++] = api_item_create(list.items[i], owner)))
                job_out_of_memory(job);
    arena_release(&scratch);
    if (!job_ok(job))
        release_items(items);
    return job_ok(job);
}

static void release_reflection(void *reflection) {
    release_items(&((api_reflection *)reflection)->items);
}

api_reflection *api_reflection_of(dom_node *element) {
    dom_document *document = element->document;
    map_entry *entry = map_number_entry(NULL, &document->companions, (uintptr_t)element);
    if (!entry || entry->value)
        return entry ? entry->value : NULL;
    api_reflection *reflection = ARENA_NEW(&document->memory, api_reflection);
    if (!reflection || !arena_adopt(&document->memory, reflection, release_reflection))
        return NULL;
    *reflection = (api_reflection){{{reflection, false}, {reflection, true}}, element, {0}};
    api_call call;
    api_begin(&call, NULL, NULL);
    if (parse_items(&call.job, reflection, dom_get(element, attribute_of(element)), &reflection->items))
        entry->value = reflection;
    api_end(&call);
    return entry->value;
}

reticle_status api_set_attribute(dom_node *element, dom_namespace space, const char *local,
                                 const char *value) {
    api_reflection *reflection = space == DOM_NS_NONE && strcmp(local, attribute_of(element)) == 0
                                     ? map_value_at(&element->document->companions, element)
                                     : NULL;
    api_call call;
    api_begin(&call, NULL, NULL);
    api_items items = {0};
    if ((!reflection || parse_items(&call.job, reflection, value, &items)) &&
        dom_set_attribute(&call.job, element, space, local, value) && reflection) {
        api_items old = reflection->items;
        reflection->items = items;
        items = old;
    }
    release_items(&items);
    return api_end(&call);
}

static void append_function(job_context *job, vector_bytes *text, const geom_transform *transform) {
    static const struct {
        const char *opening;
        size_t count;
    } functions[] = {
        [GEOM_MATRIX] = {"matrix(", 6},       [GEOM_TRANSLATE] = {"translate(", 2},
        [GEOM_SCALE] = {"scale(", 2},         [GEOM_ROTATE] = {"rotate(", 3},
        [GEOM_SKEW_X] = {"skewX(", 1},        [GEOM_SKEW_Y] = {"skewY(", 1},
        [GEOM_MATRIX_3D] = {"matrix3d(", 16},
    }; /* The kinds that the attribute's grammar and the setters can make. */
    const char *opening = functions[transform->kind].opening;
    size_t count = functions[transform->kind].count;
    if (transform->kind == GEOM_ROTATE && transform->values[1] == 0 && transform->values[2] == 0)
        count = 1;
    vector_append(job, text, opening, strlen(opening));
    for (size_t i = 0; i < count; i++) {
        char number[SCAN_NUMBER_SIZE];
        scan_format_number(transform->values[i], number);
        vector_append(job, text, number, strlen(number));
        vector_append(job, text, i + 1 < count ? " " : ")", 1);
    }
}

reticle_status api_reflection_write(const api_reflection *reflection) {
    api_call call;
    api_begin(&call, NULL, NULL);
    vector_bytes text = {0};
    size_t count = reflection->items.count;
    for (size_t i = 0; i < count; i++) {
        append_function(&call.job, &text, &reflection->items.items[i]->value);
        vector_append(&call.job, &text, i + 1 < count ? " " : "", 1); /* The last one writes the NUL. */
    }
    if (job_ok(&call.job))
        dom_set_attribute(&call.job, reflection->element, DOM_NS_NONE, attribute_of(reflection->element),
                          count ? text.items : "none");
    VECTOR_RELEASE(&text);
    return api_end(&call);
}

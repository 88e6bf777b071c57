/* SVGTransformList and SVGAnimatedTransformList (SVG 2 §8.14.2 and §8.14.3). */
#include "render/api/transforms/transform.h"

reticle_status reticle_element_get_transforms(reticle_element *element, reticle_value_kind kind,
                                              reticle_transform_list **list) {
    if (list)
        *list = NULL;
    if (!element || !list || (kind != RETICLE_BASE_VALUE && kind != RETICLE_ANIMATED_VALUE))
        return RETICLE_ERROR_ARGUMENT;
    api_reflection *reflection = api_reflection_of(api_node(element));
    if (!reflection)
        return RETICLE_ERROR_MEMORY;
    *list = &reflection->handles[kind];
    return RETICLE_OK;
}

size_t reticle_transform_list_length(const reticle_transform_list *list) {
    return list ? list->reflection->items.count : 0;
}

reticle_transform *reticle_transform_list_get(const reticle_transform_list *list, size_t index) {
    if (index >= reticle_transform_list_length(list))
        return NULL;
    api_item *item = list->reflection->items.items[index];
    return &item->handles[list->is_read_only ? RETICLE_ANIMATED_VALUE : RETICLE_BASE_VALUE];
}

static reticle_status check_change(const reticle_transform_list *list, bool arguments_are_valid) {
    if (list && list->is_read_only)
        return RETICLE_ERROR_READ_ONLY;
    return list && arguments_are_valid ? RETICLE_OK : RETICLE_ERROR_ARGUMENT;
}

/* All list edits go through here: replaces `removed` items at `index` with `value` (may be NULL). Removed
 * items are freed, or returned in `*detached`. If writing the attribute fails, the list is left unchanged. */
static reticle_status splice(api_reflection *reflection, size_t index, size_t removed,
                             const geom_transform *value, reticle_transform **detached) {
    api_items old = reflection->items, fresh = {0};
    api_item *added = value ? api_item_create(*value, reflection) : NULL;
    reticle_status status = RETICLE_ERROR_MEMORY;
    if ((added || !value) && (fresh.items = budget_zeroed(NULL, old.count + 1, sizeof(api_item *)))) {
        fresh.capacity = old.count + 1;
        for (size_t i = 0; i < index; i++)
            fresh.items[fresh.count++] = old.items[i];
        if (added)
            fresh.items[fresh.count++] = added;
        for (size_t i = index + removed; i < old.count; i++)
            fresh.items[fresh.count++] = old.items[i];
        reflection->items = fresh;
        status = api_reflection_write(reflection);
    }
    if (status != RETICLE_OK) {
        reflection->items = old;
        free(added);
        VECTOR_RELEASE(&fresh);
        return status;
    }
    if (detached) {
        old.items[index]->owner = NULL;
        *detached = &old.items[index]->handles[RETICLE_BASE_VALUE];
    } else {
        for (size_t i = index; i < index + removed; i++)
            free(old.items[i]);
    }
    VECTOR_RELEASE(&old);
    return RETICLE_OK;
}

reticle_status reticle_transform_list_clear(reticle_transform_list *list) {
    reticle_status status = check_change(list, true);
    return status ? status : splice(list->reflection, 0, reticle_transform_list_length(list), NULL, NULL);
}

reticle_status reticle_transform_list_initialize(reticle_transform_list *list,
                                                 const reticle_transform *transform) {
    reticle_status status = check_change(list, transform != NULL);
    size_t length = reticle_transform_list_length(list);
    return status ? status : splice(list->reflection, 0, length, &transform->item->value, NULL);
}

reticle_status reticle_transform_list_insert(reticle_transform_list *list, size_t index,
                                             const reticle_transform *transform) {
    reticle_status status = check_change(list, transform != NULL);
    size_t length = reticle_transform_list_length(list);
    return status
               ? status
               : splice(list->reflection, index < length ? index : length, 0, &transform->item->value, NULL);
}

reticle_status reticle_transform_list_replace(reticle_transform_list *list, size_t index,
                                              const reticle_transform *transform) {
    reticle_status status = check_change(list, transform && index < reticle_transform_list_length(list));
    return status ? status : splice(list->reflection, index, 1, &transform->item->value, NULL);
}

reticle_status reticle_transform_list_append(reticle_transform_list *list,
                                             const reticle_transform *transform) {
    return reticle_transform_list_insert(list, SIZE_MAX, transform);
}

reticle_status reticle_transform_list_remove(reticle_transform_list *list, size_t index,
                                             reticle_transform **out) {
    if (out)
        *out = NULL;
    reticle_status status = check_change(list, index < reticle_transform_list_length(list));
    return status ? status : splice(list->reflection, index, 1, NULL, out);
}

reticle_status reticle_transform_list_consolidate(reticle_transform_list *list) {
    reticle_status status = check_change(list, true);
    size_t length = reticle_transform_list_length(list);
    if (status || length == 0)
        return status;
    geom_matrix4 product = geom_matrix4_of(GEOM_IDENTITY);
    for (size_t i = 0; i < length; i++) {
        geom_matrix4 item = geom_transform_matrix4(&list->reflection->items.items[i]->value, (geom_size){0});
        product = geom_then4(&item, &product);
    }
    geom_transform value;
    return api_transform_of_matrix(&product, &value) ? splice(list->reflection, 0, length, &value, NULL)
                                                     : RETICLE_ERROR_ARGUMENT;
}

/* SVGTransform (SVG 2 §8.14.1). */
#include "render/api/transforms/transform.h"

api_item *api_item_create(geom_transform value, api_reflection *owner) {
    api_item *item = malloc(sizeof *item);
    if (item)
        *item = (api_item){{{item, false}, {item, true}}, value, owner};
    return item;
}

static bool is_finite(const geom_transform *transform) {
    for (size_t i = 0; i < COUNT_OF(transform->values); i++)
        if (!isfinite(transform->values[i]))
            return false;
    return true;
}

bool api_transform_of_matrix(const geom_matrix4 *matrix, geom_transform *out) {
    if (geom_matrix4_is_2d(matrix)) {
        geom_matrix m = geom_flatten(matrix);
        *out = (geom_transform){GEOM_MATRIX, {m.a, m.b, m.c, m.d, m.e, m.f}};
    } else {
        out->kind = GEOM_MATRIX_3D;
        memcpy(out->values, matrix->m, sizeof out->values);
    }
    return is_finite(out);
}

static bool read_matrix(const reticle_matrix4 *matrix, geom_transform *out) {
    geom_matrix4 given;
    memcpy(given.m, matrix->m, sizeof given.m);
    return api_transform_of_matrix(&given, out);
}

reticle_status reticle_transform_create(const reticle_matrix4 *matrix, reticle_transform **out) {
    geom_transform value = {GEOM_MATRIX, {1, 0, 0, 1}};
    if (out)
        *out = NULL;
    if (!out || (matrix && !read_matrix(matrix, &value)))
        return RETICLE_ERROR_ARGUMENT;
    api_item *item = api_item_create(value, NULL);
    if (!item)
        return RETICLE_ERROR_MEMORY;
    *out = &item->handles[RETICLE_BASE_VALUE];
    return RETICLE_OK;
}

void reticle_transform_free(reticle_transform *transform) {
    if (transform && !transform->item->owner)
        free(transform->item);
}

reticle_transform_type reticle_transform_get_type(const reticle_transform *transform) {
    static const reticle_transform_type types[GEOM_MATRIX_3D + 1] = {
        [GEOM_MATRIX] = RETICLE_TRANSFORM_MATRIX, [GEOM_TRANSLATE] = RETICLE_TRANSFORM_TRANSLATE,
        [GEOM_SCALE] = RETICLE_TRANSFORM_SCALE,   [GEOM_ROTATE] = RETICLE_TRANSFORM_ROTATE,
        [GEOM_SKEW_X] = RETICLE_TRANSFORM_SKEW_X, [GEOM_SKEW_Y] = RETICLE_TRANSFORM_SKEW_Y,
    };
    return transform ? types[transform->item->value.kind] : RETICLE_TRANSFORM_UNKNOWN;
}

double reticle_transform_get_angle(const reticle_transform *transform) {
    reticle_transform_type type = reticle_transform_get_type(transform);
    bool has_angle = type == RETICLE_TRANSFORM_ROTATE || type == RETICLE_TRANSFORM_SKEW_X ||
                     type == RETICLE_TRANSFORM_SKEW_Y;
    return has_angle ? transform->item->value.values[0] : 0;
}

reticle_matrix4 reticle_transform_get_matrix(const reticle_transform *transform) {
    geom_matrix4 matrix = transform ? geom_transform_matrix4(&transform->item->value, (geom_size){0})
                                    : geom_matrix4_of(GEOM_IDENTITY);
    reticle_matrix4 result;
    memcpy(result.m, matrix.m, sizeof result.m);
    return result;
}

static reticle_status set_value(reticle_transform *transform, geom_transform value) {
    if (transform && transform->is_read_only)
        return RETICLE_ERROR_READ_ONLY;
    if (!transform || !is_finite(&value))
        return RETICLE_ERROR_ARGUMENT;
    api_item *item = transform->item;
    geom_transform old = item->value;
    item->value = value;
    reticle_status status = item->owner ? api_reflection_write(item->owner) : RETICLE_OK;
    if (status != RETICLE_OK)
        item->value = old;
    return status;
}

reticle_status reticle_transform_set_matrix(reticle_transform *transform, const reticle_matrix4 *matrix) {
    geom_transform value;
    return matrix && read_matrix(matrix, &value) ? set_value(transform, value) : RETICLE_ERROR_ARGUMENT;
}

reticle_status reticle_transform_set_translate(reticle_transform *transform, double x, double y) {
    return set_value(transform, (geom_transform){GEOM_TRANSLATE, {x, y}});
}

reticle_status reticle_transform_set_scale(reticle_transform *transform, double x, double y) {
    return set_value(transform, (geom_transform){GEOM_SCALE, {x, y, 1}});
}

reticle_status reticle_transform_set_rotate(reticle_transform *transform, double degrees, double cx,
                                            double cy) {
    return set_value(transform, (geom_transform){GEOM_ROTATE, {degrees, cx, cy}});
}

reticle_status reticle_transform_set_skew_x(reticle_transform *transform, double degrees) {
    return set_value(transform, (geom_transform){GEOM_SKEW_X, {degrees}});
}

reticle_status reticle_transform_set_skew_y(reticle_transform *transform, double degrees) {
    return set_value(transform, (geom_transform){GEOM_SKEW_Y, {degrees}});
}

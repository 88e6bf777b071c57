#include "lib/geom/transform.h"

enum { MOST_FUNCTIONS = 1 << 20 }; /* In one list. */

/* Reads one function, such as "rotate(30, 1 2)". */
static bool read_transform(scan_cursor *text, geom_transform *out) {
    static const struct {
        geom_transform_kind kind;
        unsigned counts; /* A bit for each number of arguments that it takes. */
    } functions[] = {{GEOM_MATRIX, 1 << 6},         {GEOM_TRANSLATE, 1 << 1 | 1 << 2},
                     {GEOM_SCALE, 1 << 1 | 1 << 2}, {GEOM_ROTATE, 1 << 1 | 1 << 3},
                     {GEOM_SKEW_X, 1 << 1},         {GEOM_SKEW_Y, 1 << 1},
                     {GEOM_MATRIX_3D, 1 << 16}};
    scan_cursor name = {text->at, text->at};
    while (scan_is_letter(scan_peek(text)) || scan_is_digit(scan_peek(text)))
        name.end = ++text->at;
    int index = scan_keyword(name, "matrix translate scale rotate skewX skewY matrix3d");
    scan_spaces(text);
    if (index < 0 || !scan_char(text, '('))
        return false;
    *out = (geom_transform){.kind = functions[index].kind};
    size_t count = scan_numbers(text, out->values, COUNT_OF(out->values));
    if (out->kind == GEOM_SCALE) {
        out->values[1] = out->values[count == 1 ? 0 : 1];
        out->values[2] = 1;
    }
    scan_spaces(text);
    return (functions[index].counts >> count & 1) && scan_char(text, ')');
}

/* Counts the list's functions, and stores them if `items` is not NULL. Stops once they are too many. */
static bool read_list(scan_cursor text, geom_transform *items, size_t *count) {
    geom_transform unused;
    for (*count = 0; text.at < text.end && *count <= MOST_FUNCTIONS; ++*count) {
        if (*count)
            scan_separator(&text);
        if (!read_transform(&text, items ? &items[*count] : &unused))
            return false;
    }
    return true;
}

bool geom_parse_transforms(arena *memory, scan_cursor text, geom_transform_list *out) {
    text = scan_trim(text);
    if (text.at == text.end || scan_equals(text, "none")) {
        *out = (geom_transform_list){0};
        return true;
    }
    /* A single function, the usual case, is read once; a longer list is checked before it takes memory. */
    size_t count = 1;
    if (memchr(text.at, ')', scan_length(text)) != text.end - 1 && !read_list(text, NULL, &count))
        return false;
    if (count > MOST_FUNCTIONS)
        return job_fail(memory->job, JOB_ERROR_LIMIT, JOB_NOWHERE,
                        "a transform has more functions than the limit of %d", MOST_FUNCTIONS);
    geom_transform *items = arena_take(memory, count, sizeof *items);
    if (!items || !read_list(text, items, &count))
        return false;
    *out = (geom_transform_list){items, count};
    return true;
}

static double tangent(double degrees) {
    return tan(number_radians(degrees));
}

static bool is_3d(const geom_transform *transform) {
    return transform->kind == GEOM_ROTATE_3D || transform->kind == GEOM_PERSPECTIVE ||
           transform->kind == GEOM_MATRIX_3D ||
           (transform->kind == GEOM_TRANSLATE && transform->values[2] != 0) ||
           (transform->kind == GEOM_SCALE && transform->values[2] != 1);
}

/* What a function does in the plane; the identity for those that only exist in space. */
static geom_matrix planar_matrix(const geom_transform *transform, geom_size box) {
    const double *v = transform->values;
    switch (transform->kind) {
    case GEOM_MATRIX: return (geom_matrix){v[0], v[1], v[2], v[3], v[4], v[5]};
    case GEOM_TRANSLATE:
        return geom_translation(v[0] + v[3] * box.width / 100, v[1] + v[4] * box.height / 100);
    case GEOM_SCALE: return geom_scaling(v[0], v[1]);
    case GEOM_ROTATE:
        return geom_then_translate(geom_then(geom_translation(-v[1], -v[2]), geom_rotation(v[0])), v[1],
                                   v[2]);
    case GEOM_SKEW_X: return (geom_matrix){1, 0, tangent(v[0]), 1, 0, 0};
    case GEOM_SKEW_Y: return (geom_matrix){1, tangent(v[0]), 0, 1, 0, 0};
    case GEOM_SKEW: return (geom_matrix){1, tangent(v[1]), tangent(v[0]), 1, 0, 0};
    case GEOM_ROTATE_3D:
    case GEOM_PERSPECTIVE:
    case GEOM_MATRIX_3D: break;
    }
    return GEOM_IDENTITY;
}

/* Rodrigues' formula. An axis of no length rotates nothing. */
static geom_matrix4 rotation_in_space(double degrees, double x, double y, double z) {
    double length = sqrt(x * x + y * y + z * z);
    if (!isnormal(length))
        return geom_matrix4_of(GEOM_IDENTITY);
    x /= length, y /= length, z /= length;
    geom_matrix turn = geom_rotation(degrees);
    double c = turn.a, s = turn.b, t = 1 - c;
    /* clang-format off */
    return (geom_matrix4){{t * x * x + c,     t * x * y + s * z, t * x * z - s * y, 0,
                           t * x * y - s * z, t * y * y + c,     t * y * z + s * x, 0,
                           t * x * z + s * y, t * y * z - s * x, t * z * z + c,     0,
                           0,                 0,                 0,                 1}};
    /* clang-format on */
}

geom_matrix4 geom_transform_matrix4(const geom_transform *transform, geom_size box) {
    const double *v = transform->values;
    geom_matrix4 matrix = geom_matrix4_of(planar_matrix(transform, box));
    if (transform->kind == GEOM_TRANSLATE)
        matrix.m[14] = v[2];
    else if (transform->kind == GEOM_SCALE)
        matrix.m[10] = v[2];
    else if (transform->kind == GEOM_PERSPECTIVE && v[0] > 0)
        matrix.m[11] = -1 / number_max(v[0], 1);
    else if (transform->kind == GEOM_ROTATE_3D)
        matrix = rotation_in_space(v[0], v[1], v[2], v[3]);
    else if (transform->kind == GEOM_MATRIX_3D)
        memcpy(matrix.m, v, sizeof matrix.m);
    return matrix;
}

geom_matrix4 geom_then4(const geom_matrix4 *first, const geom_matrix4 *second) {
    geom_matrix4 product = {{0}};
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            for (int k = 0; k < 4; k++)
                product.m[column * 4 + row] += second->m[k * 4 + row] * first->m[column * 4 + k];
    return product;
}

geom_matrix4 geom_transforms_matrix4(geom_transform_list list, geom_size box) {
    geom_matrix4 product = geom_matrix4_of(GEOM_IDENTITY);
    for (size_t i = 0; i < list.count; i++) {
        geom_matrix4 item = geom_transform_matrix4(&list.items[i], box);
        product = geom_then4(&item, &product);
    }
    return product;
}

geom_matrix4 geom_matrix4_of(geom_matrix m) {
    return (geom_matrix4){{m.a, m.b, 0, 0, m.c, m.d, 0, 0, 0, 0, 1, 0, m.e, m.f, 0, 1}};
}

geom_matrix geom_flatten(const geom_matrix4 *matrix) {
    const double *m = matrix->m;
    return (geom_matrix){m[0], m[1], m[4], m[5], m[12], m[13]};
}

bool geom_matrix4_is_2d(const geom_matrix4 *matrix) {
    geom_matrix4 flat = geom_matrix4_of(geom_flatten(matrix));
    for (size_t i = 0; i < COUNT_OF(flat.m); i++)
        if (flat.m[i] != matrix->m[i])
            return false;
    return true;
}

bool geom_has_perspective(const geom_matrix4 *matrix) {
    return matrix->m[3] != 0 || matrix->m[7] != 0 || matrix->m[15] != 1;
}

bool geom_transforms_are_3d(geom_transform_list list) {
    for (size_t i = 0; i < list.count; i++)
        if (is_3d(&list.items[i]))
            return true;
    return false;
}

geom_matrix geom_transforms_matrix(geom_transform_list list, geom_size box) {
    if (geom_transforms_are_3d(list)) {
        geom_matrix4 product = geom_transforms_matrix4(list, box);
        return geom_flatten(&product);
    }
    geom_matrix product = GEOM_IDENTITY;
    for (size_t i = 0; i < list.count; i++)
        product = geom_then(planar_matrix(&list.items[i], box), product);
    return product;
}

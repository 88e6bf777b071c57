#include "lib/geom/transform.h"

#include <criterion/criterion.h>

static arena memory;

static void release(void) {
    arena_release(&memory);
}

TestSuite(geom_transform, .fini = release);

static void expect_matrix(geom_transform_list list, geom_matrix e) {
    geom_matrix m = geom_transforms_matrix(list, (geom_size){200, 50});
    double error = fabs(m.a - e.a) + fabs(m.b - e.b) + fabs(m.c - e.c) + fabs(m.d - e.d) + fabs(m.e - e.e) +
                   fabs(m.f - e.f);
    cr_expect_lt(error, 1e-12, "found %g %g %g %g %g %g", m.a, m.b, m.c, m.d, m.e, m.f);
}

static geom_transform_list parse(const char *text) {
    geom_transform_list list = {0};
    cr_expect(geom_parse_transforms(&memory, scan_string(text), &list), "%s", text);
    return list;
}

static geom_transform_list only(const geom_transform *item) {
    return (geom_transform_list){item, 1};
}

Test(geom_transform, each_function_has_its_matrix) {
    expect_matrix(parse(" none "), GEOM_IDENTITY);
    expect_matrix(parse("matrix(1,2 3,4 5-6)"), (geom_matrix){1, 2, 3, 4, 5, -6});
    expect_matrix(parse("translate (7)"), geom_translation(7, 0));
    expect_matrix(parse("scale( 2 )"), geom_scaling(2, 2));
    expect_matrix(parse("rotate(90 10 0)"), (geom_matrix){0, 1, -1, 0, 10, -10});
    expect_matrix(parse("skewX(45)"), (geom_matrix){1, 0, 1, 1, 0, 0});
    expect_matrix(parse("skewY(45)"), (geom_matrix){1, 1, 0, 1, 0, 0});
    expect_matrix(only(&(geom_transform){GEOM_SKEW, {45, -45}}), (geom_matrix){1, -1, 1, 1, 0, 0});
    expect_matrix(only(&(geom_transform){GEOM_TRANSLATE, {1, 2, 0, 50, 10}}), geom_translation(101, 7));
}

Test(geom_transform, the_last_function_applies_first) {
    expect_matrix(parse("scale(2 3),translate(10 10)rotate(0)"), (geom_matrix){2, 0, 0, 3, 20, 30});
}

Test(geom_transform, one_error_voids_the_list) {
    const char *texts[] = {"scale()",  "rotate(1 2)", "scale(1),", ",scale(1)",      "scale(1,)",
                           "Scale(1)", "scale(1",     "scale(1))", "scale(1) bad(2)"};
    geom_transform_list list;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        cr_expect_not(geom_parse_transforms(&memory, scan_string(texts[i]), &list), "%s", texts[i]);
}

Test(geom_transform, space_is_flattened_after_multiplying) {
    geom_transform turns[] = {{GEOM_ROTATE_3D, {60, 0, 2, 0}}, {GEOM_ROTATE_3D, {120, 0, 1, 0}}};
    expect_matrix(only(turns), geom_scaling(0.5, 1));
    expect_matrix((geom_transform_list){turns, 2}, geom_scaling(-1, 1));
    expect_matrix(only(&(geom_transform){GEOM_ROTATE_3D, {90, 0, 0, 1}}), geom_rotation(90));
    expect_matrix(only(&(geom_transform){GEOM_ROTATE_3D, {90, 0, 0, 0}}), GEOM_IDENTITY);
    expect_matrix(parse("matrix3d(1 2 0 0 3 4 0 0 0 0 9 0 5 6 7 1)"), (geom_matrix){1, 2, 3, 4, 5, 6});
}

Test(geom_transform, perspective_shows_only_on_a_tilted_plane) {
    geom_transform items[] = {{GEOM_PERSPECTIVE, {100}}, {GEOM_ROTATE_3D, {30, 1, 0, 0}}};
    geom_matrix4 flat = geom_transforms_matrix4(only(items), (geom_size){0});
    geom_matrix4 tilted = geom_transforms_matrix4((geom_transform_list){items, 2}, (geom_size){0});
    geom_matrix4 planar = geom_transforms_matrix4(parse("scale(2) translate(1)"), (geom_size){0});
    cr_expect_float_eq(flat.m[11], -0.01, 1e-15);
    cr_expect(!geom_has_perspective(&flat) && geom_has_perspective(&tilted));
    cr_expect(geom_matrix4_is_2d(&planar) && !geom_matrix4_is_2d(&flat));
}

#include "lib/geom/vertices.h"

#include <criterion/criterion.h>

static void expect_angles(const char *data, const double *angles, size_t count) {
    geom_builder builder = {0};
    scan_cursor text = scan_string(data);
    cr_assert(geom_parse_path(&builder, &text));
    geom_path path = geom_builder_view(&builder);
    geom_vertices vertices = {0};
    cr_assert(geom_find_vertices(NULL, &path, &vertices));
    cr_expect_eq(vertices.count, count, "%s has %zu", data, vertices.count);
    for (size_t i = 0; i < count && i < vertices.count; i++)
        cr_expect_float_eq(remainder(geom_vertex_angle(&vertices.items[i]) - angles[i], 360), 0, 1e-6,
                           "%s, vertex %zu", data, i);
    VECTOR_RELEASE(&vertices);
    geom_builder_release(&builder);
}
#define EXPECT_ANGLES(data, ...) \
    expect_angles(data, (double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})))

Test(vertices, bisect_corners_and_follow_ends) {
    EXPECT_ANGLES("M0 0H9V9", 0, 45, 90);
    EXPECT_ANGLES("M0 0H9 M5 5V0", 0, 0, -90, -90);
    EXPECT_ANGLES("M9 0L0 1L-9 0", 173.659808, 180, 186.340192);
}

Test(vertices, a_closed_subpath_joins_its_ends) {
    EXPECT_ANGLES("M0 0H9V9H0Z", -45, 45, 135, 225, -45);
    EXPECT_ANGLES("M0 0H9V9H0ZV-5", -45, 45, 135, 225, -45, -90);
}

Test(vertices, an_arc_has_none_inside) {
    EXPECT_ANGLES("M0 0A5 5 0 0 1 10 0", -90, 90);
}

Test(vertices, a_segment_without_length_borrows_a_direction) {
    EXPECT_ANGLES("M0 0L0 0V9V9", 90, 90, 90, 90);
    EXPECT_ANGLES("M3 3Z", 0, 0);
}

#include "lib/geom/hull.h"

#include <criterion/criterion.h>

static double reach(const geom_point *points, size_t count, double angle) {
    double most = -INFINITY;
    for (size_t i = 0; i < count; i++)
        most = number_max(geom_dot(points[i], (geom_point){cos(angle), sin(angle)}), most);
    return most;
}

Test(hull, keeps_only_the_corners_of_a_grid) {
    geom_point points[25];
    for (int i = 0; i < 25; i++)
        points[i] = (geom_point){i * 7 % 5, (i / 5 + i) % 5};
    cr_expect_eq(geom_keep_hull(points, 25), 4);
    cr_expect_float_eq(reach(points, 4, M_PI_4), 4 * M_SQRT2, 1e-12);
}

Test(hull, reaches_as_far_as_all_points_in_every_direction) {
    for (size_t count = 1; count < 60; count++) {
        geom_point all[60], hull[60];
        for (size_t i = 0; i < count; i++)
            all[i] = hull[i] = (geom_point){(double)(i * i * count % 17), (double)((i * 31 + count) % 13)};
        size_t size = geom_keep_hull(hull, count);
        for (int step = 0; step < 63; step++)
            cr_assert_float_eq(reach(hull, size, step / 10.0), reach(all, count, step / 10.0), 1e-9);
    }
}

#include "lib/geom/matrix.h"

#include <criterion/criterion.h>

Test(geom_matrix, then_applies_its_first_argument_first) {
    geom_point p = geom_apply(geom_then(geom_scaling(2, 3), geom_translation(10, 20)), (geom_point){1, 1});
    cr_expect(p.x == 12 && p.y == 23);
}

Test(geom_matrix, quarter_turns_are_exact) {
    geom_matrix m = geom_rotation(450);
    cr_expect(m.a == 0 && m.b == 1 && m.c == -1 && m.d == 0 && geom_keeps_axes(m));
    cr_expect_float_eq(geom_rotation(30).b, 0.5, 1e-15);
}

Test(geom_matrix, the_inverse_undoes_it) {
    geom_matrix m = {2, 1, 6, 4, 5e6, -7}, inverse;
    cr_assert(geom_invert(m, &inverse));
    cr_expect(geom_is_identity(geom_then(m, inverse)));
    cr_expect_not(geom_invert((geom_matrix){1, 2, 2, 4, 0, 0}, &inverse));
    cr_expect_not(geom_invert(geom_scaling(1e-170, 1e-170), &inverse));
    cr_expect_not(geom_invert(geom_translation(INFINITY, 0), &inverse));
}

Test(geom_matrix, scales_are_its_singular_values) {
    geom_matrix m = geom_then(geom_then(geom_rotation(20), geom_scaling(-5, 0.5)), geom_rotation(50));
    cr_expect_float_eq(geom_largest_scale(m), 5, 1e-12);
    cr_expect_float_eq(geom_smallest_scale(m), 0.5, 1e-12);
    cr_expect_eq(geom_smallest_scale(geom_scaling(0, 0)), 0);
}

Test(geom_matrix, boxes_map_to_the_box_of_their_corners) {
    geom_box box = geom_apply_to_box(geom_rotation(90), (geom_box){1, 2, 3, 5});
    cr_expect(box.x0 == -5 && box.y0 == 1 && box.x1 == -2 && box.y1 == 3);
    box = geom_apply_to_box(geom_scaling(2, 2), (geom_box){-INFINITY, 0, INFINITY, 1});
    cr_expect(box.x1 == INFINITY && box.y1 == 2);
    cr_expect_not(geom_box_exists(geom_apply_to_box(geom_scaling(-1, -1), GEOM_NO_BOX)));
}

Test(geom_matrix, a_line_is_a_box_without_area) {
    geom_box shared = geom_box_intersect((geom_box){0, 0, 2, 2}, (geom_box){2, 1, 4, 4});
    cr_expect(geom_box_exists(shared) && !geom_box_has_area(shared));
    cr_expect_eq(geom_rect_of(geom_box_union(GEOM_NO_BOX, shared)).height, 1);
    cr_expect_eq(number_to_int(NAN), -(1 << 29));
}

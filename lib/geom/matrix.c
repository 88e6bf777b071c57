#include "lib/geom/matrix.h"

geom_matrix geom_rotation(double degrees) {
    degrees = fmod(degrees, 360);
    double sine = sin(number_radians(degrees)), cosine = cos(number_radians(degrees));
    if (fmod(degrees, 90) == 0) {
        sine = round(sine);
        cosine = round(cosine);
    }
    return (geom_matrix){cosine, sine, -sine, cosine, 0, 0};
}

bool geom_is_finite(geom_matrix m) {
    return isfinite(m.a) && isfinite(m.b) && isfinite(m.c) && isfinite(m.d) && isfinite(m.e) && isfinite(m.f);
}

bool geom_invert(geom_matrix m, geom_matrix *out) {
    double determinant = geom_determinant(m);
    if (!isnormal(determinant))
        return false;
    geom_matrix inverse = {
        m.d / determinant, -m.b / determinant, -m.c / determinant, m.a / determinant, 0, 0};
    geom_point shift = geom_apply_to_vector(inverse, (geom_point){-m.e, -m.f});
    inverse = geom_then_translate(inverse, shift.x, shift.y);
    if (!geom_is_finite(inverse))
        return false;
    *out = inverse;
    return true;
}

/* The matrix is the sum of a scaled rotation and a scaled reflection, whose scales add and subtract. */
double geom_largest_scale(geom_matrix m) {
    return (geom_norm((geom_point){m.a + m.d, m.b - m.c}) + geom_norm((geom_point){m.a - m.d, m.b + m.c})) /
           2;
}

double geom_smallest_scale(geom_matrix m) {
    double largest = geom_largest_scale(m);
    return largest > 0 ? fabs(geom_determinant(m)) / largest : 0;
}

/* Zero times an infinite side counts as zero, so that unbounded boxes stay unbounded. */
static void add_scaled_range(double factor, double from, double to, double *low, double *high) {
    if (factor == 0)
        return;
    *low += factor * (factor > 0 ? from : to);
    *high += factor * (factor > 0 ? to : from);
}

geom_box geom_apply_to_box(geom_matrix m, geom_box box) {
    if (!geom_box_exists(box))
        return GEOM_NO_BOX;
    geom_box mapped = {m.e, m.f, m.e, m.f};
    add_scaled_range(m.a, box.x0, box.x1, &mapped.x0, &mapped.x1);
    add_scaled_range(m.c, box.y0, box.y1, &mapped.x0, &mapped.x1);
    add_scaled_range(m.b, box.x0, box.x1, &mapped.y0, &mapped.y1);
    add_scaled_range(m.d, box.y0, box.y1, &mapped.y0, &mapped.y1);
    return geom_box_exists(mapped) ? mapped : GEOM_NO_BOX;
}

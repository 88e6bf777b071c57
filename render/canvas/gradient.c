#include "render/canvas/gradient.h"

#include "lib/base/simd.h"
#include "render/canvas/gradient_span.h"

/* Beyond these limits, float rounding would visibly move a stop, so shading falls back to doubles. */
#define LARGEST_FLOAT_SIZE 262144.0 /* In pixels. */
#define FARTHEST_FLOAT_PERIOD 4096.0
#define FARTHEST_FLOAT_PAD 1e6

/* ---- Preparing ---- */

/* The matrix that maps a point, relative to the gradient's start, to its gradient position in x. */
static geom_matrix normalise_line(const scene_gradient *gradient) {
    geom_point vector = geom_subtract(gradient->end, gradient->start);
    double length = hypot(vector.x, vector.y);
    geom_point along = {vector.x / length / length, vector.y / length / length};
    return (geom_matrix){along.x, 0, along.y, 0, 0, 0};
}

static geom_matrix normalise_circles(gradient_shader *shader) {
    const scene_gradient *gradient = shader->gradient;
    geom_point travel = geom_subtract(gradient->end, gradient->start);
    double size =
        number_max(hypot(travel.x, travel.y), number_max(gradient->start_radius, gradient->end_radius));
    shader->travel = geom_times(travel, 1 / size);
    shader->radius = gradient->start_radius / size;
    shader->growth = (gradient->end_radius - gradient->start_radius) / size;

    /* A focus meant to lie on the circle misses it by a rounding error, which must not decide the shape. */
    double growth_squared = shader->growth * shader->growth;
    double opening = geom_dot(shader->travel, shader->travel) - growth_squared;
    shader->opening = fabs(opening) <= 1e-7 * growth_squared ? 0 : opening;
    shader->shape = shader->opening < -0.01 ? GRADIENT_NESTED : GRADIENT_CONE;
    shader->needs_doubles = shader->opening != 0 && fabs(shader->opening) < 1e-9;
    return geom_scaling(1 / size, 1 / size);
}

bool gradient_prepare(gradient_shader *shader, const scene_gradient *gradient, float opacity,
                      geom_matrix to_device) {
    *shader = (gradient_shader){.gradient = gradient, .opacity = (float)number_clamp(opacity, 0, 1)};
    geom_matrix from_device, normalise = GEOM_IDENTITY;
    if (!geom_invert(to_device, &from_device))
        return false;
    switch (gradient->kind) {
    case SCENE_LINEAR:
        shader->shape = GRADIENT_LINE;
        normalise = normalise_line(gradient);
        break;
    case SCENE_RADIAL: normalise = normalise_circles(shader); break;
    case SCENE_CONIC: shader->shape = GRADIENT_SWEEP; break;
    }
    geom_matrix m =
        geom_then(geom_then_translate(from_device, -gradient->start.x, -gradient->start.y), normalise);
    shader->from_device = m;
    shader->needs_doubles |= (fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d)) * LARGEST_FLOAT_SIZE < 1;
    bool covers_plane = shader->shape != GRADIENT_CONE || shader->opening < 0;
    shader->is_opaque = covers_plane && opacity >= 1 && scene_stops_are_opaque(gradient);
    return geom_is_finite(m);
}

/* ---- Stops ---- */

static float to_linear_light(float value) {
    return (float)number_srgb_to_linear(value);
}

static image_color mixable(const gradient_shader *shader, image_color c, bool premultiplied) {
    if (shader->gradient->in_linear_light)
        c = (image_color){to_linear_light(c.red), to_linear_light(c.green), to_linear_light(c.blue), c.alpha};
    c.alpha *= shader->opacity;
    return premultiplied ? (image_color){c.red * c.alpha, c.green * c.alpha, c.blue * c.alpha, c.alpha} : c;
}

gradient_segment gradient_segment_at(const gradient_shader *shader, double position) {
    const scene_stop *stops = shader->gradient->stops;
    size_t count = shader->gradient->stop_count, passed = 0;
    for (size_t end = count; passed < end;) {
        size_t middle = passed + (end - passed) / 2;
        if (stops[middle].offset <= position)
            passed = middle + 1;
        else
            end = middle;
    }
    const scene_stop *before = &stops[passed > 0 ? passed - 1 : 0];
    const scene_stop *after = &stops[passed < count ? passed : count - 1];
    bool premultiplied = shader->gradient->premultiplied && before->color.alpha != after->color.alpha;
    return (gradient_segment){.low = passed > 0 ? before->offset : -INFINITY,
                              .high = passed < count ? after->offset : INFINITY,
                              .from = mixable(shader, before->color, premultiplied),
                              .to = mixable(shader, after->color, premultiplied),
                              .is_premultiplied = premultiplied};
}

/* ---- Shading in doubles ---- */

/* The last circle through `p` whose radius is not negative (SVG 2 §14.2.3), or NaN if there is none.
 * Its position t solves opening t² - 2 b t + c = 0. */
static double circle_through(const gradient_shader *shader, geom_point p) {
    double b = geom_dot(p, shader->travel) + shader->radius * shader->growth;
    double c = geom_dot(p, p) - shader->radius * shader->radius;
    double discriminant = b * b - shader->opening * c;
    if (shader->opening < 0) /* Nested circles reach every point, whatever the rounding. */
        return (b - copysign(sqrt(fabs(discriminant)), shader->growth)) / shader->opening;
    double q = b + copysign(sqrt(discriminant), b);
    double near = c / q, far = shader->opening != 0 ? q / shader->opening : near;
    double t = number_max(near, far);
    if (shader->radius + t * shader->growth < 0)
        t = number_min(near, far);
    return shader->radius + t * shader->growth >= 0 ? t : NAN;
}

static double position_at(const gradient_shader *shader, geom_point p) {
    double t = p.x;
    if (shader->shape == GRADIENT_SWEEP) {
        t = atan2(p.y, p.x) / (2 * M_PI);
        t += t < 0 ? 1 : 0;
    } else if (shader->shape != GRADIENT_LINE) {
        t = circle_through(shader, p);
    }
    switch (shader->gradient->spread) {
    case SCENE_REFLECT: return fabs(t - 2 * round(t / 2));
    case SCENE_REPEAT: return t - floor(t);
    case SCENE_PAD: break;
    }
    return t;
}

static uint32_t color_at(const gradient_shader *shader, double position) {
    if (isnan(position))
        return shader->is_opaque ? 0xFF000000 : 0;
    gradient_segment segment = gradient_segment_at(shader, position);
    image_color from = segment.from, to = segment.to;
    double part = number_clamp((position - segment.low) / (segment.high - segment.low), 0, 1);
    double alpha = from.alpha + (to.alpha - from.alpha) * part;
    double channels[] = {from.red + (to.red - from.red) * part, from.green + (to.green - from.green) * part,
                         from.blue + (to.blue - from.blue) * part};
    double level = rint(number_clamp(alpha, 0, 1) * 255);
    uint32_t pixel = (uint32_t)level;
    for (size_t i = 0; i < COUNT_OF(channels); i++) {
        double value = number_clamp(segment.is_premultiplied ? channels[i] / alpha : channels[i], 0, 1);
        pixel = pixel << 8 |
                (uint32_t)rint((shader->gradient->in_linear_light ? number_linear_to_srgb(value) : value) *
                               level);
    }
    return pixel;
}

void gradient_span_exact(const gradient_shader *shader, geom_point start, int count, uint32_t *pixels) {
    geom_point step = {shader->from_device.a, shader->from_device.b};
    for (int i = 0; i < count; i++)
        pixels[i] = color_at(shader, position_at(shader, geom_add(start, geom_times(step, i))));
}

void gradient_shade(const gradient_shader *shader, int x, int y, int count, uint32_t *pixels) {
    geom_matrix m = shader->from_device;
    geom_point start = geom_apply(m, (geom_point){x + 0.5, y + 0.5});
    double reach = fabs(start.x) + fabs(start.y) + (fabs(m.a) + fabs(m.b)) * (count + 8.0);
    double farthest = shader->gradient->spread == SCENE_PAD ? FARTHEST_FLOAT_PAD : FARTHEST_FLOAT_PERIOD;
    if (shader->needs_doubles || !(reach < farthest))
        gradient_span_exact(shader, start, count, pixels);
    else if (simd_has_avx2())
        gradient_span_avx2(shader, start, count, pixels);
    else
        gradient_span_base(shader, start, count, pixels);
}

#include "render/filter/lighting.h"

typedef struct {
    float x, y, z;
} vector3;

/* For each pixel of a span. */
typedef struct {
    float x[FILTER_STRIDE], y[FILTER_STRIDE], z[FILTER_STRIDE]; /* The unit vector towards the light. */
    float strength[FILTER_STRIDE];
} light_rays;

SIMD_INLINE float dot(vector3 a, vector3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

SIMD_INLINE float inverse_length(vector3 v) {
    return 1 / sqrtf(filter_max(dot(v, v), 1e-20f));
}

static vector3 narrowed(scene_point3 p) {
    return (vector3){(float)p.x, (float)p.y, (float)p.z};
}

SIMD_INLINE void cast_parallel(const filter_light *light, int count, light_rays *restrict rays) {
    vector3 direction = narrowed(light->position);
    for (int i = 0; i < count; i++) {
        rays->x[i] = direction.x;
        rays->y[i] = direction.y;
        rays->z[i] = direction.z;
        rays->strength[i] = 1;
    }
}

SIMD_INLINE void cast_from_point(const filter_light *light, const float *restrict heights, filter_row row,
                                 int count, light_rays *restrict rays) {
    double x = light->position.x;
    float y = (float)(light->position.y - row.y), z = (float)light->position.z;
    float surface_scale = light->given->surface_scale;
    for (int i = 0; i < count; i++) {
        vector3 ray = {(float)(x - (row.x + i)), y, z - surface_scale * heights[i]};
        float inverse = inverse_length(ray);
        rays->x[i] = ray.x * inverse;
        rays->y[i] = ray.y * inverse;
        rays->z[i] = ray.z * inverse;
        rays->strength[i] = 1;
    }
}

/* The cone's edge is smoothed (§11.4), over the same range of cosines as in Chromium. */
SIMD_INLINE void shape_beam(const filter_light *light, int count, light_rays *restrict rays) {
    vector3 axis = narrowed(light->axis);
    float focus = light->given->focus, cone = light->given->cone_cosine;
    for (int i = 0; i < count; i++) {
        float cosine = -dot((vector3){rays->x[i], rays->y[i], rays->z[i]}, axis);
        float inside = filter_unit((cosine - cone) * (1 / .016f));
        rays->strength[i] = filter_power(filter_unit(cosine), focus) * inside;
    }
}

/* Multiplies each ray's strength by the share that the surface sends towards the eye. */
SIMD_INLINE void reflect(const filter_light *light, bool is_specular, const filter_planes *surface,
                         filter_row row, int count, light_rays *restrict rays) {
    const float *above = filter_cell(surface, 3, row.x, row.y - light->unit_y);
    const float *level = filter_cell(surface, 3, row.x, row.y);
    const float *below = filter_cell(surface, 3, row.x, row.y + light->unit_y);
    float steepness = -light->given->surface_scale / 4, exponent = light->given->exponent;
    float constant = light->given->constant;
    for (int i = 0, left = -light->unit_x, right = light->unit_x; i < count; i++, left++, right++) {
        float across =
            (above[right] - above[left]) + 2 * (level[right] - level[left]) + (below[right] - below[left]);
        float down = (below[left] - above[left]) + 2 * (below[i] - above[i]) + (below[right] - above[right]);
        vector3 normal = {steepness * across, steepness * down, 1};
        vector3 ray = {rays->x[i], rays->y[i], is_specular ? rays->z[i] + 1 : rays->z[i]};
        float share = dot(normal, ray) * inverse_length(normal);
        if (is_specular)
            share = filter_power(filter_unit(share * inverse_length(ray)), exponent);
        rays->strength[i] *= constant * share;
    }
}

SIMD_INLINE void illuminate(const filter_light *light, const filter_planes *surface, filter_row row,
                            float *restrict span) {
    light_rays rays;
    int count = filter_padded(row.count);
    if (light->given->source == SCENE_DISTANT_LIGHT)
        cast_parallel(light, count, &rays);
    else
        cast_from_point(light, filter_cell(surface, 3, row.x, row.y), row, count, &rays);
    if (light->given->source == SCENE_SPOT_LIGHT)
        shape_beam(light, count, &rays);
    if (light->given->is_specular)
        reflect(light, true, surface, row, count, &rays);
    else
        reflect(light, false, surface, row, count, &rays);
    float red = light->color[0], green = light->color[1], blue = light->color[2];
    float brightest = filter_max(filter_max(red, green), blue),
          least_alpha = light->given->is_specular ? 0 : 1;
    for (int i = 0; i < count; i++) {
        span[FILTER_RED + i] = filter_unit(red * rays.strength[i]);
        span[FILTER_GREEN + i] = filter_unit(green * rays.strength[i]);
        span[FILTER_BLUE + i] = filter_unit(blue * rays.strength[i]);
        span[FILTER_ALPHA + i] = filter_max(filter_unit(brightest * rays.strength[i]), least_alpha);
    }
}
FILTER_KERNEL(illuminate,
              (const filter_light *light, const filter_planes *surface, filter_row row, float *restrict span),
              (light, surface, row, span))

void filter_light_read(bool avx2, const filter_light *light, const filter_planes *surface, filter_row row,
                       float *span) {
    FILTER_CALL(avx2, illuminate)(light, surface, row, span);
}

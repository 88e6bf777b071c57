#include "render/filter/harness_test.h"

static double dot(scene_point3 a, scene_point3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static scene_point3 towards(scene_point3 from, scene_point3 to) {
    scene_point3 d = {to.x - from.x, to.y - from.y, to.z - from.z};
    double length = sqrt(dot(d, d));
    return (scene_point3){d.x / length, d.y / length, d.z / length};
}

static double alpha_at(int x, int y) {
    return test_source_at(TEST_NOISE, int_clamp(x, 0, TEST_WIDTH - 1), int_clamp(y, 0, TEST_HEIGHT - 1)).c[3];
}

static scene_point3 normal_at(double surface_scale, int x, int y) {
    scene_point3 slope = {0, 0, -1};
    for (int k = -1; k <= 1; k++) {
        slope.x += surface_scale / 4 * (2 - abs(k)) * (alpha_at(x + 1, y + k) - alpha_at(x - 1, y + k));
        slope.y += surface_scale / 4 * (2 - abs(k)) * (alpha_at(x + k, y + 1) - alpha_at(x + k, y - 1));
    }
    return towards(slope, (scene_point3){0});
}

static test_pixel oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    (void)test;
    const scene_lighting *light = last->lighting;
    scene_point3 normal = normal_at(light->surface_scale, x, y), ray = light->position;
    if (light->source != SCENE_DISTANT_LIGHT)
        ray = towards((scene_point3){x, y, light->surface_scale * alpha_at(x, y)}, light->position);
    double share = dot(normal, ray);
    if (light->is_specular)
        share = pow(fmax(dot(normal, towards((scene_point3){0, 0, -1}, ray)), 0), light->exponent);
    if (light->source == SCENE_SPOT_LIGHT)
        share *= pow(fmax(-dot(ray, towards(light->position, light->target)), 0), light->focus);
    test_pixel out = {{light->color.red, light->color.green, light->color.blue, light->is_specular ? 0 : 1}};
    for (int i = 0; i < 3; i++) {
        out.c[i] = number_clamp(out.c[i] * light->constant * share, 0, 1);
        out.c[3] = fmax(out.c[3], out.c[i]);
    }
    return out;
}

Test(filter_lighting, each_light_matches_the_formulas) {
    const scene_lighting lights[] = {
        {SCENE_DISTANT_LIGHT, .position = {.48, .36, .8}},
        {SCENE_POINT_LIGHT, .position = {100, -10, 60}},
        {SCENE_SPOT_LIGHT, {20, 20, 50}, {150, 30, 0}, .focus = 2.5f, .cone_cosine = -1},
    };
    for (int variant = 0; variant < 6; variant++) {
        scene_lighting light = lights[variant / 2];
        light.color = (image_color){.9f, .5f, .2f, 1};
        light.is_specular = variant & 1;
        light.surface_scale = 3;
        light.constant = 1.4f;
        light.exponent = 7;
        test_expect((test_case){{{SCENE_FE_LIGHTING, .lighting = &light}}, TEST_NOISE, oracle, 0});
    }
}

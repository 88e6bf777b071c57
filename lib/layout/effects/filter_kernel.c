/* filter_kernel.c: the primitives that read a pixel's neighbours through a kernel: convolution and light. */
#include "lib/layout/attributes.h"
#include "lib/layout/effects/filter_reader.h"

/* A larger kernel is applied more coarsely, which bounds the work for each pixel. */
enum { MOST_TAPS = 1024 };

typedef struct {
    const float *values;
    int columns, rows, target_x, target_y;
    double divisor;
} kernel_matrix;

static geom_point read_unit(const layout_filter_reader *reader, const dom_node *element) {
    geom_point unit = layout_filter_pair(reader, element, "kernelUnitLength", 0);
    return unit.x > 0 && unit.y > 0 ? layout_filter_vector(reader, unit) : (geom_point){0, 0};
}

static bool read_kernel(const layout_filter_reader *reader, const dom_node *element, kernel_matrix *kernel) {
    geom_point order = layout_filter_pair(reader, element, "order", 3);
    int count, columns = number_to_int(order.x), rows = number_to_int(order.y);
    const float *values = layout_filter_list(reader, element, "kernelMatrix", reader->state.scratch, &count);
    if (columns < 1 || rows < 1 || (int64_t)columns * rows != count)
        return layout_filter_in_error(reader, element,
                                      "give kernelMatrix one number for each cell of a positive order");
    int middle_x = columns / 2, middle_y = rows / 2;
    int target_x = number_to_int(layout_filter_number(reader, element, "targetX", middle_x));
    int target_y = number_to_int(layout_filter_number(reader, element, "targetY", middle_y));
    if (target_x < 0 || target_x >= columns || target_y < 0 || target_y >= rows)
        return layout_filter_in_error(reader, element, "keep targetX and targetY inside the kernel");
    double sum = 0, magnitude = 0;
    for (int i = 0; i < count; i++) {
        sum += values[i];
        magnitude += fabsf(values[i]);
    }
    double divisor = layout_filter_number(reader, element, "divisor", 0);
    if (divisor == 0) /* Decimal fractions that cancel leave a rounding error behind. */
        divisor = fabs(sum) > magnitude * 1e-6 ? sum : 1;
    *kernel = (kernel_matrix){values, columns, rows, target_x, target_y, divisor};
    return true;
}

/* One tap for a block of cells. The kernel is turned by 180 degrees (§9.9). */
static scene_tap block_tap(const kernel_matrix *kernel, int left, int top, int side) {
    int right = int_min(left + side, kernel->columns), bottom = int_min(top + side, kernel->rows);
    double sum = 0;
    for (int y = top; y < bottom; y++)
        for (int x = left; x < right; x++)
            sum += kernel->values[(kernel->rows - y) * kernel->columns - x - 1];
    return (scene_tap){(left + right) / 2 - kernel->target_x, (top + bottom) / 2 - kernel->target_y,
                       (float)number_clamp(sum / kernel->divisor, -1e9, 1e9)};
}

static int block_count(const kernel_matrix *kernel, int side) {
    return ((kernel->columns + side - 1) / side) * ((kernel->rows + side - 1) / side);
}

bool layout_filter_read_convolution(const layout_filter_reader *reader, const dom_node *element,
                                    scene_primitive *primitive) {
    kernel_matrix kernel = {0};
    if (!read_kernel(reader, element, &kernel))
        return false;
    int side = 1, count = 0;
    while (block_count(&kernel, side) > MOST_TAPS)
        side++;
    if (side > 1)
        job_warn(reader->state.job, dom_place(element),
                 "a kernel of more than %d cells is applied approximately; use a smaller order", MOST_TAPS);
    scene_tap *taps = ARENA_ARRAY(reader->state.memory, scene_tap, (size_t)block_count(&kernel, side));
    if (!taps)
        return false;
    for (int y = 0; y < kernel.rows; y += side) {
        for (int x = 0; x < kernel.columns; x += side) {
            taps[count] = block_tap(&kernel, x, y, side);
            count += taps[count].weight != 0;
        }
    }
    primitive->kind = SCENE_FE_CONVOLVE;
    primitive->convolution = (scene_convolution){
        .taps = taps,
        .tap_count = count,
        .bias = layout_filter_float(reader, element, "bias", 0),
        .preserves_alpha = layout_filter_keyword(reader, element, "preserveAlpha", "false true", false),
        .edges = layout_filter_keyword(reader, element, "edgeMode", "duplicate wrap none", 0),
        .unit = read_unit(reader, element),
    };
    return true;
}

static scene_point3 read_position(const layout_filter_reader *reader, const dom_node *light, const char *x,
                                  const char *y, const char *z) {
    return layout_filter_position(reader, (scene_point3){layout_filter_number(reader, light, x, 0),
                                                         layout_filter_number(reader, light, y, 0),
                                                         layout_filter_number(reader, light, z, 0)});
}

static scene_lighting read_light(const layout_filter_reader *reader, const dom_node *light) {
    if (light->tag == DOM_FE_DISTANT_LIGHT) {
        geom_matrix azimuth = geom_rotation(layout_filter_number(reader, light, "azimuth", 0));
        geom_matrix elevation = geom_rotation(layout_filter_number(reader, light, "elevation", 0));
        return (scene_lighting){SCENE_DISTANT_LIGHT,
                                .position = {azimuth.a * elevation.a, azimuth.b * elevation.a, elevation.b}};
    }
    scene_lighting lighting = {SCENE_POINT_LIGHT, .position = read_position(reader, light, "x", "y", "z")};
    if (light->tag == DOM_FE_SPOT_LIGHT) {
        lighting.source = SCENE_SPOT_LIGHT;
        lighting.target = read_position(reader, light, "pointsAtX", "pointsAtY", "pointsAtZ");
        float focus = layout_filter_float(reader, light, "specularExponent", 1);
        lighting.focus = focus > 0 ? focus : 1;
        double cone = fabs(layout_filter_number(reader, light, "limitingConeAngle", 180));
        lighting.cone_cosine = (float)geom_rotation(number_min(cone, 180)).a;
    }
    return lighting;
}

static const dom_node *first_light(const layout_filter_reader *reader, const dom_node *element) {
    DOM_FOR_EACH_ELEMENT (child, element) {
        if (!layout_spend(&reader->state, BUDGET_ITEM, 1, child))
            break;
        if (child->tag == DOM_FE_DISTANT_LIGHT || child->tag == DOM_FE_POINT_LIGHT ||
            child->tag == DOM_FE_SPOT_LIGHT)
            return child;
    }
    return NULL;
}

bool layout_filter_read_lighting(const layout_filter_reader *reader, const dom_node *element,
                                 scene_primitive *primitive) {
    const dom_node *light = first_light(reader, element);
    if (!light)
        return layout_filter_in_error(reader, element, "put a light source inside it");
    const css_style *style = css_style_of(reader->state.cascade, element);
    scene_lighting lighting = read_light(reader, light);
    lighting.is_specular = element->tag == DOM_FE_SPECULAR_LIGHTING;
    lighting.color = layout_color(style, style->effects->lighting_color, 1);
    lighting.surface_scale = layout_filter_float(reader, element, "surfaceScale", 1);
    lighting.unit = read_unit(reader, element);
    const char *constant = lighting.is_specular ? "specularConstant" : "diffuseConstant";
    lighting.constant = layout_filter_float(reader, element, constant, 1);
    if (lighting.constant < 0) {
        job_warn(reader->state.job, dom_place(element), "a negative %s counts as 0; give 0 or more",
                 constant);
        lighting.constant = 0;
    }
    if (lighting.is_specular)
        lighting.exponent =
            (float)number_clamp(layout_filter_number(reader, element, "specularExponent", 1), 1, 128);
    primitive->kind = SCENE_FE_LIGHTING;
    primitive->lighting = arena_copy(reader->state.memory, &lighting, 1, sizeof lighting);
    return true;
}

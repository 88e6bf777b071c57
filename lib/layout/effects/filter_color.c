/* filter_color.c: the primitives and CSS functions that map each colour to another. */
#include "lib/layout/effects/filter_reader.h"

static const scene_color_matrix identity = {{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}};

/* The identity at an `amount` of 0, and `full` at 1. */
static scene_color_matrix towards(const double full[3][3], double amount) {
    scene_color_matrix matrix = identity;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix.rows[row][column] += (float)(amount * (full[row][column] - (row == column)));
    return matrix;
}

/* §9.6 has the next two. */
static scene_color_matrix saturation(double amount) {
    static const double grey[3][3] = {{.213, .715, .072}, {.213, .715, .072}, {.213, .715, .072}};
    return towards(grey, 1 - amount);
}

static scene_color_matrix hue_rotation(double degrees) {
    static const double by_sine[3][3] = {{-.213, -.715, .928}, {.143, .140, -.283}, {-.787, .715, .072}};
    geom_matrix turn = geom_rotation(degrees);
    scene_color_matrix matrix = saturation(turn.a);
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            matrix.rows[row][column] += (float)(turn.b * by_sine[row][column]);
    return matrix;
}

static scene_color_matrix ramp(double slope, double intercept) {
    scene_color_matrix matrix = identity;
    for (int channel = 0; channel < 3; channel++) {
        matrix.rows[channel][channel] = (float)slope;
        matrix.rows[channel][4] = (float)intercept;
    }
    return matrix;
}

/* The equivalents of §13.1. */
scene_color_matrix layout_filter_function_matrix(const css_filter *function) {
    static const double grey[3][3] = {{.2126, .7152, .0722}, {.2126, .7152, .0722}, {.2126, .7152, .0722}};
    static const double sepia[3][3] = {{.393, .769, .189}, {.349, .686, .168}, {.272, .534, .131}};
    double amount = number_clamp(function->amount, 0, 1e6), share = number_min(amount, 1);
    scene_color_matrix matrix = identity;
    switch (function->kind) {
    case CSS_FILTER_BRIGHTNESS: return ramp(amount, 0);
    case CSS_FILTER_CONTRAST: return ramp(amount, (1 - amount) / 2);
    case CSS_FILTER_GRAYSCALE: return towards(grey, share);
    case CSS_FILTER_HUE_ROTATE: return hue_rotation(function->amount);
    case CSS_FILTER_INVERT: return ramp(1 - 2 * share, share);
    case CSS_FILTER_OPACITY: matrix.rows[3][3] = (float)share; break;
    case CSS_FILTER_SATURATE: return saturation(amount);
    case CSS_FILTER_SEPIA: return towards(sepia, share);
    case CSS_FILTER_URL:
    case CSS_FILTER_BLUR:
    case CSS_FILTER_DROP_SHADOW: break;
    }
    return matrix;
}

static scene_color_matrix read_matrix(const layout_filter_reader *reader, const dom_node *element) {
    enum { MATRIX, SATURATE, HUE_ROTATE, LUMINANCE_TO_ALPHA };
    int type =
        layout_filter_keyword(reader, element, "type", "matrix saturate hueRotate luminanceToAlpha", MATRIX);
    if (type == LUMINANCE_TO_ALPHA)
        return (scene_color_matrix){.rows[3] = {.2125f, .7154f, .0721f}};
    int count, wanted = type == MATRIX ? 20 : 1;
    const float *values = layout_filter_list(reader, element, "values", reader->state.scratch, &count);
    if (count != wanted) {
        if (count > 0)
            job_warn(reader->state.job, dom_place(element),
                     "<feColorMatrix> has %d values, so it changes nothing; give it %d", count, wanted);
        return identity;
    }
    if (type != MATRIX)
        return type == SATURATE ? saturation(values[0]) : hue_rotation(values[0]);
    scene_color_matrix matrix;
    memcpy(matrix.rows, values, sizeof matrix.rows);
    return matrix;
}

void layout_filter_read_matrix(const layout_filter_reader *reader, const dom_node *element,
                               scene_primitive *primitive) {
    scene_color_matrix matrix = read_matrix(reader, element);
    primitive->kind = SCENE_FE_MATRIX;
    primitive->matrix = arena_copy(reader->state.memory, &matrix, 1, sizeof matrix);
}

static scene_transfer read_function(const layout_filter_reader *reader, const dom_node *element) {
    scene_transfer transfer = {0};
    transfer.kind = layout_filter_keyword(reader, element, "type", "identity table discrete linear gamma",
                                          SCENE_IDENTITY);
    switch (transfer.kind) {
    case SCENE_IDENTITY: break;
    case SCENE_TABLE:
    case SCENE_DISCRETE:
        transfer.values =
            layout_filter_list(reader, element, "tableValues", reader->state.memory, &transfer.count);
        if (!transfer.values)
            transfer.kind = SCENE_IDENTITY;
        break;
    case SCENE_SLOPE:
        transfer.factor = layout_filter_float(reader, element, "slope", 1);
        transfer.offset = layout_filter_float(reader, element, "intercept", 0);
        break;
    case SCENE_GAMMA:
        transfer.factor = layout_filter_float(reader, element, "amplitude", 1);
        transfer.exponent = layout_filter_float(reader, element, "exponent", 1);
        transfer.offset = layout_filter_float(reader, element, "offset", 0);
        break;
    }
    return transfer;
}

void layout_filter_read_transfer(const layout_filter_reader *reader, const dom_node *element,
                                 scene_primitive *primitive) {
    static const dom_tag functions[] = {DOM_FE_FUNC_R, DOM_FE_FUNC_G, DOM_FE_FUNC_B, DOM_FE_FUNC_A};
    scene_transfer transfers[4] = {0};
    DOM_FOR_EACH_ELEMENT (child, element) {
        if (!layout_spend(&reader->state, BUDGET_ITEM, 1, child))
            break;
        for (int channel = 0; channel < 4; channel++)
            if (child->tag == functions[channel])
                transfers[channel] = read_function(reader, child);
    }
    primitive->kind = SCENE_FE_TRANSFER;
    primitive->transfers = arena_copy(reader->state.memory, transfers, 1, sizeof transfers);
}

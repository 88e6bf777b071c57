#include "lib/layout/html/gradient.h"

#include "lib/layout/html/sizing.h"

enum {
    CURVE_STEPS = 16,    /* Straight pieces for a transition that is not straight in sRGB. */
    MOST_REPEATS = 1024, /* Round a conic gradient; finer stripes blend to one colour anyway. */
};
#define HAIR 1e-6 /* Stands in for a length of zero. */

typedef VECTOR(scene_stop) stop_list; /* Offsets are fractions of the gradient line, and may leave it. */

static image_color narrow(css_wide_color wide) {
    css_color color = css_narrow_color(wide);
    return (image_color){color.red, color.green, color.blue, color.alpha};
}

/* §3.5.3: positions never go back, and those that are not given are spread evenly. */
static void place_stops(const css_image *image, double length, double *offsets) {
    size_t known = 0;
    for (size_t i = 0; i < image->stop_count; i++) {
        double offset = html_length(image->stops[i].position, length) / length;
        offset = i == 0 ? html_or(offset, 0) : i + 1 == image->stop_count ? html_or(offset, 1) : offset;
        if (isnan(offset))
            continue;
        offsets[i] = i == 0 ? offset : number_max(offset, offsets[known]);
        for (size_t j = known + 1; j < i; j++)
            offsets[j] =
                offsets[known] + (offsets[i] - offsets[known]) * (double)(j - known) / (double)(i - known);
        known = i;
    }
}

static bool list_stops(html_context *context, const css_style *style, const css_image *image, double length,
                       stop_list *out) {
    job_context *job = context->state->job;
    double *offsets = ARENA_ARRAY(&context->memory, double, image->stop_count);
    if (!offsets ||
        !layout_spend(context->state, BUDGET_ITEM, image->stop_count * CURVE_STEPS, context->root))
        return false;
    place_stops(image, length, offsets);
    for (size_t i = 0, from = 0; i < image->stop_count; i++) {
        if (image->stops[i].is_hint)
            continue;
        css_wide_color a = css_widen_color(css_used_color(style, image->stops[from].color));
        css_wide_color b = css_widen_color(css_used_color(style, image->stops[i].color));
        double span = offsets[i] - offsets[from];
        double half =
            i > from + 1 ? number_clamp((offsets[i - 1] - offsets[from]) / span, HAIR, 1 - HAIR) : 0.5;
        int steps = span > 0 && (half != 0.5 || image->mixing.space != CSS_SPACE_SRGB) ? CURVE_STEPS : 1;
        for (int step = 1; step <= steps; step++) {
            double t = (double)step / steps;
            image_color color =
                narrow(step == steps ? b : css_mix_colors(a, b, pow(t, log(0.5) / log(half)), image->mixing));
            if (!VECTOR_PUSH(job, out, (scene_stop){offsets[from] + span * t, color}))
                return false;
        }
        from = i;
    }
    return out->count > 1 || (out->count == 1 && VECTOR_PUSH(job, out, (scene_stop){1, out->items[0].color}));
}

static css_wide_color widen(image_color color) {
    return css_widen_color((css_color){color.red, color.green, color.blue, color.alpha, false});
}

/* Moves the stops that lie outside `low` to `high` onto those ends, and keeps the colours between. */
static void cut_stops(stop_list *stops, double low, double high) {
    for (size_t i = 0; i < stops->count; i++) {
        scene_stop *stop = &stops->items[i];
        double end = number_clamp(stop->offset, low, high);
        const scene_stop *inner = stop->offset < low && i + 1 < stops->count ? stop + 1
                                  : stop->offset > high && i                 ? stop - 1
                                                                             : NULL;
        if (inner && (inner->offset - end) * (stop->offset - end) < 0)
            stop->color = narrow(css_mix_colors(widen(stop->color), widen(inner->color),
                                                (end - stop->offset) / (inner->offset - stop->offset),
                                                (css_mixing){0}));
        else if (inner && stop->offset > high)
            stop->color = inner->color;
        stop->offset = end;
    }
}

static void shift_stops(stop_list *stops, double distance) {
    for (size_t i = 0; i < stops->count; i++)
        stops->items[i].offset += distance;
}

/* Writes the repeats of a conic gradient out, since its offsets run just once round. */
static bool unroll(html_context *context, stop_list *stops, double period) {
    size_t count = stops->count, repeats = (size_t)number_clamp(ceil(1 / period), 1, MOST_REPEATS);
    shift_stops(stops, -period * ceil(stops->items[0].offset / period));
    if (!layout_spend(context->state, BUDGET_ITEM, count * repeats, context->root) ||
        !VECTOR_RESERVE(context->state->job, stops, count * repeats))
        return false;
    for (size_t i = 0; i < count * repeats; i++)
        stops->items[stops->count++] = (scene_stop){stops->items[i].offset + period, stops->items[i].color};
    return true;
}

typedef struct { /* In the space that `to_user` maps, offset t lies at x = t, or at radius t. */
    geom_matrix to_user;
    double length; /* Of the gradient line, in pixels. */
} gradient_frame;

static gradient_frame linear_frame(const css_image *image, geom_rect area) {
    double degrees = image->corner.x == 0
                         ? image->angle - 90
                         : number_degrees(atan2(image->corner.y * area.width, image->corner.x * area.height));
    geom_matrix turn = geom_rotation(degrees);
    double length = fabs(area.width * turn.a) + fabs(area.height * turn.b);
    geom_matrix centred = geom_then(geom_then(geom_translation(-0.5, 0), geom_scaling(length, length)), turn);
    return (gradient_frame){geom_then_translate(centred, area.x + area.width / 2, area.y + area.height / 2),
                            length};
}

static geom_size radii_of(const css_image *image, geom_point centre, geom_size size) {
    css_keyword extent = image->radii.x.keyword;
    if (!extent) {
        double across = html_length(image->radii.x, size.width);
        return (geom_size){across, image->is_circle ? across : html_length(image->radii.y, size.height)};
    }
    double (*choose)(double, double) =
        extent == CSS_CLOSEST_SIDE || extent == CSS_CLOSEST_CORNER ? number_min : number_max;
    double dx = choose(fabs(centre.x), fabs(size.width - centre.x)),
           dy = choose(fabs(centre.y), fabs(size.height - centre.y));
    bool to_corner = extent == CSS_CLOSEST_CORNER || extent == CSS_FARTHEST_CORNER;
    if (image->is_circle)
        return to_corner ? (geom_size){hypot(dx, dy), hypot(dx, dy)}
                         : (geom_size){choose(dx, dy), choose(dx, dy)};
    return to_corner ? (geom_size){dx * M_SQRT2, dy * M_SQRT2} : (geom_size){dx, dy};
}

static gradient_frame round_frame(const css_image *image, geom_rect area) {
    geom_point centre = {html_length(image->centre.x, area.width), html_length(image->centre.y, area.height)};
    gradient_frame state = {geom_rotation(image->angle - 90), 1};
    if (image->kind == CSS_IMAGE_RADIAL) {
        geom_size radii = radii_of(image, centre, (geom_size){area.width, area.height});
        state.length = number_max(radii.width, HAIR);
        state.to_user = geom_scaling(state.length, number_max(radii.height, HAIR));
    }
    state.to_user = geom_then_translate(state.to_user, area.x + centre.x, area.y + centre.y);
    return state;
}

/* Fits the gradient's ends to its first and last stop, whose offsets become 0 and 1. */
static bool fit_stops(html_context *context, const css_image *image, stop_list *stops,
                      scene_gradient *gradient) {
    double period = stops->items[stops->count - 1].offset - stops->items[0].offset;
    bool repeats = image->repeats && period > HAIR;
    if (image->kind == CSS_IMAGE_CONIC) {
        gradient->kind = SCENE_CONIC;
        if (repeats && !unroll(context, stops, period))
            return false;
        cut_stops(stops, 0, 1);
        return true;
    }
    if (image->kind == CSS_IMAGE_RADIAL && repeats)
        shift_stops(stops, -period * floor(stops->items[0].offset / period));
    else if (image->kind == CSS_IMAGE_RADIAL)
        cut_stops(stops, 0, INFINITY);
    double first = number_max(stops->items[0].offset, image->kind == CSS_IMAGE_RADIAL ? 0 : -INFINITY);
    double last = number_max(stops->items[stops->count - 1].offset, first + HAIR * (1 + fabs(first)));
    for (size_t i = 0; i < stops->count; i++)
        stops->items[i].offset = number_clamp((stops->items[i].offset - first) / (last - first), 0, 1);
    stops->items[stops->count - 1].offset = 1;
    gradient->spread = repeats ? SCENE_REPEAT : SCENE_PAD;
    if (image->kind == CSS_IMAGE_LINEAR) {
        gradient->start.x = first, gradient->end.x = last;
    } else {
        gradient->kind = SCENE_RADIAL;
        gradient->start_radius = first, gradient->end_radius = last;
    }
    return true;
}

scene_paint html_gradient_paint(html_context *context, const css_style *style, const css_image *image,
                                geom_rect area) {
    arena *memory = context->state->memory;
    gradient_frame state =
        image->kind == CSS_IMAGE_LINEAR ? linear_frame(image, area) : round_frame(image, area);
    scene_gradient gradient = {.kind = SCENE_LINEAR, .premultiplied = true};
    scene_paint paint = {.kind = SCENE_NO_PAINT, .color.alpha = 1};
    stop_list stops = {0};
    geom_matrix inverse;
    if (geom_invert(state.to_user, &inverse) && list_stops(context, style, image, state.length, &stops) &&
        fit_stops(context, image, &stops, &gradient)) {
        gradient.stops = arena_copy(memory, stops.items, stops.count, sizeof *stops.items);
        gradient.stop_count = stops.count;
        paint.gradient = arena_copy(memory, &gradient, 1, sizeof gradient);
        paint.to_user = arena_copy(memory, &state.to_user, 1, sizeof state.to_user);
        paint.kind = gradient.stops && paint.gradient && paint.to_user ? SCENE_GRADIENT : SCENE_NO_PAINT;
    }
    VECTOR_RELEASE(&stops);
    return paint;
}

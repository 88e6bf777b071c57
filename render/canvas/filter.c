/* filter.c: paints a group through its filter. It chooses the filter's pixel grid, supplies the callbacks
 * that allocate and paint layers, and caches expensive results so that several bands can share them. */
#include "render/filter/filter.h"
#include "render/canvas/painter.h"
#include "render/canvas/source.h"

enum {
    /* Above this load (see filter_plan), a filter runs at a lower resolution. A filter that reads pixels
     * about 1,500 away reaches it. */
    HEAVIEST_LOAD = 1 << 24,
    REACHES_PER_STRIPE = 8, /* Stripe height over filter reach; the margins then add 25% more work. */
    TALLEST_TURNED_STRIPE = 2048,
    MOST_INSPECTED_NODES = 64,
    WHOLE_RESULT = -1, /* Cache key variant for the final result. Other variants are step indices. */
};

typedef struct {
    canvas_painter *painter;
    const scene_node *group;
    geom_matrix to_device;
    geom_matrix to_grid; /* From the group's space to the filter's pixels. */
    filter_plan plan;
    pixel_area window; /* The device pixels that shared layers are made for. */
} filter_use;

/* ---- The source ---- */

static bool adds_no_color(const scene_paint *paint, filter_source *source) {
    if (paint->kind != SCENE_COLOR)
        return paint->kind == SCENE_NO_PAINT;
    if (source->color.alpha == 0)
        source->color = (image_color){paint->color.red, paint->color.green, paint->color.blue, 1};
    return paint->color.red == source->color.red && paint->color.green == source->color.green &&
           paint->color.blue == source->color.blue;
}

/* Gives up after `*budget` nodes, which also bounds the recursion. */
static bool children_have_one_color(const scene_node *group, filter_source *source, int *budget) {
    for (size_t i = 0; i < group->group.count; i++) {
        const scene_node *child = group->group.children[i];
        if (--*budget < 0 || child->blends || child->kind == SCENE_IMAGE)
            return false;
        if (child->kind == SCENE_GROUP) {
            const scene_effects *effects = child->group.effects;
            if ((effects && effects->filter) || !children_have_one_color(child, source, budget))
                return false;
            continue;
        }
        const scene_paint_style *style = scene_style_of(child);
        if (!adds_no_color(&style->fill, source) ||
            (style->stroke && !adds_no_color(&style->stroke->paint, source)))
            return false;
    }
    return true;
}

static filter_source describe_source(const scene_node *group) {
    filter_source source = {.group = group, .bounds = GEOM_NO_BOX, .filter_depth = group->filter_depth - 1};
    for (size_t i = 0; i < group->group.count; i++)
        source.bounds = geom_box_union(source.bounds, group->group.children[i]->bounds);
    source.has_one_color = children_have_one_color(group, &source, &(int){MOST_INSPECTED_NODES});
    return source;
}

/* ---- The host ---- */

static bool create_bitmap(void *user, int width, int height, image_bitmap *out) {
    const filter_use *use = user;
    pixel_canvas layer;
    bool made = canvas_layer_create(use->painter, (pixel_area){0, 0, width, height}, IMAGE_ARGB, &layer);
    *out = layer.bitmap;
    return made;
}

static void release_bitmap(void *user, image_bitmap *bitmap) {
    const filter_use *use = user;
    canvas_layer_release(use->painter, &(pixel_canvas){.bitmap = *bitmap});
}

static void paint_content(void *user, const filter_content *content, const image_bitmap *bitmap, int x,
                          int y) {
    const filter_use *use = user;
    pixel_canvas canvas = {*bitmap, x, y};
    if (content->is_source)
        use->painter->backend->paint_children(use->painter, &canvas, content->node, content->to_pixels);
    else
        canvas_paint_node(use->painter, &canvas, content->node, content->to_pixels);
}

static canvas_key key_for(const filter_use *use, int variant) {
    return (canvas_key){use->group, CANVAS_KEY_FILTERED, variant, use->to_device, use->window};
}

typedef struct {
    pixel_area size;
    filter_maker *make;
    void *task;
} shared_step;

static void make_step(canvas_painter *painter, const canvas_key *key, void *user, pixel_canvas *out) {
    (void)key;
    const shared_step *step = user;
    if (canvas_layer_create(painter, step->size, IMAGE_ARGB, out))
        step->make(step->task, &out->bitmap);
}

static const image_bitmap *share_step(void *user, int step, int width, int height, filter_maker *make,
                                      void *task) {
    const filter_use *use = user;
    canvas_key key = key_for(use, step);
    shared_step request = {{0, 0, width, height}, make, task};
    const pixel_canvas *layer = canvas_cached_acquire(use->painter, &key, make_step, &request);
    return layer ? &layer->bitmap : NULL;
}

static void unshare_step(void *user, const image_bitmap *bitmap) {
    _Static_assert(offsetof(pixel_canvas, bitmap) == 0, "a layer's address is its bitmap's");
    const filter_use *use = user;
    canvas_cached_release(use->painter, (const pixel_canvas *)bitmap);
}

/* `canvas` is on the filter's grid. Steps are shared if `window` has an area. */
static void render(filter_use *use, const pixel_canvas *canvas, geom_box window) {
    /* Other threads block while a shared step is computed, so share only the steps whose reach is over 3/4 of
     * a band's height. */
    filter_host host = {use->painter->job,
                        use,
                        create_bitmap,
                        release_bitmap,
                        paint_content,
                        window,
                        use->painter->band_height * .75,
                        share_step,
                        unshare_step};
    filter_render(&use->plan, &host, &canvas->bitmap, canvas->x, canvas->y);
}

/* ---- Stripes: runs of consecutive bands that share cached layers ---- */

/* Sets the window to the stripe of at least `height` rows that holds the canvas. Returns false if there is
 * none, or if no other band would use it. */
static bool find_stripe(filter_use *use, const pixel_canvas *canvas, double height, pixel_area ink) {
    pixel_area column = use->painter->column, area = pixel_canvas_area(canvas);
    int band = use->painter->band_height, rows = number_to_int(ceil(height / band) * band);
    if (rows <= band || area.y0 < column.y0)
        return false;
    int top = area.y0 - (area.y0 - column.y0) % rows;
    use->window = pixel_area_intersect(column, (pixel_area){column.x0, top, column.x1, top + rows});
    pixel_area wanted = pixel_area_intersect(use->window, ink);
    return geom_box_contains(pixel_area_box(use->window), pixel_area_box(area)) &&
           (wanted.y0 < area.y0 - 2 || wanted.y1 > area.y1 + 2) && area.y1 - area.y0 <= 2 * band;
}

static void paint_on_device_grid(filter_use *use, const pixel_canvas *canvas) {
    bool shares =
        find_stripe(use, canvas, REACHES_PER_STRIPE * use->plan.reach, pixel_area_around(use->plan.extent));
    render(use, canvas, shares ? pixel_area_box(use->window) : GEOM_NO_BOX);
}

/* ---- A grid of the filter's own ---- */

static geom_matrix grid_to_device(const filter_use *use) {
    geom_matrix from_grid = GEOM_IDENTITY;
    geom_invert(use->to_grid, &from_grid);
    return geom_then(from_grid, use->to_device);
}

/* Renders what `area` of the device shows. `*out` has no pixels if that is nothing. */
static void render_layer(filter_use *use, pixel_area area, pixel_canvas *out) {
    geom_matrix from_device;
    *out = (pixel_canvas){0};
    if (!geom_invert(grid_to_device(use), &from_device))
        return;
    geom_box shown = geom_apply_to_box(from_device, pixel_area_box(area));
    /* A transparent border of one pixel lets resampling anti-alias the result's edge. */
    geom_box box = geom_box_intersect(geom_box_grow(shown, 1, 1), geom_box_grow(use->plan.extent, 1, 1));
    if (geom_box_has_area(box) && canvas_layer_create(use->painter, pixel_area_around(box), IMAGE_ARGB, out))
        render(use, out, GEOM_NO_BOX);
}

static void make_result(canvas_painter *painter, const canvas_key *key, void *user, pixel_canvas *out) {
    (void)painter;
    render_layer(user, key->area, out);
}

/* Any edge of the layer that is in view has a transparent border, so no coverage mask is needed. */
static void resample(const filter_use *use, const pixel_canvas *canvas, const pixel_canvas *layer) {
    canvas_source source;
    if (layer && layer->bitmap.data &&
        source_from_bitmap(&source, &layer->bitmap,
                           geom_then(geom_translation(layer->x, layer->y), grid_to_device(use)), 1))
        source_fill(use->painter->job, &source, canvas);
}

/* Renders on the filter's grid and resamples to the device. On a rotated grid, a long thin band has a
 * bounding box far larger than itself, so several bands share one result for a roughly square stripe. */
static void paint_on_own_grid(filter_use *use, const pixel_canvas *canvas) {
    geom_box ink = geom_apply_to_box(grid_to_device(use), use->plan.extent);
    double squarish = number_min(2 * (ink.x1 - ink.x0), TALLEST_TURNED_STRIPE);
    if (find_stripe(use, canvas, number_max(squarish, REACHES_PER_STRIPE * use->plan.reach),
                    pixel_area_around(ink))) {
        canvas_key key = key_for(use, WHOLE_RESULT);
        const pixel_canvas *layer = canvas_cached_acquire(use->painter, &key, make_result, use);
        resample(use, canvas, layer);
        canvas_cached_release(use->painter, layer);
        return;
    }
    pixel_canvas layer;
    render_layer(use, pixel_canvas_area(canvas), &layer);
    resample(use, canvas, &layer);
    canvas_layer_release(use->painter, &layer);
}

/* A pixel grid aligned with the group's axes, at `detail` times the device resolution. Pixel boundaries pass
 * through the group's origin. At full detail under a flip or a quarter turn, they match the device's
 * instead. */
static geom_matrix own_grid(geom_matrix to_device, double detail) {
    double scale_x = hypot(to_device.a, to_device.b), scale_y = hypot(to_device.c, to_device.d);
    /* A strong skew packs many of the grid's pixels into one of the device's. */
    detail *= number_min(4 * fabs(geom_determinant(to_device)) / (scale_x * scale_y), 1);
    geom_matrix grid = geom_scaling(scale_x * detail, scale_y * detail), from_device;
    if (!geom_invert(to_device, &from_device))
        return grid;
    geom_point corner = geom_apply(geom_then(from_device, grid), (geom_point){0, 0});
    if (geom_keeps_axes(to_device) && detail == 1)
        return geom_then_translate(grid, -corner.x, -corner.y);
    return geom_then_translate(grid, -round(corner.x), -round(corner.y));
}

static bool plan_on_own_grid(filter_use *use, const filter_source *source, double detail) {
    job_context *job = use->painter->job;
    for (;;) {
        geom_matrix from_grid;
        use->to_grid = own_grid(use->to_device, detail);
        filter_plan_release(&use->plan);
        if (!geom_invert(use->to_grid, &from_grid) ||
            !filter_plan_create(job, use->group->group.effects->filter, source, use->to_grid, &use->plan))
            return false;
        if (use->plan.load <= HEAVIEST_LOAD)
            break;
        detail *= number_min(sqrt(HEAVIEST_LOAD / use->plan.load), .5);
    }
    if (detail < 1)
        job_warn(job, JOB_NOWHERE,
                 "a filter reaches over thousands of pixels, and is drawn at a lower resolution; give it a "
                 "smaller region or radius, or chain fewer filters");
    return geom_box_exists(use->plan.extent);
}

void canvas_filtered(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                     geom_matrix to_device) {
    const scene_filter *filter = group->group.effects->filter;
    filter_source source = describe_source(group);
    filter_use use = {painter, group, to_device, .to_grid = to_device};
    if (filter_suits_grid(filter, &source, to_device) &&
        filter_plan_create(painter->job, filter, &source, to_device, &use.plan) &&
        use.plan.load <= HEAVIEST_LOAD)
        paint_on_device_grid(&use, canvas);
    else if (plan_on_own_grid(&use, &source, 1))
        paint_on_own_grid(&use, canvas);
    filter_plan_release(&use.plan);
}

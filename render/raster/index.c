#include "render/raster/index.h"

enum { FEWEST_CHILDREN = 512, STRIPS = 128, WORD_BITS = 64 };

/* The strip that holds `y`, where the key's matrix maps the group's space to strips. */
static int strip_at(double y) {
    return (int)number_clamp(y, 0, STRIPS - 1);
}

static uint64_t *strip_bits(const pixel_canvas *strips, int strip) {
    return (uint64_t *)(void *)image_row_bytes(&strips->bitmap, strip);
}

static void make_strips(canvas_painter *painter, const canvas_key *key, void *user, pixel_canvas *out) {
    (void)user;
    const scene_node *group = key->subject;
    size_t words = (group->group.count + WORD_BITS - 1) / WORD_BITS;
    if (!canvas_layer_create(painter, (pixel_area){0, 0, (int)(words * sizeof(uint64_t)), STRIPS},
                             IMAGE_ALPHA, out))
        return;
    for (size_t i = 0; i < group->group.count; i++) {
        geom_box box = geom_apply_to_box(key->matrix, group->group.children[i]->bounds);
        for (int strip = strip_at(box.y0), last = strip_at(box.y1); strip <= last; strip++)
            strip_bits(out, strip)[i / WORD_BITS] |= UINT64_C(1) << i % WORD_BITS;
    }
}

index_walk index_begin(canvas_painter *painter, const scene_node *group, geom_matrix to_device,
                       pixel_area area) {
    index_walk walk = {.count = group->group.count};
    geom_matrix from_parent;
    if (walk.count < FEWEST_CHILDREN || walk.count > INT32_MAX ||
        !geom_invert(group->to_parent, &from_parent))
        return walk;
    /* Strips leave the translation out, so that instances of the group share them. */
    geom_matrix linear = geom_linear_part(to_device);
    geom_box extent = geom_apply_to_box(geom_then(from_parent, linear), group->bounds);
    double height = extent.y1 - extent.y0, scale = STRIPS / height;
    if (!(height > 3.0 * (area.y1 - area.y0)) || !isnormal(scale))
        return walk;
    canvas_key key = {.subject = group, .kind = CANVAS_KEY_INDEX};
    key.matrix = geom_then(linear, (geom_matrix){0, 0, 0, scale, 0, -extent.y0 * scale});
    walk.strips = canvas_cached_acquire(painter, &key, make_strips, NULL);
    walk.first_strip = strip_at((area.y0 - 2 - to_device.f - extent.y0) * scale);
    walk.last_strip = strip_at((area.y1 + 2 - to_device.f - extent.y0) * scale);
    return walk;
}

bool index_next(index_walk *walk, size_t *child) {
    if (!walk->strips) {
        *child = walk->next++;
        return *child < walk->count;
    }
    for (; !walk->waiting; walk->next += WORD_BITS) {
        if (walk->next >= walk->count)
            return false;
        for (int strip = walk->first_strip; strip <= walk->last_strip; strip++)
            walk->waiting |= strip_bits(walk->strips, strip)[walk->next / WORD_BITS];
    }
    *child = walk->next - WORD_BITS + (size_t)__builtin_ctzll(walk->waiting);
    walk->waiting &= walk->waiting - 1;
    return true;
}

void index_end(canvas_painter *painter, index_walk *walk) {
    canvas_cached_release(painter, walk->strips);
}

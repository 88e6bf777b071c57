#include "render/canvas/outline.h"

/* Flattening loses area along curves. That shows most in small shapes, so they get a tighter tolerance. */
double outline_tolerance(geom_box bounds) {
    return number_clamp((bounds.x1 - bounds.x0 + bounds.y1 - bounds.y0) / 400, 0.02, 0.05);
}

static const geom_path *frame_of(const scene_node *image, outline_storage *storage) {
    static const uint8_t verbs[] = {GEOM_MOVE, GEOM_LINE, GEOM_LINE, GEOM_LINE, GEOM_CLOSE};
    geom_box box = {0, 0, image->image.source->width, image->image.source->height};
    *storage = (outline_storage){
        .frame = {verbs, storage->corners, COUNT_OF(verbs), COUNT_OF(storage->corners), box},
        .corners = {{0, 0}, {box.x1, 0}, {box.x1, box.y1}, {0, box.y1}}};
    return &storage->frame;
}

canvas_shape outline_of(const scene_node *leaf, geom_matrix to_device, geom_box bounds,
                        outline_storage *storage) {
    canvas_shape shape = {&storage->part, 1, to_device, GEOM_NONZERO, false, outline_tolerance(bounds)};
    if (leaf->kind == SCENE_GLYPHS) {
        shape.parts = leaf->glyphs.items;
        shape.count = leaf->glyphs.count;
    } else {
        const geom_path *outline = leaf->kind == SCENE_PATH ? leaf->path.outline : frame_of(leaf, storage);
        storage->part = (scene_glyph){.outline = outline, .to_user = GEOM_IDENTITY};
    }
    if (leaf->kind != SCENE_IMAGE) {
        shape.rule = scene_style_of(leaf)->rule;
        shape.crisp = scene_style_of(leaf)->crisp;
    }
    return shape;
}

void outline_flatten(canvas_painter *painter, const canvas_shape *shape, pixel_area view) {
    geom_polygons *polygons = &painter->polygons;
    geom_polygons_reset(polygons, pixel_area_box(view));
    for (size_t i = 0; i < shape->count; i++) {
        const geom_path *outline = shape->parts[i].outline;
        geom_matrix to_device = geom_then(shape->parts[i].to_user, shape->to_device);
        if (shape->count == 1 ||
            (geom_boxes_touch(geom_apply_to_box(to_device, outline->hull), polygons->view) &&
             job_continue(painter->job)))
            geom_clip_path(polygons, outline, to_device, shape->tolerance);
    }
}

bool outline_has_point(const geom_path *path) {
    bool is_drawing = false, has_length = false;
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        if (s.verb == GEOM_MOVE && is_drawing && !has_length)
            return true;
        is_drawing = s.verb != GEOM_MOVE;
        has_length = is_drawing &&
                     (has_length || !geom_same_point(s.from, s.to) || !geom_same_point(s.from, s.control1));
    }
    return is_drawing && !has_length;
}

bool outline_is_within(const canvas_shape *shape, double reach, geom_box range) {
    for (size_t i = 0; i < shape->count; i++) {
        geom_box hull = geom_apply_to_box(geom_then(shape->parts[i].to_user, shape->to_device),
                                          shape->parts[i].outline->hull);
        if (!geom_box_contains(range, geom_box_grow(hull, reach, reach)))
            return false;
    }
    return true;
}

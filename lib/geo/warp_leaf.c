/* Reprojects paths, glyphs and images. A warped node keeps its own coordinate space, an affine approximation
 * of the old one, so that its stroke width, dashes and paint servers carry over unchanged. */
#include "lib/geo/resample.h"
#include "lib/geo/warp.h"

enum { TANGENT_SAMPLES = 9 };
static const double unseen_bow = 0.02; /* Pixels. */

static bool tangent_at(geo_warper *warper, geom_point draft_point, geom_matrix *out) {
    if (!geo_mesh_tangent(&warper->forward, geom_apply(warper->draft_to_ground, draft_point), out))
        return false;
    *out = geom_then(warper->draft_to_ground, *out);
    return true;
}

/* Takes the sample with the median area scale, so that one point near a pole does not set the stroke width of
 * a whole coastline. */
bool geo_warp_tangent(geo_warper *warper, const geom_point *points, size_t count, geom_matrix to_draft,
                      geom_matrix *out) {
    geom_matrix sorted[TANGENT_SAMPLES], tangent;
    size_t tries = count < TANGENT_SAMPLES ? count : TANGENT_SAMPLES, found = 0;
    for (size_t i = 0; i < tries; i++) {
        if (!tangent_at(warper, geom_apply(to_draft, points[(2 * i + 1) * count / (2 * tries)]), &tangent))
            continue;
        size_t at = found++;
        for (; at > 0 && fabs(geom_determinant(sorted[at - 1])) > fabs(geom_determinant(tangent)); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = tangent;
    }
    if (found)
        *out = sorted[found / 2];
    return found > 0;
}

geom_matrix geo_warp_tangent_in(geo_warper *warper, geom_box box, geom_matrix to_draft) {
    geom_point points[TANGENT_SAMPLES];
    for (size_t row = 0; row < 3; row++)
        for (size_t column = 0; column < 3; column++)
            points[3 * row + column] = (geom_point){box.x0 + (box.x1 - box.x0) * (double)(2 * column + 1) / 6,
                                                    box.y0 + (box.y1 - box.y0) * (double)(2 * row + 1) / 6};
    geom_matrix tangent = GEOM_IDENTITY;
    geo_warp_tangent(warper, points, COUNT_OF(points), to_draft, &tangent);
    return tangent;
}

/* A non-scaling stroke must keep the pen that it has in the draft, whose pixels are the output's size. */
static const scene_paint_style *corrected_style(geo_warper *warper, const scene_paint_style *style,
                                                geom_matrix to_draft, geom_matrix correction) {
    geom_matrix from_draft;
    if (!style->stroke || !style->stroke->to_pen || !geom_invert(to_draft, &from_draft))
        return style;
    struct corrected {
        scene_paint_style style;
        scene_stroke stroke;
        geom_matrix to_pen;
    } *copy = ARENA_NEW(warper->memory, struct corrected);
    if (!copy)
        return style;
    geom_matrix change = geom_then(geom_then(to_draft, correction), from_draft);
    *copy = (struct corrected){*style, *style->stroke,
                               geom_linear_part(geom_then(change, *style->stroke->to_pen))};
    copy->style.stroke = &copy->stroke;
    copy->stroke.to_pen = &copy->to_pen;
    return &copy->style;
}

scene_node *geo_move_leaf(geo_warper *warper, const scene_node *node, geom_matrix to_draft,
                          geom_matrix correction) {
    arena *memory = warper->memory;
    scene_node *moved;
    if (node->kind == SCENE_PATH)
        moved = scene_path(memory, node->path.outline,
                           corrected_style(warper, node->path.style, to_draft, correction));
    else if (node->kind == SCENE_GLYPHS)
        moved = scene_glyphs(memory, node->glyphs.items, node->glyphs.count,
                             corrected_style(warper, node->glyphs.style, to_draft, correction));
    else
        moved = scene_image(memory, node->image.source, node->image.pixelated);
    if (moved)
        moved->copy = node->copy;
    return scene_transform(moved, geom_then(to_draft, correction));
}

/* Finds the affine map for a box that is too small for any warping to show. */
static bool is_too_small_to_warp(geo_warper *warper, geom_box box, geom_matrix to_draft,
                                 geom_matrix *tangent) {
    box = geom_apply_to_box(geom_then(to_draft, warper->draft_to_ground), box);
    geom_point centre = {(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2};
    const geo_cell *cell = geo_mesh_find(&warper->forward, centre);
    if (cell->state != GEO_SMOOTH)
        return false;
    double part = number_max((box.x1 - box.x0) / (cell->box.x1 - cell->box.x0),
                             (box.y1 - box.y0) / (cell->box.y1 - cell->box.y0));
    if (!(cell->bow * part * part <= unseen_bow) || !geo_mesh_is_smooth(&warper->forward, box) ||
        !geo_mesh_tangent(&warper->forward, centre, tangent))
        return false;
    *tangent = geom_then(warper->draft_to_ground, *tangent);
    return true;
}

/* NULL if nothing was traced. */
static const geom_path *take_outline(geo_warper *warper) {
    geom_builder *builder = &warper->tracer.builder;
    return builder->verbs.count ? geom_builder_finish(builder, warper->memory) : NULL;
}

static const geom_path *trace_fill(geo_warper *warper, bool is_smooth) {
    if (is_smooth)
        geo_trace_lines(&warper->tracer, true);
    else
        geo_trace_areas(&warper->tracer);
    return take_outline(warper);
}

/* Where a fill is cut, its outline is no longer the line to stroke. */
static scene_node *fill_and_stroke_apart(geo_warper *warper, const scene_paint_style *style, bool is_smooth) {
    scene_paint_style *styles =
        arena_copy(warper->memory, (scene_paint_style[]){*style, *style}, 2, sizeof *style);
    if (!styles)
        return NULL;
    styles[0].stroke = NULL;
    styles[1].fill.kind = SCENE_NO_PAINT;
    const scene_node *parts[2];
    parts[style->stroke_first] = scene_path(warper->memory, trace_fill(warper, is_smooth), &styles[0]);
    geo_trace_lines(&warper->tracer, false);
    parts[!style->stroke_first] = scene_path(warper->memory, take_outline(warper), &styles[1]);
    return scene_group(warper->memory, parts, COUNT_OF(parts), NULL);
}

static scene_node *warp_path(geo_warper *warper, const scene_node *node, geom_matrix to_draft) {
    const geom_path *outline = node->path.outline;
    geo_tracer *tracer = &warper->tracer;
    geom_matrix tangent;
    if (is_too_small_to_warp(warper, outline->hull, to_draft, &tangent))
        return geo_move_leaf(warper, node, to_draft, tangent);
    if (outline->point_count < TANGENT_SAMPLES ||
        !geo_warp_tangent(warper, outline->points, outline->point_count, to_draft, &tangent))
        tangent = geo_warp_tangent_in(warper, outline->hull, to_draft);
    geom_matrix to_pixels = geom_then(to_draft, tangent);
    if (!geom_invert(to_pixels, &tracer->from_pixels))
        return NULL;

    geo_tracer_load(tracer, outline, geom_then(to_draft, warper->draft_to_ground));
    const scene_paint_style *style = corrected_style(warper, node->path.style, to_draft, tangent);
    bool is_filled = style->fill.kind != SCENE_NO_PAINT;
    bool is_smooth = is_filled && geo_mesh_is_smooth(&warper->forward, tracer->hull);
    if (!style->stroke)
        return scene_transform(scene_path(warper->memory, trace_fill(warper, is_smooth), style), to_pixels);
    if (is_filled && (!is_smooth || tracer->has_open_subpath))
        return scene_transform(fill_and_stroke_apart(warper, style, is_smooth), to_pixels);
    geo_trace_lines(tracer, false);
    return scene_transform(scene_path(warper->memory, take_outline(warper), style), to_pixels);
}

/* Each glyph is placed by the affine map at its middle, so that a label stays on what it names. */
static scene_node *warp_glyphs(geo_warper *warper, const scene_node *node, geom_matrix to_draft,
                               geom_box box) {
    geom_matrix tangent = geo_warp_tangent_in(warper, box, to_draft), from_pixels;
    geom_matrix to_pixels = geom_then(to_draft, tangent);
    VECTOR(scene_glyph) placed = {0};
    if (!geom_invert(to_pixels, &from_pixels) || !VECTOR_RESERVE(warper->job, &placed, node->glyphs.count))
        return NULL;
    for (size_t i = 0; i < node->glyphs.count && geo_tracer_spend(&warper->tracer); i++) {
        scene_glyph glyph = node->glyphs.items[i];
        geom_box hull = glyph.outline->hull;
        geom_matrix in_draft = geom_then(glyph.to_user, to_draft), local;
        geom_point middle = {(hull.x0 + hull.x1) / 2, (hull.y0 + hull.y1) / 2};
        if (geom_box_exists(hull) && tangent_at(warper, geom_apply(in_draft, middle), &local)) {
            glyph.to_user = geom_then(geom_then(in_draft, local), from_pixels);
            placed.items[placed.count++] = glyph;
        }
    }
    const scene_paint_style *style = corrected_style(warper, node->glyphs.style, to_draft, tangent);
    scene_node *run = scene_glyphs(warper->memory, placed.items, placed.count, style);
    VECTOR_RELEASE(&placed);
    return scene_transform(run, to_pixels);
}

static const image_bitmap *new_bitmap(geo_warper *warper, geom_rect area) {
    size_t width = (size_t)area.width, height = (size_t)area.height;
    if (!budget_hold(warper->job, BUDGET_IMAGES, (uint64_t)width * height * 4, JOB_NOWHERE))
        return NULL;
    image_bitmap bitmap = {
        arena_take(warper->memory, height, width * 4), (int)width, (int)height, width * 4, IMAGE_ARGB, false};
    return bitmap.data ? arena_copy(warper->memory, &bitmap, 1, sizeof bitmap) : NULL;
}

/* The image's warped outline says which pixels to make, and gives them a sharp edge. */
static scene_node *warp_image(geo_warper *warper, const scene_node *node, geom_matrix to_draft) {
    const image_bitmap *source = image_source_pixels(warper->job, node->image.source);
    if (!source)
        return NULL;
    geom_rect frame = {0, 0, source->width, source->height};
    geo_resampling how = {
        .source = source, .pixelated = node->image.pixelated, .backward = &warper->backward};
    geom_matrix tangent;
    if (is_too_small_to_warp(warper, geom_box_of(frame), to_draft, &tangent))
        return geo_move_leaf(warper, node, to_draft, tangent);
    const geom_path *outline = scene_rect_path(warper->memory, frame);
    if (!outline || !geom_invert(to_draft, &how.draft_to_source))
        return NULL;
    warper->tracer.from_pixels = GEOM_IDENTITY;
    geo_tracer_load(&warper->tracer, outline, geom_then(to_draft, warper->draft_to_ground));
    if (!(outline = trace_fill(warper, false)))
        return NULL;
    geom_box box = geom_box_intersect(outline->hull, warper->backward.domain);
    box = (geom_box){floor(box.x0), floor(box.y0), ceil(box.x1), ceil(box.y1)};
    if (!geom_box_has_area(box))
        return NULL;

    geom_matrix m = geom_then(to_draft, geo_warp_tangent_in(warper, geom_box_of(frame), to_draft));
    how.shrinkage = (geom_size){geom_norm((geom_point){m.a, m.b}), geom_norm((geom_point){m.c, m.d})};
    how.period = geom_apply_to_vector(geom_then(warper->mapping->ground_to_draft, how.draft_to_source),
                                      geo_mapping_period(warper->mapping));
    const image_bitmap *warped = new_bitmap(warper, geom_rect_of(box));
    scene_effects effects = SCENE_NO_EFFECTS;
    if (!warped || !geo_resample(warper->job, &how, (geom_point){box.x0, box.y0}, warped) ||
        !(effects.clip = scene_clip_to_path(warper->memory, outline, GEOM_NONZERO)))
        return NULL;
    scene_node *image =
        scene_transform(scene_image(warper->memory, image_source_of(warper->memory, warped), true),
                        geom_translation(box.x0, box.y0));
    return scene_wrap(warper->memory, image, &effects);
}

scene_node *geo_warp_leaf(geo_warper *warper, const scene_node *node, geom_matrix to_draft) {
    geom_matrix from_parent;
    if (node->kind == SCENE_PATH)
        return warp_path(warper, node, to_draft);
    if (node->kind == SCENE_IMAGE)
        return warp_image(warper, node, to_draft);
    return geom_invert(node->to_parent, &from_parent)
               ? warp_glyphs(warper, node, to_draft, geom_apply_to_box(from_parent, node->bounds))
               : NULL;
}

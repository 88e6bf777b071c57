/* node.c: walks the scene, and writes each effect of a group as a `g` around it. */
#include "lib/scene/export.h"
#include "render/canvas/layer_cache.h"
#include "render/canvas/mask.h"
#include "render/svg/writer.h"

/* ---- Content ---- */

static void put_children(const svg_target *target, const canvas_placement *placed) {
    for (size_t i = 0; i < placed->node->group.count && job_ok(target->out->job); i++)
        svg_put_node(target, placed->node->group.children[i], placed->to_device);
}

OWN_FRAME static void put_as_pixels(const svg_target *target, const canvas_placement *placed,
                                    pixel_area area) {
    canvas_painter *painter = &target->out->painter;
    pixel_canvas layer;
    if (!svg_create_layer(target->out, area, IMAGE_ARGB, &layer))
        return;
    (scene_effects_of(placed->node)->filter ? canvas_filtered : painter->backend->paint_children)(
        painter, &layer, placed->node, placed->to_device);
    svg_put_layer(target, &layer);
    canvas_layer_release(painter, &layer);
}

/* Blend modes are CSS. They need their backdrop, so pixels replace all of the group that lies under them. */
OWN_FRAME static void put_around_blending(const svg_target *target, const canvas_placement *placed,
                                          pixel_area hole) {
    svg_writer *out = target->out;
    pixel_area all = placed->area;
    size_t id = ++out->id_count;
    svg_put(out, "<clipPath id=\"r%zu\"><path clip-rule=\"evenodd\" d=\"M%d %dH%dV%dH%dZ", id, all.x0, all.y0,
            all.x1, all.y1, all.x0);
    svg_put(out, "M%d %dH%dV%dH%dZ\"/></clipPath><g clip-path=\"url(#r%zu)\">\n", hole.x0, hole.y0, hole.x1,
            hole.y1, hole.x0, id);
    put_children(&(svg_target){out, target->view, target->is_white, true}, placed);
    svg_put(out, "</g>\n");
    put_as_pixels(target, placed, hole);
}

static void put_content(const svg_target *target, const canvas_placement *placed) {
    svg_writer *out = target->out;
    geom_box blending = target->skips_blending ? GEOM_NO_BOX
                                               : scene_blending_box(out->job, placed->node, placed->to_device,
                                                                    UINT32_MAX, out->painter.depth);
    pixel_area hole = pixel_area_intersect(pixel_area_around(blending), placed->area);
    if (scene_effects_of(placed->node)->filter)
        put_as_pixels(target, placed, placed->area);
    else if (geom_box_exists(blending) && !pixel_area_is_empty(hole))
        put_around_blending(target, placed, hole);
    else
        put_children(target, placed);
}

/* ---- Effects. Each opens one `g`. ---- */

OWN_FRAME static void put_mask_values(const svg_target *target, const scene_mask *mask,
                                      geom_matrix to_device) {
    canvas_painter *painter = &target->out->painter;
    pixel_canvas values = {0}, white = {0};
    if (svg_create_layer(target->out, target->view, IMAGE_ALPHA, &values) &&
        svg_create_layer(target->out, target->view, IMAGE_ARGB, &white)) {
        mask_find_values(painter, &values, mask, to_device);
        for (int y = 0; y < white.bitmap.height; y++)
            for (int x = 0; x < white.bitmap.width; x++)
                image_row(&white.bitmap, y)[x] = image_row_bytes(&values.bitmap, y)[x] * UINT32_C(0x01010101);
        svg_put_layer(target, &white);
    }
    canvas_layer_release(painter, &values);
    canvas_layer_release(painter, &white);
}

static void open_mask(const svg_target *target, const scene_mask *mask, geom_matrix to_device) {
    svg_writer *out = target->out;
    size_t id = ++out->id_count;
    svg_put(out, "<mask id=\"r%zu\" maskUnits=\"userSpaceOnUse\"", id);
    svg_put_area(out, target->view);
    svg_put(out, ">\n");
    if (mask->above || mask->kind == SCENE_MASK_LINEAR_LUMINANCE || mask->content->blends)
        put_mask_values(target, mask, to_device);
    else
        svg_put_node(&(svg_target){out, target->view, mask->kind == SCENE_MASK_ALPHA, false}, mask->content,
                     to_device);
    svg_put(out, "</mask><g mask=\"url(#r%zu)\">\n", id);
}

/* A clip that is more than one path or run of glyphs is said as a mask. */
OWN_FRAME static void open_clip(const svg_target *target, const scene_node *content, geom_matrix to_device) {
    geom_matrix own_to_device = to_device;
    const scene_node *leaf = scene_unwrap(content, &own_to_device);
    if (leaf->kind == SCENE_GROUP || !scene_paint_shows(&scene_style_of(leaf)->fill)) {
        open_mask(target, &(scene_mask){.content = content, .kind = SCENE_MASK_ALPHA}, to_device);
        return;
    }
    outline_storage storage;
    canvas_shape shape = outline_of(leaf, own_to_device, pixel_area_box(target->view), &storage);
    size_t id = ++target->out->id_count;
    svg_put(target->out, "<clipPath id=\"r%zu\"><path", id);
    svg_put_inside(target, &shape, "clip-rule");
    svg_put(target->out, "/></clipPath><g clip-path=\"url(#r%zu)\">\n", id);
}

static void put_group(svg_target *target, const canvas_placement *placed) {
    svg_writer *out = target->out;
    const scene_effects *effects = scene_effects_of(placed->node);
    scan_cursor link = scene_safe_link(placed->node);
    size_t opened = (effects->opacity < 1 ? 1U : 0U) + (effects->mask ? 1U : 0U);
    if (link.at < link.end) {
        svg_put(out, "<a xlink:href=\"");
        svg_put_text(out, link);
        svg_put(out, "\">");
    }
    if (effects->opacity < 1) {
        svg_put(out, "<g");
        svg_put_attribute(out, "opacity", effects->opacity);
        svg_put(out, ">\n");
    }
    if (effects->mask)
        open_mask(target, effects->mask, placed->to_device);
    for (const scene_clip *clip = effects->clip; clip; clip = clip->next, opened++)
        open_clip(target, clip->content, placed->to_device);
    target->skips_blending &= placed->node->blends;
    if (effects->blend == SCENE_BLEND_NORMAL || !target->skips_blending)
        put_content(target, placed);
    for (; opened > 0; opened--)
        svg_put(out, "</g>\n");
    if (link.at < link.end)
        svg_put(out, "</a>\n");
}

void svg_put_node(const svg_target *target, const scene_node *node, geom_matrix parent_to_device) {
    canvas_painter *painter = &target->out->painter;
    canvas_placement placed;
    if (!canvas_place(painter, target->view, node, parent_to_device, &placed))
        return;
    svg_target inner = *target;
    inner.view = placed.area;
    painter->depth++;
    if (node->kind == SCENE_GROUP)
        put_group(&inner, &placed);
    else if (node->kind == SCENE_IMAGE)
        svg_put_image(&inner, &placed);
    else
        svg_put_shape(&inner, &placed);
    painter->depth--;
}

/* ---- The file ---- */

static void put_document(svg_writer *out, const scene *drawing) {
    const svg_settings *settings = out->settings;
    geom_rect frame = geom_rect_of(settings->frame);
    double longest = number_max(frame.width, frame.height),
           scale = number_min(settings->fineness, 0x1p20 / longest);
    geom_matrix to_device = geom_then(geom_translation(-frame.x, -frame.y), geom_scaling(scale, scale));
    out->decimals = (int)number_clamp(ceil(5 - log10(longest * scale)), 2, 6);
    svg_put(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    svg_put_attribute(out, "width", frame.width);
    svg_put_attribute(out, "height", frame.height);
    svg_put(out, " viewBox=\"0 0 ");
    svg_put_number(out, frame.width * scale);
    svg_put(out, " ");
    svg_put_number(out, frame.height * scale);
    svg_put(out, "\">\n");
    if (settings->title) {
        svg_put(out, "<title>");
        svg_put_text(out, scan_string(settings->title));
        svg_put(out, "</title>\n");
    }
    svg_target target = {.out = out,
                         .view = pixel_area_around(geom_apply_to_box(to_device, settings->frame))};
    if (drawing->background.alpha > 0) {
        svg_put(out, "<rect");
        svg_put_area(out, target.view);
        svg_put_paint(
            &target, "fill",
            (svg_paint){&(scene_paint){.color = drawing->background}, 0, drawing->background.alpha});
        svg_put(out, "/>\n");
    }
    geom_box whole = {0, 0, drawing->width, drawing->height};
    const scene_node *root = geom_box_contains(whole, settings->frame)
                                 ? drawing->root
                                 : scene_crop(&out->memory, drawing->root, geom_rect_of(whole));
    if (root)
        svg_put_node(&target, root, to_device);
    svg_put(out, "</svg>\n");
}

bool svg_write(job_context *job, const scene *drawing, const svg_settings *settings) {
    canvas_layer_cache cache;
    canvas_layer_cache_init(&cache, job, (pixel_area){0});
    svg_writer out = {.job = job, .settings = settings, .memory.job = job};
    if (canvas_painter_init(&out.painter, job, settings->backend, &cache)) {
        out.painter.band_height = IMAGE_LONGEST_SIDE; /* There are no bands to share layers between. */
        put_document(&out, drawing);
        svg_flush(&out);
    }
    canvas_painter_release(&out.painter);
    canvas_layer_cache_release(&cache);
    VECTOR_RELEASE(&out.pending);
    map_release(&out.definitions);
    arena_release(&out.memory);
    return job_ok(job);
}

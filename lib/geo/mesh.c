#include "lib/geo/mesh.h"

enum {
    SIDE = 4, /* Samples along a cell's side. */
    CELLS_ACROSS_DOMAIN = 4,
    CELLS_ACROSS_FOCUS = 12,
    CELL_ALLOWANCE = 20000,
    CELLS_PER_PIXEL_OF_SIDE = 50,
    LARGEST_ALLOWANCE = 1000000,
};
/* Smoothness thresholds for the finite differences of a cell's samples, in pixels. The bicubic patch's actual
 * error is far smaller than these. */
static const double largest_second_difference = 2, largest_third_difference = 0.2;
/* Cell sizes at which subdivision stops at a tear (a discontinuity). An axis-aligned tear needs few cells, so
 * they can be thin; a diagonal one needs a chain of squares, so it stops sooner. */
static const double sliver_pixels = 0.03, square_pixels = 0.35, visible_gap_pixels = 1;
static const double least_part_of_focus = 0x1p-26;

static double extent(geom_box box, geo_direction direction) {
    return direction == GEO_X ? box.x1 - box.x0 : box.y1 - box.y0;
}

static void split_at(geo_mesh *mesh, geo_cell *cell, geo_direction direction, double position) {
    geo_cell *halves = ARENA_ARRAY(&mesh->memory, geo_cell, 2);
    cell->state = halves ? GEO_SPLIT : GEO_HIDDEN;
    if (!halves)
        return;
    halves[0] = halves[1] =
        (geo_cell){.box = cell->box, .is_trusted = cell->is_trusted, .is_thin = cell->is_thin};
    if (direction == GEO_X)
        halves[0].box.x1 = halves[1].box.x0 = position;
    else
        halves[0].box.y1 = halves[1].box.y0 = position;
    cell->split_along = direction;
    cell->halves = halves;
    mesh->cell_count += 2;
}

static void halve(geo_mesh *mesh, geo_cell *cell, geo_direction direction) {
    geom_box box = cell->box;
    split_at(mesh, cell, direction, direction == GEO_X ? (box.x0 + box.x1) / 2 : (box.y0 + box.y1) / 2);
}

/* The root is the whole plane, so that no caller has to clip to the domain. */
void geo_mesh_begin(geo_mesh *mesh, geom_box domain) {
    mesh->memory = (arena){.job = mesh->job};
    mesh->domain = domain;
    mesh->root = (geo_cell){.box = {-INFINITY, -INFINITY, INFINITY, INFINITY}};
    if (!geom_box_has_area(domain))
        mesh->root.state = GEO_HIDDEN;
    if (!geom_box_has_area(mesh->focus))
        mesh->focus = domain;
    const double sides[] = {domain.x0, domain.y0, domain.x1, domain.y1};
    geo_cell *inside = &mesh->root;
    for (size_t i = 0; i < COUNT_OF(sides) && inside->state == GEO_UNSEEN; i++) {
        split_at(mesh, inside, i % 2 ? GEO_Y : GEO_X, sides[i]);
        if (inside->state == GEO_SPLIT) {
            inside->halves[i >= 2].state = GEO_HIDDEN;
            inside = &inside->halves[i < 2];
        }
    }
}

typedef struct { /* What the samples show along one direction. */
    bool is_rough;
    double step; /* Pixels between adjacent samples not separated by a tear; NaN if there are none. */
    double second_difference;
    double spacing[GEO_BATCH]; /* The same distance, measured at each sample. */
} survey;

static survey survey_along(const geom_point *samples, geo_direction direction) {
    survey result = {.step = NAN};
    size_t along = direction == GEO_X ? 1 : SIDE, across = direction == GEO_X ? SIDE : 1;
    for (size_t start = 0; start < SIDE * across; start += across) {
        const geom_point *line = samples + start;
        geom_point first[SIDE - 1];
        double gaps[SIDE - 1];
        for (size_t i = 0; i < COUNT_OF(first); i++) {
            first[i] = geom_subtract(line[(i + 1) * along], line[i * along]);
            gaps[i] = geom_norm(first[i]);
            result.is_rough |= isnan(line[(i + 1) * along].x) != isnan(line[i * along].x);
        }
        geom_point second[] = {geom_subtract(first[1], first[0]), geom_subtract(first[2], first[1])};
        result.step = fmax(result.step, fmin(gaps[0], fmin(gaps[1], gaps[2])));
        result.spacing[start] = fmin(gaps[0], 2 * gaps[1]);
        result.spacing[start + along] = fmin(gaps[0], gaps[1]);
        result.spacing[start + 2 * along] = fmin(gaps[1], gaps[2]);
        result.spacing[start + 3 * along] = fmin(2 * gaps[1], gaps[2]);
        result.second_difference =
            fmax(result.second_difference, fmax(geom_norm(second[0]), geom_norm(second[1])));
        result.is_rough |= geom_norm(geom_subtract(second[1], second[0])) > largest_third_difference;
    }
    result.is_rough |= result.second_difference > largest_second_difference;
    return result;
}

/* Whether any sample lies within its spacing of the view. `sizes` gets the cell's size in pixels on each
 * axis, estimated from those samples only, because spacing is unbounded near a pole at infinity. */
static bool may_show(const geo_mesh *mesh, const geom_point *samples, const survey surveys[2],
                     double sizes[2]) {
    bool shows = false;
    sizes[GEO_X] = sizes[GEO_Y] = NAN;
    for (size_t i = 0; i < GEO_BATCH; i++) {
        double spacing[2];
        for (geo_direction d = GEO_X; d <= GEO_Y; d++)
            spacing[d] = isnan(surveys[d].spacing[i]) ? surveys[d].step : surveys[d].spacing[i];
        double reach = spacing[GEO_X] + spacing[GEO_Y];
        geom_box spot = {samples[i].x, samples[i].y, samples[i].x, samples[i].y};
        if (isnan(spot.x0) ||
            !(isnan(reach) || geom_boxes_touch(geom_box_grow(spot, reach, reach), mesh->view)))
            continue;
        shows = true;
        for (geo_direction d = GEO_X; d <= GEO_Y; d++)
            sizes[d] = fmax(sizes[d], (SIDE - 1) * spacing[d]);
    }
    return shows;
}

static void make_smooth(geo_mesh *mesh, geo_cell *cell, const geom_point *samples, const survey surveys[2]) {
    geom_point top = geom_subtract(samples[SIDE - 1], samples[0]);
    geom_point bottom = geom_subtract(samples[GEO_BATCH - 1], samples[GEO_BATCH - SIDE]);
    double curving =
        (SIDE - 1) * (SIDE - 1) * (surveys[GEO_X].second_difference + surveys[GEO_Y].second_difference);
    cell->bow = (curving + 2 * geom_norm(geom_subtract(top, bottom))) / 8;
    cell->samples = arena_copy(&mesh->memory, samples, GEO_BATCH, sizeof *samples);
    cell->state = cell->samples ? GEO_SMOOTH : GEO_HIDDEN;
}

/* The size in pixels at which a non-smooth cell is no longer subdivided. It grows once the mesh exceeds its
 * cell allowance, so a long tear gets wider instead of using up the cells needed elsewhere. */
static double sliver_size(const geo_mesh *mesh, bool is_slanted) {
    double side = number_max(extent(mesh->view, GEO_X), extent(mesh->view, GEO_Y));
    double load = (double)mesh->cell_count /
                  number_min(CELL_ALLOWANCE + CELLS_PER_PIXEL_OF_SIDE * side, LARGEST_ALLOWANCE);
    return (is_slanted ? square_pixels : sliver_pixels) * pow(4, number_max(load - 1, 0));
}

/* Halves a rough cell in the direction in which it is larger on the screen, until it is a sliver. */
static void narrow_down(geo_mesh *mesh, geo_cell *cell, const survey surveys[2], const double sizes[2]) {
    double enough = sliver_size(mesh, surveys[GEO_X].is_rough && surveys[GEO_Y].is_rough), need[2];
    for (geo_direction d = GEO_X; d <= GEO_Y; d++) {
        double part = extent(cell->box, d) / extent(mesh->focus, d);
        double pixels = isnan(sizes[d]) ? part * extent(mesh->view, d) : sizes[d];
        need[d] = surveys[d].is_rough && part > least_part_of_focus && pixels > enough ? pixels : 0;
        cell->is_thin |= surveys[d].is_rough && pixels < 1;
    }
    if (need[GEO_X] > 0 || need[GEO_Y] > 0) {
        halve(mesh, cell, need[GEO_X] >= need[GEO_Y] ? GEO_X : GEO_Y);
        return;
    }
    cell->state = GEO_TORN;
    if (enough > visible_gap_pixels)
        job_warn(
            mesh->job, JOB_NOWHERE,
            "fills stop a few pixels short of the edge of the projection's domain; keep them away from it");
}

static void examine(geo_mesh *mesh, geo_cell *cell) {
    geom_point samples[GEO_BATCH];
    geom_box box = cell->box;
    const double xs[] = {box.x0, (2 * box.x0 + box.x1) / 3, (box.x0 + 2 * box.x1) / 3, box.x1};
    const double ys[] = {box.y0, (2 * box.y0 + box.y1) / 3, (box.y0 + 2 * box.y1) / 3, box.y1};
    for (size_t i = 0; i < GEO_BATCH; i++)
        samples[i] = (geom_point){xs[i % SIDE], ys[i / SIDE]};
    mesh->map(mesh->user, samples, GEO_BATCH, !cell->is_trusted);
    cell->is_trusted = true;
    for (size_t i = 0; i < GEO_BATCH; i++)
        cell->is_trusted &= !isnan(samples[i].x);

    const survey surveys[] = {survey_along(samples, GEO_X), survey_along(samples, GEO_Y)};
    double sizes[2];
    if (!may_show(mesh, samples, surveys, sizes))
        cell->state = cell->is_thin ? GEO_TORN : GEO_HIDDEN;
    else if (surveys[GEO_X].is_rough || surveys[GEO_Y].is_rough)
        narrow_down(mesh, cell, surveys, sizes);
    else
        make_smooth(mesh, cell, samples, surveys);
}

/* Samples say nothing of a cell so large that the whole view could lie between them. */
static bool is_too_large(const geo_mesh *mesh, geom_box box, geo_direction direction) {
    double size = extent(box, direction);
    return size > extent(mesh->domain, direction) / CELLS_ACROSS_DOMAIN ||
           (size > extent(mesh->focus, direction) / CELLS_ACROSS_FOCUS && geom_boxes_touch(box, mesh->focus));
}

/* Halving stops where doubles do, which also bounds the depth of the tree. */
static bool is_divisible(const geo_mesh *mesh, geom_box box) {
    geom_box all = mesh->domain;
    return extent(box, GEO_X) > (fabs(all.x0) + fabs(all.x1)) * 0x1p-48 &&
           extent(box, GEO_Y) > (fabs(all.y0) + fabs(all.y1)) * 0x1p-48;
}

geo_cell *geo_mesh_visit(geo_mesh *mesh, geo_cell *cell) {
    if (cell->state != GEO_UNSEEN)
        return cell;
    geom_box box = cell->box;
    bool is_wide = is_too_large(mesh, box, GEO_X), is_tall = is_too_large(mesh, box, GEO_Y);
    if (is_wide && is_tall)
        is_wide = extent(box, GEO_X) / extent(mesh->focus, GEO_X) >=
                  extent(box, GEO_Y) / extent(mesh->focus, GEO_Y);
    if (!job_continue(mesh->job))
        cell->state = GEO_HIDDEN;
    else if (!is_divisible(mesh, box))
        cell->state = GEO_TORN;
    else if (is_wide || is_tall)
        halve(mesh, cell, is_wide ? GEO_X : GEO_Y);
    else
        examine(mesh, cell);
    return cell;
}

geo_cell *geo_mesh_find(geo_mesh *mesh, geom_point point) {
    if (mesh->recent && geo_cell_holds(mesh->recent, point))
        return mesh->recent;
    geo_cell *cell = &mesh->root;
    while (geo_mesh_visit(mesh, cell)->state == GEO_SPLIT)
        cell = &cell->halves[geo_coordinate(point, cell->split_along) > geo_split_of(cell)];
    if (cell->state == GEO_SMOOTH)
        mesh->recent = cell;
    return cell;
}

static bool is_smooth_within(geo_mesh *mesh, geo_cell *cell, geom_box box) {
    if (cell->is_all_smooth || !geom_boxes_touch(cell->box, box))
        return true;
    if (geo_mesh_visit(mesh, cell)->state != GEO_SPLIT)
        return cell->is_all_smooth = cell->state == GEO_SMOOTH;
    geo_cell *halves = cell->halves;
    bool is_smooth = is_smooth_within(mesh, &halves[0], box) && is_smooth_within(mesh, &halves[1], box);
    cell->is_all_smooth = halves[0].is_all_smooth && halves[1].is_all_smooth;
    return is_smooth;
}

bool geo_mesh_is_smooth(geo_mesh *mesh, geom_box box) {
    return (mesh->recent && geom_box_contains(mesh->recent->box, box)) ||
           is_smooth_within(mesh, &mesh->root, box);
}

/* Lagrange's weights for samples at 0, 1, 2 and 3. */
static void weigh(double t, double weights[SIDE]) {
    double outer = t * (t - 3) * 0.5, inner = (t - 1) * (t - 2) * (1.0 / 6);
    weights[0] = inner * (3 - t);
    weights[1] = outer * (t - 2);
    weights[2] = outer * (1 - t);
    weights[3] = inner * t;
}

geom_point geo_mesh_map(const geo_mesh *mesh, const geo_cell *cell, geom_point point) {
    if (cell->state != GEO_SMOOTH) {
        mesh->map(mesh->user, &point, 1, false); /* On the very edge, an inverse may fail. */
        return point;
    }
    double across[SIDE], down[SIDE];
    weigh((point.x - cell->box.x0) * (SIDE - 1) / extent(cell->box, GEO_X), across);
    weigh((point.y - cell->box.y0) * (SIDE - 1) / extent(cell->box, GEO_Y), down);
    geom_point sum = {0, 0};
    for (size_t row = 0; row < SIDE; row++) {
        const geom_point *s = &cell->samples[row * SIDE];
        geom_point left = geom_add(geom_times(s[0], across[0]), geom_times(s[1], across[1]));
        geom_point right = geom_add(geom_times(s[2], across[2]), geom_times(s[3], across[3]));
        sum = geom_add(sum, geom_times(geom_add(left, right), down[row]));
    }
    return sum;
}

/* The partial derivative by finite differences. Near a tear it uses the shorter of the forward and backward
 * differences, which is the one that does not cross the tear. */
static geom_point slope(const geo_mesh *mesh, const geo_cell *cell, geom_point point, geom_point image,
                        geo_direction direction) {
    bool is_smooth = cell->state == GEO_SMOOTH;
    double size = extent(is_smooth ? cell->box : mesh->focus, direction) * 0x1p-12;
    geom_point step = direction == GEO_X ? (geom_point){size, 0} : (geom_point){0, size};
    geom_point ahead = geom_subtract(geo_mesh_map(mesh, cell, geom_add(point, step)), image);
    if (is_smooth)
        return geom_times(ahead, 1 / size);
    geom_point behind = geom_subtract(image, geo_mesh_map(mesh, cell, geom_subtract(point, step)));
    return geom_times(isnan(ahead.x) || geom_norm(behind) < geom_norm(ahead) ? behind : ahead, 1 / size);
}

bool geo_mesh_tangent(geo_mesh *mesh, geom_point point, geom_matrix *out) {
    const geo_cell *cell = geo_mesh_find(mesh, point);
    if (cell->state == GEO_HIDDEN)
        return false;
    geom_point image = geo_mesh_map(mesh, cell, point);
    geom_point x = slope(mesh, cell, point, image, GEO_X), y = slope(mesh, cell, point, image, GEO_Y);
    *out =
        geom_then(geom_translation(-point.x, -point.y), (geom_matrix){x.x, x.y, y.x, y.y, image.x, image.y});
    return geom_is_finite(*out) && geom_determinant(*out) != 0;
}

#include "lib/geo/resample.h"

/* `weight` is from 0 to 256. Two channels are mixed at a time. */
static uint32_t mix(uint32_t a, uint32_t b, uint32_t weight) {
    const uint32_t lanes = 0x00FF00FF, half = 0x00800080;
    uint32_t low = (a & lanes) * (256 - weight) + (b & lanes) * weight + half;
    uint32_t high = (a >> 8 & lanes) * (256 - weight) + (b >> 8 & lanes) * weight + half;
    return (low >> 8 & lanes) | (high & ~lanes);
}

static uint32_t sample(const image_bitmap *source, geom_point at, bool pixelated) {
    double shift = pixelated ? 0 : 0.5;
    double x = number_clamp(at.x - shift, 0, source->width - 1),
           y = number_clamp(at.y - shift, 0, source->height - 1);
    int left = (int)x, top = (int)y;
    const uint32_t *upper = image_row(source, top);
    if (pixelated)
        return upper[left];
    const uint32_t *lower = image_row(source, int_min(top + 1, source->height - 1));
    int right = int_min(left + 1, source->width - 1);
    uint32_t across = (uint32_t)((x - left) * 256), down = (uint32_t)((y - top) * 256);
    return mix(mix(upper[left], upper[right], across), mix(lower[left], lower[right], across), down);
}

/* PROJ answers with longitudes within 180 degrees, but an image may lie past that. */
static geom_point nearest_turn(const image_bitmap *source, geom_point at, geom_point period) {
    double squared = geom_dot(period, period);
    if (!(squared > 0))
        return at;
    geom_point to_centre = geom_subtract((geom_point){source->width / 2.0, source->height / 2.0}, at);
    return geom_add(at, geom_times(period, round(geom_dot(to_centre, period) / squared)));
}

/* Just outside the domain nothing maps back, yet the clip's soft edge shows the pixel: its neighbour in the
 * row, or the one above, lends it a colour. */
static void fill_row(const geo_resampling *how, const image_bitmap *source, geom_point scale,
                     geom_point origin, const image_bitmap *out, int y) {
    uint32_t *row = image_row(out, y);
    bool left_is_known = false;
    for (int x = 0; x < out->width; x++) {
        geom_point pixel = {origin.x + x + 0.5, origin.y + y + 0.5};
        const geo_cell *cell = geo_mesh_find(how->backward, pixel);
        geom_point at =
            cell->state == GEO_HIDDEN ? (geom_point){NAN, NAN} : geo_mesh_map(how->backward, cell, pixel);
        bool is_known = !isnan(at.x);
        if (is_known) {
            at = nearest_turn(how->source, geom_apply(how->draft_to_source, at), how->period);
            row[x] = sample(source, (geom_point){at.x * scale.x, at.y * scale.y}, how->pixelated);
            if (x > 0 && !left_is_known)
                row[x - 1] = row[x];
        } else {
            row[x] = left_is_known ? row[x - 1] : y > 0 ? image_row(out, y - 1)[x] : 0;
        }
        left_is_known = is_known;
    }
}

/* Bilinear sampling skips no pixel as long as there are at most two for each one of the output. */
static int reduced_side(int side, double shrinkage) {
    return shrinkage < 0.5 ? int_max(1, number_to_int(ceil(side * shrinkage * 1.5))) : side;
}

bool geo_resample(job_context *job, const geo_resampling *how, geom_point origin, const image_bitmap *out) {
    const image_bitmap *source = how->source;
    int width = reduced_side(source->width, how->shrinkage.width);
    int height = reduced_side(source->height, how->shrinkage.height);
    image_bitmap reduced = {0};
    if (!how->pixelated && (width < source->width || height < source->height)) {
        if (!image_reduce(job, source, width, height, &reduced))
            return false;
        source = &reduced;
    }
    geom_point scale = {(double)source->width / how->source->width,
                        (double)source->height / how->source->height};
    for (int y = 0; y < out->height && job_continue(job); y++)
        fill_row(how, source, scale, origin, out, y);
    image_bitmap_release(&reduced);
    return job_ok(job);
}

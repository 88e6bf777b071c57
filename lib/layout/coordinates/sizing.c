#include "lib/layout/coordinates/sizing.h"

double layout_whole_pixels(double length) {
    return number_max(ceil(length - 0.001), 1);
}

static geom_size scaled(geom_size size, double factor) {
    return (geom_size){size.width * factor, size.height * factor};
}

/* The largest factor that keeps `size` within the sides of `bounds` that are given. */
static double factor_to_fit(geom_size size, geom_size bounds) {
    return number_min(bounds.width > 0 ? bounds.width / size.width : INFINITY,
                      bounds.height > 0 ? bounds.height / size.height : INFINITY);
}

static geom_size resized(const layout_sizing *sizing, geom_size natural) {
    geom_size asked = sizing->size;
    if (asked.width > 0 && asked.height > 0 && !sizing->keep_ratio)
        return asked;
    return asked.width > 0 || asked.height > 0 ? scaled(natural, factor_to_fit(natural, asked)) : natural;
}

/* As in rsvg-convert: if either bound is exceeded and the ratio is not kept, every bounded side is set to its
 * bound. */
static geom_size bounded(const layout_sizing *sizing, geom_size zoomed) {
    geom_size bounds = sizing->size;
    double factor = factor_to_fit(zoomed, bounds);
    if (factor >= 1)
        return zoomed;
    if (sizing->keep_ratio)
        return scaled(zoomed, factor);
    return (geom_size){bounds.width > 0 ? bounds.width : zoomed.width,
                       bounds.height > 0 ? bounds.height : zoomed.height};
}

static geom_size rounded(const layout_sizing *sizing, geom_size size) {
    return sizing->is_unrounded
               ? size
               : (geom_size){layout_whole_pixels(size.width), layout_whole_pixels(size.height)};
}

layout_output layout_size_output(const layout_sizing *sizing, geom_size natural) {
    double density = sizing->density > 0 ? sizing->density : 1;
    layout_output output = {.zoom = {density, density}};
    geom_size exact = resized(sizing, scaled(natural, density));
    if (sizing->zoom.x > 0 || sizing->zoom.y > 0) {
        exact = bounded(sizing,
                        (geom_size){natural.width * density * (sizing->zoom.x > 0 ? sizing->zoom.x : 1),
                                    natural.height * density * (sizing->zoom.y > 0 ? sizing->zoom.y : 1)});
        output.zoom = (geom_point){exact.width / natural.width, exact.height / natural.height};
    }
    output.picture = rounded(sizing, exact);
    output.screen = (geom_size){output.picture.width / output.zoom.x, output.picture.height / output.zoom.y};
    output.offset = geom_subtract(sizing->page_offset, sizing->origin);
    output.canvas =
        rounded(sizing, (geom_size){sizing->page.width > 0 ? sizing->page.width : output.picture.width,
                                    sizing->page.height > 0 ? sizing->page.height : output.picture.height});
    if (sizing->is_windowed)
        output.canvas = (geom_size){
            number_clamp(ceil(output.canvas.width - sizing->origin.x), 0, LAYOUT_FARTHEST_PIXEL),
            number_clamp(ceil(output.canvas.height - sizing->origin.y), 0, LAYOUT_FARTHEST_PIXEL)};
    return output;
}

#include "lib/geom/viewport.h"

bool geom_parse_view_box(scan_cursor text, geom_rect *out) {
    double v[4];
    if (scan_numbers(&text, v, 4) != 4 || !scan_finished(text) || v[2] < 0 || v[3] < 0)
        return false;
    *out = (geom_rect){v[0], v[1], v[2], v[3]};
    return true;
}

static scan_cursor next_word(scan_cursor *text) {
    scan_spaces(text);
    scan_cursor word = {text->at, text->at};
    while (text->at < text->end && !scan_is_space(*text->at))
        word.end = ++text->at;
    return word;
}

bool geom_parse_aspect(scan_cursor text, geom_aspect *out) {
    scan_cursor word = next_word(&text);
    if (scan_equals(word, "defer")) /* SVG 1.1 had it; it means nothing now. */
        word = next_word(&text);
    int align = scan_keyword(word, GEOM_ALIGN_NAMES);
    int fit = scan_finished(text) ? 0 : scan_keyword(next_word(&text), "meet slice");
    if (align < 0 || fit < 0 || !scan_finished(text))
        return false;
    *out = (geom_aspect){(geom_align)align, fit == 1};
    return true;
}

geom_matrix geom_fit_view_box(geom_rect view_box, geom_rect viewport, geom_aspect aspect) {
    double sx = viewport.width / view_box.width, sy = viewport.height / view_box.height;
    if (aspect.align != GEOM_ALIGN_NONE) {
        sx = sy = aspect.slice ? number_max(sx, sy) : number_min(sx, sy);
        int column = ((int)aspect.align - GEOM_XMIN_YMIN) % 3, row = ((int)aspect.align - GEOM_XMIN_YMIN) / 3;
        viewport.x += (viewport.width - view_box.width * sx) * column / 2;
        viewport.y += (viewport.height - view_box.height * sy) * row / 2;
    }
    return (geom_matrix){sx, 0, 0, sy, viewport.x - view_box.x * sx, viewport.y - view_box.y * sy};
}

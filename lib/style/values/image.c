/* image.c: images and gradients (CSS Images 4 §3), and the layers of backgrounds and masks. */
#include "lib/style/values/grammar.h"

static bool read_stop_position(css_reader *reader, scan_cursor *in, const css_image *image, css_length *out) {
    css_quantity percent;
    double degrees;
    if (image->kind != CSS_IMAGE_CONIC)
        return css_read_length(reader, in, CSS_AXIS_X, CSS_WITH_UNIT, out);
    if (css_read_quantity(reader, in, CSS_TYPE_PERCENTAGE, &percent))
        *out = css_percent(percent.amount.px);
    else if (css_read_angle(reader, in, &degrees))
        *out = css_percent(degrees / 3.6);
    else
        return false;
    return true;
}

/* Adds a hint, or a colour with up to two positions. */
static bool add_stop(css_reader *reader, scan_cursor *in, const css_image *image, bool *is_hint) {
    css_stop stop = {.position = CSS_WORD(CSS_AUTO)};
    *is_hint = stop.is_hint = !css_read_color(reader, in, &stop.color);
    if ((!read_stop_position(reader, in, image, &stop.position) && stop.is_hint) ||
        !css_list_add(reader->store, &stop, sizeof stop))
        return false;
    return stop.is_hint || !read_stop_position(reader, in, image, &stop.position) ||
           css_list_add(reader->store, &stop, sizeof stop);
}

static bool read_stops(css_reader *reader, scan_cursor in, css_image *image) {
    size_t start = css_list_start(reader->store);
    bool is_hint = true; /* A hint may neither come first nor follow another. */
    do {
        bool follows_hint = is_hint;
        if (!add_stop(reader, &in, image, &is_hint) || (is_hint && follows_hint))
            return css_list_abandon(reader->store, start);
    } while (css_take_symbol(&in, ','));
    if (is_hint || !css_at_end(in))
        return css_list_abandon(reader->store, start);
    return (image->stops = css_list_finish(reader->store, start, sizeof(css_stop), &image->stop_count));
}

static bool read_direction(css_reader *reader, scan_cursor *in, css_image *image) {
    image->angle = 180;
    if (!css_take(in, "to")) {
        css_read_angle(reader, in, &image->angle);
        return true;
    }
    geom_point to = {0, 0};
    for (int side; (side = css_take_word(in, "left right top bottom")) >= 0;) {
        double *along = side < 2 ? &to.x : &to.y;
        if (*along != 0)
            return false;
        *along = side % 2 ? 1 : -1;
    }
    if (to.x != 0 && to.y != 0)
        image->corner = to;
    image->angle = to.x != 0 ? 90 * to.x : 90 + 90 * to.y;
    return to.x != 0 || to.y != 0;
}

static bool read_ending_shape(css_reader *reader, scan_cursor *in, css_image *image) {
    enum { UNNAMED = -1, CIRCLE, ELLIPSE };
    css_position *radii = &image->radii;
    int shape = css_take_word(in, "circle ellipse"), lengths = 0;
    radii->x.keyword = CSS_FARTHEST_CORNER;
    if (css_read_length(reader, in, CSS_AXIS_X, CSS_NOT_NEGATIVE | CSS_WITH_UNIT, &radii->x))
        lengths = 1 + css_read_length(reader, in, CSS_AXIS_Y, CSS_NOT_NEGATIVE | CSS_WITH_UNIT, &radii->y);
    else
        css_read_keyword(in, "closest-side farthest-side closest-corner farthest-corner", &radii->x.keyword);
    if (shape == UNNAMED)
        shape = css_take_word(in, "circle ellipse");
    image->is_circle = shape == CIRCLE || lengths == 1;
    return lengths == 1 ? shape != ELLIPSE && !radii->x.has_percent : lengths == 0 || shape != CIRCLE;
}

static bool read_geometry(css_reader *reader, scan_cursor *in, css_image *image) {
    if (image->kind == CSS_IMAGE_LINEAR)
        return read_direction(reader, in, image);
    image->centre = (css_position){css_percent(50), css_percent(50)};
    if (image->kind == CSS_IMAGE_RADIAL ? !read_ending_shape(reader, in, image)
                                        : css_take(in, "from") && !css_read_angle(reader, in, &image->angle))
        return false;
    return !css_take(in, "at") || css_read_position(reader, in, &image->centre);
}

static bool read_image(css_reader *reader, scan_cursor *in, void *item) {
    css_image *image = item;
    scan_cursor inside;
    int index = css_take_function(in,
                                  "linear-gradient radial-gradient conic-gradient repeating-linear-gradient "
                                  "repeating-radial-gradient repeating-conic-gradient",
                                  &inside);
    if (index < 0)
        return css_take(in, "none") || css_read_url(reader, in, &image->url);
    image->kind = (unsigned)(CSS_IMAGE_LINEAR + index % 3);
    image->repeats = index >= 3;
    const char *start = inside.at;
    bool has_mixing = css_read_mixing(&inside, &image->mixing);
    if (!read_geometry(reader, &inside, image))
        return false;
    if (!has_mixing)
        css_read_mixing(&inside, &image->mixing);
    return (inside.at == start || css_take_symbol(&inside, ',')) && read_stops(reader, inside, image);
}

bool css_syntax_images(css_reader *reader, scan_cursor *in, css_value *out) {
    css_image image;
    css_image_list *list = &out->images;
    list->items = css_read_list(reader, in, CSS_BY_COMMAS, read_image, &image, sizeof image, &list->count);
    if (!list->items)
        return false;
    for (size_t i = 0; i < list->count; i++)
        if (!css_image_is_none(&list->items[i]))
            return true;
    *list = (css_image_list){0};
    return true;
}

static bool read_position(css_reader *reader, scan_cursor *in, void *item) {
    return css_read_position(reader, in, item);
}

bool css_syntax_positions(css_reader *reader, scan_cursor *in, css_value *out) {
    css_position item;
    css_position_list *list = &out->positions;
    return (list->items =
                css_read_list(reader, in, CSS_BY_COMMAS, read_position, &item, sizeof item, &list->count));
}

static bool read_size(css_reader *reader, scan_cursor *in, void *item) {
    css_position *size = item;
    css_value side;
    size->y.keyword = CSS_AUTO;
    if (css_read_keyword(in, "cover contain", &size->x.keyword))
        return true;
    if (!css_syntax_extent_x(reader, in, &side))
        return false;
    size->x = side.length;
    if (css_syntax_extent_y(reader, in, &side))
        size->y = side.length;
    return true;
}

bool css_syntax_image_sizes(css_reader *reader, scan_cursor *in, css_value *out) {
    css_position item;
    css_position_list *list = &out->positions;
    return (list->items =
                css_read_list(reader, in, CSS_BY_COMMAS, read_size, &item, sizeof item, &list->count));
}

static bool read_repeat(css_reader *reader, scan_cursor *in, void *item) {
    static const char ways[] = "repeat no-repeat round space";
    (void)reader;
    css_repeat *repeat = item;
    int axis = css_take_word(in, "repeat-x repeat-y");
    if (axis >= 0) {
        *repeat =
            axis == 0 ? (css_repeat){CSS_REPEAT, CSS_NO_REPEAT} : (css_repeat){CSS_NO_REPEAT, CSS_REPEAT};
        return true;
    }
    if (!css_read_keyword(in, ways, &repeat->x))
        return false;
    if (!css_read_keyword(in, ways, &repeat->y))
        repeat->y = repeat->x;
    return true;
}

bool css_syntax_repeats(css_reader *reader, scan_cursor *in, css_value *out) {
    css_repeat item;
    css_repeat_list *list = &out->repeats;
    return (list->items =
                css_read_list(reader, in, CSS_BY_COMMAS, read_repeat, &item, sizeof item, &list->count));
}

static bool read_keyword(css_reader *reader, scan_cursor *in, void *item) {
    return css_read_keyword(in, reader->keywords, item);
}

bool css_syntax_keywords(css_reader *reader, scan_cursor *in, css_value *out) {
    css_keyword item;
    css_keyword_list *list = &out->keywords;
    return (list->items =
                css_read_list(reader, in, CSS_BY_COMMAS, read_keyword, &item, sizeof item, &list->count));
}

/* filter_attribute.c: reads the kinds of value that filter primitives have. */
#include "lib/layout/attributes.h"
#include "lib/layout/effects/filter_reader.h"

/* Far past any visible effect, yet products of a few such numbers stay finite. */
#define LARGEST_FACTOR 1e9
#define LARGEST_LENGTH 1e30

static float bounded_float(double value) {
    return (float)number_clamp(value, -LARGEST_FACTOR, LARGEST_FACTOR);
}

static double bounded_length(double value) {
    return number_clamp(value, -LARGEST_LENGTH, LARGEST_LENGTH);
}

double layout_filter_number(const layout_filter_reader *reader, const dom_node *element, const char *name,
                            double fallback) {
    double value;
    return layout_number_attribute(&reader->state, element, name, &value) ? value : fallback;
}

float layout_filter_float(const layout_filter_reader *reader, const dom_node *element, const char *name,
                          double fallback) {
    return bounded_float(layout_filter_number(reader, element, name, fallback));
}

int layout_filter_keyword(const layout_filter_reader *reader, const dom_node *element, const char *name,
                          const char *words, int fallback) {
    return layout_keyword_attribute(&reader->state, element, name, words, fallback);
}

geom_point layout_filter_pair(const layout_filter_reader *reader, const dom_node *element, const char *name,
                              double fallback) {
    const char *text = layout_attribute(&reader->state, element, name);
    if (text) {
        scan_cursor cursor = scan_trim(scan_string(text));
        double values[2];
        size_t count = scan_numbers(&cursor, values, 2);
        if (count > 0 && scan_finished(cursor))
            return (geom_point){values[0], values[count - 1]};
        layout_warn_invalid(&reader->state, element, name);
    }
    return (geom_point){fallback, fallback};
}

geom_point layout_filter_extents(const layout_filter_reader *reader, const dom_node *element,
                                 const char *name, double fallback) {
    geom_point pair = layout_filter_pair(reader, element, name, fallback);
    if (pair.x >= 0 && pair.y >= 0)
        return pair;
    job_warn(reader->state.job, dom_place(element), "a negative %s turns <%s> off; give numbers of 0 or more",
             name, element->name->local);
    return (geom_point){0, 0};
}

/* Returns how many numbers the list has, or 0 if it holds anything else. `values` may be NULL. */
static size_t scan_list(scan_cursor cursor, float *values) {
    size_t count = 0;
    for (double value; scan_number(&cursor, &value); scan_separator(&cursor), count++)
        if (values)
            values[count] = bounded_float(value);
    return scan_finished(cursor) ? count : 0;
}

const float *layout_filter_list(const layout_filter_reader *reader, const dom_node *element, const char *name,
                                arena *memory, int *count) {

    const char *text = layout_attribute(&reader->state, element, name);
    scan_cursor cursor = scan_trim(scan_string(text ? text : ""));
    size_t length = scan_list(cursor, NULL);
    *count = 0;
    if (length == 0 && !scan_finished(cursor))
        layout_warn_invalid(&reader->state, element, name);
    /* The list is read again for each element that uses the filter, so it counts as an expansion. */
    if (length == 0 || !layout_spend(&reader->state, BUDGET_PARSED_NUMBER, length, element))
        return NULL;
    float *values = arena_take(memory, length, sizeof *values);
    if (values)
        *count = number_to_int((double)scan_list(cursor, values));
    return values;
}

bool layout_filter_in_error(const layout_filter_reader *reader, const dom_node *element, const char *advice) {
    job_warn(reader->state.job, dom_place(element), "<%s> is in error and gives a transparent result; %s",
             element->name->local, advice);
    return false;
}

geom_box layout_filter_area(const layout_state *state, const dom_node *element, geom_rect rect) {
    if (rect.width < 0 || rect.height < 0)
        job_warn(state->job, dom_place(element),
                 "<%s> has a negative size, so its result is transparent; give it a positive one",
                 element->name->local);
    geom_box box = geom_box_of(rect);
    return geom_box_has_area(box) && isfinite(box.x1 - box.x0 + box.y1 - box.y0) ? box : GEOM_NO_BOX;
}

geom_point layout_filter_vector(const layout_filter_reader *reader, geom_point vector) {
    if (reader->units)
        vector = (geom_point){vector.x * reader->units->width, vector.y * reader->units->height};
    return (geom_point){bounded_length(vector.x), bounded_length(vector.y)};
}

scene_point3 layout_filter_position(const layout_filter_reader *reader, scene_point3 position) {
    const geom_rect *box = reader->units;
    if (box)
        position = (scene_point3){box->x + position.x * box->width, box->y + position.y * box->height,
                                  position.z * hypot(box->width, box->height) * M_SQRT1_2};
    return (scene_point3){bounded_length(position.x), bounded_length(position.y), bounded_length(position.z)};
}

/* offsets.c: hands the values of `x`, `y`, `dx`, `dy` and `rotate` out to characters (SVG 2 §11.5). */
#include "lib/layout/attributes.h"
#include "text/svg/setting.h"

typedef enum { LIST_X, LIST_Y, LIST_DX, LIST_DY, LIST_ROTATE } list_kind;
#define LIST_NAMES "x y dx dy rotate"

typedef VECTOR(double) value_list;

static bool scan_value(const svg_setting *setting, const text_span *span, list_kind kind, scan_cursor *cursor,
                       double *out) {
    if (kind == LIST_ROTATE)
        return scan_number(cursor, out);
    css_axis axis = kind == LIST_X || kind == LIST_DX ? CSS_AXIS_X : CSS_AXIS_Y;
    css_length length;
    if (!css_scan_length(setting->state->cascade, &span->style, axis, cursor, &length))
        return false;
    *out = layout_length(setting->state, length, axis);
    return true;
}

/* A list with an error in it counts as not given. */
static void read_list(const svg_setting *setting, const text_span *span, const dom_attribute *attribute,
                      list_kind kind, value_list *values) {
    scan_cursor cursor = {attribute->value, attribute->value + attribute->length};
    values->count = 0;
    if (!layout_spend(setting->state, BUDGET_LIST_BYTE, attribute->length, span->element))
        return;
    for (scan_spaces(&cursor); cursor.at < cursor.end; scan_separator(&cursor)) {
        double value;
        if (!scan_value(setting, span, kind, &cursor, &value)) {
            layout_warn_invalid(setting->state, span->element, attribute->name->local);
            values->count = 0;
            return;
        }
        if (!VECTOR_PUSH(setting->paragraph->job, values, value))
            return;
    }
}

static double *slot_of(svg_offset *offset, list_kind kind) {
    double *slots[] = {&offset->at.x, &offset->at.y, &offset->shift.x, &offset->shift.y, &offset->degrees};
    return slots[kind];
}

/* The last angle goes on for the rest of the span. */
static void hand_out(svg_setting *setting, const text_span *span, list_kind kind, const value_list *values) {
    size_t count = span->end - span->first;
    if (!values->count || (kind != LIST_ROTATE && values->count < count))
        count = values->count;
    for (size_t i = 0; i < count; i++)
        *slot_of(&setting->offsets.items[span->first + i], kind) =
            values->items[i < values->count ? i : values->count - 1];
}

/* Spans come before those inside them, whose values therefore win. */
static void read_span(svg_setting *setting, const text_span *span, value_list *values) {
    const dom_node *element = span->element;
    if (element->tag != DOM_TEXT && element->tag != DOM_TSPAN && element->tag != DOM_TREF &&
        element->tag != DOM_ALT_GLYPH)
        return;
    dom_attribute_list attributes = layout_attributes(setting->state, element);
    for (size_t i = 0; i < attributes.count && span->first < span->end; i++) {
        const dom_attribute *attribute = &attributes.items[i];
        int kind = scan_keyword(scan_string(attribute->name->local), LIST_NAMES);
        if (kind >= 0 && attribute->name->space == DOM_NS_NONE) {
            read_list(setting, span, attribute, (list_kind)kind, values);
            hand_out(setting, span, (list_kind)kind, values);
        }
    }
}

/* A chunk starts at each absolute position, after a line break, and where a path starts or ends. */
static void mark_chunks(svg_setting *setting) {
    text_paragraph *paragraph = setting->paragraph;
    text_character *characters = paragraph->characters.items;
    for (size_t i = 0; i < paragraph->codes.count; i++) {
        svg_offset *offset = &setting->offsets.items[i];
        const text_track *track = setting->spans.items[characters[i].span].track;
        offset->at = svg_to_line_space(paragraph, offset->at);
        offset->shift = svg_to_line_space(paragraph, offset->shift);
        if (track)
            offset->at.y = NAN;
        characters[i].starts_chunk = !i || !isnan(offset->at.x) || !isnan(offset->at.y) ||
                                     paragraph->codes.items[i - 1] == '\n' ||
                                     track != setting->spans.items[characters[i - 1].span].track;
        characters[i].is_moved = i && characters[i].span == characters[i - 1].span &&
                                 (offset->shift.x != 0 || offset->shift.y != 0);
    }
}

bool svg_read_offsets(svg_setting *setting) {
    text_paragraph *paragraph = setting->paragraph;
    if (!VECTOR_RESERVE(paragraph->job, &setting->offsets, paragraph->codes.count))
        return false;
    while (setting->offsets.count < paragraph->codes.count)
        setting->offsets.items[setting->offsets.count++] = (svg_offset){.at = {NAN, NAN}};
    value_list values = {0};
    for (size_t i = 0; i < paragraph->spans.count && job_ok(paragraph->job); i++)
        read_span(setting, &paragraph->spans.items[i], &values);
    VECTOR_RELEASE(&values);
    mark_chunks(setting);
    return job_ok(paragraph->job);
}

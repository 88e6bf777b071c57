#include "lib/layout/html/marker.h"

#include "lib/layout/attributes.h"
#include "lib/layout/html/decoration.h"

#include <stdio.h>

enum { LARGEST_ROMAN = 3999, ALPHABET = 26, BULLET_GAP = 7 };

static int number_attribute(const dom_node *element, const char *name, int fallback) {
    const char *text = dom_get(element, name);
    scan_cursor in = scan_trim(scan_string(text ? text : ""));
    double number;
    return scan_number(&in, &number) ? number_to_int(number) : fallback;
}

html_counter html_start_counter(const dom_node *list) {
    if (!dom_get(list, "reversed"))
        return (html_counter){number_attribute(list, "start", 1), 1};
    double items = 0;
    DOM_FOR_EACH_ELEMENT (child, list)
        items += strcmp(child->name->local, "li") == 0;
    return (html_counter){number_attribute(list, "start", number_to_int(items)), -1};
}

int html_count_item(html_counter *counter, const dom_node *item) {
    int ordinal = number_attribute(item, "value", counter->next);
    counter->next = number_to_int(ordinal + counter->step);
    return ordinal;
}

static size_t write_roman(unsigned number, char *out) {
    static const struct {
        unsigned value;
        char letters[3];
    } numerals[] = {{1000, "M"}, {900, "CM"}, {500, "D"}, {400, "CD"}, {100, "C"}, {90, "XC"}, {50, "L"},
                    {40, "XL"},  {10, "X"},   {9, "IX"},  {5, "V"},    {4, "IV"},  {1, "I"}};
    size_t length = 0;
    for (size_t i = 0; i < COUNT_OF(numerals); i++)
        for (; number >= numerals[i].value; number -= numerals[i].value)
            for (const char *letter = numerals[i].letters; *letter; letter++)
                out[length++] = *letter;
    return length;
}

static size_t write_letters(unsigned number, char *out) {
    size_t length = number > ALPHABET ? write_letters((number - 1) / ALPHABET, out) : 0;
    out[length] = (char)('A' + (number - 1) % ALPHABET);
    return length + 1;
}

static size_t write_number(css_keyword type, int number, char out[HTML_MARKER_SIZE]) {
    bool is_lower = type == CSS_LOWER_ROMAN || type == CSS_LOWER_ALPHA || type == CSS_LOWER_LATIN;
    bool is_roman = type == CSS_LOWER_ROMAN || type == CSS_UPPER_ROMAN;
    if (type == CSS_DECIMAL || type == CSS_DECIMAL_LEADING_ZERO || number < 1 ||
        (is_roman && number > LARGEST_ROMAN))
        return (size_t)snprintf(out, HTML_MARKER_SIZE, "%0*d", type == CSS_DECIMAL_LEADING_ZERO ? 2 : 1,
                                number);
    size_t length = is_roman ? write_roman((unsigned)number, out) : write_letters((unsigned)number, out);
    for (size_t i = 0; is_lower && i < length; i++)
        out[i] = scan_lower(out[i]);
    return length;
}

static const char *bullet_of(css_keyword type) {
    return type == CSS_DISC ? "\u2022" : type == CSS_CIRCLE ? "\u25E6" : type == CSS_SQUARE ? "\u25AA" : NULL;
}

size_t html_marker_text(css_keyword type, int ordinal, char out[HTML_MARKER_SIZE]) {
    const char *bullet = bullet_of(type);
    size_t length = bullet ? 0 : write_number(type, ordinal, out);
    return length +
           (size_t)snprintf(out + length, HTML_MARKER_SIZE - length, "%s\u00A0", bullet ? bullet : ".");
}

/* Browsers draw bullets as shapes, sized by the font's ascent. `anchor` is on the baseline. */
static scene_node *draw_bullet(html_context *context, const css_style *style, geom_point anchor,
                               double ascent) {
    double reach = floor(ascent * 2 / 3), size = floor((reach + 1) / 2);
    double x = style->text->direction == CSS_RTL ? anchor.x + reach + BULLET_GAP - size
                                                 : anchor.x - reach - BULLET_GAP;
    html_shape bullet = {
        .rect = {round(x), round(anchor.y - ascent + floor(1.5 * (ascent - reach))), size, size}};
    for (size_t i = 0; i < COUNT_OF(bullet.radii) && style->text->list_style_type != CSS_SQUARE; i++)
        bullet.radii[i] = (geom_size){size / 2, size / 2};
    image_color color = layout_color(style, style->color, 1);
    if (style->text->list_style_type != CSS_CIRCLE)
        return html_fill(context, html_outline(context, &bullet, NULL), color);
    html_shape outer = html_grow(bullet, 0.5), inner = html_grow(bullet, -0.5);
    return html_fill(context, html_outline(context, &outer, &inner), color);
}

static scene_node *draw_number(html_context *context, const html_box *item, geom_point anchor) {
    css_style style;
    css_inherit(item->style, &style);
    text_paragraph *paragraph =
        context->text->create_paragraph(context->text, context->state, item->element, &style, TEXT_HTML);
    if (!paragraph)
        return NULL;
    char text[HTML_MARKER_SIZE];
    double least, width;
    text_block block;
    scene_node *node = NULL;
    context->text->add_characters(paragraph, text,
                                  html_marker_text(style.text->list_style_type, item->ordinal, text));
    if (context->text->shape(paragraph) && context->text->measure_widths(paragraph, &least, &width) &&
        context->text->break_lines(paragraph, width, &block))
        node = context->text->draw(paragraph,
                                   geom_translation(anchor.x - (style.text->direction == CSS_RTL ? 0 : width),
                                                    round(anchor.y - block.first_baseline)));
    context->text->free_paragraph(paragraph);
    return node;
}

scene_node *html_draw_marker(html_context *context, const html_box *item, geom_point origin) {
    const css_text *text = item->style->text;
    text_metrics font;
    if (!item->is_list_item || text->list_style_type == CSS_NONE || text->list_style_position == CSS_INSIDE ||
        item->style->visibility != CSS_VISIBLE ||
        !context->text->measure_font(context->text, context->state, item->element, text, &font))
        return NULL;
    geom_point anchor = {origin.x + (text->direction == CSS_RTL ? item->rect.width : 0),
                         origin.y +
                             (isnan(item->first_baseline) ? round(font.ascent) : item->first_baseline)};
    return bullet_of(text->list_style_type) ? draw_bullet(context, item->style, anchor, round(font.ascent))
                                            : draw_number(context, item, anchor);
}

/* sizing.h: the box model (CSS 2 §8, §10, CSS Sizing 3), and the way into each kind of layout.
 * Sizes are those of border boxes unless a name says otherwise. */
#pragma once

#include "lib/layout/html/box.h"

static inline bool html_is_absolute(const css_style *style) {
    return style->box->position == CSS_ABSOLUTE || style->box->position == CSS_FIXED;
}
static inline bool html_clips(const css_style *style) {
    return style->overflow != CSS_VISIBLE;
}
/* Whether the style has a group effect other than opacity: a filter, mask, clip, blend mode or isolation. */
static inline bool html_has_effects(const css_style *style) {
    const css_effects *effects = style->effects;
    return effects->filter.count || effects->mask_image.count || effects->clip_path.url ||
           effects->clip_path.shape || effects->clip_path.box || effects->mix_blend_mode != CSS_NORMAL ||
           effects->isolation == CSS_ISOLATE;
}
static inline double html_or(double value, double fallback) {
    return isnan(value) ? fallback : value;
}
static inline double html_across(const double sides[HTML_SIDES]) {
    return sides[HTML_LEFT] + sides[HTML_RIGHT];
}
static inline double html_down(const double sides[HTML_SIDES]) {
    return sides[HTML_TOP] + sides[HTML_BOTTOM];
}

/* NaN for a keyword, and for a percentage of NaN. */
double html_length(css_length length, double hundred_percent);
css_length html_margin_of(const css_style *style, html_side side);
/* Whether it has a margin, a border or padding at its left or right. */
bool html_has_room(const css_style *style);

/* Sets the box's container, margins (0 for `auto`), borders and padding. The calls below need it. */
void html_resolve_edges(html_box *box, geom_size container);
/* The size of its borders and padding together. */
geom_size html_frame_size(const html_box *box);
/* The content box inside its border box of this size. */
geom_rect html_content_rect(const html_box *box, geom_size size);

/* What `width` or `height` asks for, without limits; or NaN. */
double html_preferred_size(const html_box *box, css_length size, bool is_vertical);
/* Applies `min-width` and `max-width`, or those of the height. */
double html_limit_width(html_context *context, html_box *box, double width);
double html_limit_height(const html_box *box, double height);

/* What its content needs, with its borders and padding. */
html_widths html_content_widths(html_context *context, html_box *box);
/* What it asks of a parent that shrinks to fit, with its margins. Resolves its edges anew. */
html_widths html_contribution(html_context *context, html_box *box);

/* The used width, given `room` for the margin box. An `auto` width fills the room if `fills`, and otherwise
 * shrinks to fit. */
double html_used_width(html_context *context, html_box *box, double room, bool fills);

/* Lays out its content, and sets its size. With a NaN `height`, its style and content decide. */
void html_lay_out(html_context *context, html_box *box, double width, double height);
/* The height that its content and limits give it, whatever `height` says. */
double html_content_height(html_context *context, html_box *box, double width);
/* The height that html_lay_out() would find. */
double html_natural_height(html_context *context, html_box *box, double width);

typedef struct {                                                  /* One kind of layout. */
    html_widths (*measure)(html_context *context, html_box *box); /* Of the content box. */
    /* Places the children in `content`, whose height may be NaN; sets the baselines; returns their height. */
    double (*arrange)(html_context *context, html_box *box, geom_rect content);
} html_layout;

extern const html_layout html_block_layout, html_lines_layout, html_flex_layout, html_table_layout;

/* build.c: generates boxes from elements, with the anonymous ones that CSS 2 §9.2 and §17.2.1 call for. */
#include "lib/geom/viewport.h"
#include "lib/layout/html/flex.h"
#include "lib/layout/html/inline.h"
#include "lib/layout/html/marker.h"
#include "lib/layout/html/position.h"
#include "lib/layout/html/sizing.h"
#include "lib/layout/html/unsupported.h"
#include "lib/layout/image.h"

typedef enum { AS_INLINE, AS_BLOCK, AS_ROW, AS_CELL } box_role;

typedef struct open_inline open_inline;
struct open_inline { /* An inline element that is being read. A block inside it splits it between
                      * paragraphs. */
    const dom_node *element;
    const css_style *style;
    open_inline *outer;
    html_inline_effects effects; /* With those of the outer ones. */
    html_box *lines;             /* The paragraph in which it has a span open, or NULL. */
};

typedef struct { /* Where the next node goes. */
    html_box *container;
    open_inline *inlines;
    const css_style *row_group;
} build_place;

static void append(html_children *list, html_box *box) {
    *(list->last ? &list->last->next : &list->first) = box;
    list->last = box;
}

/* Boxes have their own limit: a block splits every inline around it, so they can far outnumber elements, and
 * all are in memory at once. */
static bool may_add_box(const html_context *context, const dom_node *element) {
    return budget_may_have(context->state->job, BUDGET_HTML_BOXES, context->box_count + 1,
                           dom_place(element));
}

static html_box *new_box(html_context *context, html_kind kind, const dom_node *element,
                         const css_style *style) {
    html_box *box = may_add_box(context, element) ? ARENA_NEW(&context->memory, html_box) : NULL;
    if (box)
        *box = (html_box){.kind = kind,
                          .element = element,
                          .style = style,
                          .outer_style = style,
                          .number = context->box_count++,
                          .around.opacity = 1,
                          .natural_size.width = NAN};
    return box;
}

static html_box *new_anonymous_box(html_context *context, html_kind kind, const dom_node *element,
                                   const css_style *outer) {
    css_style *style = arena_take(&context->memory, 1, sizeof *style);
    html_box *box = style ? new_box(context, kind, element, style) : NULL;
    if (!box)
        return NULL;
    css_inherit(outer, style);
    box->outer_style = outer;
    box->is_anonymous = box->contains_margins = true;
    return box;
}

static void free_paragraph(void *object) {
    const html_box *box = object;
    box->lines.engine->free_paragraph(box->lines.paragraph);
}

/* The anonymous box of this kind at the end of `parent`, added if there is none. */
static html_box *trailing_box(html_context *context, html_box *parent, html_kind kind) {
    html_box *box = parent->children.last;
    if (box && box->is_anonymous && box->kind == kind)
        return box;
    if (!(box = new_anonymous_box(context, kind, parent->element, parent->outer_style)))
        return NULL;
    append(&parent->children, box);
    if (kind != HTML_LINES)
        return box;
    text_paragraph *paragraph = context->text->create_paragraph(context->text, context->state, box->element,
                                                                box->outer_style, TEXT_HTML);
    box->lines.engine = context->text;
    box->lines.paragraph = paragraph;
    if (paragraph && arena_adopt(&context->memory, box, free_paragraph))
        return box;
    box->lines.paragraph = NULL;
    return NULL;
}

/* The box that takes a child of this role: `box` itself, or an anonymous one inside it. NULL on failure. */
static html_box *host_for(html_context *context, html_box *box, box_role role) {
    while (box && box->kind != HTML_LINES) {
        if (box->kind == HTML_TABLE && role != AS_ROW)
            box = trailing_box(context, box, HTML_ROW);
        else if ((box->kind == HTML_ROW && role != AS_CELL) || (box->kind == HTML_FLEX && role == AS_INLINE))
            box = trailing_box(context, box, HTML_BLOCK);
        else if (box->kind == HTML_BLOCK && role != AS_BLOCK)
            box = trailing_box(context, box, role == AS_INLINE ? HTML_LINES : HTML_TABLE);
        else
            return box;
    }
    return box && box->lines.paragraph ? box : NULL;
}

/* ---- Inline content ---- */

static const css_style *style_around(const open_inline *inlines, const html_box *lines) {
    return inlines ? inlines->style : lines->outer_style;
}

static html_inline_effects effects_of(const open_inline *inlines) {
    return inlines ? inlines->effects : (html_inline_effects){.opacity = 1};
}

static html_inline_effects add_effects(html_inline_effects outer, const css_style *style) {
    return (html_inline_effects){
        outer.opacity * style->opacity,
        geom_add(outer.offset, html_relative_offset(style->box, (geom_size){NAN, NAN})),
        outer.has_others || html_has_effects(style),
        outer.is_positioned || style->box->position != CSS_STATIC};
}

static bool open_spans(html_context *context, open_inline *inner, html_box *lines) {
    if (!inner || inner->lines == lines)
        return true;
    if (!html_enter(context, inner->element))
        return false;
    html_box *span = open_spans(context, inner->outer, lines)
                         ? new_box(context, HTML_SPAN, inner->element, inner->style)
                         : NULL;
    html_leave(context);
    if (!span)
        return false;
    span->around = inner->effects;
    span->group = style_around(inner->outer, lines);
    html_open_span(context, lines, span, inner->lines == NULL);
    append(&lines->children, span);
    if (inner->lines)
        context->text->close_span(inner->lines->lines.paragraph);
    inner->lines = lines;
    return true;
}

/* The paragraph that inline content goes to now, with the spans of the enclosing elements open. */
static html_box *current_lines(html_context *context, const build_place *place) {
    html_box *lines = host_for(context, place->container, AS_INLINE);
    return lines && open_spans(context, place->inlines, lines) ? lines : NULL;
}

static bool ends_in_lines(const html_box *box) {
    do
        box = box->children.last;
    while (box && box->is_anonymous && box->kind != HTML_LINES);
    return box && box->kind == HTML_LINES;
}

static void add_text(html_context *context, const build_place *place, const css_style *style,
                     scan_cursor text) {
    css_keyword spaces = style->text->white_space;
    bool collapses = spaces == CSS_NORMAL || spaces == CSS_NOWRAP || place->container->kind != HTML_BLOCK;
    if (collapses && scan_finished(text) && !ends_in_lines(place->container))
        return;
    html_box *lines = current_lines(context, place);
    if (lines)
        context->text->add_characters(lines->lines.paragraph, text.at, scan_length(text));
}

/* Whether the style is that of a ::before or ::after, which is built like its element but with the children
 * replaced by `content`. */
static bool is_generated(const css_style *style) {
    return style->box->content.count > 0;
}

static void add_children(html_context *context, const build_place *place, const dom_node *element,
                         const css_style *style, html_counter *counter);

static void add_inline(html_context *context, const build_place *place, const dom_node *element,
                       const css_style *style, html_counter *counter) {
    open_inline own = {.element = element,
                       .style = style,
                       .outer = place->inlines,
                       .effects = add_effects(effects_of(place->inlines), style)};
    html_check_inline(context, element, style);
    build_place inside = {place->container, &own, NULL};
    add_children(context, &inside, element, style, counter);
    /* An empty inline with padding still takes space on the line, so give it a zero-width space. */
    bool is_empty = !own.lines && (!element->first_child || is_generated(style));
    if (html_is_named(element, "wbr") || (is_empty && html_has_room(style)))
        add_text(context, &inside, style, scan_string("\u200B"));
    if (own.lines)
        context->text->close_span(own.lines->lines.paragraph);
}

/* ---- Replaced elements ---- */

static void load_image(html_context *context, html_box *box) {
    const char *url = dom_get(box->element, "src");
    const layout_image *image = url ? layout_load_image(context->state, box->element, url) : NULL;
    geom_size size = image ? layout_image_size(image, (geom_size){-1, -1}) : (geom_size){0, 0};
    box->replaced.image = image;
    box->replaced.natural = size;
    box->replaced.ratio = size.height > 0 ? size.width / size.height : 0;
}

static void measure_svg(html_box *box) {
    const char *text = dom_get(box->element, "viewBox");
    geom_rect view_box;
    box->replaced.natural = (geom_size){NAN, NAN};
    if (text && geom_parse_view_box(scan_string(text), &view_box) && view_box.height > 0)
        box->replaced.ratio = view_box.width / view_box.height;
}

/* ---- Elements ---- */

static html_kind kind_of(const dom_node *element, css_keyword display) {
    if (element->tag == DOM_SVG || html_is_named(element, "img"))
        return HTML_REPLACED;
    return display == CSS_FLEX || display == CSS_INLINE_FLEX     ? HTML_FLEX
           : display == CSS_TABLE || display == CSS_INLINE_TABLE ? HTML_TABLE
           : display == CSS_TABLE_ROW                            ? HTML_ROW
                                                                 : HTML_BLOCK;
}

static box_role role_of(css_keyword display, const html_box *container) {
    switch (display) {
    case CSS_INLINE:
    case CSS_INLINE_BLOCK:
    case CSS_INLINE_FLEX:
    case CSS_INLINE_GRID:
    case CSS_INLINE_TABLE: return AS_INLINE;
    case CSS_TABLE_ROW: return AS_ROW;
    case CSS_TABLE_CELL: return AS_CELL;
    case CSS_TABLE_CAPTION: return container->kind == HTML_TABLE ? AS_CELL : AS_BLOCK;
    default: return AS_BLOCK;
    }
}

static void fill_box(html_context *context, html_box *box, html_counter *counter) {
    const css_text *text = box->style->text;
    build_place inside = {.container = box};
    html_counter own_counter = html_start_counter(box->element);
    box->is_list_item = box->style->display == CSS_LIST_ITEM;
    if (box->is_list_item)
        box->ordinal = html_count_item(counter, box->element);
    if (box->kind == HTML_BLOCK && box->is_list_item && text->list_style_position == CSS_INSIDE &&
        text->list_style_type != CSS_NONE) {
        char marker[HTML_MARKER_SIZE];
        size_t length = html_marker_text(text->list_style_type, box->ordinal, marker);
        add_text(context, &inside, box->style, (scan_cursor){marker, marker + length});
    }
    if (box->kind != HTML_REPLACED)
        add_children(context, &inside, box->element, box->style, &own_counter);
    else if (box->element->tag == DOM_SVG)
        measure_svg(box);
    else
        load_image(context, box);
    if (box->kind == HTML_FLEX)
        html_order_items(context, box);
}

static bool attach(html_context *context, const build_place *place, html_box *box, box_role role) {
    box->around = effects_of(place->inlines);
    box->around.opacity *= place->row_group ? place->row_group->opacity : 1;
    box->preceded_by = place->container->children.last;
    html_check_box(context, box);
    if (html_is_absolute(box->style)) {
        append(&place->container->absolutes, box);
        return true;
    }
    bool is_caption = box->style->display == CSS_TABLE_CAPTION && role == AS_CELL;
    html_box *host =
        role == AS_INLINE ? current_lines(context, place) : host_for(context, place->container, role);
    if (!host)
        return false;
    host->is_anonymous &= !is_caption; /* A caption is a row of its own. */
    box->group = role == AS_INLINE ? style_around(place->inlines, host) : place->row_group;
    if (role == AS_INLINE)
        box->span = context->text->add_box(host->lines.paragraph, (text_box){0});
    append(&host->children, box);
    return true;
}

static void add_box(html_context *context, const build_place *place, const dom_node *element,
                    const css_style *style, html_counter *counter) {
    bool is_blockified = place->container->kind == HTML_FLEX || html_is_absolute(style);
    box_role role = is_blockified ? AS_BLOCK : role_of(style->display, place->container);
    html_kind kind = kind_of(element, style->display);
    if (kind == HTML_BLOCK && role == AS_INLINE && style->display == CSS_INLINE) {
        add_inline(context, place, element, style, counter);
        return;
    }
    if (kind == HTML_REPLACED && role != AS_INLINE)
        role = AS_BLOCK;
    html_box *box = new_box(context, kind == HTML_ROW && role != AS_ROW ? HTML_BLOCK : kind, element, style);
    if (!box || !attach(context, place, box, role))
        return;
    box->contains_margins = is_blockified || kind != HTML_BLOCK || html_clips(style) ||
                            (style->display != CSS_BLOCK && style->display != CSS_LIST_ITEM);
    fill_box(context, box, counter);
}

static void add_styled(html_context *context, const build_place *place, const dom_node *element,
                       css_style *style, html_counter *counter) {
    css_keyword display = style->display;
    if (display == CSS_NONE)
        return;
    html_check_element(context, element, style, place->container);
    if (display == CSS_TABLE_COLUMN || display == CSS_TABLE_COLUMN_GROUP)
        return;
    if (html_is_named(element, "br")) {
        html_box *lines = current_lines(context, place);
        if (lines)
            context->text->add_break(lines->lines.paragraph);
    } else if (display == CSS_TABLE_ROW_GROUP || display == CSS_TABLE_HEADER_GROUP ||
               display == CSS_TABLE_FOOTER_GROUP) {
        add_children(context, &(build_place){place->container, place->inlines, style}, element, style,
                     counter);
    } else if (display == CSS_CONTENTS && element->tag != DOM_SVG) {
        css_style own = *style; /* No box is generated, so keep only the inherited properties. */
        css_inherit(&own, style);
        add_inline(context, place, element, style, counter);
    } else {
        add_box(context, place, element, style, counter);
    }
}

static void add_element(html_context *context, const build_place *place, const dom_node *element,
                        const css_style *parent, html_counter *counter) {
    css_style *style = arena_take(&context->memory, 1, sizeof *style);
    if (!style || (element->tag != DOM_FOREIGN && element->tag != DOM_SVG))
        return;
    css_compute(context->state->cascade, element, parent, context->state->shadow_root, style);
    add_styled(context, place, element, style, counter);
}

/* NULL if the pseudo-element generates nothing. */
OWN_FRAME static css_style *style_of_pseudo_element(html_context *context, const dom_node *element,
                                                    css_pseudo_element pseudo_element,
                                                    const css_style *parent) {
    css_style style;
    if (element->tag != DOM_FOREIGN ||
        !css_compute_pseudo_element(context->state->cascade, element, pseudo_element, parent,
                                    context->state->shadow_root, &style))
        return NULL;
    if (style.display == CSS_CONTENTS)
        style.display = CSS_INLINE;
    return arena_copy(&context->memory, &style, 1, sizeof style);
}

static void add_pseudo_element(html_context *context, const build_place *place, const dom_node *element,
                               css_pseudo_element pseudo_element, const css_style *parent,
                               html_counter *counter) {
    css_style *style = style_of_pseudo_element(context, element, pseudo_element, parent);
    if (style)
        add_styled(context, place, element, style, counter);
}

/* One rule can give a long text to every element, so each character counts as an element does. */
static void add_generated_text(html_context *context, const build_place *place, const dom_node *element,
                               const css_style *style) {
    css_content content = style->box->content;
    for (const css_content_item *item = content.items; item < content.items + content.count; item++) {
        const char *found = item->names_attribute ? dom_get(element, item->text) : item->text;
        scan_cursor text = scan_string(found ? found : "");
        if (!layout_spend(context->state, BUDGET_ITEM, 1 + scan_length(text), element))
            return;
        if (text.at < text.end)
            add_text(context, place, style, text);
    }
}

static void add_children(html_context *context, const build_place *place, const dom_node *element,
                         const css_style *style, html_counter *counter) {
    if (is_generated(style)) {
        add_generated_text(context, place, element, style);
        return;
    }
    if (!html_enter(context, element))
        return;
    add_pseudo_element(context, place, element, CSS_PSEUDO_BEFORE, style, counter);
    for (const dom_node *child = element->first_child; child && job_continue(context->state->job);
         child = child->next) {
        if (dom_is_element(child))
            add_element(context, place, child, style, counter);
        else
            add_text(context, place, style, (scan_cursor){child->text, child->text + child->text_length});
    }
    add_pseudo_element(context, place, element, CSS_PSEUDO_AFTER, style, counter);
    html_leave(context);
}

html_box *html_build(html_context *context, const dom_node *element, const css_style *style) {
    html_box *root = new_anonymous_box(context, HTML_BLOCK, element, style);
    html_counter counter = {1, 1};
    if (root)
        add_children(context, &(build_place){.container = root}, element, style, &counter);
    return job_ok(context->state->job) ? root : NULL;
}

#include "lib/style/gather.h"

#include "lib/style/html_defaults.h"
#include "lib/style/sheet_cache.h"

/* What an attribute's name means to the cascade: a css_property, or one of these. */
enum {
    ROLE_NONE = CSS_ID_UNSUPPORTED + 1,
    ROLE_STYLE,
    ROLE_SPACE,
    ROLE_LANGUAGE,
    ROLE_XML_LANGUAGE,
    ROLE_GRADIENT_TRANSFORM,
    ROLE_PATTERN_TRANSFORM,
};
typedef uint16_t attribute_role;

enum { SHORT_VALUE = 32 }; /* In bytes: quicker to read again than to look up. */

static void add_font_faces(css_gatherer *gatherer, const css_sheets *sheets) {
    for (size_t i = 0; sheets && i < sheets->font_rules.count; i++)
        if (css_media_holds(gatherer->store, sheets->font_rules.items[i].media))
            (void)VECTOR_PUSH(gatherer->store->job, &gatherer->font_faces, sheets->font_rules.items[i].face);
}

bool css_gatherer_init(css_gatherer *gatherer, css_store *store, const dom_document *document) {
    *gatherer = (css_gatherer){
        .store = store, .document = document, .matcher = {.store = store, .document = document}};
    gatherer->attribute_roles = ARENA_ARRAY(&store->memory, attribute_role, document->name_count);
    gatherer->was_gathered = ARENA_ARRAY(&store->memory, uint8_t, document->element_count / 8 + 1);
    const css_environment *environment = &store->environment;
    if (environment->user_sheet)
        gatherer->user_sheet =
            css_other_sheet(store, document, CSS_BY_USER, environment->user_sheet,
                            environment->user_sheet_name ? environment->user_sheet_name : "user style sheet");
    if (!(gatherer->own_sheets = css_document_sheets(store, document)))
        return false;
    store->registered[0] = &gatherer->own_sheets->registered;
    store->registered[1] = gatherer->user_sheet ? &gatherer->user_sheet->registered : NULL;
    add_font_faces(gatherer, gatherer->user_sheet);
    add_font_faces(gatherer, gatherer->own_sheets);
    return job_ok(store->job);
}

void css_gatherer_release(css_gatherer *gatherer) {
    VECTOR_RELEASE(&gatherer->font_faces);
    VECTOR_RELEASE(&gatherer->matched);
    css_matcher_release(&gatherer->matcher);
    map_release(&gatherer->style_attributes[0]);
    map_release(&gatherer->style_attributes[1]);
    map_release(&gatherer->kept_attributes);
    VECTOR_RELEASE(&gatherer->declarations);
}

static void add_block(css_gatherer *gatherer, const css_block *block, bool important, uint32_t level) {
    css_store *store = gatherer->store;
    css_declarations *list = &gatherer->declarations;
    if (block->count == 0 || (important && !block->has_important) || !css_spend(store, block->count) ||
        !VECTOR_RESERVE(store->job, list, block->count))
        return;
    css_memo *memos = css_state_of(store, block->items, block->count * sizeof *memos);
    for (size_t i = 0; memos && i < block->count; i++) {
        if (block->items[i].is_important == important) {
            list->items[list->count] = block->items[i];
            list->items[list->count].memo = &memos[i];
            list->items[list->count++].level = level;
        }
    }
}

/* Moves the end of the list, from `start` on, into a lasting block. */
static const css_block *keep_tail(css_gatherer *gatherer, size_t start) {
    css_store *store = gatherer->store;
    css_declarations *list = &gatherer->declarations;
    css_block *block = ARENA_NEW(&store->memory, css_block);
    size_t count = list->count - start;
    list->count = start;
    return block && (!count || css_keep_block(store, list->items + start, count, block)) ? block : NULL;
}

static void set_levels(css_declarations *list, size_t start, css_origin origin) {
    for (size_t i = start; i < list->count; i++)
        list->items[i].level = css_level(origin, 0);
}

/* ---- Attributes ---- */

static attribute_role find_role(const css_store *store, const dom_name *name) {
    static const attribute_role special[] = {ROLE_STYLE, ROLE_LANGUAGE, ROLE_GRADIENT_TRANSFORM,
                                             ROLE_PATTERN_TRANSFORM};
    scan_cursor local = scan_string(name->local);
    if (name->space == DOM_NS_XML)
        return scan_equals(local, "space")  ? ROLE_SPACE
               : scan_equals(local, "lang") ? ROLE_XML_LANGUAGE
                                            : ROLE_NONE;
    if (name->space != DOM_NS_NONE)
        return ROLE_NONE;
    int index = scan_keyword(local, "style lang gradientTransform patternTransform");
    if (index >= 0)
        return special[index];
    css_property property = css_find_property(store, local);
    bool is_lower_case = !strpbrk(name->local, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return css_has_trait(property, CSS_ATTRIBUTE) && is_lower_case ? property : ROLE_NONE;
}

/* The property that an attribute sets on an SVG element. Geometry belongs to a few elements (SVG 2 §7). */
static css_property property_on(dom_tag tag, attribute_role role) {
    bool is_gradient = tag == DOM_LINEAR_GRADIENT || tag == DOM_RADIAL_GRADIENT, applies;
    switch (role) {
    case CSS_ID_x:
    case CSS_ID_y:
    case CSS_ID_width:
    case CSS_ID_height:
        applies = tag == DOM_RECT || tag == DOM_USE || tag == DOM_SVG || tag == DOM_SYMBOL ||
                  tag == DOM_IMAGE || tag == DOM_FOREIGN_OBJECT || tag == DOM_IFRAME || tag == DOM_VIDEO ||
                  tag == DOM_CANVAS;
        break;
    case CSS_ID_cx:
    case CSS_ID_cy: applies = tag == DOM_CIRCLE || tag == DOM_ELLIPSE; break;
    case CSS_ID_r: applies = tag == DOM_CIRCLE; break;
    case CSS_ID_rx:
    case CSS_ID_ry: applies = tag == DOM_RECT || tag == DOM_ELLIPSE; break;
    case CSS_ID_d: applies = tag == DOM_PATH; break;
    case CSS_ID_transform: applies = !is_gradient && tag != DOM_PATTERN; break;
    case CSS_ID_fill: /* On an animation it says what happens at the end. */
        applies = tag != DOM_SET && (tag < DOM_ANIMATE || tag > DOM_ANIMATE_TRANSFORM);
        break;
    case ROLE_GRADIENT_TRANSFORM: return is_gradient ? CSS_ID_transform : CSS_NO_PROPERTY;
    case ROLE_PATTERN_TRANSFORM: return tag == DOM_PATTERN ? CSS_ID_transform : CSS_NO_PROPERTY;
    default: applies = role < ROLE_NONE;
    }
    return applies ? (css_property)role : CSS_NO_PROPERTY;
}

static void add_hint(css_gatherer *gatherer, css_origin origin, css_property property, scan_cursor name,
                     scan_cursor value) {
    css_declaration hint = {.name = name,
                            .value = value,
                            .level = css_level(origin, 0),
                            .property = property,
                            .setting = CSS_FROM_ATTRIBUTE};
    css_add_declaration(gatherer->store, hint, &gatherer->declarations);
}

/* If the element is styled repeatedly, as through `use`, its transform and long values are cached, since they
 * are slow to parse or take memory. */
static void add_attribute(css_gatherer *gatherer, const dom_attribute *attribute, css_property property,
                          bool is_repeat) {
    bool is_kept = is_repeat && property != CSS_ID_d &&
                   (property == CSS_ID_transform || attribute->length > SHORT_VALUE);
    map_entry *entry =
        is_kept ? map_number_entry(gatherer->store->job, &gatherer->kept_attributes, (uintptr_t)attribute)
                : NULL;
    size_t start = gatherer->declarations.count;
    if (is_kept && !entry)
        job_out_of_memory(gatherer->store->job);
    if (!entry || !entry->constant)
        add_hint(gatherer, CSS_BY_HINT, property, scan_string(attribute->name->local),
                 (scan_cursor){attribute->value, attribute->value + attribute->length});
    if (entry && (entry->constant || (entry->constant = keep_tail(gatherer, start))))
        add_block(gatherer, entry->constant, false, css_level(CSS_BY_HINT, 0));
}

static bool was_gathered_before(css_gatherer *gatherer, const dom_node *element) {
    uint8_t *byte = &gatherer->was_gathered[element->index / 8], bit = (uint8_t)(1 << element->index % 8);
    bool was = *byte & bit;
    *byte |= bit;
    return was;
}

/* Returns the `style` attribute, or NULL. */
static const dom_attribute *add_attributes(css_gatherer *gatherer, const dom_node *element) {
    const dom_attribute *style = NULL;
    bool is_svg = element->tag != DOM_FOREIGN, is_repeat = was_gathered_before(gatherer, element);
    gatherer->store->steps += element->attribute_count;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const dom_attribute *attribute = &element->attributes[i];
        attribute_role *role = &gatherer->attribute_roles[attribute->name->index];
        if (!*role)
            *role = find_role(gatherer->store, attribute->name);
        css_property property = is_svg ? property_on(element->tag, *role) : CSS_NO_PROPERTY;
        if (property)
            add_attribute(gatherer, attribute, property, is_repeat);
        else if (*role == ROLE_STYLE)
            style = attribute;
        else if (*role == ROLE_XML_LANGUAGE || (*role == ROLE_LANGUAGE && !gatherer->language))
            gatherer->language = attribute->value;
        else if (*role == ROLE_SPACE && is_svg)
            add_hint(gatherer, CSS_BY_HINT, CSS_ID_white_space_collapse, scan_string("xml:space"),
                     scan_string(strcmp(attribute->value, "preserve") == 0 ? "preserve-spaces" : "collapse"));
    }
    return style;
}

/* The user agent's sheet for SVG (SVG 2 §6.8). */
static void add_svg_defaults(css_gatherer *gatherer, const dom_node *element) {
    dom_tag tag = element->tag;
    if ((tag == DOM_SVG && element != element->document->root) || tag == DOM_SYMBOL || tag == DOM_IMAGE ||
        tag == DOM_MARKER || tag == DOM_PATTERN || tag == DOM_FOREIGN_OBJECT)
        add_hint(gatherer, CSS_BY_DEFAULT, CSS_ID_overflow, scan_string("overflow"), scan_string("hidden"));
    if (tag == DOM_FOREIGN_OBJECT)
        add_hint(gatherer, CSS_BY_DEFAULT, CSS_ID_white_space, scan_string("white-space"),
                 scan_string("initial"));
}

/* ---- The `style` attribute ---- */

static bool any_is_important(const css_declarations *list, size_t start) {
    for (size_t i = start; i < list->count; i++)
        if (list->items[i].is_important)
            return true;
    return false;
}

/* Adds the normal declarations, and returns a block if there may be important ones. A text that is met for
 * the first time is read straight into the list, since many files never repeat one; after that it is kept. */
static const css_block *add_style_attribute(css_gatherer *gatherer, const dom_node *element,
                                            const dom_attribute *style) {
    css_store *store = gatherer->store;
    bool is_svg = element->tag != DOM_FOREIGN;
    map *known = &gatherer->style_attributes[is_svg];
    size_t known_before = known->count, start = gatherer->declarations.count;
    map_entry *entry = map_key_entry(store->job, known, style->value, style->length);
    if (!entry) {
        job_out_of_memory(store->job);
        return NULL;
    }
    store->steps += style->length / 16;
    if (!entry->constant) {
        css_parse_declarations(store, (scan_cursor){style->value, style->value + style->length},
                               is_svg ? CSS_FROM_SVG_STYLE : CSS_FROM_HTML_STYLE, &gatherer->declarations);
        set_levels(&gatherer->declarations, start, CSS_BY_STYLE_ATTRIBUTE);
        if ((known->count > known_before && !any_is_important(&gatherer->declarations, start)) ||
            !(entry->constant = keep_tail(gatherer, start)))
            return NULL;
    }
    add_block(gatherer, entry->constant, false, css_level(CSS_BY_STYLE_ATTRIBUTE, 0));
    return entry->constant;
}

/* ---- Rules ---- */

static void add_rules(css_gatherer *gatherer, css_origin first, css_origin last, bool important) {
    const css_rule_list *matched = &gatherer->matched;
    for (size_t i = 0; i < matched->count; i++) {
        const css_rule *rule = matched->items[i];
        if (rule->origin >= first && rule->origin <= last)
            add_block(gatherer, &rule->block, important, css_level(rule->origin, rule->layer->rank));
    }
}

static void add_important(css_gatherer *gatherer, const css_block *style) {
    css_rule_list *matched = &gatherer->matched;
    bool has_any = style && style->has_important;
    for (size_t i = 0; i < matched->count; i++)
        has_any |= matched->items[i]->block.has_important;
    if (!has_any)
        return;
    css_sort_matched(matched, true);
    add_rules(gatherer, CSS_BY_AUTHOR, CSS_BY_AUTHOR, true);
    if (style)
        add_block(gatherer, style, true, css_level(CSS_BY_STYLE_ATTRIBUTE, 0));
    add_rules(gatherer, CSS_BY_DEFAULT, CSS_BY_USER, true);
}

/* Starts a new list, and returns whether any rule matches. */
static bool match_rules(css_gatherer *gatherer, const dom_node *element, css_pseudo_element pseudo_element,
                        const dom_node *shadow_root) {
    css_rule_list *matched = &gatherer->matched;
    gatherer->declarations.count = 0;
    gatherer->language = NULL;
    gatherer->pseudo_element = pseudo_element;
    gatherer->matcher.shadow_root = shadow_root;
    matched->count = 0;
    const css_sheets *all[] = {element->tag == DOM_FOREIGN ? gatherer->html_sheet : NULL,
                               gatherer->user_sheet, gatherer->own_sheets};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (all[i] && all[i]->rules[pseudo_element].count)
            css_match_rules(&all[i]->rules[pseudo_element], &gatherer->matcher, element, matched);
    css_sort_matched(matched, false);
    return matched->count > 0;
}

static void warn_of_pseudo_elements(css_gatherer *gatherer, const dom_node *element,
                                    const dom_node *shadow_root) {
    if (match_rules(gatherer, element, CSS_PSEUDO_UNSUPPORTED, shadow_root))
        job_warn(gatherer->store->job, dom_place(element),
                 "<%s>: ::first-letter, ::first-line and ::marker are not supported, so their rules are "
                 "ignored; style an element in their place",
                 element->name->local);
}

bool css_gather_pseudo_element(css_gatherer *gatherer, const dom_node *element,
                               css_pseudo_element pseudo_element, const dom_node *shadow_root) {
    if (!match_rules(gatherer, element, pseudo_element, shadow_root))
        return false;
    add_rules(gatherer, CSS_BY_DEFAULT, CSS_BY_AUTHOR, false);
    add_important(gatherer, NULL);
    return true;
}

void css_gather(css_gatherer *gatherer, const dom_node *element, const dom_node *shadow_root) {

    bool is_html = element->name->space == DOM_NS_XHTML;
    if (is_html && !gatherer->html_sheet)
        gatherer->html_sheet =
            css_other_sheet(gatherer->store, gatherer->document, CSS_BY_DEFAULT, css_html_sheet, NULL);
    if (is_html || element->tag == DOM_TEXT)
        warn_of_pseudo_elements(gatherer, element, shadow_root);
    match_rules(gatherer, element, CSS_NO_PSEUDO_ELEMENT, shadow_root);
    if (is_html) {
        add_rules(gatherer, CSS_BY_DEFAULT, CSS_BY_DEFAULT, false);
        size_t start = gatherer->declarations.count;
        css_add_html_hints(gatherer->store, element, &gatherer->declarations);
        set_levels(&gatherer->declarations, start, CSS_BY_HINT);
    } else {
        add_svg_defaults(gatherer, element);
    }
    const dom_attribute *style = add_attributes(gatherer, element);
    add_rules(gatherer, CSS_BY_USER, CSS_BY_AUTHOR, false);
    add_important(gatherer, style ? add_style_attribute(gatherer, element, style) : NULL);
}

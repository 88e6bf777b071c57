#include "lib/style/html_defaults.h"

#include "lib/base/utf8.h"

const char css_html_sheet[] =
    "@namespace 'http://www.w3.org/1999/xhtml';"
    "html,body,div,p,h1,h2,h3,h4,h5,h6,ul,ol,dl,dt,dd,pre,hr,blockquote,center,address,article,aside,figure,"
    "figcaption,footer,header,main,nav,section,form,fieldset,details,summary,hgroup,legend,search{display:"
    "block}"
    "head,style,script,title,meta,link,template,noscript,[hidden]{display:none}"
    "li{display:list-item}table{display:table;border-spacing:2px;box-sizing:border-box}"
    "caption{display:table-caption;text-align:center}tr{display:table-row;vertical-align:inherit}"
    "thead{display:table-header-group}tbody{display:table-row-group}tfoot{display:table-footer-group}"
    "thead,tbody,tfoot,table>tr{vertical-align:middle}col{display:table-column}"
    "colgroup{display:table-column-group}td,th{display:table-cell;padding:1px;vertical-align:inherit}"
    "th{font-weight:bold;text-align:center}body{margin:8px}p,ul,ol,dl,pre{margin:1em 0}"
    "blockquote,figure{margin:1em 40px}dd{margin-left:40px}ul,ol{padding-left:40px}"
    "ul{list-style-type:disc}ol{list-style-type:decimal}:is(ul,ol) :is(ul,ol){margin:0}"
    ":is(ul,ol) ul{list-style-type:circle}:is(ul,ol) :is(ul,ol) ul{list-style-type:square}"
    "h1,h2,h3,h4,h5,h6{font-weight:bold}h1{font-size:2em;margin:.67em 0}h2{font-size:1.5em;margin:.83em 0}"
    "h3{font-size:1.17em;margin:1em 0}h4{margin:1.33em 0}h5{font-size:.83em;margin:1.67em 0}"
    "h6{font-size:.67em;margin:2.33em 0}b,strong{font-weight:bolder}"
    "i,em,cite,dfn,var,address{font-style:italic}u,ins{text-decoration:underline}"
    "s,strike,del{text-decoration:line-through}code,kbd,samp,tt,pre{font-family:monospace}"
    "pre{white-space:pre}nobr{white-space:nowrap}big{font-size:larger}small,sub,sup{font-size:smaller}"
    "sub{vertical-align:sub}sup{vertical-align:super}center{text-align:-webkit-center}"
    "mark{background-color:Mark;color:MarkText}a[href]{color:LinkText;text-decoration:underline}"
    "hr{color:gray;border:1px inset;margin:.5em auto;overflow:hidden}"
    "q::before{content:'\\201C'}q::after{content:'\\201D'}q q::before{content:'\\2018'}"
    "q q::after{content:'\\2019'}dialog:not([open]),datalist,rp{display:none}"
    "bdi,[dir]{unicode-bidi:isolate}bdo{unicode-bidi:isolate-override}";

typedef struct {
    css_store *store;
    const dom_node *element;
    css_declarations *out;
} hint_target;

static bool is_one_of(const dom_node *element, const char *names) {
    return scan_keyword(scan_string(element->name->local), names) >= 0;
}

static void add(const hint_target *hinter, const char *attribute, css_property property, const char *value) {
    css_declaration hint = {.name = scan_string(attribute),
                            .value = scan_string(value),
                            .property = property,
                            .setting = CSS_FROM_ATTRIBUTE};
    css_add_declaration(hinter->store, hint, hinter->out);
}

/* Returns the attribute's value if the element has it. */
static const char *map_attribute(const hint_target *hinter, const char *attribute, css_property property) {
    const char *value = dom_get(hinter->element, attribute);
    if (value && *value)
        add(hinter, attribute, property, value);
    return value;
}

static void add_font_hints(const hint_target *hinter) {
    static const char *const sizes[] = {"x-small", "small",    "medium",   "large",
                                        "x-large", "xx-large", "xxx-large"};
    const char *size = dom_get(hinter->element, "size");
    scan_cursor in = scan_trim(scan_string(size ? size : ""));
    bool is_step = scan_peek(&in) == '+' || scan_peek(&in) == '-';
    double number;
    map_attribute(hinter, "color", CSS_ID_color);
    map_attribute(hinter, "face", CSS_ID_font_family);
    if (scan_number(&in, &number))
        add(hinter, "size", CSS_ID_font_size,
            sizes[int_clamp(number_to_int(number) + (is_step ? 3 : 0), 1, 7) - 1]);
}

static bool has_border(const dom_node *table) {
    const char *border = dom_get(table, "border");
    return border && strcmp(border, "0") != 0;
}

static void add_table_hints(const hint_target *hinter) {
    const char *align = dom_get(hinter->element, "align");
    map_attribute(hinter, "cellspacing", CSS_ID_border_spacing);
    if (has_border(hinter->element)) {
        add(hinter, "border", CSS_ID_border, "1px outset");
        map_attribute(hinter, "border", CSS_ID_border_width);
    }
    if (align && scan_equals_any_case(scan_string(align), "center"))
        add(hinter, "align", CSS_ID_margin_inline, "auto");
}

static void add_cell_hints(const hint_target *hinter) {
    enum { LEVELS_TO_TABLE = 3 };
    const dom_node *table = hinter->element;
    for (int level = 0; level < LEVELS_TO_TABLE && table->parent && !is_one_of(table, "table"); level++)
        table = table->parent;
    const char *padding = dom_get(table, "cellpadding");
    if (padding)
        add(hinter, "cellpadding", CSS_ID_padding, padding);
    if (has_border(table))
        add(hinter, "border", CSS_ID_border, "1px inset");
    if (dom_get(hinter->element, "nowrap"))
        add(hinter, "nowrap", CSS_ID_white_space, "nowrap");
}

static void add_rule_hints(const hint_target *hinter) {
    const char *align = dom_get(hinter->element, "align");
    int side = align ? scan_keyword_any_case(scan_string(align), "left right") : -1;
    if (side >= 0)
        add(hinter, "align", side ? CSS_ID_margin_right : CSS_ID_margin_left, "0");
    if (map_attribute(hinter, "size", CSS_ID_height))
        add(hinter, "size", CSS_ID_box_sizing, "border-box");
    if (!map_attribute(hinter, "color", CSS_ID_color) && !dom_get(hinter->element, "noshade"))
        return;
    add(hinter, "color", CSS_ID_border_style, "solid");
    add(hinter, "color", CSS_ID_background_color, "currentColor");
}

static void add_list_hints(const hint_target *hinter) {
    static const char *const styles[] = {"decimal",     "lower-alpha", "upper-alpha",
                                         "lower-roman", "upper-roman", "none",
                                         "disc",        "circle",      "square"};
    const char *type = dom_get(hinter->element, "type");
    int index = type ? scan_keyword(scan_string(type), "1 a A i I none disc circle square") : -1;
    if (index >= 0)
        add(hinter, "type", CSS_ID_list_style_type, styles[index]);
}

/* That of the first letter (HTML, "the dir attribute"), judged by its Unicode block. */
static const char *direction_of_text(css_store *store, const dom_node *element) {
    for (const dom_node *node = element; node && css_spend(store, 1); node = dom_following(node, element)) {
        if (dom_is_element(node))
            continue;
        scan_cursor text = {node->text, node->text + node->text_length};
        for (uint32_t code; text.at < text.end && css_spend(store, 1) && utf8_next(&text, &code);) {
            if ((code >= 0x590 && code < 0x900) || (code >= 0xFB1D && code < 0xFE00) ||
                (code >= 0xFE70 && code < 0xFEFF))
                return "rtl";
            if (code < 0x80 ? scan_is_letter((char)code)
                            : (code >= 0xC0 && code < 0x2000) || (code >= 0x3040 && code < 0xD800))
                return "ltr";
        }
    }
    return "ltr";
}

static void add_alignment(const hint_target *hinter) {
    const char *align = dom_get(hinter->element, "align"), *direction = dom_get(hinter->element, "dir");
    if (align && !is_one_of(hinter->element, "table img hr")) {
        int index = scan_keyword_any_case(scan_string(align), "right center middle");
        add(hinter, "align", CSS_ID_text_align,
            index < 0 ? align
            : index   ? "-webkit-center"
                      : "-webkit-right");
    }
    if (align && is_one_of(hinter->element, "table img") &&
        scan_keyword_any_case(scan_string(align), "left right") >= 0)
        add(hinter, "align", CSS_ID_float_side, align);
    if (direction ? scan_equals_any_case(scan_string(direction), "auto") : is_one_of(hinter->element, "bdi"))
        direction = direction_of_text(hinter->store, hinter->element);
    if (direction && scan_keyword_any_case(scan_string(direction), "ltr rtl") >= 0)
        add(hinter, "dir", CSS_ID_direction, direction);
}

void css_add_html_hints(css_store *store, const dom_node *element, css_declarations *out) {
    const hint_target hinter = {store, element, out};
    add_alignment(&hinter);
    if (is_one_of(element, "img table col colgroup td th tr hr canvas video iframe")) {
        map_attribute(&hinter, "width", CSS_ID_width);
        map_attribute(&hinter, "height", CSS_ID_height);
    }
    if (is_one_of(element, "body table thead tbody tfoot tr td th")) {
        map_attribute(&hinter, "bgcolor", CSS_ID_background_color);
        map_attribute(&hinter, "valign", CSS_ID_vertical_align);
    }
    if (is_one_of(element, "font"))
        add_font_hints(&hinter);
    else if (is_one_of(element, "table"))
        add_table_hints(&hinter);
    else if (is_one_of(element, "td th"))
        add_cell_hints(&hinter);
    else if (is_one_of(element, "hr"))
        add_rule_hints(&hinter);
    else if (is_one_of(element, "ol ul li"))
        add_list_hints(&hinter);
}

/* fragment.c: the views that a URL's fragment can ask for (SVG 2 §16.3.2). */
#include "lib/layout/attributes.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/viewport.h"

/* Reads up to the parenthesis that closes one already read, and steps over it. */
static bool scan_arguments(scan_cursor *text, scan_cursor *arguments) {
    const char *start = text->at;
    for (size_t open = 1; text->at < text->end; text->at++) {
        open += *text->at == '(';
        if (*text->at == ')' && --open == 0) {
            *arguments = (scan_cursor){start, text->at++};
            return true;
        }
    }
    return false;
}

static bool scan_view_part(const layout_state *state, scan_cursor *text, layout_view *view) {
    scan_cursor arguments;
    if (scan_word(text, "viewBox("))
        return scan_arguments(text, &arguments) &&
               (view->has_box = geom_parse_view_box(arguments, &view->box));
    if (scan_word(text, "preserveAspectRatio("))
        return scan_arguments(text, &arguments) && geom_parse_aspect(arguments, &view->aspect);
    if (scan_word(text, "transform(")) {
        geom_transform_list list;
        if (!scan_arguments(text, &arguments) || !geom_parse_transforms(state->scratch, arguments, &list))
            return false;
        view->transform = geom_transforms_matrix(list, (geom_size){0});
        return true;
    }
    return (scan_word(text, "zoomAndPan(") || scan_word(text, "viewTarget(")) &&
           scan_arguments(text, &arguments);
}

static bool apply_svg_view(const layout_state *state, scan_cursor text, layout_view *view) {
    layout_view changed = *view;
    do {
        scan_spaces(&text);
        if (scan_peek(&text) != ')' && !scan_view_part(state, &text, &changed))
            return false;
        scan_spaces(&text);
    } while (scan_char(&text, ';'));
    if (!scan_char(&text, ')') || !scan_finished(text))
        return false;
    *view = changed;
    return true;
}

bool layout_apply_fragment(const layout_state *state, const char *fragment, layout_view *view) {
    scan_cursor text = scan_string(fragment);
    if (scan_word(&text, "svgView("))
        return apply_svg_view(state, text, view);
    const dom_node *element = dom_find_id(state->document, fragment, strlen(fragment));
    if (element && element->tag == DOM_VIEW) {
        view->has_box |= layout_view_box_attribute(state, element, &view->box);
        layout_aspect_attribute(state, element, &view->aspect);
    }
    return element != NULL; /* Any other element is only the style sheets' `:target`. */
}

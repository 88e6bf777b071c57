/* Repairs tags, comments and the prolog. A function that returns false has met what it cannot repair. */
#include "lib/dom/xml/repair.h"

#include "lib/dom/xml/markup.h"
#include "lib/dom/xml/names.h"

static void put_word(dom_repair *r, const char *word) {
    dom_repair_put(r, scan_string(word));
}

static scan_cursor since(const dom_repair *r, const char *start) {
    return (scan_cursor){start, r->rest.at};
}

/* Writes what was read since `start`, which holds `name`. */
static void put_with_name(dom_repair *r, const char *start, scan_cursor name) {
    dom_repair_put(r, (scan_cursor){start, name.at});
    dom_escape_name(r->job, &r->text, name);
    dom_repair_put(r, since(r, name.end));
}

/* Whether the markup was written as HTML, so that HTML's looser attribute syntax applies. */
static bool is_html(const dom_repair *r) {
    return r->is_from_page || r->foreign_depth;
}

static bool read_value(dom_repair *r, scan_cursor name, scan_cursor *value) {
    scan_cursor ahead = r->rest;
    scan_spaces(&ahead);
    *value = (scan_cursor){r->rest.at, r->rest.at};
    if (!scan_char(&ahead, '=')) {
        dom_repair_note(r, DOM_FAULT_HTML_ATTRIBUTE, name);
        return is_html(r) || scan_word(&name, "data-");
    }
    scan_spaces(&ahead);
    char quote[2] = {scan_peek(&ahead), '\0'};
    if (scan_char(&ahead, '"') || scan_char(&ahead, '\'')) {
        r->rest = ahead;
        bool is_closed = dom_markup_skip_past(&r->rest, quote);
        *value = (scan_cursor){ahead.at, r->rest.at - is_closed};
        return is_closed;
    }
    for (r->rest = ahead; r->rest.at < r->rest.end && !strchr(" \t\r\n\"'<>", *r->rest.at);)
        r->rest.at++;
    if (r->rest.at > ahead.at && r->rest.at[-1] == '/' && scan_peek(&r->rest) == '>')
        r->rest.at--;
    *value = since(r, ahead.at);
    dom_repair_note(r, DOM_FAULT_HTML_ATTRIBUTE, name);
    return is_html(r);
}

static bool repair_attribute(dom_repair *r, const char *tag, bool follows_space) {
    scan_cursor name = dom_markup_name(&r->rest), value;
    if (name.at == name.end || !read_value(r, name, &value) || (!follows_space && !is_html(r)))
        return false;
    map_entry *entry = map_key_entry(r->job, &r->attribute_tags, name.at, scan_length(name));
    if (!entry)
        return job_out_of_memory(r->job);
    if (entry->constant == tag) {
        dom_repair_note(r, DOM_FAULT_REPEATED_ATTRIBUTE, name);
        dom_repair_put_breaks(r, since(r, name.at));
        scan_cursor prefix = name; /* Scripts that add a namespace often add it again. */
        return is_html(r) || scan_word(&prefix, "xmlns");
    }
    entry->constant = tag;
    if (!follows_space) {
        dom_repair_note(r, DOM_FAULT_HTML_ATTRIBUTE, name);
        put_word(r, " ");
    }
    dom_escape_name(r->job, &r->text, name);
    dom_repair_put_breaks(r, (scan_cursor){name.end, value.at});
    put_word(r, "=\"");
    dom_repair_put_text(r, value, DOM_IN_VALUE);
    put_word(r, "\"");
    return true;
}

static bool is_void_element(const dom_repair *r, scan_cursor name) {
    return r->foreign_depth &&
           scan_keyword_any_case(name, "br hr img input wbr col meta link source area") >= 0;
}

/* A page reads a script or a style sheet as plain text. */
static void repair_raw_text(dom_repair *r, const char *end_tag) {
    scan_cursor content = r->rest;
    while (dom_markup_skip_past(&r->rest, "<")) {
        scan_cursor ahead = r->rest;
        if (scan_word(&ahead, "!") || scan_word_any_case(&ahead, end_tag)) {
            r->rest.at--;
            break;
        }
    }
    dom_repair_put_text(r, since(r, content.at), DOM_IN_TEXT);
}

static void enter(dom_repair *r, scan_cursor name) {
    r->depth++;
    if (!r->foreign_depth && scan_equals_any_case(name, "foreignObject"))
        r->foreign_depth = r->depth;
    if (scan_equals_any_case(name, "script"))
        repair_raw_text(r, "/script");
    else if (scan_equals_any_case(name, "style"))
        repair_raw_text(r, "/style");
}

static bool repair_start_tag(dom_repair *r, const char *start, scan_cursor name) {
    scan_cursor unused;
    if (r->depth == 0)
        r->is_from_page = !memchr(name.at, ':', scan_length(name)) &&
                          !dom_markup_pseudo_attribute(r->rest, "xmlns", &unused);
    put_with_name(r, start, name);
    while (job_ok(r->job)) {
        const char *spaces = r->rest.at;
        scan_spaces(&r->rest);
        dom_repair_put(r, since(r, spaces));
        bool is_empty = scan_word(&r->rest, "/>");
        if (!is_empty && !scan_char(&r->rest, '>')) {
            if (!repair_attribute(r, start, r->rest.at > spaces))
                return false;
            continue;
        }
        scan_cursor ahead = r->rest;
        if (!is_empty && is_void_element(r, name)) {
            is_empty = true;
            if (!scan_word(&ahead, "</") || !is_void_element(r, dom_markup_name(&ahead)))
                dom_repair_note(r, DOM_FAULT_UNCLOSED_HTML, since(r, start));
        }
        put_word(r, is_empty ? "/>" : ">");
        if (!is_empty)
            enter(r, name);
        return true;
    }
    return false;
}

static bool repair_end_tag(dom_repair *r, const char *start) {
    scan_cursor name = dom_markup_name(&r->rest);
    if (r->depth == 0 || !dom_markup_skip_past(&r->rest, ">"))
        return false;
    if (is_void_element(r, name)) {
        dom_repair_put_breaks(r, since(r, start));
        return true;
    }
    put_with_name(r, start, name);
    if (r->depth-- == r->foreign_depth)
        r->foreign_depth = 0;
    return true;
}

static bool note_entity(dom_repair *r) {
    scan_spaces(&r->rest);
    scan_cursor name = dom_markup_name(&r->rest);
    return map_key_entry(r->job, &r->declared_entities, name.at, scan_length(name)) ||
           job_out_of_memory(r->job);
}

/* Moves past the DOCTYPE's ">", and notes the entities that its internal subset declares. */
static bool read_doctype(dom_repair *r) {
    for (bool in_subset = false, ok = true; ok && r->rest.at < r->rest.end;) {
        if (scan_word(&r->rest, "<!--")) {
            ok = dom_markup_skip_past(&r->rest, "-->");
        } else if (scan_word(&r->rest, "<!ENTITY")) {
            ok = note_entity(r);
        } else {
            char c[2] = {*r->rest.at++, '\0'};
            if (*c == '>' && !in_subset)
                return true;
            ok = (*c != '"' && *c != '\'') || dom_markup_skip_past(&r->rest, c);
            in_subset = *c == '[' || (in_subset && *c != ']');
        }
    }
    return false;
}

/* Programs that paste whole files into one another leave their prologs in. */
static bool repair_prolog(dom_repair *r, const char *start, bool is_doctype) {
    const char *body = r->rest.at;
    if (!(is_doctype ? read_doctype(r) : dom_markup_skip_past(&r->rest, ">")))
        return false;
    if (is_doctype && r->depth == 0 && !r->has_doctype) {
        r->has_doctype = true;
        r->has_xhtml_doctype = dom_markup_skip_past(&(scan_cursor){body, r->rest.at}, "DTD XHTML");
        put_word(r, "<!DOCTYPE");
        dom_repair_put(r, since(r, body));
    } else {
        dom_repair_note(r, DOM_FAULT_STRAY_PROLOG, (scan_cursor){start, body});
        dom_repair_put_breaks(r, since(r, start));
    }
    return true;
}

/* Comments are emptied, since generators put anything in them, "--" too. */
static bool repair_comment_or_data(dom_repair *r, bool is_comment) {
    const char *content = r->rest.at;
    if (!dom_markup_skip_past(&r->rest, is_comment ? "-->" : "]]>"))
        return false;
    put_word(r, is_comment ? "<!--" : "<![CDATA[");
    if (is_comment) {
        dom_repair_put_breaks(r, since(r, content));
        put_word(r, "-->");
    } else {
        dom_repair_put_text(r, since(r, content), DOM_IN_CDATA);
    }
    return true;
}

/* `rest` is just past the "<". Sets `*is_element` for a start or an end tag. */
static bool repair_markup(dom_repair *r, bool *is_element) {
    const char *start = r->rest.at - 1;
    bool is_comment = scan_word(&r->rest, "!--");
    if (is_comment || scan_word(&r->rest, "![CDATA["))
        return repair_comment_or_data(r, is_comment);
    if (scan_word_any_case(&r->rest, "!DOCTYPE"))
        return repair_prolog(r, start, true);
    if (scan_char(&r->rest, '?')) {
        if (scan_equals_any_case(dom_markup_name(&r->rest), "xml"))
            return repair_prolog(r, start, false);
        bool is_closed = dom_markup_skip_past(&r->rest, "?>");
        dom_repair_put(r, since(r, start));
        return is_closed;
    }
    *is_element = true;
    if (scan_char(&r->rest, '/'))
        return repair_end_tag(r, start);
    scan_cursor name = dom_markup_name(&r->rest);
    if (name.at < name.end)
        return repair_start_tag(r, start, name);
    dom_repair_put_text(r, since(r, start), DOM_IN_TEXT);
    return r->depth > 0 && r->rest.at < r->rest.end;
}

/* Hosts append scripts and advertisements. */
static void skip_trailing_text(dom_repair *r) {
    scan_spaces(&r->rest);
    while (scan_word(&r->rest, "<!--") && dom_markup_skip_past(&r->rest, "-->"))
        scan_spaces(&r->rest);
    if (r->rest.at < r->rest.end)
        dom_repair_note(r, DOM_FAULT_TRAILING_TEXT, r->rest);
}

bool dom_repair_markup(dom_repair *repair, job_context *job, scan_cursor text, const char *name) {
    *repair = (dom_repair){.job = job, .rest = text, .position = dom_position_start(text, name)};
    dom_repair *r = repair;
    scan_cursor unused;
    dom_markup_declaration(&r->rest, &unused);
    if (VECTOR_RESERVE(job, &r->text, scan_length(text) + 1))
        dom_repair_put(r, since(r, text.at));
    while (job_continue(job)) {
        const char *bracket = memchr(r->rest.at, '<', scan_length(r->rest));
        dom_repair_put_text(r, (scan_cursor){r->rest.at, bracket ? bracket : text.end}, DOM_IN_TEXT);
        if (!bracket)
            break;
        r->rest.at = bracket + 1;
        size_t written = r->text.count;
        bool is_element = false;
        if (!repair_markup(r, &is_element)) {
            r->text.count = written;
            dom_repair_put(r, (scan_cursor){bracket, text.end});
            break;
        }
        if (is_element && r->depth == 0) {
            skip_trailing_text(r);
            break;
        }
    }
    return job_ok(job);
}

void dom_repair_release(dom_repair *repair) {
    VECTOR_RELEASE(&repair->text);
    map_release(&repair->declared_entities);
    map_release(&repair->attribute_tags);
}

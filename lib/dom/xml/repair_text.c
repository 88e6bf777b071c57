/* Repairs characters and references, and words the warnings. */
#include "lib/base/number.h"
#include "lib/base/utf8.h"
#include "lib/dom/xml/entities.h"
#include "lib/dom/xml/markup.h"
#include "lib/dom/xml/repair.h"

#include <stdio.h>

enum { LONGEST_ENTITY = 32, LONGEST_EXCERPT = 40 };

void dom_repair_note(dom_repair *repair, dom_fault fault, scan_cursor excerpt) {
    if (!repair->first[fault].excerpt.at) {
        repair->first[fault].excerpt = excerpt;
        repair->first[fault].place = dom_position_of(&repair->position, excerpt.at);
    }
}

void dom_repair_warn(const dom_repair *repair) {
    static const char *const explanations[DOM_FAULT_COUNT] = {
        [DOM_FAULT_HTML_ENTITY] = "is HTML, not XML, and is read as in a page; write the character itself",
        [DOM_FAULT_UNKNOWN_ENTITY] =
            "is not defined in the file; define it, or write \"&amp;\" for its \"&\"",
        [DOM_FAULT_UNESCAPED] = "is not escaped, and is read as text; write \"&amp;\", \"&lt;\" and \"&gt;\"",
        [DOM_FAULT_FORBIDDEN_CHARACTER] = "is a character that XML forbids; remove or correct it",
        [DOM_FAULT_HTML_ATTRIBUTE] =
            "is written as in HTML, and is read so; write name=\"value\" after a space",
        [DOM_FAULT_REPEATED_ATTRIBUTE] = "is given twice, and the first value counts; remove one",
        [DOM_FAULT_UNCLOSED_HTML] = "is not closed, and is read as in a page; end it with \"/>\"",
        [DOM_FAULT_STRAY_PROLOG] = "may only stand at the start, and is skipped; remove it",
        [DOM_FAULT_TRAILING_TEXT] = "follows the drawing's end, and is skipped; remove it",
    };
    for (size_t i = 0; i < DOM_FAULT_COUNT; i++) {
        scan_cursor excerpt = repair->first[i].excerpt;
        if (excerpt.at)
            job_warn(repair->job, repair->first[i].place, "\"%.*s\" %s",
                     (int)number_min((double)scan_length(excerpt), LONGEST_EXCERPT), excerpt.at,
                     explanations[i]);
    }
}

void dom_repair_put(dom_repair *repair, scan_cursor text) {
    vector_append(repair->job, &repair->text, text.at, scan_length(text));
}

void dom_repair_put_breaks(dom_repair *repair, scan_cursor text) {
    for (; text.at < text.end; text.at++)
        if (*text.at == '\n' || *text.at == '\r')
            dom_repair_put(repair, (scan_cursor){text.at, text.at + 1});
}

static void put_character(dom_repair *repair, uint32_t c) {
    char text[sizeof "&#4294967295;"] = {0};
    if (c < 0x80)
        snprintf(text, sizeof text, "&#%u;", c);
    else
        utf8_encode(c, text);
    dom_repair_put(repair, scan_string(text));
}

static int compare_entity(const void *name, const void *entity) {
    return strcmp(name, dom_entity_names + ((const dom_entity *)entity)->name);
}

static const dom_entity *find_html_entity(scan_cursor name) {
    char key[LONGEST_ENTITY + 1] = {0};
    if (scan_length(name) > LONGEST_ENTITY)
        return NULL;
    memcpy(key, name.at, scan_length(name));
    return bsearch(key, dom_entities, dom_entity_count, sizeof *dom_entities, compare_entity);
}

static void put_entity(dom_repair *repair, scan_cursor reference) {
    scan_cursor name = {reference.at + 1, reference.end - 1};
    if (scan_keyword(name, "amp lt gt quot apos") >= 0 ||
        map_find(&repair->declared_entities, name.at, scan_length(name))) {
        dom_repair_put(repair, reference);
        return;
    }
    const dom_entity *entity = find_html_entity(name);
    if (!entity || !repair->has_xhtml_doctype)
        dom_repair_note(repair, entity ? DOM_FAULT_HTML_ENTITY : DOM_FAULT_UNKNOWN_ENTITY, reference);
    if (entity) {
        put_character(repair, entity->first);
        if (entity->second)
            put_character(repair, entity->second);
    } else if (scan_equals(name, "ns_svg")) { /* Illustrator's, after something stripped its DOCTYPE. */
        dom_repair_put(repair, scan_string("http://www.w3.org/2000/svg"));
    } else if (scan_equals(name, "ns_xlink")) {
        dom_repair_put(repair, scan_string("http://www.w3.org/1999/xlink"));
    } else {
        dom_repair_put(repair, scan_string("&amp;"));
        dom_repair_put(repair, (scan_cursor){name.at, reference.end});
    }
}

/* Drops a character that XML forbids. A vertical tab (Word's line break) or a form feed becomes a space. */
static void put_forbidden(dom_repair *repair, uint32_t c, scan_cursor excerpt) {
    dom_repair_note(repair, DOM_FAULT_FORBIDDEN_CHARACTER, excerpt);
    if (c == '\v' || c == '\f')
        dom_repair_put(repair, scan_string(" "));
}

/* `text` is just past the "&". */
static void put_reference(dom_repair *repair, scan_cursor *text) {
    const char *start = text->at - 1;
    scan_cursor ahead = *text;
    uint32_t c, low;
    if (scan_length(dom_markup_name(&ahead)) && scan_char(&ahead, ';')) {
        *text = ahead;
        put_entity(repair, (scan_cursor){start, text->at});
    } else if (!dom_markup_character_reference(text, &c)) {
        dom_repair_note(repair, DOM_FAULT_UNESCAPED, (scan_cursor){start, text->at});
        dom_repair_put(repair, scan_string("&amp;"));
    } else if (dom_markup_allows(c)) {
        dom_repair_put(repair, (scan_cursor){start, text->at});
    } else {
        put_forbidden(repair, c, (scan_cursor){start, text->at});
        ahead = *text; /* Java and JavaScript write an emoji as its two halves of UTF-16. */
        if (c >> 10 == 0xD800 >> 10 && scan_char(&ahead, '&') &&
            dom_markup_character_reference(&ahead, &low) && low >> 10 == 0xDC00 >> 10) {
            put_character(repair, 0x10000 + ((c & 0x3FF) << 10) + (low & 0x3FF));
            *text = ahead;
        }
    }
}

static bool may_need_repair(char c) {
    return c == '&' || c == '<' || c == '"' || c == ']' || c == '\xEF' || (unsigned char)c < ' ';
}

void dom_repair_put_text(dom_repair *repair, scan_cursor text, dom_text_context context) {
    while (text.at < text.end && job_continue(repair->job)) {
        const char *start = text.at;
        while (text.at < text.end && !may_need_repair(*text.at))
            text.at++;
        dom_repair_put(repair, (scan_cursor){start, text.at});
        if (text.at == text.end)
            return;
        uint32_t c;
        start = text.at;
        utf8_next(&text, &c);
        if (c && !dom_markup_allows(c)) { /* A NUL is a sign of damage, and stays to be refused. */
            put_forbidden(repair, c, (scan_cursor){start, text.at});
        } else if (context != DOM_IN_CDATA && c == '&') {
            put_reference(repair, &text);
        } else if ((context != DOM_IN_CDATA && c == '<') ||
                   (context == DOM_IN_TEXT && c == ']' &&
                    scan_word(&(scan_cursor){text.at, text.end}, "]>"))) {
            dom_repair_note(repair, DOM_FAULT_UNESCAPED, (scan_cursor){start, text.at + (c == ']' ? 2 : 0)});
            put_character(repair, c);
        } else if (context == DOM_IN_VALUE && c == '"') {
            put_character(repair, c);
        } else {
            dom_repair_put(repair, (scan_cursor){start, text.at});
        }
    }
}

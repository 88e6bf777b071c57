/* expat is the oracle: whatever the short cut accepts, expat must accept, with the same tree. */
#include "lib/dom/testing.h"
#include "lib/dom/xml/plain.h"
#include "lib/dom/xml/xml.h"

static const char sample[] =
    "<?xml version='1.0'?>\n<!-- a - b --><?note x?><!DOCTYPE svg PUBLIC 'a' \"b\">\n"
    "<svg" XMLNS " a = \"1\r\n\t2 &lt;&#x41;&#10;'>\" b:c='a long enough value, to be sure'>"
    "<text>x\r\ny\r]&amp;&#233;<![CDATA[<&\r\n]]><!----></text ><g/></svg>\n<!--end-->";

static bool agrees_with_expat(scan_cursor text) {
    job_context job;
    job_init(&job);
    dom_builder builder;
    bool is_plain =
        dom_builder_begin(&builder, &job, NULL, scan_length(text)) && dom_read_plain(&builder, text);
    dom_document *quick = dom_builder_end(&builder, is_plain);
    dom_xml_error error;
    dom_document *thorough = is_plain ? dom_parse_xml(&job, text, NULL, &error) : NULL;
    if (thorough) {
        outcome trees[2] = {{0}, {0}};
        show_node(&trees[0], quick->top);
        show_node(&trees[1], thorough->top);
        cr_expect_str_eq(trees[0].tree, trees[1].tree);
        cr_expect(quick->top->line == thorough->top->line && quick->top->column == thorough->top->column);
    } else if (is_plain) { /* Only expat minds which characters name a DTD, which is never read. */
        cr_expect_not_null(strstr(error.message, "public id"), "%s: %s", text.at, error.message);
    }
    dom_free(quick);
    dom_free(thorough);
    job_release(&job);
    return is_plain;
}

Test(dom_plain, reads_ordinary_markup) {
    cr_expect(agrees_with_expat(scan_string(sample)));
}

Test(dom_plain, agrees_with_expat_after_any_one_change) {
    static const char changes[] = "<>/&;#!?-[]='\" \n\r\f\1a1:x";
    char text[sizeof sample + 1];
    for (size_t at = 0; at < strlen(sample); at++) {
        for (const char *c = changes; *c; c++) {
            for (size_t removed = 0; removed <= 1; removed++) {
                snprintf(text, sizeof text, "%.*s%c%s", (int)at, sample, *c, sample + at + removed);
                agrees_with_expat(scan_string(text));
            }
        }
        snprintf(text, sizeof text, "%.*s%s", (int)at, sample, sample + at + 1);
        agrees_with_expat(scan_string(text));
        agrees_with_expat((scan_cursor){sample, sample + at});
    }
}

Test(dom_plain, leaves_repeated_attributes_and_second_roots_to_expat) {
    cr_expect_not(agrees_with_expat(scan_string("<svg a='1' a='2'/>")));
    cr_expect_not(agrees_with_expat(scan_string("<svg/><svg/>")));
}

static uint32_t random_below(uint32_t *state, size_t bound) {
    *state = *state * 1664525 + 1013904223;
    return (*state >> 8) % (uint32_t)bound;
}

#define ANY_OF(state, ...) \
    ((const char *const[]){__VA_ARGS__})[random_below(state, COUNT_OF(((const char *const[]){__VA_ARGS__})))]

static void add(vector_bytes *text, const char *piece) {
    cr_assert(vector_append(NULL, text, piece, strlen(piece)));
}

static void add_characters(vector_bytes *text, uint32_t *seed) {
    for (uint32_t count = random_below(seed, 4); count > 0; count--)
        add(text, ANY_OF(seed, "a", " ", "\t", "\r", "\n", "\r\n", ">", "]", "&amp;", "&quot;", "&#10;",
                         "&#xE9;", "\xC3\xA9", "\xF0\x9F\x98\x80", "more than sixteen bytes"));
}

static void add_element(vector_bytes *text, uint32_t *seed, int depth) {
    const char *name = ANY_OF(seed, "g", "text", "tspan", "style", "p:x");
    add(text, "<");
    add(text, name);
    for (uint32_t count = random_below(seed, 3); count > 0; count--) {
        const char *quote = ANY_OF(seed, "'", "\"");
        add(text, ANY_OF(seed, " a=", "\nid = ", " p:b=", " xml:space=", " href=", " xmlns:q="));
        add(text, quote);
        add_characters(text, seed);
        add(text, quote);
    }
    add(text, ">");
    for (uint32_t count = depth < 3 ? random_below(seed, 3) : 0; count > 0; count--) {
        add_characters(text, seed);
        add(text, ANY_OF(seed, "", "", "<!-- c -->", "<![CDATA[<&\r]]>", "<?p i?>", "<g/>"));
        add_element(text, seed, depth + 1);
    }
    add(text, "</");
    add(text, name);
    add(text, ANY_OF(seed, ">", " >"));
}

Test(dom_plain, agrees_with_expat_on_random_documents) {
    enum { ROUNDS = 3000 };
    int accepted = 0;
    for (uint32_t round = 0, seed = 1; round < ROUNDS; round++) {
        vector_bytes text = {0};
        add(&text, "<svg" XMLNS " xmlns:p='urn:p'>");
        add_element(&text, &seed, 0);
        add(&text, "</svg>");
        char *byte = &text.items[random_below(&seed, text.count)];
        if (round % 3 == 0 && (unsigned char)*byte < 0x80) /* Both readers are given only valid UTF-8. */
            *byte = *ANY_OF(&seed, "<", "&", "'", "/", ";", "x");
        cr_assert(vector_append(NULL, &text, "", 1));
        accepted += agrees_with_expat(scan_string(text.items));
        VECTOR_RELEASE(&text);
    }
    cr_expect_gt(accepted, ROUNDS / 3, "only %d", accepted);
}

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

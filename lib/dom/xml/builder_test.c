#include "lib/base/vector.h"
#include "lib/dom/testing.h"

Test(dom_builder, joins_text_and_keeps_space_only_where_it_could_be_drawn) {
    expect_tree(SVG(" <g> </g><text>a<!--b--><![CDATA[<c>]]>&amp;<a/> <a/></text>"),
                "svg(g text(\"a<c>&\" a \" \" a))", NULL);
}

Test(dom_builder, counts_lines_and_characters_and_indexes_the_first_id) {
    const char text[] =
        "\n<?xml version='1.0'?>\r\n<svg" XMLNS ">\r<g id='é'/><a id='é'/>\n\t<use id=''/></svg>";
    job_context job;
    job_init(&job);
    dom_document *document = dom_parse(&job, text, strlen(text), "a.svg", "here/a.svg");
    cr_assert_not_null(document);
    const dom_node *g = dom_find_id(document, "é", 2), *a = g->next, *use = a->next;
    cr_expect(g->tag == DOM_G && g->line == 4 && g->column == 1);
    cr_expect(a->line == 4 && a->column == 12 && a->previous == g);
    cr_expect(use->line == 5 && use->column == 2 && use->index == 3);
    cr_expect_null(dom_find_id(document, "", 0));
    cr_expect_eq(document->element_count, 4);
    cr_expect_str_eq(document->location, "here/a.svg");
    dom_free(document);
    job_release(&job);
}

Test(dom_builder, keeps_the_prolog_s_links_to_css) {
    const char text[] =
        "<?xml-stylesheet href='a.css?b&amp;c' media='print'?>"
        "<?xml-stylesheet type='text/xsl' href='b.xsl'?>"
        "<?xml-stylesheet alternate='yes' href='c.css'?>" SVG("<?xml-stylesheet href='d.css'?>");
    job_context job;
    job_init(&job);
    dom_document *document = dom_parse(&job, text, strlen(text), NULL, NULL);
    cr_assert_eq(document->sheet_link_count, 1);
    cr_expect_str_eq(document->sheet_links[0].href, "a.css?b&c");
    cr_expect_str_eq(document->sheet_links[0].media, "print");
    dom_free(document);
    job_release(&job);
}

Test(dom_builder, refuses_one_past_each_limit) {
    const char text[] = SVG("<g><g/></g><g/>");
    const job_limits exact = {
        .input_bytes = strlen(text), .depth = 3, .elements = 4, .memory_bytes = UINT64_MAX};
    cr_expect_eq(parse_limited(text, strlen(text), exact).code, JOB_OK);
    job_limits tight[] = {exact, exact, exact};
    tight[0].input_bytes--, tight[1].depth--, tight[2].elements--;
    for (size_t i = 0; i < COUNT_OF(tight); i++) {
        outcome result = parse_limited(text, strlen(text), tight[i]);
        cr_expect(result.code == JOB_ERROR_LIMIT && strstr(result.messages, "by max_"));
    }
}

Test(dom_builder, counts_attributes) {
    static const char element[] = "<g a='' b='' c='' d='' e=''/>";
    enum { COUNT = 80001, LENGTH = sizeof element - 1, START = sizeof "<svg>" - 1 };
    static char text[START + COUNT * LENGTH] = "<svg>";
    for (size_t i = 0; i < COUNT; i++)
        memcpy(text + START + i * LENGTH, element, LENGTH);
    job_limits limits = job_default_limits;
    limits.elements = 100000;
    outcome result = parse_limited(text, sizeof text, limits);
    cr_expect(strstr(result.messages, "more attributes than the limit of 400000"), "%s", result.messages);
}

Test(dom_xml, counts_the_attributes_of_a_tag_before_expat_stores_them) {
    static const char attribute[] = " a=''";
    enum { COUNT = 100001, LENGTH = sizeof attribute - 1, START = sizeof "<svg" - 1 };
    static char text[START + COUNT * LENGTH] = "<svg";
    for (size_t i = 0; i < COUNT; i++)
        memcpy(text + START + i * LENGTH, attribute, LENGTH);
    job_limits limits = job_default_limits;
    limits.elements = 100000;
    outcome result = parse_limited(text, sizeof text, limits);
    cr_expect(strstr(result.messages, "more attributes in one tag"), "%s", result.messages);
}

Test(dom_xml, expands_internal_entities_and_default_attributes) {
    expect_tree("<!DOCTYPE svg PUBLIC 'a' 'b.dtd' [<!ENTITY ns 'http://www.w3.org/2000/svg'>"
                "<!ENTITY dot '<g a=\"&ns;\"/>'><!ATTLIST g b CDATA '2'>]><svg xmlns='&ns;'>&dot;</svg>",
                "svg(g[a=http://www.w3.org/2000/svg][b=2])", NULL);
}

Test(dom_xml, reads_no_external_entity) {
    expect_tree("<!DOCTYPE svg [<!ENTITY e SYSTEM 'LICENSE'>]>" SVG("<text>&e;</text>"), "svg(text)",
                "\"LICENSE\" is never read");
}

static void expect_entities_past_a_limit(int levels, int copies, const char *use) {
    vector_bytes text = {0};
    char part[256] = "<!DOCTYPE svg [<!ENTITY e0 'ten bytes.'>";
    for (int i = 1; i <= levels; i++) {
        APPEND(part, "<!ENTITY e%d '", i);
        for (int k = 0; k < copies; k++)
            APPEND(part, "&e%d;", i - 1);
        APPEND(part, "'>%s", i == levels ? use : "");
        cr_assert(vector_append(NULL, &text, part, strlen(part)));
        *part = '\0';
    }
    cr_expect_eq(parse_bytes(text.items, text.count).code, JOB_ERROR_LIMIT);
    VECTOR_RELEASE(&text);
}

Test(dom_xml, refuses_entities_that_multiply_or_nest_without_end) {
    expect_entities_past_a_limit(9, 10, "]>" SVG("&e9;"));
    expect_entities_past_a_limit(9, 10, "]>" SVG("<g a='&e9;'/>"));
    expect_entities_past_a_limit(5000, 1, "]>" SVG("&e5000;"));
    expect_refusal("<!DOCTYPE svg [<!ENTITY a '&a;'>]>" SVG("&a;"), JOB_ERROR_XML, "recursive");
}

Test(dom_xml, says_where_and_why_markup_is_malformed) {
    expect_refusal(SVG("\n<g>\n"), JOB_ERROR_XML,
                   "3:3: malformed XML: mismatched tag; close the <g> of line 2");
    expect_refusal("<svg" XMLNS ">\n<g>\n<path d='M0", JOB_ERROR_XML,
                   "3:12: the file is cut short here, inside the <g> of line 2");
    expect_refusal("<?xml version='1.0'?>", JOB_ERROR_XML, "cut short");
    expect_refusal(SVG("<g a='1 b='2'/>"), JOB_ERROR_XML,
                   "1:52: malformed XML: unexpected character at \"2'/>");
}

Test(dom_parse, stops_when_cancelled) {
    job_context job;
    job_init(&job);
    atomic_bool is_cancelled = true;
    job.cancel = &is_cancelled;
    cr_expect_null(dom_parse(&job, SVG(""), strlen(SVG("")), NULL, NULL));
    cr_expect_eq(job_status(&job), JOB_ERROR_CANCELLED);
    job_release(&job);
}

#include "lib/dom/testing.h"

static job_context job;
static dom_document *document;

static void load(void) {
    const char text[] = SVG("<g id='a' x='1' y='2'>b<g id='a'>c</g></g>d");
    job_init(&job);
    document = dom_parse(&job, text, strlen(text), NULL, NULL);
}

static void unload(void) {
    dom_free(document);
    job_release(&job);
}

TestSuite(dom_edit, .init = load, .fini = unload);

Test(dom_edit, sets_adds_and_removes_in_order) {
    dom_node *g = document->root->first_child;
    cr_assert(dom_set_attribute(&job, g, DOM_NS_NONE, "y", dom_get(g, "x")));
    cr_assert(dom_set_attribute(&job, g, DOM_NS_XLINK, "href", "#b"));
    cr_assert(dom_set_attribute(&job, g, DOM_NS_NONE, "x", NULL));
    cr_assert(dom_set_attribute(&job, g, DOM_NS_NONE, "absent", NULL));
    outcome result = {0};
    show_node(&result, g);
    cr_expect_str_eq(result.tree, "g[id=a][y=1][xlink:href=#b](\"b\" g[id=a](\"c\"))");
    cr_expect_str_eq(dom_href(g), "#b");
    cr_expect_str_eq(dom_text_content(&document->memory, g), "bc");
}

Test(dom_edit, keeps_the_first_element_under_each_id) {
    dom_node *outer = document->root->first_child, *inner = outer->first_child->next;
    cr_assert(dom_set_attribute(&job, outer, DOM_NS_NONE, "id", "b"));
    cr_expect(dom_find_id(document, "a", 1) == inner && dom_find_id(document, "b", 1) == outer);
    cr_assert(dom_set_attribute(&job, document->root, DOM_NS_NONE, "id", "a"));
    cr_expect_eq(dom_find_id(document, "a", 1), document->root);
    cr_assert(dom_set_attribute(&job, outer, DOM_NS_NONE, "id", NULL));
    cr_expect_null(dom_find_id(document, "b", 1));
}

Test(dom_edit, takes_no_more_memory_for_repeated_edits) {
    cr_assert(dom_set_attribute(&job, document->root, DOM_NS_NONE, "x", "0"));
    const char *next_free = document->memory.at;
    for (int i = 0; i < 100; i++)
        cr_assert(dom_set_attribute(&job, document->root, DOM_NS_NONE, "x", i % 3 ? "1" : NULL));
    cr_expect_eq(document->memory.at, next_free);
}

/* The cost of matching is bounded by a limit on steps, so these tests lower that limit in place of timing. */
#include "lib/style/test_fixture.h"

#include <stdio.h>

FIXTURE_SUITE(css_rules);

enum { COUNT = 2000 };

/* COUNT copies of `pattern`, with the copy's number for each "@". The caller frees it. */
static char *repeat(const char *pattern) {
    char *text = NULL;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    for (int i = 0; out && i < COUNT; i++)
        for (const char *c = pattern; *c; c++)
            *c == '@' ? fprintf(out, "%d", i) : fputc(*c, out);
    if (!out || fclose(out) != 0)
        abort();
    return text;
}

/* How many elements get an `x`, within a fifth of the steps that trying each rule on each would take. */
static size_t count_matches(const char *once, const char *rule, const char *element) {
    char *rules = repeat(rule), *elements = repeat(element);
    fixture_open("<style>%s%s</style><g>%s</g>", once, rules, elements);
    free(rules);
    free(elements);
    fixture.job.limits.elements = COUNT * COUNT / 100 / 5;
    size_t count = 0;
    for (const dom_node *node = fixture.document->root; node;
         node = dom_following(node, fixture.document->root))
        count += dom_is_element(node) && css_style_of(fixture.cascade, node)->x.px == 1;
    return count;
}

Test(css_rules, are_found_by_their_rarest_key) {
    cr_expect_eq(count_matches("", ".c@{x:1px}", "<rect class='c@'/>"), COUNT);
    cr_expect_eq(count_matches("", "rect.all.c@{x:1px}", "<rect class='all c@'/>"), COUNT);
    cr_expect_eq(count_matches("", "[k='@']{x:1px}", "<rect k='@'/>"), COUNT);
}

Test(css_rules, are_found_by_a_key_of_an_ancestor) {
    cr_expect_eq(count_matches("", "#g@ rect{x:1px}", "<g id='g@'><rect/></g>"), COUNT);
}

Test(css_rules, searches_along_siblings_are_not_repeated) {
    cr_expect_eq(count_matches("circle ~ rect{x:2px}rect:nth-last-child(odd){x:1px}", "", "<rect/>"),
                 COUNT / 2);
    cr_expect_eq(count_matches(":nth-last-child(odd of rect){x:1px}", "", "<rect/>"), COUNT / 2);
    cr_expect_eq(count_matches("rect:not(:has(~ circle)){x:1px}", "", "<rect/>"), COUNT);
    cr_expect_eq(count_matches("g:not(:has(circle)) rect{x:1px}", "", "<rect/>"), COUNT);
}

Test(css_rules, stop_at_the_limit) {
    count_matches("", ":not(.c@){x:1px}", "<rect/>");
    cr_expect_eq(job_status(&fixture.job), JOB_ERROR_LIMIT);
}

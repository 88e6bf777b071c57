#include "tools/command/reftest/fuzzy.h"

#include <criterion/criterion.h>

static void expect_bounds(const char *text, fuzzy_bounds expected) {
    fuzzy_bounds bounds;
    cr_assert(fuzzy_parse(text, &bounds), "%s", text);
    cr_expect_arr_eq(&bounds, &expected, sizeof bounds, "%s", text);
}

Test(command_fuzzy, names_are_optional_and_in_any_order) {
    expect_bounds("maxDifference=10-15;totalPixels=200-300", (fuzzy_bounds){{10, 15}, {200, 300}});
    expect_bounds(" totalPixels = 0-9 ; maxDifference = 0 - 2 ", (fuzzy_bounds){{0, 2}, {0, 9}});
    expect_bounds("15;300", (fuzzy_bounds){{15, 15}, {300, 300}});
}

Test(command_fuzzy, malformed_bounds_are_refused) {
    static const char *const texts[] = {"",     "1", "2-1;3", "1;-3", "1;2;3", "totalPixels=1;totalPixels=2",
                                        "a=1;2"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        cr_expect_not(fuzzy_parse(texts[i], &(fuzzy_bounds){0}), "%s", texts[i]);
}

Test(command_fuzzy, both_ends_of_both_ranges_count) {
    const fuzzy_bounds bounds = {{2, 3}, {10, 20}};
    cr_expect(fuzzy_allows(&bounds, 2, 10) && fuzzy_allows(&bounds, 3, 20));
    cr_expect_not(fuzzy_allows(&bounds, 1, 10) || fuzzy_allows(&bounds, 4, 10));
    cr_expect_not(fuzzy_allows(&bounds, 2, 9) || fuzzy_allows(&bounds, 2, 21));
    cr_expect_not(fuzzy_allows(&bounds, 0, 0));
    cr_expect(fuzzy_allows(&(fuzzy_bounds){{2, 3}, {0, 20}}, 0, 0));
}

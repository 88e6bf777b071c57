#include "tools/command/support/string_tools.h"

#include <criterion/criterion.h>

Test(command_words, split_as_in_a_shell_without_expansion) {
    static const char *const expected[] = {"a", "b c", "d\"$e\\f", "g h", "", "i#j", "$(k)"};
    string_list words = {0};
    cr_assert(string_split_words(" a 'b c' \"d\\\"$e\\f\" g\\ h '' # a 'comment\r\ni#j $(k)\n", &words));
    cr_assert_eq(words.count, COUNT_OF(expected));
    for (size_t i = 0; i < words.count; i++)
        cr_expect_str_eq(words.items[i], expected[i]);
    cr_expect_null(words.items[words.count]);
    string_list_release(&words);
}

Test(command_words, an_open_quote_is_refused) {
    string_list words = {0};
    cr_expect_not(string_split_words("a 'b", &words));
    string_list_release(&words);
}

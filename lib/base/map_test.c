#include "lib/base/map.h"

#include <criterion/criterion.h>

Test(map, strings_are_found_by_their_bytes) {
    map table = {0};
    cr_expect_null(map_find(&table, "a", 1));
    map_key_entry(NULL, &table, "linearGradient", 14)->number = 1;
    map_key_entry(NULL, &table, "linearGradient", 4)->number = 2;
    map_key_entry(NULL, &table, NULL, 0)->number = 3;
    cr_expect_eq(map_find(&table, (char[]){"linearGradient"}, 14)->number, 1);
    cr_expect_eq(map_key_entry(NULL, &table, "line", 4)->number, 2);
    cr_expect_eq(map_find(&table, "", 0)->number, 3);
    cr_expect_null(map_find(&table, "linear", 6));
    cr_expect_null(map_find_number(&table, 0));
    cr_expect_eq(table.count, 3);
    map_release(&table);
}

Test(map, addresses_are_keys) {
    map table = {0};
    int key, value;
    map_number_entry(NULL, &table, (uintptr_t)&key)->value = &value;
    cr_expect_eq(map_value_at(&table, &key), &value);
    cr_expect_null(map_value_at(&table, &value));
    map_release(&table);
}

static size_t longest_run(const map *table) {
    size_t longest = 0;
    for (size_t i = 0, run = 0; i < table->capacity; i++) {
        run = table->slots[i].hash ? run + 1 : 0;
        longest = run > longest ? run : longest;
    }
    return longest;
}

Test(map, keys_with_the_same_low_bits_spread_out) {
    enum { COUNT = 50000 };
    map table = {0};
    for (uint64_t i = 0; i < COUNT; i++)
        map_number_entry(NULL, &table, i << 40)->number = i;
    size_t found = 0;
    for (uint64_t i = 0; i < COUNT; i++)
        found += map_find_number(&table, i << 40)->number == i;
    cr_expect_eq(found, COUNT);
    cr_expect_lt(longest_run(&table), 200);
    map_release(&table);
}

Test(map, each_table_hashes_differently) {
    map first = {0}, second = {0};
    uint64_t hash = map_key_entry(NULL, &first, "id", 2)->hash;
    cr_expect_neq(map_key_entry(NULL, &second, "id", 2)->hash, hash);
    map_release(&first);
    map_release(&second);
}

/* map.h: a hash table from byte strings or numbers to a word. Its hash is keyed at random, so input cannot
 * choose keys that collide; for the same reason it offers no iteration order. */
#pragma once

#include "lib/base/budget.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t hash;   /* 0 marks a free slot. */
    const void *key; /* NULL for a number. */
    uint64_t length; /* Of the key; or the number itself. */
    union {          /* The caller's. Zero in a new entry. */
        void *value;
        const void *constant;
        uintptr_t number;
    };
} map_entry;

typedef struct { /* Zero is an empty map. */
    map_entry *slots;
    size_t capacity, count;
    uint64_t secret[2];
} map;

/* The entry for a key, or NULL. An entry stays where it is until the next insertion. */
map_entry *map_find(const map *table, const void *key, size_t length);
map_entry *map_find_number(const map *table, uint64_t key);

/* The entry for a key, added if it is missing; NULL without memory, which fails `job` (if any).
 * The key's bytes are borrowed; a new entry's `key` may be pointed at a lasting copy of them. */
map_entry *map_key_entry(job_context *job, map *table, const void *key, size_t length);
map_entry *map_number_entry(job_context *job, map *table, uint64_t key);

void map_release(map *table);

/* The value under an object's address, or NULL. */
static inline void *map_value_at(const map *table, const void *address) {
    const map_entry *entry = map_find_number(table, (uintptr_t)address);
    return entry ? entry->value : NULL;
}

#include "lib/base/map.h"

#include "lib/base/platform/random.h"

#include <stdbool.h>
#include <string.h>

enum { FIRST_CAPACITY = 16 };

static uint64_t rotate(uint64_t word, int bits) {
    return word << bits | word >> (64 - bits);
}

static inline void sip_round(uint64_t v[4]) {
    v[0] += v[1], v[1] = rotate(v[1], 13) ^ v[0], v[0] = rotate(v[0], 32);
    v[2] += v[3], v[3] = rotate(v[3], 16) ^ v[2];
    v[0] += v[3], v[3] = rotate(v[3], 21) ^ v[0];
    v[2] += v[1], v[1] = rotate(v[1], 17) ^ v[2], v[2] = rotate(v[2], 32);
}

static inline void sip_absorb(uint64_t v[4], uint64_t word) {
    v[3] ^= word;
    sip_round(v);
    v[0] ^= word;
}

/* SipHash-1-3. */
static uint64_t hash_bytes(const uint64_t secret[2], const unsigned char *bytes, size_t length) {
    uint64_t v[4] = {secret[0] ^ UINT64_C(0x736f6d6570736575), secret[1] ^ UINT64_C(0x646f72616e646f6d),
                     secret[0] ^ UINT64_C(0x6c7967656e657261), secret[1] ^ UINT64_C(0x7465646279746573)};
    uint64_t last = (uint64_t)length << 56;
    for (; length >= 8; length -= 8, bytes += 8) {
        uint64_t word;
        memcpy(&word, bytes, 8);
        sip_absorb(v, word);
    }
    for (size_t i = 0; i < length; i++)
        last |= (uint64_t)bytes[i] << (8 * i);
    sip_absorb(v, last);
    v[2] ^= 0xff;
    for (int i = 0; i < 3; i++)
        sip_round(v);
    return v[0] ^ v[1] ^ v[2] ^ v[3];
}

static uint64_t hash_number(const uint64_t secret[2], uint64_t number) {
    number = (number ^ secret[0]) * UINT64_C(0xbf58476d1ce4e5b9);
    number = (number ^ number >> 32 ^ secret[1]) * UINT64_C(0x94d049bb133111eb);
    return number ^ number >> 32;
}

static uint64_t hash_of(const map *table, const void *key, uint64_t length) {
    uint64_t hash = key ? hash_bytes(table->secret, key, length) : hash_number(table->secret, length);
    return hash | UINT64_C(1) << 63;
}

/* The slot that holds the key, or the free one where it belongs. */
static map_entry *probe(const map *table, uint64_t hash, const void *key, uint64_t length) {
    for (size_t i = hash;; i++) {
        map_entry *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->hash)
            return slot;
        if (slot->hash == hash && slot->length == length && !slot->key == !key &&
            (!key || memcmp(slot->key, key, length) == 0))
            return slot;
    }
}

static bool grow(job_context *job, map *table) {
    map old = *table;
    size_t capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    map_entry *slots = budget_zeroed(job, capacity, sizeof *slots);
    if (!slots)
        return false;
    if (!old.capacity)
        random_secret(table->secret);
    table->slots = slots;
    table->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].hash)
            *probe(table, old.slots[i].hash, old.slots[i].key, old.slots[i].length) = old.slots[i];
    budget_free(old.slots);
    return true;
}

static map_entry *find(const map *table, const void *key, uint64_t length) {
    if (!table->count)
        return NULL;
    map_entry *slot = probe(table, hash_of(table, key, length), key, length);
    return slot->hash ? slot : NULL;
}

static map_entry *find_or_add(job_context *job, map *table, const void *key, uint64_t length) {
    if (table->count * 3 >= table->capacity * 2 && !grow(job, table))
        return NULL;
    uint64_t hash = hash_of(table, key, length);
    map_entry *slot = probe(table, hash, key, length);
    if (!slot->hash) {
        *slot = (map_entry){.hash = hash, .key = key, .length = length};
        table->count++;
    }
    return slot;
}

map_entry *map_find(const map *table, const void *key, size_t length) {
    return find(table, key ? key : "", length);
}

map_entry *map_find_number(const map *table, uint64_t key) {
    return find(table, NULL, key);
}

map_entry *map_key_entry(job_context *job, map *table, const void *key, size_t length) {
    return find_or_add(job, table, key ? key : "", length);
}

map_entry *map_number_entry(job_context *job, map *table, uint64_t key) {
    return find_or_add(job, table, NULL, key);
}

void map_release(map *table) {
    budget_free(table->slots);
    *table = (map){0};
}

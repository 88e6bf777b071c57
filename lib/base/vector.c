#include "lib/base/vector.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

bool vector_grow(job_context *job, void *items_address, size_t *capacity, size_t count, size_t extra,
                 size_t item_size) {
    size_t wanted, bytes;
    if (__builtin_add_overflow(count, extra, &wanted))
        return job_out_of_memory(job);
    size_t roomy = *capacity ? *capacity + *capacity / 2 : FIRST_CAPACITY;
    if (wanted < roomy)
        wanted = roomy;
    if (__builtin_mul_overflow(wanted, item_size, &bytes) || bytes > PTRDIFF_MAX)
        return job_out_of_memory(job);

    void *items;
    memcpy(&items, items_address, sizeof items);
    if (!(items = budget_resize(job, items, bytes)))
        return false;
    memcpy(items_address, &items, sizeof items);
    *capacity = wanted;
    return true;
}

bool vector_append(job_context *job, vector_bytes *bytes, const void *data, size_t length) {
    if (!VECTOR_RESERVE(job, bytes, length))
        return false;
    if (length)
        memcpy(bytes->items + bytes->count, data, length);
    bytes->count += length;
    return true;
}

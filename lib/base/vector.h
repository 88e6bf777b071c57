/* vector.h: typed arrays that grow. The macros evaluate `vector` more than once. */
#pragma once

#include "lib/base/job.h"

#include <stdlib.h>

/* Zero is an empty vector. */
#define VECTOR(type)             \
    struct {                     \
        __typeof__(type) *items; \
        size_t count, capacity;  \
    }

/* Makes room for `extra` more items. On failure: false, the vector unchanged, and `job` (if any) failed. */
#define VECTOR_RESERVE(job, vector, extra)                                           \
    ((vector)->capacity - (vector)->count >= (extra) ||                              \
     vector_grow(job, &(vector)->items, &(vector)->capacity, (vector)->count, extra, \
                 sizeof(__typeof__(*(vector)->items))))

#define VECTOR_PUSH(job, vector, ...) \
    (VECTOR_RESERVE(job, vector, 1) && ((vector)->items[(vector)->count] = (__VA_ARGS__), ++(vector)->count))

#define VECTOR_RELEASE(vector) \
    (budget_free((void *)(vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

bool vector_grow(job_context *job, void *items_address, size_t *capacity, size_t count, size_t extra,
                 size_t item_size);

typedef VECTOR(char) vector_bytes;
bool vector_append(job_context *job, vector_bytes *bytes, const void *data, size_t length);

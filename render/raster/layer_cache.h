/* layer_cache.h: the memory of layers: their budget, and those that bands share. See painter.h for its use.
 */
#pragma once

#include "render/raster/painter.h"

typedef struct store_entry store_entry;

struct paint_store {
    _Atomic uint64_t reserved; /* Bytes, counted against the job's limit. */
    pthread_mutex_t lock;      /* Guards all that follows. */
    pthread_cond_t entry_made;
    arena memory;
    map entries;
    store_entry *oldest_idle, *newest_idle; /* Layers that nobody holds. */
    uint64_t idle_bytes, most_idle_bytes;
};

void paint_store_init(paint_store *store, job_context *job, paint_area picture);
/* No layer may still be held. */
void paint_store_release(paint_store *store);

/* layer_cache.h: the memory of layers: their budget, and those that bands share. See painter.h for its use.
 */
#pragma once

#include "render/canvas/painter.h"

typedef struct cache_entry cache_entry;

struct raster_layer_cache {
    _Atomic uint64_t reserved; /* Bytes, counted against the job's limit. */
    thread_mutex lock;         /* Guards all that follows. */
    thread_condition entry_made;
    arena memory;
    map entries;
    cache_entry *oldest_idle, *newest_idle; /* Layers that nobody holds. */
    uint64_t idle_bytes, most_idle_bytes;
};

void raster_layer_cache_init(raster_layer_cache *cache, job_context *job, pixel_area picture);
/* No layer may still be held. */
void raster_layer_cache_release(raster_layer_cache *cache);

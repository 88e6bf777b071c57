/* layer_cache.h: keeps the layers that bands share. See painter.h for its use. */
#pragma once

#include "render/canvas/painter.h"

typedef struct cache_entry cache_entry;

struct canvas_layer_cache {
    job_context *job;
    thread_mutex lock; /* Guards all that follows. */
    thread_condition entry_made;
    arena memory;
    map entries;
    cache_entry *oldest_idle, *newest_idle; /* Layers that nobody holds. */
    uint64_t idle_bytes, most_idle_bytes;
};

void canvas_layer_cache_init(canvas_layer_cache *cache, job_context *job, pixel_area window);
/* No layer may still be held. */
void canvas_layer_cache_release(canvas_layer_cache *cache);

#include "render/canvas/layer_cache.h"

#include <stdlib.h>

enum { FEWEST_IDLE_BYTES = 64 << 20, IDLE_BYTES_PER_PIXEL = 32 };

struct cache_entry {
    pixel_canvas layer; /* First, so that its address is the entry's. Without data once it is dropped. */
    canvas_key key;
    size_t holders;
    bool is_being_made;
    cache_entry *older, *newer;
};

static size_t bytes_of(const pixel_canvas *layer) {
    return layer->bitmap.stride * (size_t)layer->bitmap.height;
}

static void free_layer(canvas_layer_cache *cache, pixel_canvas *layer) {
    if (!layer->bitmap.data)
        return;
    budget_give_back(cache->job, BUDGET_LAYERS, bytes_of(layer));
    budget_free(layer->bitmap.data);
    *layer = (pixel_canvas){0};
}

static void leave_idle_list(canvas_layer_cache *cache, cache_entry *entry) {
    *(entry->older ? &entry->older->newer : &cache->oldest_idle) = entry->newer;
    *(entry->newer ? &entry->newer->older : &cache->newest_idle) = entry->older;
    cache->idle_bytes -= bytes_of(&entry->layer);
}

static void join_idle_list(canvas_layer_cache *cache, cache_entry *entry) {
    entry->older = cache->newest_idle;
    entry->newer = NULL;
    *(entry->older ? &entry->older->newer : &cache->oldest_idle) = entry;
    cache->newest_idle = entry;
    cache->idle_bytes += bytes_of(&entry->layer);
}

static void drop_idle_layers(canvas_layer_cache *cache, uint64_t bytes_to_keep) {
    while (cache->idle_bytes > bytes_to_keep) {
        cache_entry *entry = cache->oldest_idle;
        leave_idle_list(cache, entry);
        free_layer(cache, &entry->layer);
    }
}

void canvas_layer_cache_init(canvas_layer_cache *cache, job_context *job, pixel_area window) {
    *cache = (canvas_layer_cache){
        .job = job,
        .lock = THREAD_MUTEX_INIT,
        .entry_made = THREAD_CONDITION_INIT,
        .memory.job = job,
        .most_idle_bytes = FEWEST_IDLE_BYTES + (uint64_t)(window.x1 - window.x0) *
                                                   (uint64_t)(window.y1 - window.y0) * IDLE_BYTES_PER_PIXEL,
    };
}

void canvas_layer_cache_release(canvas_layer_cache *cache) {
    drop_idle_layers(cache, 0);
    map_release(&cache->entries);
    arena_release(&cache->memory);
    thread_condition_release(&cache->entry_made);
    thread_mutex_release(&cache->lock);
}

bool canvas_reserve(canvas_painter *painter, size_t bytes) {
    if (budget_try_hold(painter->job, BUDGET_LAYERS, bytes))
        return true;
    thread_lock(&painter->cache->lock);
    drop_idle_layers(painter->cache, 0);
    thread_unlock(&painter->cache->lock);
    return budget_hold(painter->job, BUDGET_LAYERS, bytes, JOB_NOWHERE);
}

void canvas_unreserve(canvas_painter *painter, size_t bytes) {
    budget_give_back(painter->job, BUDGET_LAYERS, bytes);
}

bool canvas_layer_create(canvas_painter *painter, pixel_area area, image_format format, pixel_canvas *out) {
    *out = (pixel_canvas){0};
    int width = area.x1 - area.x0, height = area.y1 - area.y0;
    size_t stride = format == IMAGE_ALPHA ? ((size_t)width + 3) / 4 * 4 : (size_t)width * 4, bytes;
    if (__builtin_mul_overflow(stride, (size_t)height, &bytes))
        return job_out_of_memory(painter->job);
    if (!job_ok(painter->job) || !canvas_reserve(painter, bytes))
        return false;
    uint8_t *data = budget_zeroed(painter->job, bytes, 1);
    if (!data) {
        canvas_unreserve(painter, bytes);
        return false;
    }
    *out = (pixel_canvas){{data, width, height, stride, format, false}, area.x0, area.y0};
    return true;
}

void canvas_layer_release(canvas_painter *painter, pixel_canvas *layer) {
    free_layer(painter->cache, layer);
}

static cache_entry *find_entry(canvas_layer_cache *cache, const canvas_key *key) {
    map_entry *slot = map_find(&cache->entries, key, sizeof *key);
    if (slot)
        return slot->value;
    cache_entry *entry = ARENA_NEW(&cache->memory, cache_entry);
    if (!entry)
        return NULL;
    entry->key = *key;
    slot = map_key_entry(cache->memory.job, &cache->entries, &entry->key, sizeof *key);
    return slot ? slot->value = entry : NULL;
}

/* Waiting cannot deadlock: a layer needs only those of nodes below its own, and the scene has no cycles. */
static cache_entry *hold_entry(canvas_layer_cache *cache, const canvas_key *key, bool *must_make) {
    thread_lock(&cache->lock);
    cache_entry *entry = find_entry(cache, key);
    if (entry) {
        if (entry->holders++ == 0 && entry->layer.bitmap.data)
            leave_idle_list(cache, entry);
        while (entry->is_being_made)
            thread_wait(&cache->entry_made, &cache->lock);
        *must_make = entry->is_being_made = entry->holders == 1 && !entry->layer.bitmap.data;
    }
    thread_unlock(&cache->lock);
    return entry;
}

const pixel_canvas *canvas_cached_acquire(canvas_painter *painter, const canvas_key *key, canvas_maker *make,
                                          void *user) {
    canvas_layer_cache *cache = painter->cache;
    bool must_make = false;
    cache_entry *entry = hold_entry(cache, key, &must_make);
    if (!entry) {
        job_out_of_memory(painter->job);
        return NULL;
    }
    if (must_make) {
        pixel_canvas layer = {0};
        double fine_dashes = painter->fine_dashes; /* No pixel may depend on which band asks first. */
        painter->fine_dashes = 0;
        make(painter, key, user, &layer);
        painter->fine_dashes = fine_dashes;
        if (!job_ok(painter->job))
            free_layer(cache, &layer);
        thread_lock(&cache->lock);
        entry->layer = layer;
        entry->is_being_made = false;
        thread_wake_all(&cache->entry_made);
        thread_unlock(&cache->lock);
    }
    if (entry->layer.bitmap.data)
        return &entry->layer;
    canvas_cached_release(painter, &entry->layer);
    return NULL;
}

void canvas_cached_release(canvas_painter *painter, const pixel_canvas *layer) {
    if (!layer)
        return;
    canvas_layer_cache *cache = painter->cache;
    cache_entry *entry = (cache_entry *)layer;
    thread_lock(&cache->lock);
    if (--entry->holders == 0 && layer->bitmap.data) {
        drop_idle_layers(cache, cache->most_idle_bytes);
        join_idle_list(cache, entry);
    }
    thread_unlock(&cache->lock);
}

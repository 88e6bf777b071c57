#include "render/raster/layer_cache.h"

#include <stdlib.h>

enum { FEWEST_IDLE_BYTES = 64 << 20, IDLE_BYTES_PER_PIXEL = 32 };

struct store_entry {
    paint_canvas layer; /* First, so that its address is the entry's. Without data once it is dropped. */
    paint_key key;
    size_t holders;
    bool is_being_made;
    store_entry *older, *newer;
};

static size_t bytes_of(const paint_canvas *layer) {
    return layer->bitmap.stride * (size_t)layer->bitmap.height;
}

static void free_layer(paint_store *store, paint_canvas *layer) {
    if (!layer->bitmap.data)
        return;
    atomic_fetch_sub_explicit(&store->reserved, bytes_of(layer), memory_order_relaxed);
    free(layer->bitmap.data);
    *layer = (paint_canvas){0};
}

static void leave_idle_list(paint_store *store, store_entry *entry) {
    *(entry->older ? &entry->older->newer : &store->oldest_idle) = entry->newer;
    *(entry->newer ? &entry->newer->older : &store->newest_idle) = entry->older;
    store->idle_bytes -= bytes_of(&entry->layer);
}

static void join_idle_list(paint_store *store, store_entry *entry) {
    entry->older = store->newest_idle;
    entry->newer = NULL;
    *(entry->older ? &entry->older->newer : &store->oldest_idle) = entry;
    store->newest_idle = entry;
    store->idle_bytes += bytes_of(&entry->layer);
}

static void drop_idle_layers(paint_store *store, uint64_t bytes_to_keep) {
    while (store->idle_bytes > bytes_to_keep) {
        store_entry *entry = store->oldest_idle;
        leave_idle_list(store, entry);
        free_layer(store, &entry->layer);
    }
}

void paint_store_init(paint_store *store, job_context *job, paint_area picture) {
    *store = (paint_store){
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .entry_made = PTHREAD_COND_INITIALIZER,
        .memory.job = job,
        .most_idle_bytes =
            FEWEST_IDLE_BYTES + (uint64_t)picture.x1 * (uint64_t)picture.y1 * IDLE_BYTES_PER_PIXEL,
    };
}

void paint_store_release(paint_store *store) {
    drop_idle_layers(store, 0);
    map_release(&store->entries);
    arena_release(&store->memory);
    pthread_cond_destroy(&store->entry_made);
    pthread_mutex_destroy(&store->lock);
}

bool paint_reserve(paint_context *painter, size_t bytes) {
    paint_store *store = painter->store;
    uint64_t limit = painter->job->limits.layer_bytes;
    if (bytes <= limit) {
        if (atomic_fetch_add_explicit(&store->reserved, bytes, memory_order_relaxed) <= limit - bytes)
            return true;
        pthread_mutex_lock(&store->lock);
        drop_idle_layers(store, 0);
        pthread_mutex_unlock(&store->lock);
        if (atomic_load(&store->reserved) <= limit)
            return true;
        paint_unreserve(painter, bytes);
    }
    return job_exceed(painter->job, JOB_MAX_LAYER_BYTES, JOB_NOWHERE,
                      "layers need more memory than the limit of %llu MiB",
                      (unsigned long long)(limit >> 20));
}

void paint_unreserve(paint_context *painter, size_t bytes) {
    atomic_fetch_sub_explicit(&painter->store->reserved, bytes, memory_order_relaxed);
}

bool paint_layer_create(paint_context *painter, paint_area area, image_format format, paint_canvas *out) {
    *out = (paint_canvas){0};
    int width = area.x1 - area.x0, height = area.y1 - area.y0;
    size_t stride = format == IMAGE_ALPHA ? ((size_t)width + 3) / 4 * 4 : (size_t)width * 4, bytes;
    if (__builtin_mul_overflow(stride, (size_t)height, &bytes))
        return job_out_of_memory(painter->job);
    if (!job_ok(painter->job) || !paint_reserve(painter, bytes))
        return false;
    uint8_t *data = calloc(bytes, 1);
    if (!data) {
        paint_unreserve(painter, bytes);
        return job_out_of_memory(painter->job);
    }
    *out = (paint_canvas){{data, width, height, stride, format, false}, area.x0, area.y0};
    return true;
}

void paint_layer_release(paint_context *painter, paint_canvas *layer) {
    free_layer(painter->store, layer);
}

static store_entry *find_entry(paint_store *store, const paint_key *key) {
    map_entry *slot = map_find(&store->entries, key, sizeof *key);
    if (slot)
        return slot->value;
    store_entry *entry = ARENA_NEW(&store->memory, store_entry);
    if (!entry)
        return NULL;
    entry->key = *key;
    slot = map_key_entry(&store->entries, &entry->key, sizeof *key);
    return slot ? slot->value = entry : NULL;
}

/* Waiting cannot deadlock: a layer needs only those of nodes below its own, and the scene has no cycles. */
static store_entry *hold_entry(paint_store *store, const paint_key *key, bool *must_make) {
    pthread_mutex_lock(&store->lock);
    store_entry *entry = find_entry(store, key);
    if (entry) {
        if (entry->holders++ == 0 && entry->layer.bitmap.data)
            leave_idle_list(store, entry);
        while (entry->is_being_made)
            pthread_cond_wait(&store->entry_made, &store->lock);
        *must_make = entry->is_being_made = entry->holders == 1 && !entry->layer.bitmap.data;
    }
    pthread_mutex_unlock(&store->lock);
    return entry;
}

const paint_canvas *paint_shared_acquire(paint_context *painter, const paint_key *key, paint_maker *make,
                                         void *user) {
    paint_store *store = painter->store;
    bool must_make = false;
    store_entry *entry = hold_entry(store, key, &must_make);
    if (!entry) {
        job_out_of_memory(painter->job);
        return NULL;
    }
    if (must_make) {
        paint_canvas layer = {0};
        double fine_dashes = painter->fine_dashes; /* No pixel may depend on which band asks first. */
        painter->fine_dashes = 0;
        make(painter, key, user, &layer);
        painter->fine_dashes = fine_dashes;
        if (!job_ok(painter->job))
            free_layer(store, &layer);
        pthread_mutex_lock(&store->lock);
        entry->layer = layer;
        entry->is_being_made = false;
        pthread_cond_broadcast(&store->entry_made);
        pthread_mutex_unlock(&store->lock);
    }
    if (entry->layer.bitmap.data)
        return &entry->layer;
    paint_shared_release(painter, &entry->layer);
    return NULL;
}

void paint_shared_release(paint_context *painter, const paint_canvas *layer) {
    if (!layer)
        return;
    paint_store *store = painter->store;
    store_entry *entry = (store_entry *)layer;
    pthread_mutex_lock(&store->lock);
    if (--entry->holders == 0 && layer->bitmap.data) {
        drop_idle_layers(store, store->most_idle_bytes);
        join_idle_list(store, entry);
    }
    pthread_mutex_unlock(&store->lock);
}

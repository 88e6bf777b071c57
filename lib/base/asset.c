#include "lib/base/asset.h"

#include <string.h>

typedef struct asset {
    atomic_size_t holders;
    arena memory;
    asset_kind kind;
    scan_cursor key, content;
    const void *owner;
    size_t index; /* In the cache's list. */
    void *value;
    job_log warnings;
} asset;

static void let_go(void *object) {
    asset *held = object;
    if (!held || atomic_fetch_sub(&held->holders, 1) > 1)
        return;
    arena_release(&held->memory);
    job_log_release(&held->warnings);
    budget_free(held);
}

static scan_cursor key_of(const asset_request *request) {
    return request->location ? scan_string(request->location) : request->content;
}

/* Held for the caller; NULL if there is none, or it is out of date. */
static asset *find(job_context *job, asset_cache *cache, const asset_request *request) {
    scan_cursor key = key_of(request);
    thread_lock(&cache->lock);
    const map_entry *entry = map_find(&cache->by_key[request->kind], key.at, scan_length(key));
    asset *found = entry ? entry->value : NULL;
    if (found)
        atomic_fetch_add(&found->holders, 1);
    thread_unlock(&cache->lock);

    size_t length = scan_length(request->content);
    if (found && scan_length(found->content) == length &&
        memcmp(found->content.at, request->content.at, length) == 0 &&
        (!request->is_current || request->is_current(job, found->value, request->user)))
        return found;
    let_go(found);
    return NULL;
}

/* Outside the lock, so that no job waits for another past its deadline. Two may then make the same asset. */
static asset *make(job_context *job, const asset_request *request) {
    asset *made = budget_zeroed(job, 1, sizeof *made);
    if (!made)
        return NULL;
    *made = (asset){.holders = 1,
                    .memory = *request->memory,
                    .kind = request->kind,
                    .key = key_of(request),
                    .content = request->content,
                    .owner = request->owner};
    *request->memory = (arena){.job = job};
    job_log *outer_log = job->log;
    job->log = &made->warnings;
    made->value = request->make(job, &made->memory, request->user);
    job->log = outer_log;
    made->memory.job = NULL; /* The asset outlives the job. */
    return made;
}

/* Replaces any asset with the same key. */
static void keep(job_context *job, asset_cache *cache, asset *made) {
    asset *replaced = NULL;
    thread_lock(&cache->lock);
    map_entry *entry =
        VECTOR_RESERVE(job, &cache->assets, 1)
            ? map_key_entry(job, &cache->by_key[made->kind], made->key.at, scan_length(made->key))
            : NULL;
    if (entry) {
        replaced = entry->value;
        made->index = replaced ? replaced->index : cache->assets.count++;
        entry->key = made->key.at;
        entry->value = cache->assets.items[made->index] = made;
        atomic_fetch_add(&made->holders, 1);
        cache->made[made->kind]++;
    }
    thread_unlock(&cache->lock);
    let_go(replaced);
}

void *asset_get(job_context *job, asset_cache *cache, const asset_request *request, arena *holder) {
    asset *held = find(job, cache, request);
    if (held)
        job_replay(job, &held->warnings);
    else if (job_ok(job) && (held = make(job, request)) && job_ok(job))
        keep(job, cache, held);
    return held && arena_adopt(holder, held, let_go) && job_ok(job) ? held->value : NULL;
}

static void release_maps(asset_cache *cache) {
    for (size_t kind = 0; kind < ASSET_KINDS; kind++)
        map_release(&cache->by_key[kind]);
}

/* Maps have no removal, so they are rebuilt from the remaining assets. If memory runs out, those are dropped
 * too. */
void asset_cache_drop(asset_cache *cache, const void *owner) {
    bool has_any = false;
    for (size_t i = 0; i < cache->assets.count; i++)
        has_any |= cache->assets.items[i]->owner == owner;
    if (!has_any)
        return;
    release_maps(cache);
    size_t count = 0;
    for (size_t i = 0; i < cache->assets.count; i++) {
        asset *known = cache->assets.items[i];
        map_entry *entry = known->owner == owner ? NULL
                                                 : map_key_entry(NULL, &cache->by_key[known->kind],
                                                                 known->key.at, scan_length(known->key));
        if (entry)
            entry->value = cache->assets.items[known->index = count++] = known;
        else
            let_go(known);
    }
    cache->assets.count = count;
}

void asset_cache_release(asset_cache *cache) {
    for (size_t i = 0; i < cache->assets.count; i++)
        let_go(cache->assets.items[i]);
    VECTOR_RELEASE(&cache->assets);
    release_maps(cache);
    thread_mutex_release(&cache->lock);
}

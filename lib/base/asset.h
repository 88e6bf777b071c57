/* asset.h: what is made once from a document's bytes, and shared by all its pictures: style sheets, fonts,
 * images and linked files.
 *
 * An asset is found by its content. So each call still loads the bytes under its own options, and only the
 * parsing or decoding is spared. Any thread may use the cache, and an asset lives while anything holds it. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/job.h"
#include "lib/base/scan.h"
#include "lib/base/vector.h"

typedef enum {
    ASSET_DOCUMENT_SHEETS,
    ASSET_OTHER_SHEET,
    ASSET_FONT,
    ASSET_IMAGE,
    ASSET_SVG_IMAGE,
    ASSET_LINKED_DOCUMENT,
    ASSET_KINDS
} asset_kind;

typedef struct { /* Start with `{.lock = THREAD_MUTEX_INIT}`. */
    thread_mutex lock;
    VECTOR(struct asset *) assets;
    map by_key[ASSET_KINDS];
    size_t made[ASSET_KINDS]; /* How many so far. */
} asset_cache;

typedef struct {
    asset_kind kind;
    /* Where the content is from, so that new content from there replaces the old. May be NULL. */
    const char *location;
    scan_cursor content;
    arena *memory;     /* Holds those two. A new asset takes it over and leaves it empty. */
    const void *owner; /* For asset_cache_drop(). */

    /* Makes the value in `memory`, or gives NULL. It must not change afterwards, unless under its own lock.
     * Its warnings are given again to each job that gets the asset. */
    void *(*make)(job_context *job, arena *memory, void *user);
    /* Whether a value still holds, if it depends on more than the content. May be NULL. */
    bool (*is_current)(job_context *job, const void *value, void *user);
    void *user;
} asset_request;

/* The asset's value, which lives at least as long as `holder`. NULL if it could not be made. */
void *asset_get(job_context *job, asset_cache *cache, const asset_request *request, arena *holder);

/* Forgets the assets that were first asked for with this owner. No other thread may be using the cache. */
void asset_cache_drop(asset_cache *cache, const void *owner);
void asset_cache_release(asset_cache *cache);

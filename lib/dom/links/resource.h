/* resource.h: the one gate for linked files: images, style sheets, fonts and `use` alike. */
#pragma once

#include "lib/base/asset.h"
#include "lib/dom/dom.h"

typedef struct {
    const unsigned char *data; /* Has a NUL after it. */
    size_t length;
    const char *location; /* What its own links are relative to; NULL for a data: URL. */
    const char *name;     /* Short, for messages. */
} dom_resource;

typedef enum { DOM_RESOLVED, DOM_RESOLVE_REFUSED, DOM_RESOLVE_BY_DEFAULT } dom_resolution;

typedef struct {        /* Zero allows data: URLs and nothing else. */
    const char *folder; /* Regular files in it and below may load, after resolving symbolic links. */
    /* If set, is asked first about everything but data: URLs. It fills `out->data` and `out->length`
     * from `memory`. */
    dom_resolution (*resolve)(void *user, const char *url, const char *base, arena *memory,
                              dom_resource *out);
    void *user;
} dom_access;

/* Loads `url`, without its fragment, into `memory`. `base` is the location of the file that holds the link;
 * with NULL, links are relative to `access->folder`. What is missing or not allowed gives a warning at
 * `place` and false; only memory and limits fail the job. */
bool dom_load_resource(job_context *job, const dom_access *access, const char *base, const char *url,
                       job_place place, arena *memory, dom_resource *out);

typedef struct {
    const char *file;     /* Without the fragment; "" for the same document. */
    const char *fragment; /* Percent-decoded; NULL if there is no "#". */
} dom_url;
/* Trims and splits a link. The parts may point into `url`. False only without memory. */
bool dom_split_url(arena *memory, const char *url, dom_url *out);

/* Fills the common fields of an asset request for a file that was loaded into `memory`. */
static inline asset_request dom_asset_request(asset_kind kind, const dom_resource *file, arena *memory,
                                              const void *owner) {
    const char *bytes = (const char *)file->data;
    return (asset_request){.kind = kind,
                           .location = file->location,
                           .content = {bytes, bytes + file->length},
                           .memory = memory,
                           .owner = owner};
}

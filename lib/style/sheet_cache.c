#include "lib/style/sheet_cache.h"

#include "lib/style/property_table.h"

#include <string.h>

typedef struct {
    css_store *cascade;
    const dom_document *document;
    const css_source *source; /* NULL for the document's own sheets. */
    css_origin origin;
    bool was_read;
} sheets_request;

typedef struct {
    css_sheets sheets;
    css_store store;
} kept_sheets;

static void release_sheets(void *object) {
    kept_sheets *kept = object;
    css_sheets_release(&kept->sheets);
    css_store_release(&kept->store);
}

/* Values and media queries stay text until they are used, so the result suits any environment. */
static void *read_sheets(job_context *job, arena *memory, void *user) {
    sheets_request *request = user;
    kept_sheets *kept = ARENA_NEW(memory, kept_sheets);
    if (!kept || !arena_adopt(memory, kept, release_sheets))
        return NULL;
    css_store *store = &kept->store;
    store->job = store->memory.job = job;
    store->environment = request->cascade->environment;
    store->environment.font_units = NULL;
    memcpy(store->names, request->cascade->names, sizeof store->names);
    css_read_sheets(store, request->document, request->source, request->origin, &kept->sheets);
    css_check_steps(store);
    kept->sheets.steps = store->steps;
    store->job = store->memory.job = NULL;
    request->was_read = true;
    return &kept->sheets;
}

static bool is_same_file(const dom_resource *a, const dom_resource *b) {
    return a->length == b->length && memcmp(a->data, b->data, a->length) == 0 &&
           strcmp(a->location ? a->location : "", b->location ? b->location : "") == 0;
}

/* This call's options may allow other links than the first call's did, and a file may have changed. */
static bool links_are_current(job_context *job, const void *value, void *user) {
    const css_sheets *sheets = value;
    const sheets_request *request = user;
    bool are_current = sheets != NULL;
    for (size_t i = 0; are_current && i < sheets->links.count && job_continue(job); i++) {
        const css_sheet_link *link = &sheets->links.items[i];
        arena bytes = {.job = job};
        dom_resource file;
        bool is_loaded =
            dom_load_resource(job, request->cascade->environment.access, request->document->location,
                              link->url, link->place, &bytes, &file);
        are_current = is_loaded == link->is_loaded && (!is_loaded || is_same_file(&file, &link->file));
        arena_release(&bytes);
    }
    return are_current;
}

static const css_sheets *get(asset_request asset, sheets_request request) {
    css_store *store = request.cascade;
    asset.make = read_sheets;
    asset.is_current = links_are_current;
    asset.user = &request;
    const css_sheets *sheets = asset_get(store->job, dom_assets(request.document), &asset, &store->memory);
    arena_release(asset.memory);
    if (sheets && !request.was_read) /* Charge a cache hit too, so limits do not depend on render order. */
        css_spend(store, sheets->steps);
    return sheets;
}

const css_sheets *css_document_sheets(css_store *store, const dom_document *document) {
    arena memory = {.job = store->job};
    return get(
        (asset_request){
            .kind = ASSET_DOCUMENT_SHEETS, .content = scan_string(""), .memory = &memory, .owner = document},
        (sheets_request){store, document, NULL, CSS_BY_AUTHOR, false});
}

const css_sheets *css_other_sheet(css_store *store, const dom_document *document, css_origin origin,
                                  const char *text, const char *name) {
    arena memory = {.job = store->job};
    const char *own_name = name ? arena_string(&memory, name, strlen(name)) : NULL;
    const char *own_text = arena_string(&memory, text, strlen(text));
    if (!job_ok(store->job)) {
        arena_release(&memory);
        return NULL;
    }
    css_source source = {.text = scan_string(own_text),
                         .place = name ? (job_place){own_name, 1, 1} : JOB_NOWHERE};
    return get(
        (asset_request){
            .kind = ASSET_OTHER_SHEET, .location = own_name, .content = source.text, .memory = &memory},
        (sheets_request){store, document, &source, origin, false});
}

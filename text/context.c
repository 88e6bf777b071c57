#include "text/context.h"

#include "text/fonts/catalog.h"

bool text_engine_start(text_engine *engine) {
    if (engine->hb || !job_ok(engine->job))
        return job_ok(engine->job);
    if (!engine->fonts) {
        engine->fonts = text_fonts_create(engine->job);
        if (!engine->fonts)
            return false;
        engine->owns_fonts = true;
        text_fonts_add_system(engine->fonts);
    }
    engine->hb = text_fonts_prepare(engine->job, engine->fonts);
    if (engine->hb)
        engine->buffer = engine->hb->hb_buffer_create();
    return job_ok(engine->job);
}

bool text_engine_spend(text_engine *engine, uint64_t bytes) {
    return budget_hold(engine->job, BUDGET_FONTS, bytes, JOB_NOWHERE);
}

void text_key_add(text_engine *engine, const void *bytes, size_t length) {
    if (length && VECTOR_RESERVE(engine->job, &engine->key, length)) {
        memcpy(engine->key.items + engine->key.count, bytes, length);
        engine->key.count += length;
    }
}

void text_key_add_string(text_engine *engine, const char *string) {
    text_key_add(engine, string, string ? strnlen(string, TEXT_NAME_SIZE) : 0);
    text_key_add(engine, "", 1);
}

map_entry *text_key_entry(text_engine *engine, map *table) {
    if (!job_ok(engine->job))
        return NULL;
    map_entry *entry = map_find(table, engine->key.items, engine->key.count);
    if (entry)
        return entry;
    const char *key = arena_copy(&engine->memory, engine->key.items, engine->key.count, 1);
    entry = key ? map_key_entry(engine->job, table, key, engine->key.count) : NULL;
    if (!entry)
        job_out_of_memory(engine->job);
    return entry;
}

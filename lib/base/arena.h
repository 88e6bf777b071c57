/* arena.h: an arena allocator, whose allocations are all freed at once. One thread at a time. */
#pragma once

#include "lib/base/job.h"

typedef struct {      /* `arena memory = {.job = job};` is an empty arena. */
    job_context *job; /* Is charged, and is failed when memory runs out; may be NULL. */
    char *at, *end;
    struct arena_block *blocks;
    struct arena_cleanup *cleanups;
    size_t reserved; /* Bytes taken from the system. */
} arena;

/* Room for `count` items, aligned for pointers and doubles and not initialised; NULL on failure. */
void *arena_take(arena *memory, size_t count, size_t size);
void *arena_zeroed(arena *memory, size_t count, size_t size);
void *arena_copy(arena *memory, const void *items, size_t count, size_t size);
/* A copy with a NUL after it. */
char *arena_string(arena *memory, const char *text, size_t length);

#define ARENA_NEW(memory, type) ((type *)arena_zeroed(memory, 1, sizeof(type)))
#define ARENA_ARRAY(memory, type, count) ((type *)arena_zeroed(memory, count, sizeof(type)))

/* Has `release(object)` called when the arena is released, newest first; on failure, at once. */
bool arena_adopt(arena *memory, void *object, void (*release)(void *object));

/* Frees everything, and leaves an empty arena with the same job. */
void arena_release(arena *memory);

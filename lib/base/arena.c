#include "lib/base/arena.h"

#include <stdlib.h>
#include <string.h>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
#endif

enum { ALIGNMENT = 8, SMALLEST_BLOCK = 8 << 10, LARGEST_BLOCK = 1 << 20 };

struct arena_block {
    struct arena_block *next;
    _Alignas(ALIGNMENT) char bytes[];
};

struct arena_cleanup {
    struct arena_cleanup *next;
    void *object;
    void (*release)(void *object);
};

static char *add_block(arena *memory, size_t size) {
    struct arena_block *block = budget_resize(memory->job, NULL, sizeof *block + size);
    if (!block)
        return NULL;
    block->next = memory->blocks;
    memory->blocks = block;
    memory->reserved += size;
    ASAN_POISON_MEMORY_REGION(block->bytes, size);
    return block->bytes;
}

/* Blocks grow with the arena. A large request gets its own, so that the current block stays in use. */
static char *take_from_new_block(arena *memory, size_t size) {
    size_t block_size = memory->reserved < SMALLEST_BLOCK  ? SMALLEST_BLOCK
                        : memory->reserved > LARGEST_BLOCK ? LARGEST_BLOCK
                                                           : memory->reserved;
    if (size > block_size / 4)
        return add_block(memory, size);
    char *bytes = add_block(memory, block_size);
    if (bytes) {
        memory->at = bytes + size;
        memory->end = bytes + block_size;
    }
    return bytes;
}

void *arena_take(arena *memory, size_t count, size_t size) {
    size_t wanted;
    if (__builtin_mul_overflow(count, size, &wanted) || wanted > PTRDIFF_MAX / 2) {
        job_out_of_memory(memory->job);
        return NULL;
    }
    size_t padded = (wanted + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    char *bytes = memory->at;
    if (bytes && padded <= (size_t)(memory->end - bytes))
        memory->at += padded;
    else if (!(bytes = take_from_new_block(memory, padded)))
        return NULL;
    ASAN_UNPOISON_MEMORY_REGION(bytes, wanted);
    return bytes;
}

void *arena_zeroed(arena *memory, size_t count, size_t size) {
    void *items = arena_take(memory, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void *arena_copy(arena *memory, const void *items, size_t count, size_t size) {
    void *copy = arena_take(memory, count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

char *arena_string(arena *memory, const char *text, size_t length) {
    char *copy = arena_take(memory, length + 1, 1);
    if (!copy)
        return NULL;
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

bool arena_adopt(arena *memory, void *object, void (*release)(void *object)) {
    struct arena_cleanup *cleanup = ARENA_NEW(memory, struct arena_cleanup);
    if (!cleanup) {
        release(object);
        return false;
    }
    *cleanup = (struct arena_cleanup){memory->cleanups, object, release};
    memory->cleanups = cleanup;
    return true;
}

void arena_release(arena *memory) {
    for (struct arena_cleanup *cleanup = memory->cleanups; cleanup; cleanup = cleanup->next)
        cleanup->release(cleanup->object);
    for (struct arena_block *block = memory->blocks, *next; block; block = next) {
        next = block->next;
        budget_free(block);
    }
    *memory = (arena){.job = memory->job};
}

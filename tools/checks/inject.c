/* inject.c: converts each file that it is given again and again, failing each of our allocations, reads
 * and writes in turn. The linker's --wrap leads our calls here; leaks are left to the address sanitizer. */
#include "tools/checks/convert.h"

#include <errno.h>
#include <stdio.h>
#include <sys/types.h>

typedef enum { FAULT_ALLOCATION, FAULT_READ, FAULT_WRITE, FAULT_KINDS } fault_kind;
static const char *const fault_names[FAULT_KINDS] = {"allocation", "read", "write"};

static struct {
    fault_kind kind;
    size_t calls_left; /* The call that takes this to zero fails. */
} plan;

/* Not inlined, so that a debugger can stop at the failing call. */
static __attribute__((noinline)) bool strike(int error) {
    errno = error;
    return true;
}

static bool fails(fault_kind kind) {
    return kind == plan.kind && plan.calls_left && --plan.calls_left == 0 &&
           strike(kind == FAULT_ALLOCATION ? ENOMEM : EIO);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses) */
#define WRAP(kind, type, name, failure, parameters, arguments)  \
    type __real_##name parameters;                              \
    type __wrap_##name parameters;                              \
    type __wrap_##name parameters {                             \
        return fails(kind) ? failure : __real_##name arguments; \
    }

WRAP(FAULT_ALLOCATION, void *, malloc, NULL, (size_t size), (size))
WRAP(FAULT_ALLOCATION, void *, calloc, NULL, (size_t count, size_t size), (count, size))
WRAP(FAULT_ALLOCATION, void *, realloc, NULL, (void *old, size_t size), (old, size))
WRAP(FAULT_ALLOCATION, void *, aligned_alloc, NULL, (size_t alignment, size_t size), (alignment, size))
WRAP(FAULT_ALLOCATION, char *, strdup, NULL, (const char *text), (text))
WRAP(FAULT_ALLOCATION, char *, strndup, NULL, (const char *text, size_t most), (text, most))
WRAP(FAULT_READ, ssize_t, read, -1, (int file, void *to, size_t size), (file, to, size))

/* Few of an arena's calls reach malloc(), yet any of them may be the one that does. */
#define WRAP_ARENA(name, parameters, arguments, too_much)                                  \
    void *__real_##name parameters;                                                        \
    void *__wrap_##name parameters;                                                        \
    void *__wrap_##name parameters {                                                       \
        return fails(FAULT_ALLOCATION) ? __real_##name too_much : __real_##name arguments; \
    }

WRAP_ARENA(arena_take, (void *arena, size_t count, size_t size), (arena, count, size), (arena, SIZE_MAX, 2))
WRAP_ARENA(arena_zeroed, (void *arena, size_t count, size_t size), (arena, count, size), (arena, SIZE_MAX, 2))
WRAP_ARENA(arena_copy, (void *arena, const void *items, size_t count, size_t size),
           (arena, items, count, size), (arena, items, SIZE_MAX, 2))
WRAP_ARENA(arena_string, (void *arena, const char *text, size_t length), (arena, text, length),
           (arena, text, SIZE_MAX - 1))
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */

static bool may_write(void) {
    return !fails(FAULT_WRITE);
}

static convert_outcome convert(const char *path, reticle_format format) {
    reticle_fonts *fonts;
    convert_outcome outcome = {.status = convert_make_fonts(&fonts), .errors = 1};
    if (outcome.status == RETICLE_OK)
        outcome = convert_file(path, &(convert_settings){fonts, 48, format, 1, may_write});
    reticle_fonts_free(fonts);
    return outcome;
}

/* A fault must be explained, or else leave no trace. Only a file that cannot be read may be done without. */
static bool is_clean(fault_kind kind, convert_outcome found, convert_outcome sound) {
    if (found.status == sound.status && found.digest == sound.digest)
        return true;
    if (kind == FAULT_READ && found.status == RETICLE_OK)
        return found.warnings > sound.warnings;
    return found.errors == 1 &&
           found.status == (kind == FAULT_ALLOCATION ? RETICLE_ERROR_MEMORY : RETICLE_ERROR_IO);
}

static bool survives(const char *path, reticle_format format, fault_kind kind, size_t *injected) {
    plan.calls_left = 0;
    convert_outcome sound = convert(path, format);
    bool all_clean = true;
    for (size_t call = 1;; call++, ++*injected) {
        plan.kind = kind;
        plan.calls_left = call;
        convert_outcome found = convert(path, format);
        if (plan.calls_left)
            return all_clean;
        if (!is_clean(kind, found, sound)) {
            printf("%s: after %s %zu failed: %s, %zu errors, %zu warnings\n", path, fault_names[kind], call,
                   reticle_status_text(found.status), found.errors, found.warnings);
            all_clean = false;
        }
    }
}

int main(int argc, char **argv) {
    static const reticle_format formats[] = {RETICLE_FORMAT_PNG, RETICLE_FORMAT_JPEG, RETICLE_FORMAT_WEBP,
                                             RETICLE_FORMAT_RGBA, RETICLE_FORMAT_SVG};
    size_t injected[FAULT_KINDS] = {0};
    int failed = 0;
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (int i = 1; i < argc; i++) /* The files take turns at the formats. */
        for (fault_kind kind = 0; kind < FAULT_KINDS; kind++)
            failed += !survives(argv[i], formats[(i - 1) % 5], kind, &injected[kind]);
    for (fault_kind kind = 0; kind < FAULT_KINDS; kind++)
        printf("%zu %s faults injected\n", injected[kind], fault_names[kind]);
    printf("%d passed, %d failed\n", (argc - 1) * FAULT_KINDS - failed, failed);
    return failed > 0;
}

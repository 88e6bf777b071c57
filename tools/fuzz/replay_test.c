/* replay_test.c: runs the inputs that once failed. It takes the sanitizer build to see most relapses. */
#include "tools/fuzz/targets.h"

#include <criterion/criterion.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

/* The copy has the exact size, so that reading past it shows. */
static void replay_file(const fuzz_target *target, const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert(file && fseek(file, 0, SEEK_END) == 0, "%s", path);
    size_t size = (size_t)ftell(file);
    char *data = malloc(size);
    rewind(file);
    cr_assert(data && fread(data, 1, size, file) == size, "%s", path);
    fclose(file);
    target->run((scan_cursor){data, data + size});
    free(data);
}

static void replay(const char *name) {
    const fuzz_target *target = fuzz_find_target(name);
    target->run(scan_string(""));
    char pattern[64];
    snprintf(pattern, sizeof pattern, "tools/fuzz/regressions/%s-*", name);
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        replay_file(target, found.gl_pathv[i]);
    globfree(&found);
}

#define REPLAY(name)                     \
    Test(replay, name, .timeout = 120) { \
        replay(#name);                   \
    }

REPLAY(path)
REPLAY(transform)
REPLAY(url)
REPLAY(image)
REPLAY(font)
REPLAY(css)
REPLAY(html)
REPLAY(crs)
REPLAY(render)

/* The command's tests cover nameless files. These cover the way that is taken where there are none. */
#include "lib/base/platform/output.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

static char folder[] = "/tmp/reticle-test-XXXXXX";

/* Stands in for the C library's, to hide /proc as a bare container does. */
int access(const char *name, int type) {
    return strncmp(name, "/proc/", 6) == 0 ? -1 : faccessat(AT_FDCWD, name, type, 0);
}

static void begin_with(output_file *file, const char *text) {
    cr_assert(output_open(file, "out", false) && output_write(file, text, strlen(text), NULL));
}

static void enter_folder(void) {
    output_file file;
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
    begin_with(&file, "old");
    cr_assert(output_commit(&file));
    output_close(&file);
}

static void leave_folder(void) {
    unlink("out");
    rmdir(folder);
}

TestSuite(output, .init = enter_folder, .fini = leave_folder);

static void expect_state(const char *content, size_t temporaries) {
    char text[8] = "";
    FILE *file = fopen("out", "re");
    cr_assert(file && fgets(text, sizeof text, file));
    fclose(file);
    cr_expect_str_eq(text, content);
    glob_t found = {0};
    glob(".reticle-*.tmp", 0, NULL, &found);
    cr_expect_eq(found.gl_pathc, temporaries);
    globfree(&found);
}

Test(output, writers_of_one_file_keep_apart_until_they_commit) {
    output_file kept, dropped;
    begin_with(&kept, "new");
    begin_with(&dropped, "bad");
    expect_state("old", 2);
    cr_expect(output_commit(&kept));
    output_close(&kept);
    output_close(&dropped);
    expect_state("new", 0);
}

Test(output, a_cancelled_write_leaves_nothing) {
    output_file file;
    begin_with(&file, "new");
    atomic_bool is_cancelled = true;
    cr_expect_not(output_write(&file, "er", 2, &is_cancelled));
    output_close(&file);
    expect_state("old", 0);
}

/* The end-to-end tests cover nameless files. These cover the way that is taken where there are none. */
#include "tools/command/support/output.h"

#include "tools/command/support/files.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

static char folder[] = "/tmp/reticle-test-XXXXXX";
static message_log heard = {.display = MESSAGES_SHOW_NONE};

/* Stands in for the C library's, to hide /proc as a bare container does. */
int access(const char *name, int type) {
    return string_starts_with(name, "/proc/") ? -1 : faccessat(AT_FDCWD, name, type, 0);
}

static void enter_folder(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0 && output_save("out", "old", 3, &heard));
}

static void leave_folder(void) {
    unlink("out");
    rmdir(folder);
    messages_release(&heard);
}

TestSuite(command_output, .init = enter_folder, .fini = leave_folder);

static void expect_state(const char *content, size_t temporaries) {
    file_bytes bytes;
    cr_assert(files_read("out", &bytes));
    cr_expect_str_eq(bytes.data, content);
    free(bytes.data);
    glob_t found = {0};
    glob(".reticle-*.tmp", 0, NULL, &found);
    cr_expect_eq(found.gl_pathc, temporaries);
    globfree(&found);
}

Test(command_output, writers_of_one_file_keep_apart_until_they_commit) {
    output_file kept, dropped;
    cr_assert(output_open(&kept, "out", OUTPUT_SHARED, &heard) && output_write(&kept, "new", 3));
    cr_assert(output_open(&dropped, "out", OUTPUT_SHARED, &heard) && output_write(&dropped, "bad", 3));
    expect_state("old", 2);
    cr_expect(output_commit(&kept));
    output_discard(&dropped);
    expect_state("new", 0);
}

Test(command_output, a_failed_write_cannot_be_committed) {
    output_file file;
    cr_assert(output_open(&file, "out", OUTPUT_SHARED, &heard));
    int unwritable = open("out", O_RDONLY);
    cr_assert_geq(dup2(unwritable, file.descriptor), 0);
    close(unwritable);
    cr_expect_not(output_write(&file, "new", 3) || output_commit(&file));
    cr_expect_eq(heard.error_count, 1);
    expect_state("old", 0);
}

#include "lib/base/platform/program/program.h"

#include "lib/base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, WALK_HANDLES = 8 };

/* By default glibc hands freed memory back to the kernel, and pays for it again in page faults. */
void program_keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_TOP_PAD, 1 << 20);
#endif
}

void program_fill_standard_handles(void) {
    for (int handle = STDIN_FILENO; handle <= STDERR_FILENO; handle++)
        if (fcntl(handle, F_GETFD) < 0)
            open("/dev/null", handle == STDIN_FILENO ? O_WRONLY : O_RDONLY); /* Takes the lowest free one. */
}

void program_catch_interrupts(void (*handler)(int signal)) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction catch_once = {.sa_handler = handler, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before;
        sigaction(signals[i], &catch_once, &before);
        if (before.sa_handler == SIG_IGN) /* As under nohup. */
            sigaction(signals[i], &before, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* A file past its size limit then fails like one on a full disk. */
}

void program_die_of(int signal_number) {
    raise(signal_number);
}

bool program_writes_to_terminal(void) {
    return isatty(STDOUT_FILENO);
}

int program_terminal_columns(void) {
    const char *terminal = getenv("TERM");
    struct winsize size;
    if ((terminal && strcmp(terminal, "dumb") == 0) || ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0)
        return 0;
    return size.ws_col ? size.ws_col : USUAL_COLUMNS;
}

char *program_working_folder(void) {
    return getcwd(NULL, 0);
}

bool program_make_folder(const char *path) {
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

bool program_make_unique_folder(char *path) {
    return mkdtemp(path) != NULL;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    return remove(path);
}

void program_remove_folder(const char *path) {
    nftw(path, remove_entry, WALK_HANDLES, FTW_DEPTH | FTW_PHYS);
}

#include "lib/base/platform/program/process.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static bool redirect(posix_spawn_file_actions_t *actions, const char *out_path, const char *error_path) {
    const int flags = O_WRONLY | O_CREAT | O_APPEND;
    return posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
           posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, out_path, flags, S_IRUSR | S_IWUSR) ==
               0 &&
           posix_spawn_file_actions_addopen(actions, STDERR_FILENO, error_path, flags, S_IRUSR | S_IWUSR) ==
               0;
}

static bool is_executable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

bool process_can_start(const char *program) {
    if (strchr(program, '/'))
        return is_executable(program);
    const char *folders = getenv("PATH");
    for (const char *at = folders ? folders : "/bin:/usr/bin";; at++) {
        char path[PATH_MAX];
        int length = (int)strcspn(at, ":");
        snprintf(path, sizeof path, "%.*s%s%s", length, at, length ? "/" : "", program);
        if (is_executable(path))
            return true;
        if (!*(at += length))
            return false;
    }
}

/* It gets a process group of its own, so that what it starts can be ended with it. */
int process_start(child_process *child, char *const *words, const char *out_path, const char *error_path) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = ENOMEM;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return error;
    if (redirect(&actions, out_path, error_path) && posix_spawnattr_init(&attributes) == 0) {
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        error = posix_spawnp(&child->id, words[0], &actions, &attributes, words, environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

bool process_has_ended(child_process *child) {
    int status = 0;
    if (waitpid(child->id, &status, WNOHANG) == 0)
        return false;
    child->crash = WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : NULL;
    child->exit_status = WEXITSTATUS(status);
    return true;
}

void process_kill(const child_process *child) {
    kill(-child->id, SIGKILL);
    waitpid(child->id, NULL, 0);
}

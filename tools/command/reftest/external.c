#include "tools/command/reftest/external.h"

#include "tools/command/support/console.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { DEFAULT_SECONDS = 60, POLL_NANOSECONDS = 2000000, MOST_CHATTER_BYTES = 2000, WALK_DESCRIPTORS = 8 };

typedef struct {
    char *folder, *png, *chatter;
} scratch_files;

typedef struct {
    const char *name, *value;
} placeholder;

static bool mentions(const string_list *words, const char *name) {
    for (size_t i = 0; i < words->count; i++)
        if (strstr(words->items[i], name))
            return true;
    return false;
}

bool external_parse(const char *command, string_list *words) {
    if (!string_split_words(command, words))
        return console_error("a quote in --renderer is not closed");
    return mentions(words, "{svg}") ||
           console_error("--renderer needs {svg} where the input goes, as in 'rsvg-convert {svg} -o {png}'");
}

/* In one pass, so that a file named "{png}.svg" stays as it is. */
static char *expand_word(const char *word, const placeholder *placeholders) {
    string_builder expanded;
    FILE *out = string_begin(&expanded);
    while (*word) {
        const placeholder *found = placeholders;
        while (found->name && !string_starts_with(word, found->name))
            found++;
        if (found->name)
            fputs(found->value, out);
        else
            fputc(*word, out);
        word += found->name ? strlen(found->name) : 1;
    }
    return string_end(&expanded);
}

static string_list expand_command(const external_call *call, const char *png) {
    char *svg =
        string_format("%s%s", *call->svg == '-' ? "./" : "", call->svg); /* Not to pass for an option. */
    char *width = string_format("%u", call->width), *height = string_format("%u", call->height);
    const placeholder placeholders[] = {
        {"{svg}", svg}, {"{png}", png}, {"{width}", width}, {"{height}", height}, {0}};
    string_list words = {0};
    string_list_take(&words, string_copy(call->command->items[0])); /* No file name may pick the program. */
    for (size_t i = 1; i < call->command->count; i++) {
        const char *word = call->command->items[i];
        if (strcmp(word, "{args}") != 0)
            string_list_take(&words, expand_word(word, placeholders));
        else
            for (size_t j = 0; j < call->args->count; j++)
                string_list_take(&words, string_copy(call->args->items[j]));
    }
    free(height);
    free(width);
    free(svg);
    return words;
}

static bool redirect(posix_spawn_file_actions_t *actions, const char *out_path, const char *error_path) {
    const int flags = O_WRONLY | O_CREAT | O_APPEND;
    return posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
           posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, out_path, flags, S_IRUSR | S_IWUSR) ==
               0 &&
           posix_spawn_file_actions_addopen(actions, STDERR_FILENO, error_path, flags, S_IRUSR | S_IWUSR) ==
               0;
}

/* Starts it in a process group of its own, so that what it starts can be ended with it. Returns an errno. */
static int start(pid_t *process, char *const *words, const char *out_path, const char *error_path) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = ENOMEM;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return error;
    if (redirect(&actions, out_path, error_path) && posix_spawnattr_init(&attributes) == 0) {
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        error = posix_spawnp(process, words[0], &actions, &attributes, words, environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static bool finish(pid_t process, const char *program, double seconds, message_log *log) {
    double deadline = reticle_clock() + seconds;
    int status = 0;
    while (waitpid(process, &status, WNOHANG) == 0) {
        if (interrupt_is_pending() || reticle_clock() > deadline) {
            kill(-process, SIGKILL);
            waitpid(process, NULL, 0);
            return messages_error(log, NULL, "%s passed the limit of %g s; raise it with --timeout", program,
                                  seconds);
        }
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    if (WIFSIGNALED(status))
        return messages_error(log, NULL, "%s crashed: %s", program, strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0 ||
           messages_error(log, NULL, "%s exited with status %d", program, WEXITSTATUS(status));
}

static void keep_chatter(const char *path, message_log *log) {
    char text[MOST_CHATTER_BYTES + 1] = "", *rest = NULL;
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    text[fread(text, 1, MOST_CHATTER_BYTES, file)] = 0;
    fclose(file);
    for (const char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        string_list_take(&log->lines, string_copy(line));
}

static bool run(const external_call *call, const scratch_files *files, double seconds, message_log *log) {
    string_list words = expand_command(call, files->png);
    const char *program = call->command->items[0];
    pid_t process = 0;
    int error = start(&process, words.items, mentions(call->command, "{png}") ? files->chatter : files->png,
                      files->chatter);
    bool has_run = error ? messages_error(log, NULL, "cannot run %s: %s", program, strerror(error))
                         : finish(process, program, seconds, log);
    keep_chatter(files->chatter, log);
    string_list_release(&words);
    return has_run && (files_exists(files->png) || messages_error(log, NULL, "%s wrote no picture", program));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    return remove(path);
}

bool external_render(pixmap *image, const external_call *call, const command_renderer *renderer,
                     message_log *log) {
    const char *temporary = getenv("TMPDIR");
    scratch_files files = {.folder =
                               path_join(temporary && *temporary ? temporary : "/tmp", "reticle-XXXXXX")};
    bool is_drawn = mkdtemp(files.folder) ||
                    messages_error(log, files.folder, "cannot make the folder: %s", strerror(errno));
    if (is_drawn) {
        files.png = path_join(files.folder, "actual.png");
        files.chatter = path_join(files.folder, "messages.txt");
        double seconds = renderer->settings->timeout > 0 ? renderer->settings->timeout : DEFAULT_SECONDS;
        is_drawn =
            run(call, &files, seconds, log) && pixmap_load_png(image, files.png, &renderer->options, log);
        nftw(files.folder, remove_entry, WALK_DESCRIPTORS, FTW_DEPTH | FTW_PHYS);
    }
    free(files.chatter);
    free(files.png);
    free(files.folder);
    return is_drawn;
}

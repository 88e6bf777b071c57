/* reftest.c: `reticle reftest`, which finds the cases, runs them in parallel and reports. */
#include "lib/base/platform/thread.h"
#include "tools/command/commands.h"
#include "tools/command/input.h"
#include "tools/command/reftest/external.h"
#include "tools/command/reftest/references.h"
#include "tools/command/reftest/reports.h"
#include "tools/command/support/console.h"
#include "tools/command/support/escape.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"
#include "tools/command/support/progress.h"
#include "tools/command/support/save.h"
#include "tools/command/support/workers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const command_renderer *renderer;
    string_list other; /* The words of --renderer. */
    reftest_suite suite;
    message_log log;
    bool would_overwrite; /* A report is named like a file that was found. */

    thread_mutex lock; /* Guards the progress bar. */
    progress_bar progress;
} test_run;

static void add_case(reftest_suite *suite, const char *path, bool was_named) {
    suite->cases = array_grow(suite->cases, suite->count, sizeof *suite->cases);
    suite->cases[suite->count++] = (reftest_case){.path = string_copy(path), .was_named = was_named};
}

static void add_found(void *user, const char *path, const char *relative, int error) {
    test_run *run = user;
    const command_settings *settings = run->renderer->settings;
    run->would_overwrite |=
        !input_check_spared(path, settings->html) || !input_check_spared(path, settings->junit);
    if (error)
        messages_error(&run->log, path, "cannot read: %s", strerror(error));
    else if (!references_is_reserved(relative))
        add_case(&run->suite, path, false);
}

static bool find_cases(test_run *run, const string_list *operands) {
    for (size_t i = 0; i < operands->count; i++) {
        const char *path = operands->items[i];
        if (files_is_folder(path))
            files_walk_svg(path, add_found, run);
        else if (!files_exists(path))
            messages_error(&run->log, path, "cannot read: %s", strerror(errno));
        else if (!references_is_reserved(path_name(path))) /* So that a shell's *.svg works. */
            add_case(&run->suite, path, true);
    }
    return run->log.error_count == 0 && !run->would_overwrite;
}

static void run_case(void *user, size_t index, uint32_t threads) {
    test_run *run = user;
    command_renderer renderer = *run->renderer;
    renderer.options.threads = threads;
    case_run(&run->suite.cases[index], &renderer, &run->other);
    thread_lock(&run->lock);
    progress_advance(&run->progress, false);
    thread_unlock(&run->lock);
}

static void print_line(const char *label, const char *text) {
    fputs(label, stdout);
    escape_for_terminal(stdout, text);
    fputc('\n', stdout);
}

static void count_and_print(reftest_suite *suite) {
    size_t unreferenced = 0;
    for (size_t i = 0; i < suite->count; i++) {
        const reftest_case *test = &suite->cases[i];
        unreferenced += test->outcome == CASE_NOT_RUN;
        suite->passed += test->outcome == CASE_PASSED || test->outcome == CASE_UPDATED;
        suite->failed += test->outcome == CASE_FAILED;
        if (test->outcome == CASE_UPDATED)
            print_line("UPDATED ", test->path);
        if (test->outcome != CASE_FAILED)
            continue;
        print_line("FAIL ", test->path);
        print_line("    ", test->reason);
        for (size_t line = 0; line < test->log.lines.count; line++)
            print_line("    ", test->log.lines.items[line]);
    }
    if (unreferenced > 0)
        printf("%zu without a reference, not run\n", unreferenced);
    fflush(stdout);
}

static bool save_report(test_run *run, const char *path, report_writer *write) {
    if (!path)
        return true;
    string_builder report;
    write(string_begin(&report), &run->suite);
    return save_built(path, &report, &run->log);
}

static command_status run_and_report(test_run *run) {
    const command_settings *settings = run->renderer->settings;
    reftest_suite *suite = &run->suite;
    run->progress = progress_begin(suite->count, settings->is_quiet);
    workers_run(run->renderer->options.threads, suite->count, run_case, run);
    progress_end(&run->progress);
    if (interrupt_is_pending())
        return COMMAND_MISUSED;
    count_and_print(suite);
    bool is_complete = save_report(run, settings->junit, report_junit);
    is_complete &= save_report(run, settings->html, report_html);
    if (suite->passed + suite->failed == 0)
        is_complete = console_error(
            "found no case: that is NAME.svg with NAME.png, NAME-ref.svg or a rel=\"match\" link");
    printf("%zu passed, %zu failed\n", suite->passed, suite->failed);
    return !is_complete ? COMMAND_MISUSED : suite->failed > 0 ? COMMAND_FAILED : COMMAND_DONE;
}

static bool check_usage(test_run *run, const command_settings *settings) {
    if (settings->renderer && settings->updates)
        return console_error("--update writes Reticle's own pictures; leave out --renderer");
    return !settings->renderer || external_parse(settings->renderer, &run->other);
}

command_status command_reftest(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    test_run run = {.renderer = renderer, .suite.renderer = settings->renderer, .lock = THREAD_MUTEX_INIT};
    bool is_ready = check_usage(&run, settings) && find_cases(&run, &settings->operands);
    command_status status = is_ready ? run_and_report(&run) : COMMAND_MISUSED;
    for (size_t i = 0; i < run.suite.count; i++)
        case_release(&run.suite.cases[i]);
    free(run.suite.cases);
    string_list_release(&run.other);
    messages_release(&run.log);
    return status;
}

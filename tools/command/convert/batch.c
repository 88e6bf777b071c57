/* batch.c: `reticle [OPTIONS] --output-dir DIR INPUT...`. */
#include "lib/base/json.h"
#include "lib/base/platform/thread.h"
#include "tools/command/commands.h"
#include "tools/command/convert/batch_plan.h"
#include "tools/command/export.h"
#include "tools/command/input.h"
#include "tools/command/support/console.h"
#include "tools/command/support/files.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"
#include "tools/command/support/progress.h"
#include "tools/command/support/save.h"
#include "tools/command/support/workers.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { OUTCOME_OK, OUTCOME_SKIPPED, OUTCOME_ERROR, OUTCOME_COUNT } outcome;

typedef struct {
    const batch_item *item;
    char *output;
    outcome status;
    uint32_t width, height;
    double seconds;
    message_log log;
} result;

typedef struct {
    const command_renderer *renderer;
    reticle_encoding encoding;
    batch_plan plan;

    thread_mutex lock; /* Guards the rest. */
    FILE *report;
    int report_error;
    progress_bar progress;
    size_t totals[OUTCOME_COUNT];
} batch;

static bool make_folder_for(const char *output, message_log *log) {
    char *folder = path_folder(output);
    bool exists = files_make_folders(folder) ||
                  messages_error(log, folder, "cannot make the folder: %s", strerror(errno));
    free(folder);
    return exists;
}

static bool convert(const batch *b, result *r, uint32_t threads) {
    command_drawing drawing;
    drawing_begin(&drawing, b->renderer, &r->log);
    drawing.options.threads = threads;
    bool is_done = drawing_load(&drawing, r->item->input) && drawing_lay_out(&drawing) &&
                   make_folder_for(r->output, &r->log) &&
                   export_picture(&drawing, &b->encoding, r->output, 0);
    if (is_done) {
        r->width = reticle_picture_get_info(drawing.picture)->width;
        r->height = reticle_picture_get_info(drawing.picture)->height;
    }
    drawing_end(&drawing);
    return is_done;
}

/* A power cut can leave an empty output file, which does not count as finished. */
static bool is_finished(const char *output) {
    file_status status = file_status_at(output);
    return status.kind == FILE_REGULAR && status.size > 0;
}

static outcome settle(const batch *b, result *r, uint32_t threads) {
    const batch_item *item = r->item;
    bool is_repeat = item->rival && strcmp(item->rival, item->input) == 0;
    if (item->error)
        messages_error(&r->log, item->input, "cannot read: %s", strerror(item->error));
    else if (item->rival && !is_repeat)
        messages_error(&r->log, item->input,
                       "%s is already the output of %s; rename one, or keep their folders with --files-from",
                       r->output, item->rival);
    else if (batch_plan_reads(&b->plan, r->output))
        messages_error(&r->log, item->input, "its output %s is also an input; name another --output-dir",
                       r->output);
    else if (is_repeat || (b->renderer->settings->skips_existing && is_finished(r->output)))
        return OUTCOME_SKIPPED;
    else if (convert(b, r, threads))
        return OUTCOME_OK;
    return OUTCOME_ERROR;
}

static void write_report_line(FILE *report, const result *r) {
    static const char *const statuses[OUTCOME_COUNT] = {"ok", "skipped", "error"};
    job_context job;
    job_init(&job);
    json_writer json = {.job = &job};
    json_begin_object(&json, NULL);
    json_string(&json, "input", r->item->input);
    json_string(&json, "output", r->output);
    json_string(&json, "status", statuses[r->status]);
    if (r->status == OUTCOME_ERROR)
        json_string(&json, "code", reticle_status_code(r->log.first_error));
    json_positive_or_null(&json, "width", r->width);
    json_positive_or_null(&json, "height", r->height);
    json_number(&json, "ms", round(r->seconds * 1e5) / 100);
    json_begin_array(&json, "messages");
    for (size_t i = 0; i < r->log.lines.count; i++)
        json_string(&json, NULL, r->log.lines.items[i]);
    json_end_array(&json);
    json_end_object(&json);
    string_put_json(report, &json);
    job_release(&job);
}

static void record(batch *b, const result *r) {
    thread_lock(&b->lock);
    b->totals[r->status]++;
    progress_advance(&b->progress, r->status == OUTCOME_SKIPPED);
    if (b->report && !b->report_error) {
        write_report_line(b->report, r);
        if (fflush(b->report) != 0) /* Line by line, so that the report outlives a kill. */
            b->report_error = errno;
    }
    thread_unlock(&b->lock);
}

static void run_item(void *user, size_t index, uint32_t threads) {
    batch *b = user;
    const command_settings *settings = b->renderer->settings;
    double started = reticle_clock();
    result r = {.item = &b->plan.items[index], .log.display = renderer_display(settings)};
    r.output = path_join(settings->output_dir, r.item->output);
    r.status = settle(b, &r, threads);
    r.seconds = reticle_clock() - started;
    if (r.status != OUTCOME_ERROR || !interrupt_is_pending())
        record(b, &r);
    messages_release(&r.log);
    free(r.output);
}

static void summarize(const batch *b) {
    const size_t *totals = b->totals;
    bool is_news = b->progress.is_shown || (totals[OUTCOME_ERROR] > 0 && b->plan.count > 1);
    if (!is_news || b->renderer->settings->is_quiet)
        return;
    char *text =
        string_format("%zu converted, %zu skipped, %zu failed in %.1f s%s", totals[OUTCOME_OK],
                      totals[OUTCOME_SKIPPED], totals[OUTCOME_ERROR], reticle_clock() - b->progress.started,
                      interrupt_is_pending() ? "; interrupted: resume with --skip-existing" : "");
    console_say(text);
    free(text);
}

static bool run_plan(batch *b) {
    const command_settings *settings = b->renderer->settings;
    if (settings->report) {
        b->report = save_is_stdout(settings->report) ? stdout : fopen(settings->report, "we");
        b->report_error = b->report ? 0 : errno;
    }
    if (!b->report_error) {
        b->progress = progress_begin(b->plan.count, settings->is_quiet);
        workers_run(b->renderer->options.threads, b->plan.count, run_item, b);
        progress_end(&b->progress);
        summarize(b);
    }
    if (b->report && b->report != stdout && fclose(b->report) != 0)
        b->report_error = errno;
    if (b->report_error)
        return console_error("cannot write the report %s: %s", settings->report, strerror(b->report_error));
    return b->totals[OUTCOME_ERROR] == 0;
}

static bool check_usage(const command_settings *settings) {
    if (settings->output)
        return console_error("--output names one file and --output-dir a folder; give only one of them");
    return settings->operands.count > 0 || settings->files_from ||
           console_error("--output-dir needs inputs: name files or folders, or use --files-from");
}

command_status command_batch(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    if (!check_usage(settings))
        return COMMAND_MISUSED;
    export_warn_of_usage(settings, NULL);
    batch b = {.renderer = renderer, .encoding = export_encoding(settings, NULL), .lock = THREAD_MUTEX_INIT};
    bool is_done = batch_plan_make(&b.plan, settings, reticle_format_extension(b.encoding.format),
                                   renderer->options.threads);
    if (is_done && !save_is_stdout(settings->report) && batch_plan_reads(&b.plan, settings->report)) {
        input_refuse_output(settings->report);
        batch_plan_release(&b.plan);
        return COMMAND_MISUSED;
    }
    if (is_done && !files_make_folders(settings->output_dir))
        is_done = console_error("cannot make the folder %s: %s", settings->output_dir, strerror(errno));
    if (is_done && b.plan.count == 0 && !settings->is_quiet)
        console_warn("found nothing to convert; folders are searched for .svg and .svgz");
    is_done = is_done && run_plan(&b);
    batch_plan_release(&b.plan);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}

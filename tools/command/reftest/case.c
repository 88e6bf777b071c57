#include "tools/command/reftest/case.h"

#include "tools/command/compare/difference.h"
#include "tools/command/reftest/external.h"
#include "tools/command/reftest/references.h"
#include "tools/command/reftest/setup.h"
#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    reftest_case *test;
    const command_renderer *shared;
    const string_list *other; /* NULL unless another renderer is under test. */
    reftest_setup setup;
    command_drawing drawing;
    reference_list references;
    pixmap expected, actual;
} case_run_state;

typedef enum { VERDICT_HOLDS, VERDICT_BROKEN, VERDICT_TROUBLE } verdict;

/* A reference is drawn with the case's options, unless it has an .args file of its own. */
static bool load_expected(case_run_state *t, const char *path) {
    message_log *log = &t->test->log;
    pixmap_release(&t->expected);
    if (path_has_extension(path, ".png") || !setup_has_args(path))
        return pixmap_load(&t->expected, &t->setup.renderer, path, log);
    reftest_setup own;
    bool is_loaded =
        setup_open(&own, t->shared, path, log) && pixmap_load(&t->expected, &own.renderer, path, log);
    setup_close(&own);
    return is_loaded;
}

static void append_words(string_list *list, const string_list *words) {
    for (size_t i = 0; i < words->count; i++)
        string_list_take(list, string_copy(words->items[i]));
}

static bool draw_actual(case_run_state *t) {
    if (t->actual.pixels)
        return true;
    if (!t->other)
        return pixmap_paint(&t->actual, &t->drawing);
    string_list args = {0};
    append_words(&args, &t->shared->settings->picture_words);
    append_words(&args, &t->setup.words);
    external_call call = {t->other, t->test->path, t->expected.width, t->expected.height, &args};
    bool is_drawn = external_render(&t->actual, &call, &t->setup.renderer, &t->test->log);
    string_list_release(&args);
    return is_drawn;
}

static bool is_link(const reference *wanted) {
    return wanted->kind == REFERENCE_MATCH || wanted->kind == REFERENCE_MISMATCH;
}

/* References from <link> must match exactly, as in web-platform-tests, where one renderer draws both sides.
 * With --renderer, Reticle draws the reference, so anti-aliasing differences are allowed unless --exact is
 * given. */
static bool is_alike(const case_run_state *t, const reference *wanted, const difference *found) {
    if (found->sizes_differ)
        return false;
    bool is_tolerant = !t->shared->settings->is_exact && (t->other || !(is_link(wanted) || wanted->is_fuzzy));
    if (is_tolerant && !found->is_visible)
        return true;
    return wanted->is_fuzzy ? fuzzy_allows(&wanted->bounds, (uint64_t)found->most_levels, found->pixels)
                            : found->pixels == 0;
}

static void explain(const case_run_state *t, const reference *wanted, const difference *found) {
    char *description = difference_describe(found, &t->actual, &t->expected);
    string_builder reason;
    FILE *out = string_begin(&reason);
    fprintf(out, "%s %s: %s", wanted->kind == REFERENCE_MISMATCH ? "must not match" : "does not match",
            wanted->path ? path_name(wanted->path) : "Reticle's picture", description);
    if (wanted->is_fuzzy)
        fprintf(out, " (fuzzy allows %ju-%ju pixels by %ju-%ju)", (uintmax_t)wanted->bounds.pixels.least,
                (uintmax_t)wanted->bounds.pixels.most, (uintmax_t)wanted->bounds.levels.least,
                (uintmax_t)wanted->bounds.levels.most);
    free(t->test->reason);
    t->test->reason = string_end(&reason);
    free(description);
}

/* A browser shows linked files in one white window, whatever their own sizes. */
static bool show_as_in_browser(pixmap *a, pixmap *b, message_log *log) {
    if (!pixmap_extend(a, b->width, b->height, log) || !pixmap_extend(b, a->width, a->height, log))
        return false;
    pixmap_flatten(a);
    pixmap_flatten(b);
    return true;
}

/* A reference without a path is Reticle's picture of the case. */
static verdict check(case_run_state *t, const reference *wanted) {
    message_log *log = &t->test->log;
    bool has_expected =
        wanted->path ? load_expected(t, wanted->path) : pixmap_paint(&t->expected, &t->drawing);
    if (!has_expected || !draw_actual(t))
        return VERDICT_TROUBLE;
    if (is_link(wanted) && !show_as_in_browser(&t->actual, &t->expected, log))
        return VERDICT_TROUBLE;
    difference found = difference_measure(&t->actual, &t->expected);
    if (is_alike(t, wanted, &found) != (wanted->kind == REFERENCE_MISMATCH))
        return VERDICT_HOLDS;
    explain(t, wanted, &found);
    return VERDICT_BROKEN;
}

/* As in web-platform-tests: every mismatch must hold, and one of the matches. */
static verdict check_all(case_run_state *t) {
    const reference *first = t->references.items, *end = first + t->references.count;
    verdict result = VERDICT_HOLDS;
    for (const reference *wanted = first; wanted < end; wanted++)
        if (wanted->kind == REFERENCE_MISMATCH && (result = check(t, wanted)) != VERDICT_HOLDS)
            return result;
    for (const reference *wanted = first; wanted < end; wanted++)
        if (wanted->kind != REFERENCE_MISMATCH && (result = check(t, wanted)) != VERDICT_BROKEN)
            return result;
    return result;
}

static case_outcome update(case_run_state *t) {
    char *path = path_with_extension(t->test->path, ".png");
    bool is_saved = draw_actual(t) && pixmap_save(&t->actual, path, &t->test->log);
    free(path);
    return is_saved ? CASE_UPDATED : CASE_FAILED;
}

static case_outcome decide_unreferenced(case_run_state *t) {
    if (t->other)
        return check(t, &(reference){.kind = REFERENCE_TWIN}) == VERDICT_HOLDS ? CASE_PASSED : CASE_FAILED;
    if (t->shared->settings->updates)
        return update(t);
    if (!t->test->was_named)
        return CASE_NOT_RUN;
    t->test->reason = string_copy("has no reference: add NAME-ref.svg, or make NAME.png with --update");
    return CASE_FAILED;
}

static case_outcome decide(case_run_state *t) {
    const char *path = t->test->path;
    bool is_loaded = drawing_load(&t->drawing, path);
    if (!references_find(&t->references, path, t->drawing.document, &t->test->log))
        return CASE_FAILED;
    /* Another renderer may well draw what Reticle refuses. */
    if (!is_loaded && !(t->other && t->references.count > 0))
        return CASE_FAILED;
    if (t->references.count == 0)
        return decide_unreferenced(t);
    verdict result = check_all(t);
    if (result == VERDICT_BROKEN && t->shared->settings->updates &&
        t->references.items->kind == REFERENCE_PNG)
        return update(t);
    return result == VERDICT_HOLDS ? CASE_PASSED : CASE_FAILED;
}

/* Mirrors the case's path below `folder`, less any part that would lead out of it. */
static void save_difference(reftest_case *test, const char *folder) {
    char *normal = path_normalize(test->path), *inside = normal;
    while (path_leaves_folder(inside))
        inside += strcspn(inside, "/") + 1;
    char *joined = path_join(folder, inside), *path = path_with_extension(joined, "-diff.png");
    char *parent = path_folder(path);
    const file_bytes *png = &test->pictures[CASE_DIFFERENCE];
    if (!files_make_folders(parent))
        messages_error(&test->log, parent, "cannot make the folder: %s", strerror(errno));
    else if (save_bytes(path, png->data, png->length, &test->log))
        string_list_take(&test->log.lines, string_format("the difference is in %s", path));
    free(parent);
    free(path);
    free(joined);
    free(normal);
}

static void keep_evidence(const case_run_state *t) {
    const command_settings *settings = t->shared->settings;
    reftest_case *test = t->test;
    if (settings->html && t->expected.pixels)
        pixmap_encode(&t->expected, &test->pictures[CASE_EXPECTED], &test->log);
    if (settings->html && t->actual.pixels)
        pixmap_encode(&t->actual, &test->pictures[CASE_ACTUAL], &test->log);
    if (!t->expected.pixels || !t->actual.pixels || !(settings->html || settings->diffs_dir))
        return;
    pixmap marks;
    if (difference_draw(&marks, &t->expected, &t->actual, &test->log) &&
        pixmap_encode(&marks, &test->pictures[CASE_DIFFERENCE], &test->log) && settings->diffs_dir)
        save_difference(test, settings->diffs_dir);
    pixmap_release(&marks);
}

void case_run(reftest_case *test, const command_renderer *renderer, const string_list *other) {
    double started = reticle_clock();
    case_run_state t = {.test = test, .shared = renderer, .other = other->count > 0 ? other : NULL};
    test->log = (message_log){.file = test->path, .display = MESSAGES_SHOW_NONE};
    bool is_set_up = setup_open(&t.setup, renderer, test->path, &test->log);
    drawing_begin(&t.drawing, &t.setup.renderer, &test->log);
    test->outcome = is_set_up ? decide(&t) : CASE_FAILED;
    if (test->outcome == CASE_FAILED) {
        if (!test->reason)
            test->reason = string_copy("could not be run");
        keep_evidence(&t);
    }
    pixmap_release(&t.actual);
    pixmap_release(&t.expected);
    references_release(&t.references);
    drawing_end(&t.drawing);
    setup_close(&t.setup);
    test->seconds = reticle_clock() - started;
}

void case_release(reftest_case *test) {
    for (int i = 0; i < CASE_PICTURE_COUNT; i++)
        free(test->pictures[i].data);
    messages_release(&test->log);
    free(test->reason);
    free(test->path);
}

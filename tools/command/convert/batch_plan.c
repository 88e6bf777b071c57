#include "tools/command/convert/batch_plan.h"

#include "tools/command/input.h"
#include "tools/command/support/console.h"
#include "tools/command/support/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* An input is heavy, and starts early, if its size exceeds 1/HEAVY_PARTS of the total size per thread. */
enum { HEAVY_PARTS = 32 };

typedef struct {
    batch_plan *plan;
    const char *extension;
    const char *prefix; /* Where the folder that is being walked is mirrored. */
} planner;

static void add_item(const planner *p, const char *input, const char *place, int error) {
    batch_plan *plan = p->plan;
    plan->items = array_grow(plan->items, plan->count, sizeof *plan->items);
    plan->inputs = array_grow(plan->inputs, plan->count, sizeof *plan->inputs);
    uint64_t size = 0;
    plan->inputs[plan->count] = input_identify(input, &size);
    plan->items[plan->count++] = (batch_item){.input = string_copy(input),
                                              .output = path_with_extension(place, p->extension),
                                              .error = error,
                                              .size = size};
}

static void add_found(void *user, const char *path, const char *relative, int error) {
    const planner *p = user;
    char *place = path_join(p->prefix, relative);
    add_item(p, path, place, error);
    free(place);
}

static void add_input(planner *p, const char *operand, bool keeps_path) {
    input_name name = input_parse(operand);
    char *path = path_normalize(name.path ? name.path : "stdin");
    keeps_path = keeps_path && !path_leaves_folder(path);
    if (name.path && files_is_folder(name.path)) {
        p->prefix = keeps_path ? path : "";
        files_walk_svg(name.path, add_found, p);
        p->prefix = NULL;
    } else {
        add_item(p, operand, keeps_path ? path : path_name(path), 0);
    }
    free(path);
    input_release(&name);
}

/* Returns an errno. */
static int add_lines(planner *p, FILE *list, char separator) {
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; (length = getdelim(&line, &capacity, separator, list)) > 0;) {
        length -= line[length - 1] == separator;
        length -= separator == '\n' && length > 0 && line[length - 1] == '\r';
        line[length] = 0;
        if (line[separator == '\n' ? strspn(line, " \t") : 0])
            add_input(p, strcmp(line, "-") == 0 ? "./-" : line, true);
    }
    int error = feof(list) ? 0 : errno;
    free(line);
    return error;
}

static bool add_list(planner *p, const char *path, char separator) {
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *list = is_stdin ? stdin : fopen(path, "re");
    int error = list ? add_lines(p, list, separator) : errno;
    if (list && !is_stdin)
        fclose(list);
    return !error || console_error("cannot read the list %s: %s", path, strerror(error));
}

static int compare_by_output(const void *a, const void *b, void *user) {
    const batch_item *items = user;
    size_t first = *(const size_t *)a, second = *(const size_t *)b;
    int order = strcmp(items[first].output, items[second].output);
    return order ? order : (first > second) - (first < second);
}

static void find_rivals(batch_plan *plan) {
    size_t *order = must_have(calloc(plan->count, sizeof *order));
    for (size_t i = 0; i < plan->count; i++)
        order[i] = i;
    qsort_r(order, plan->count, sizeof *order, compare_by_output, plan->items);
    for (size_t i = 1; i < plan->count; i++) {
        batch_item *item = &plan->items[order[i]], *before = &plan->items[order[i - 1]];
        if (strcmp(item->output, before->output) == 0)
            item->rival = before->rival ? before->rival : before->input;
    }
    free(order);
}

static void move_heavy_items_first(batch_plan *plan, uint32_t threads) {
    uint64_t total = 0;
    for (size_t i = 0; i < plan->count; i++)
        total += plan->items[i].size;
    for (size_t i = 0, heavy = 0; i < plan->count; i++) {
        batch_item item = plan->items[i];
        if (item.size <= total / threads / HEAVY_PARTS)
            continue;
        size_t place = heavy++;
        while (place > 0 && plan->items[place - 1].size < item.size)
            place--;
        memmove(&plan->items[place + 1], &plan->items[place], (i - place) * sizeof item);
        plan->items[place] = item;
    }
}

bool batch_plan_make(batch_plan *plan, const command_settings *settings, const char *extension,
                     uint32_t threads) {
    *plan = (batch_plan){0};
    planner p = {.plan = plan, .extension = extension};
    for (size_t i = 0; i < settings->operands.count; i++)
        add_input(&p, settings->operands.items[i], false);
    if (settings->files_from && !add_list(&p, settings->files_from, settings->splits_at_nul ? 0 : '\n'))
        return false;
    if (plan->count > 1) {
        find_rivals(plan);
        qsort(plan->inputs, plan->count, sizeof *plan->inputs, files_compare_identities);
    }
    if (threads > 1 && plan->count > threads)
        move_heavy_items_first(plan, threads);
    return true;
}

bool batch_plan_reads(const batch_plan *plan, const char *path) {
    file_identity file = files_identify(path, NULL);
    return file.inode && plan->count > 0 &&
           bsearch(&file, plan->inputs, plan->count, sizeof file, files_compare_identities);
}

void batch_plan_release(batch_plan *plan) {
    for (size_t i = 0; i < plan->count; i++) {
        free(plan->items[i].input);
        free(plan->items[i].output);
    }
    free(plan->inputs);
    free(plan->items);
}

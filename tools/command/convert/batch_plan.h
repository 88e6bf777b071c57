/* batch_plan.h: decides, before any work, which inputs a batch has and where each one's picture goes. */
#pragma once

#include "tools/command/options/settings.h"
#include "tools/command/support/files.h"

typedef struct {
    char *input;
    char *output;      /* Below the output folder. */
    const char *rival; /* An earlier input that has the same output, or NULL. */
    int error;         /* The errno of a folder that cannot be listed, or 0. */
    uint64_t size;     /* Of the input's file: a guess at its work. */
} batch_item;

typedef struct {
    batch_item *items;
    file_identity *inputs; /* Of the items, sorted. */
    size_t count;
} batch_plan;

/* Gathers the operands and the --files-from list; `extension` includes the dot. The items keep their order,
 * except that any which could hold up the end of a run on `threads` come first. False, with a message, if the
 * list cannot be read. Release the plan either way. */
bool batch_plan_make(batch_plan *plan, const command_settings *settings, const char *extension,
                     uint32_t threads);
/* Whether `path` is, under any name, one of the inputs. */
bool batch_plan_reads(const batch_plan *plan, const char *path);
void batch_plan_release(batch_plan *plan);

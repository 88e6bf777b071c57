/* commands.h: the things that `reticle` can do. */
#pragma once

#include "tools/command/options/options.h"
#include "tools/command/renderer.h"

typedef enum {
    COMMAND_DONE = 0,
    COMMAND_FAILED = 1, /* An input failed or was refused; for a comparison, the pictures differ. */
    COMMAND_MISUSED = 2 /* Wrong usage; for a comparison, any trouble. */
} command_status;

typedef command_status command_fn(const command_renderer *renderer);
command_fn command_convert, command_batch, command_overlay, command_query, command_thumbnail, command_compare,
    command_reftest, command_fonts;

typedef struct {
    const char *name; /* NULL for plain conversion. */
    const char *operands, *summary;
    size_t least_operands, most_operands;
    option_groups options;
    command_status trouble; /* The exit status if its fonts or style sheet cannot be read. */
    command_fn *run;
} command;

/* Plain conversion comes first. Ends with one that has no `run`. */
extern const command commands_table[];

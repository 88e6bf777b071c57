/* arguments.h: turns the words of a command line into settings. */
#pragma once

#include "tools/command/options/options.h"
#include "tools/command/options/settings.h"
#include "tools/command/support/messages.h"

/* Adds `words`, which end with NULL, to `settings`; the last of a kind wins. Paths in options count from
 * `folder`. Wrong usage is logged, and returns false. Either way, call arguments_release(). */
bool arguments_parse(char *const *words, option_groups groups, const char *folder, command_settings *settings,
                     message_log *log);
/* Makes settings that can be added to and released on their own. They borrow the text of `settings`. */
command_settings arguments_derive(const command_settings *settings);
void arguments_release(command_settings *settings);

/* The first word that is neither an option nor an option's value, and so may name a command. NULL if there
 * is none before "--". */
char **arguments_first_operand(char **words);

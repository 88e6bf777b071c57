/* help.h: writes --help from the tables of commands and options. */
#pragma once

#include "tools/command/commands.h"

void help_write(FILE *out, const command *subject);

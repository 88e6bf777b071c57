/* save.h: writes the command's files through the library, so that each appears only when it is whole. */
#pragma once

#include "tools/command/support/messages.h"

/* Whether `path` stands for stdout: NULL or "-". */
bool save_is_stdout(const char *path);

/* `flags` are those of reticle_file_create(). NULL on failure. */
reticle_file *save_begin(const char *path, uint32_t flags, message_log *log);
bool save_commit(reticle_file *file, message_log *log);

bool save_bytes(const char *path, const void *data, size_t length, message_log *log);
/* Ends `builder`, and saves and frees its text. */
bool save_built(const char *path, string_builder *builder, message_log *log);

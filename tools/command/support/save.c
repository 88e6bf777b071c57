#include "tools/command/support/save.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/platform/file.h"

bool save_is_stdout(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

reticle_file *save_begin(const char *path, uint32_t flags, message_log *log) {
    if (!save_is_stdout(path) && file_status_at(path).kind == FILE_FOLDER) {
        messages_error(log, path, "cannot write: it is a folder; name a file, or use --output-dir");
        return NULL;
    }
    reticle_options options = messages_options(log);
    reticle_file *file;
    reticle_file_create(save_is_stdout(path) ? NULL : path, flags, &options, &file);
    return file;
}

bool save_commit(reticle_file *file, message_log *log) {
    reticle_options options = messages_options(log);
    return reticle_file_commit(file, &options) == RETICLE_OK;
}

bool save_bytes(const char *path, const void *data, size_t length, message_log *log) {
    reticle_file *file = save_begin(path, 0, log);
    reticle_file_write(file, data, length);
    bool is_saved = file && save_commit(file, log);
    reticle_file_free(file);
    return is_saved;
}

bool save_built(const char *path, string_builder *builder, message_log *log) {
    char *text = string_end(builder);
    bool is_saved = save_bytes(path, text, builder->length, log);
    free(text);
    return is_saved;
}

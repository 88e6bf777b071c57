/* file.c: formats by extension, and files that appear whole or not at all. */
#include "lib/base/platform/file.h"
#include "lib/base/platform/output.h"
#include "render/api/internal.h"

#include <errno.h>

struct reticle_file {
    output_file output;
    const atomic_bool *cancel;
    int error; /* The errno of the first failure. */
    char name[];
};

bool api_parse_format(const char *name, reticle_format *out) {
    int index = scan_equals_any_case(scan_string(name), "jpg")
                    ? RETICLE_FORMAT_JPEG
                    : scan_keyword_any_case(scan_string(name), "png jpeg webp rgba pdf ps eps svg");
    if (index >= 0)
        *out = (reticle_format)index;
    return index >= 0;
}

reticle_status reticle_format_of_path(const char *path, reticle_format *out) {
    if (!path || !out)
        return RETICLE_ERROR_ARGUMENT;
    const char *dot = strrchr(path, '.');
    return dot && api_parse_format(dot + 1, out) ? RETICLE_OK : RETICLE_ERROR_NOT_FOUND;
}

const char *reticle_format_extension(reticle_format format) {
    static const char *const extensions[] = {".png", ".jpg", ".webp", ".rgba", ".pdf", ".ps", ".eps", ".svg"};
    return (unsigned)format < COUNT_OF(extensions) ? extensions[format] : NULL;
}

static const char *advice_for(int error) {
    switch (error) {
    case ENOENT: return "; make its folder first";
    case EDQUOT:
    case ENOSPC: return "; free some space and run again";
    case EISDIR: return "; name a file in it";
    default: return "";
    }
}

reticle_status reticle_file_check(const reticle_file *file, const reticle_options *options) {
    api_call call;
    api_begin(&call, options, file ? file->name : NULL);
    if (!file)
        api_refuse(&call, "`file` must not be NULL");
    else if (file->error == ECANCELED)
        job_fail(&call.job, JOB_ERROR_CANCELLED, JOB_NOWHERE, "cancelled");
    else if ((errno = file->error) != 0)
        file_fail(&call.job, JOB_NOWHERE, "cannot write", advice_for(file->error));
    return api_end(&call);
}

reticle_status reticle_file_create(const char *path, uint32_t flags, const reticle_options *options,
                                   reticle_file **out) {
    const char *name = path ? path : "stdout";
    api_call call;
    api_begin(&call, options, name);
    reticle_file *file = out ? budget_resize(&call.job, NULL, sizeof *file + strlen(name) + 1) : NULL;
    if (file) {
        memcpy(file->name, name, strlen(name) + 1);
        file->cancel = call.job.cancel;
        file->error = output_open(&file->output, path, flags & RETICLE_PRIVATE) ? 0 : errno;
    } else if (!out) {
        api_refuse(&call, "`out` must not be NULL");
    }
    reticle_status status = api_end(&call);
    if (file && (status = reticle_file_check(file, options)) != RETICLE_OK)
        reticle_file_free(file);
    if (out)
        *out = status == RETICLE_OK ? file : NULL;
    return status;
}

bool reticle_file_write(void *user, const void *data, size_t length) {
    reticle_file *file = user;
    if (file && !file->error && !output_write(&file->output, data, length, file->cancel))
        file->error = errno;
    return file && !file->error;
}

reticle_status reticle_file_commit(reticle_file *file, const reticle_options *options) {
    if (file && !file->error && !output_commit(&file->output))
        file->error = errno;
    return reticle_file_check(file, options);
}

void reticle_file_free(reticle_file *file) {
    if (file)
        output_close(&file->output);
    budget_free(file);
}

typedef struct {
    reticle_options options;
    const reticle_file *file;
} saving;

/* The encoder knows only that a write failed. The file knows why, and says so afterwards. */
static void report_unless_write_failed(void *user, const reticle_diagnostic *diagnostic) {
    const saving *save = user;
    if (diagnostic->status == RETICLE_OK || !save->file->error)
        save->options.report(save->options.user, diagnostic);
}

reticle_status reticle_picture_save(const reticle_picture *picture, const char *path,
                                    const reticle_encoding *encoding, const reticle_options *options) {
    if (!picture || !path)
        return api_refusal(options, "`picture` and `path` must not be NULL");
    reticle_encoding by_extension = {.size = sizeof by_extension};
    reticle_format_of_path(path, &by_extension.format);
    reticle_file *file;
    reticle_status status = reticle_file_create(path, 0, options, &file);
    if (status != RETICLE_OK)
        return status;
    saving save = {api_read_options(options), file};
    reticle_options muted = save.options;
    muted.report = muted.report ? report_unless_write_failed : NULL;
    muted.user = &save;
    status =
        reticle_picture_write(picture, encoding ? encoding : &by_extension, reticle_file_write, file, &muted);
    if (status == RETICLE_OK || file->error)
        status = reticle_file_commit(file, options);
    reticle_file_free(file);
    return status;
}

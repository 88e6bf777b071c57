/* document.c: loads and frees documents. */
#include "render/api/internal.h"

reticle_status reticle_document_load(const void *data, size_t length, const char *name,
                                     const reticle_options *options, reticle_document **out) {
    api_call call;
    api_begin(&call, options, name);
    if (out)
        *out = NULL;
    if (out && (data || length == 0))
        *out = (reticle_document *)dom_parse(&call.job, data ? data : "", length, name, NULL);
    else
        api_refuse(&call, "`data` and `out` must not be NULL");
    return api_end(&call);
}

reticle_status reticle_document_load_file(const char *path, const reticle_options *options,
                                          reticle_document **out) {
    api_call call;
    api_begin(&call, options, path);
    if (out)
        *out = NULL;
    if (out && path)
        *out = (reticle_document *)dom_parse_file(&call.job, path);
    else
        api_refuse(&call, "`path` and `out` must not be NULL");
    return api_end(&call);
}

void reticle_document_free(reticle_document *document) {
    if (document)
        dom_free(api_document(document));
}

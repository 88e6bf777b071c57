/* fonts.c: the public API for font sets. */
#include "text/fonts/fonts.h"
#include "render/api/internal.h"

reticle_status reticle_fonts_create(reticle_fonts **out) {
    if (!out)
        return RETICLE_ERROR_ARGUMENT;
    *out = (reticle_fonts *)text_fonts_create(NULL);
    return *out ? RETICLE_OK : RETICLE_ERROR_MEMORY;
}

void reticle_fonts_free(reticle_fonts *fonts) {
    text_fonts_free(api_fonts(fonts));
}

reticle_status reticle_fonts_add_system(reticle_fonts *fonts) {
    if (!fonts)
        return RETICLE_ERROR_ARGUMENT;
    text_fonts_add_system(api_fonts(fonts));
    return RETICLE_OK;
}

static reticle_status add_path(reticle_fonts *fonts, const char *path, bool is_folder,
                               const reticle_options *options) {
    if (!fonts || !path)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, options, NULL);
    text_fonts_add_path(&call.job, api_fonts(fonts), path, is_folder);
    return api_end(&call);
}

reticle_status reticle_fonts_add_file(reticle_fonts *fonts, const char *path,
                                      const reticle_options *options) {
    return add_path(fonts, path, false, options);
}

reticle_status reticle_fonts_add_directory(reticle_fonts *fonts, const char *path,
                                           const reticle_options *options) {
    return add_path(fonts, path, true, options);
}

reticle_status reticle_fonts_add_memory(reticle_fonts *fonts, const void *data, size_t length,
                                        const reticle_options *options) {
    if (!fonts || !data)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, options, NULL);
    text_fonts_add_memory(&call.job, api_fonts(fonts), data, length);
    return api_end(&call);
}

reticle_status reticle_fonts_set_generic(reticle_fonts *fonts, const char *generic, const char *family) {
    if (!fonts || !generic || !family)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, NULL, NULL);
    text_fonts_set_generic(&call.job, api_fonts(fonts), generic, family);
    return api_end(&call);
}

reticle_status reticle_fonts_set_last_resort(reticle_fonts *fonts, const char *family) {
    if (!fonts || !family)
        return RETICLE_ERROR_ARGUMENT;
    return text_fonts_set_last_resort(NULL, api_fonts(fonts), family) ? RETICLE_OK : RETICLE_ERROR_MEMORY;
}

typedef struct {
    reticle_face_fn *visit;
    void *user;
} visitor;

/* For a variable face, reports the weight and stretch in its range that are closest to regular. */
static void show_face(void *user, const text_face *face) {
    const visitor *caller = user;
    const text_traits *traits = &face->traits;
    reticle_face shown = {.family = face->family,
                          .style = face->style,
                          .file = face->file.path,
                          .index = face->index,
                          .weight = number_clamp(TEXT_REGULAR.weight, traits->weight[0], traits->weight[1]),
                          .stretch =
                              number_clamp(TEXT_REGULAR.stretch, traits->stretch[0], traits->stretch[1]),
                          .italic = !traits->upright};
    caller->visit(caller->user, &shown);
}

reticle_status reticle_fonts_list(const reticle_fonts *fonts, const reticle_options *options,
                                  reticle_face_fn *visit, void *user) {
    if (!fonts || !visit)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, options, NULL);
    if (text_fonts_prepare(&call.job, api_fonts(fonts)))
        text_fonts_list(&call.job, api_fonts(fonts), show_face, &(visitor){visit, user});
    return api_end(&call);
}

static const text_face *match(job_context *job, text_fonts *fonts, const char *name) {
    text_look look = TEXT_REGULAR;
    const text_face *face = text_fonts_find(job, fonts, (css_family){name, false}, look);
    if (!face)
        face = text_fonts_guess(job, fonts, name, &look);
    if (face)
        return face;
    face = text_fonts_last_resort(job, fonts, look);
    if (face)
        text_warn_missing_family(job, JOB_NOWHERE, name, face);
    else
        job_fail_by(job, JOB_FONTS, JOB_ERROR_NOT_FOUND, JOB_NOWHERE, "there is no font at all");
    return face;
}

reticle_status reticle_fonts_match(const reticle_fonts *fonts, const char *family,
                                   const reticle_options *options, reticle_face_fn *visit, void *user) {
    if (!fonts || !family || !visit)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, options, NULL);
    const text_face *face =
        text_fonts_prepare(&call.job, api_fonts(fonts)) ? match(&call.job, api_fonts(fonts), family) : NULL;
    if (face)
        show_face(&(visitor){visit, user}, face);
    return api_end(&call);
}

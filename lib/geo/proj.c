#include "lib/geo/proj.h"

#include "lib/base/number.h"
#include "lib/base/platform/library.h"

#define PROJ_NAME(result, name, parameters) "proj_" #name "\0"

static void stay_silent(void *user, int level, const char *message) {
    (void)user, (void)level, (void)message;
}

bool geo_proj_open(geo_proj *proj, job_context *job, job_place place) {
    *proj = (geo_proj){.job = job, .memory = {.job = job}};
    if (!library_load(NULL, LIBRARY_PROJ, PROJ_FUNCTIONS(PROJ_NAME), &proj->call))
        return job_fail(
            job, JOB_ERROR_UNAVAILABLE, place,
            "this needs the PROJ library, version 7 or later; install libproj (package proj-bin)");
    if (!(proj->context = proj->call.context_create()))
        return job_out_of_memory(job);
    proj->call.log_func(proj->context, NULL, stay_silent);
    proj->call.context_set_enable_network(proj->context, 0); /* Overrides PROJ_NETWORK and proj.ini. */
    return proj->call.context_get_database_path(proj->context) ||
           job_fail(job, JOB_ERROR_UNAVAILABLE, place,
                    "PROJ cannot open its database, proj.db; install proj-data, or correct PROJ_DATA "
                    "(PROJ_LIB before 9.1)");
}

void geo_proj_close(geo_proj *proj) {
    arena_release(&proj->memory);
    if (proj->context)
        proj->call.context_destroy(proj->context);
    proj->context = NULL;
}

typedef struct {
    proj_object *object;
    proj_object *(*destroy)(proj_object *);
} kept_object;

static void release_object(void *kept) {
    ((kept_object *)kept)->destroy(((kept_object *)kept)->object);
}

proj_object *geo_proj_keep(geo_proj *proj, proj_object *object) {
    if (!object)
        return NULL;
    kept_object *kept =
        arena_copy(&proj->memory, &(kept_object){object, proj->call.destroy}, 1, sizeof *kept);
    if (!kept)
        proj->call.destroy(object);
    return kept && arena_adopt(&proj->memory, kept, release_object) ? object : NULL;
}

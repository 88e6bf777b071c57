#include "lib/base/platform/library.h"

#include <dlfcn.h>
#include <string.h>

/* Returns the first name that the library lacks, "" if it has them all, or NULL if it is not there. */
static const char *load(const char *soname, const char *names, void *pointers) {
    void *handle = dlopen(soname, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle)
        return NULL;
    for (char *slot = pointers; *names; names += strlen(names) + 1, slot += sizeof(void *)) {
        void *function = dlsym(handle, names);
        if (!function)
            break;
        memcpy(slot, &function, sizeof function);
    }
    dlclose(handle);
    return names;
}

bool library_load(job_context *job, const char *library, const char *names, void *pointers) {
    const char *lacking = NULL;
    for (const char *soname = library; *soname; soname += strlen(soname) + 1)
        if ((lacking = load(soname, names, pointers)) && !*lacking)
            return true;
    if (!lacking)
        return job_fail(job, JOB_ERROR_UNAVAILABLE, JOB_NOWHERE, "%s is needed for this; install it",
                        library);
    return job_fail(job, JOB_ERROR_UNAVAILABLE, JOB_NOWHERE, "%s lacks %s; update it", library, lacking);
}

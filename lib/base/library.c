#include "lib/base/library.h"

#include <dlfcn.h>
#include <string.h>

bool library_load(job_context *job, const char *soname, const char *names, void *pointers) {
    void *handle = dlopen(soname, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle)
        return job_fail(job, JOB_ERROR_UNAVAILABLE, JOB_NOWHERE, "%s is needed for this; install it", soname);
    for (char *slot = pointers; *names; names += strlen(names) + 1, slot += sizeof(void *)) {
        void *function = dlsym(handle, names);
        if (!function) {
            job_fail(job, JOB_ERROR_UNAVAILABLE, JOB_NOWHERE, "%s lacks %s; update it", soname, names);
            break;
        }
        memcpy(slot, &function, sizeof function);
    }
    dlclose(handle);
    return !*names;
}

#include "lib/base/platform/library.h"

#include <criterion/criterion.h>
#include <math.h>

#define MATH_FUNCTIONS(X) X(cbrt) X(hypot)

Test(library, functions_arrive_in_order) {
    struct {
        MATH_FUNCTIONS(LIBRARY_POINTER)
    } math;
    cr_assert(library_load(NULL, "libm.so.6\0", MATH_FUNCTIONS(LIBRARY_NAME), &math));
    cr_expect(math.cbrt(8) == 2 && math.hypot(3, 4) == 5);
}

static job_code status_of_loading(const char *soname, const char *names) {
    job_context job;
    void *pointers[2];
    job_init(&job);
    cr_expect_not(library_load(&job, soname, names, pointers));
    job_release(&job);
    return job_status(&job);
}

Test(library, what_is_missing_is_unavailable) {
    cr_expect_eq(status_of_loading("libreticle-absent.so.0\0", "cbrt\0"), JOB_ERROR_UNAVAILABLE);
    cr_expect_eq(status_of_loading("libm.so.6\0", "cbrt\0absent\0"), JOB_ERROR_UNAVAILABLE);
}

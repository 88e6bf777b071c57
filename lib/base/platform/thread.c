#include "lib/base/platform/thread.h"

#include "lib/base/number.h"

#include <sched.h>

enum { STACK_BYTES = 8 << 20 }; /* A main thread's size, so workers can recurse as deeply. */

void thread_run(int count, void *(*work)(void *user), void *user) {
    pthread_t others[THREAD_MOST];
    pthread_attr_t attributes;
    int started = 0;
    if (count > 1 && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < int_min(count, THREAD_MOST) &&
               pthread_create(&others[started], &attributes, work, user) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    work(user);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

int thread_cores(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return 1;
    return int_clamp(CPU_COUNT(&allowed), 1, THREAD_MOST);
}

#include "tools/command/support/workers.h"

#include "tools/command/support/interrupt.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum {
    MOST_WORKERS = 64,
    STACK_BYTES = 8 << 20 /* As on the main thread, so that a file may nest as deeply on any of them. */
};

typedef struct {
    workers_task *task;
    void *user;
    size_t count;
    uint32_t threads;
    atomic_size_t next_index;
} shared_work;

uint32_t workers_count(double requested) {
    cpu_set_t allowed;
    if (requested < 1)
        requested = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    return requested < MOST_WORKERS ? (uint32_t)requested : MOST_WORKERS;
}

static void *work(void *user) {
    shared_work *shared = user;
    size_t index;
    while (!interrupt_is_pending() && (index = atomic_fetch_add(&shared->next_index, 1)) < shared->count) {
        /* Whole files in parallel cost least. The last ones take up the threads that fall idle. */
        size_t remaining = shared->count - index;
        shared->task(shared->user, index,
                     remaining < shared->threads ? shared->threads / (uint32_t)remaining : 1);
    }
    return NULL;
}

void workers_run(uint32_t threads, size_t count, workers_task *task, void *user) {
    shared_work shared = {.task = task, .user = user, .count = count, .threads = workers_count(threads)};
    size_t wanted = count < shared.threads ? count : shared.threads, started = 0;
    pthread_t others[MOST_WORKERS];
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < wanted && pthread_create(&others[started], &attributes, work, &shared) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    work(&shared);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

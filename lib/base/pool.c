#include "lib/base/pool.h"

#include "lib/base/number.h"

#include <sched.h>

enum { WORKER_STACK = 8 << 20 };

typedef struct {
    job_context *job;
    pool_task *task;
    void *user;
    size_t count;
    atomic_size_t next_index;
    atomic_int next_worker;
} shared_work;

static void *work(void *argument) {
    shared_work *shared = argument;
    int worker = atomic_fetch_add(&shared->next_worker, 1);
    while (job_continue(shared->job)) {
        size_t index = atomic_fetch_add(&shared->next_index, 1);
        if (index >= shared->count)
            break;
        shared->task(shared->user, index, worker);
    }
    return NULL;
}

static int start_threads(pthread_t *threads, int wanted, shared_work *shared) {
    pthread_attr_t attributes;
    if (wanted <= 0 || pthread_attr_init(&attributes) != 0)
        return 0;
    pthread_attr_setstacksize(&attributes, WORKER_STACK);
    int started = 0;
    while (started < wanted && pthread_create(&threads[started], &attributes, work, shared) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    return started;
}

bool pool_run(job_context *job, int workers, size_t count, pool_task *task, void *user) {
    shared_work shared = {.job = job, .task = task, .user = user, .count = count};
    workers = int_clamp(workers, 1, POOL_MOST_WORKERS);
    if ((size_t)workers > count)
        workers = (int)count;
    pthread_t threads[POOL_MOST_WORKERS];
    int started = start_threads(threads, workers - 1, &shared);
    work(&shared);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    return job_ok(job);
}

int pool_available_cores(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return 1;
    return int_clamp(CPU_COUNT(&allowed), 1, POOL_MOST_WORKERS);
}

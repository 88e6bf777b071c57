#include "lib/base/pool.h"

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

bool pool_run(job_context *job, int workers, size_t count, pool_task *task, void *user) {
    shared_work shared = {.job = job, .task = task, .user = user, .count = count};
    thread_run(count < (size_t)workers ? (int)count : workers, work, &shared);
    return job_ok(job);
}

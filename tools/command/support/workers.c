#include "tools/command/support/workers.h"

#include "lib/base/pool.h"
#include "tools/command/support/interrupt.h"

typedef struct {
    workers_task *task;
    void *user;
    size_t count;
    uint32_t threads;
} shared_work;

/* One thread for each task is the most efficient. The last few tasks also get the threads that would go
 * idle. */
static void run_task(void *user, size_t index, int worker) {
    (void)worker;
    const shared_work *shared = user;
    size_t remaining = shared->count - index;
    if (!interrupt_is_pending())
        shared->task(shared->user, index,
                     remaining < shared->threads ? shared->threads / (uint32_t)remaining : 1);
}

void workers_run(uint32_t threads, size_t count, workers_task *task, void *user) {
    job_context job;
    job_init(&job);
    pool_run(&job, (int)threads, count, run_task, &(shared_work){task, user, count, threads});
    job_release(&job);
}

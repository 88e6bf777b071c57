/* pool.h: shares numbered pieces of work among threads. */
#pragma once

#include "lib/base/job.h"

/* `worker` is below the number of workers, and one thread has it: an index for scratch memory. */
typedef void pool_task(void *user, size_t index, int worker);

/* Calls `task` for each index below `count`, started in order, on up to `workers` threads of which the
 * caller's is one. Starts no more once the job fails, and returns job_ok(). If threads cannot be made,
 * fewer do the work. */
bool pool_run(job_context *job, int workers, size_t count, pool_task *task, void *user);

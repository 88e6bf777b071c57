#include "lib/base/pool.h"

#include <criterion/criterion.h>

enum { TASKS = 1000, WORKERS = 5 };

typedef struct {
    job_context job;
    size_t failing_task;
    int runs[TASKS];
    int done_by[WORKERS]; /* Not atomic: a worker's number belongs to one thread. */
} tally;

static void count_run(void *user, size_t index, int worker) {
    tally *counts = user;
    counts->runs[index]++;
    counts->done_by[worker]++;
    if (index == counts->failing_task)
        job_out_of_memory(&counts->job);
}

Test(pool, each_task_runs_once) {
    tally counts = {.failing_task = TASKS};
    job_init(&counts.job);
    cr_expect(pool_run(&counts.job, WORKERS, 0, count_run, &counts));
    cr_expect(pool_run(&counts.job, WORKERS, TASKS, count_run, &counts));
    int total = 0;
    for (int worker = 0; worker < WORKERS; worker++)
        total += counts.done_by[worker];
    cr_expect_eq(total, TASKS);
    for (int i = 0; i < TASKS; i++)
        cr_assert_eq(counts.runs[i], 1);
    job_release(&counts.job);
}

Test(pool, a_failure_starts_no_more_tasks) {
    tally counts = {.failing_task = 9};
    job_init(&counts.job);
    cr_expect_not(pool_run(&counts.job, 1, TASKS, count_run, &counts));
    cr_expect_eq(counts.done_by[0], 10);
    job_release(&counts.job);
}

Test(pool, there_is_a_core) {
    cr_expect(thread_cores() >= 1 && thread_cores() <= THREAD_MOST);
}

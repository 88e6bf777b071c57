/* workers.h: shares numbered tasks among threads. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* `threads` is how many the task may use itself: 1, until the tasks are too few to keep all threads busy. */
typedef void workers_task(void *user, size_t index, uint32_t threads);

/* Calls `task` for each index below `count`, started in order, and starts no more after an interrupt.
 * The caller's thread is one of the `threads`. */
void workers_run(uint32_t threads, size_t count, workers_task *task, void *user);

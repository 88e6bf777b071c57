/* thread.h: threads, locks and the number of cores. */
#pragma once

#include <pthread.h>

enum { THREAD_MOST = 64 };

typedef pthread_mutex_t thread_mutex;
typedef pthread_cond_t thread_condition;

#define THREAD_MUTEX_INIT PTHREAD_MUTEX_INITIALIZER
#define THREAD_CONDITION_INIT PTHREAD_COND_INITIALIZER

static inline void thread_lock(thread_mutex *mutex) {
    pthread_mutex_lock(mutex);
}

static inline void thread_unlock(thread_mutex *mutex) {
    pthread_mutex_unlock(mutex);
}

static inline void thread_mutex_release(thread_mutex *mutex) {
    pthread_mutex_destroy(mutex);
}

/* Gives up the mutex while it waits. It may return early, so call it in a loop. */
static inline void thread_wait(thread_condition *condition, thread_mutex *mutex) {
    pthread_cond_wait(condition, mutex);
}

static inline void thread_wake_all(thread_condition *condition) {
    pthread_cond_broadcast(condition);
}

static inline void thread_condition_release(thread_condition *condition) {
    pthread_cond_destroy(condition);
}

/* Calls `work` on up to `count` threads, of which the caller's is one, and waits for them all. */
void thread_run(int count, void *(*work)(void *user), void *user);

/* The cores that this process may use, from 1 to THREAD_MOST. */
int thread_cores(void);

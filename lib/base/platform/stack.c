#include "lib/base/platform/stack.h"

#include <pthread.h>
#include <stdint.h>

enum { RESERVE = 128 << 10, ASSUMED_SIZE = 192 << 10 };

static uintptr_t find_lowest_address(uintptr_t here) {
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return here - ASSUMED_SIZE;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    return (uintptr_t)lowest;
}

bool stack_is_low(void) {
    static _Thread_local uintptr_t lowest; /* A fact about the thread, looked up once. */
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (!lowest)
        lowest = find_lowest_address(here);
    return here - lowest < RESERVE;
}

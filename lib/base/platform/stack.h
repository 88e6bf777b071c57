/* stack.h: keeps recursion within the stack. */
#pragma once

#include <stdbool.h>

/* Keeps a function's locals out of the frames of the recursion that calls it. */
#define OWN_FRAME __attribute__((noinline))

/* Whether the calling thread has less stack left than the deepest leaf call needs (cairo's). */
bool stack_is_low(void);

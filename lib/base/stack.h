/* stack.h: tells recursion when to stop. */
#pragma once

#include <stdbool.h>

/* Whether the calling thread has less stack left than the deepest leaf call needs (cairo's). */
bool stack_is_low(void);

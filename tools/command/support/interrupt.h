/* interrupt.h: turns Ctrl-C, SIGTERM and SIGHUP into a cancellation, so that the command can clean up. */
#pragma once

#include <reticle.h>

/* From here on, the first such signal cancels the work; a second one ends the process at once. */
void interrupt_begin(void);
bool interrupt_is_pending(void);
/* For reticle_options. */
const reticle_cancel *interrupt_canceller(void);
/* If a signal came, ends the process by it, so that a calling shell script stops too. */
void interrupt_end(void);

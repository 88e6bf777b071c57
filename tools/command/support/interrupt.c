#include "tools/command/support/interrupt.h"

#include "lib/base/platform/program/program.h"
#include "tools/command/support/string_tools.h"

#include <stdatomic.h>

/* A signal handler can reach nothing but globals. The canceller lives as long as the process. */
static reticle_cancel *canceller;
static atomic_int pending_signal;

static void on_signal(int number) {
    pending_signal = number;
    reticle_cancel_request(canceller);
}

void interrupt_begin(void) {
    reticle_cancel_create(&canceller);
    must_have(canceller);
    program_catch_interrupts(on_signal);
}

bool interrupt_is_pending(void) {
    return pending_signal != 0;
}

const reticle_cancel *interrupt_canceller(void) {
    return canceller;
}

void interrupt_end(void) {
    if (pending_signal)
        program_die_of(pending_signal);
}

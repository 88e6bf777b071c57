#include "tools/command/support/interrupt.h"

#include "tools/command/support/string_tools.h"

#include <signal.h>
#include <stdatomic.h>

static const int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};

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
    /* Without SA_RESTART, a read or write that waits on a pipe is cut short too. */
    const struct sigaction catch_once = {.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(stopping_signals); i++) {
        struct sigaction before;
        sigaction(stopping_signals[i], &catch_once, &before);
        if (before.sa_handler == SIG_IGN) /* As under nohup. */
            sigaction(stopping_signals[i], &before, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* A file past its size limit then fails like one on a full disk. */
}

bool interrupt_is_pending(void) {
    return pending_signal != 0;
}

const reticle_cancel *interrupt_canceller(void) {
    return canceller;
}

void interrupt_end(void) {
    if (pending_signal)
        raise(pending_signal);
}

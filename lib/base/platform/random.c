#include "lib/base/platform/random.h"

#include <sys/random.h>
#include <time.h>

void random_secret(uint64_t secret[2]) {
    if (getrandom(secret, 2 * sizeof *secret, GRND_NONBLOCK) == 2 * sizeof *secret)
        return;
    secret[0] = (uintptr_t)secret; /* Addresses differ from run to run. */
    secret[1] = (uint64_t)clock();
}

#include "lib/base/platform/clock.h"

#include <time.h>

double clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void clock_sleep(int milliseconds) {
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L}, NULL);
}

int64_t clock_date(void) {
    return time(NULL);
}

void clock_format_date(int64_t date, char text[CLOCK_DATE_SIZE]) {
    struct tm parts = {0};
    gmtime_r(&(time_t){date}, &parts);
    strftime(text, CLOCK_DATE_SIZE, "%Y-%m-%dT%H:%M:%SZ", &parts);
}

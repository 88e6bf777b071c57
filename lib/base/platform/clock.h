/* clock.h: monotonic time. */
#pragma once

/* Seconds since some fixed moment. */
double clock_now(void);
void clock_sleep(int milliseconds);

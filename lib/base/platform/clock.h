/* clock.h: monotonic time. */
#pragma once

#include <stdint.h>

/* Seconds since some fixed moment. */
double clock_now(void);
void clock_sleep(int milliseconds);

/* Seconds since 1970. */
int64_t clock_date(void);
/* As in "2026-01-31T23:59:59Z". The date lies in the years 1970 to 9999. */
enum { CLOCK_DATE_SIZE = 32 };
void clock_format_date(int64_t date, char text[CLOCK_DATE_SIZE]);

/* Time is an int64_t whose name ends in its unit. */
#pragma once

#include <stdint.h>

#define NEVER INT64_MAX
#define NS_PER_US INT64_C(1000)
#define NS_PER_S INT64_C(1000000000)
#define US_PER_MS INT64_C(1000)
#define US_PER_S INT64_C(1000000)
enum { MINUTE_S = 60, HOUR_S = 3600, DAY_S = 24 * HOUR_S, WEEK_DAYS = 7 };

/* The start of 2026. A wall clock that says less has not been set. */
#define WALL_CLOCK_SET_US (1767225600 * US_PER_S)

int64_t monotonic_ns(void);
int64_t monotonic_us(void);
/* Never returns early. It spins through a short wait, and sleeps through a longer one. */
void monotonic_wait_until(int64_t time_ns);
/* Stops the kernel from adding 50 µs to each sleep of the calling thread. */
void monotonic_sleep_exactly(void);

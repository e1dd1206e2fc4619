#include "chipdrv/base/clock.h"

#include <time.h>

/* A sleep may overrun by about this much, so the end of every wait is spun. */
#define SPIN_NS (200 * NS_PER_US)

int64_t monotonic_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * NS_PER_S + now.tv_nsec;
}

int64_t monotonic_us(void)
{
    return monotonic_ns() / NS_PER_US;
}

void monotonic_wait_until(int64_t time_ns)
{
    int64_t left_ns;
    while ((left_ns = time_ns - monotonic_ns()) > 0) {
        int64_t sleep_ns = left_ns - SPIN_NS;
        if (sleep_ns > 0)
            nanosleep(&(struct timespec){sleep_ns / NS_PER_S, sleep_ns % NS_PER_S}, NULL);
    }
}

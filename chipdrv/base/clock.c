#include "chipdrv/base/clock.h"

#include <sys/prctl.h>
#include <time.h>

/* Going to sleep and waking takes about this much processor time, so a shorter wait is spun. */
#define SLEEP_MIN_NS (15 * NS_PER_US)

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
    while ((left_ns = time_ns - monotonic_ns()) > 0)
        if (left_ns >= SLEEP_MIN_NS)
            nanosleep(&(struct timespec){left_ns / NS_PER_S, left_ns % NS_PER_S}, NULL);
}

void monotonic_sleep_exactly(void)
{
    prctl(PR_SET_TIMERSLACK, 1UL);
}

#include "chipdrv/base/clock.h"

#include <time.h>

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

/* Pins in front of others, which count the writes and add up the time between pin calls. */
#pragma once

#include "chipdrv/port/port.h"

struct lap {
    int64_t writes;
    int64_t between_calls_ns; /* from the first write on */
};

struct stopwatch {
    struct pins pins;
    struct pins *inner;
    struct lap lap;
    int64_t returned_ns;
    bool just_returned;
};

/* The inner pins stay the caller's. */
struct stopwatch stopwatch_on(struct pins *inner);
/* Ends the lap, and begins another. */
struct lap stopwatch_take_lap(struct stopwatch *watch);

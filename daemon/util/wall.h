/* The wall clock, which keeps pace with the monotonic one except when it is set. */
#pragma once

#include "daemon/util/loop.h"

/* The start of 2026. A clock that says less has not been set. */
#define WALL_CLOCK_SET_US (1767225600 * US_PER_S)

/* Since 1970. */
int64_t wall_clock_us(void);

struct wall_watch;

/* Calls back before it returns, and then whenever the clock is set. It never wakes otherwise. */
struct wall_watch *wall_watch_new(sd_event *loop, loop_callback *callback, void *context);
void wall_watch_free(struct wall_watch *watch);

/*
 * Turns a button's levels into gestures. The time is passed in. Set it up with debounce_begin(),
 * call debounce_edge() at each edge, and debounce_step() when `due_us` has come.
 */
#pragma once

#include "chipdrv/base/clock.h"
#include "daemon/topology.h"

/* A level counts once the line has been quiet for this long. */
#define DEBOUNCE_US (20 * US_PER_MS)
#define HOLD_US (800 * US_PER_MS)

struct debounce {
    bool is_down;
    int64_t settled_us; /* when the line will have been quiet for long enough, or NEVER */
    int64_t held_us;    /* when the press becomes a hold; NEVER if it has had its gesture */
    int64_t due_us;     /* the first of those two that is set */
};

/* A button that is down from the start gives no gesture until it has been let go. */
struct debounce debounce_begin(bool is_down);
void debounce_edge(struct debounce *debounce, int64_t now_us);
/*
 * Returns the gesture that is complete, or GESTURE_COUNT. A button that can be held gives its press
 * when it is let go, and any other when it goes down.
 */
enum gesture debounce_step(struct debounce *debounce, bool is_down, bool can_hold, int64_t now_us);

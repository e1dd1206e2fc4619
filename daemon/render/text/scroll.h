/*
 * The arithmetic of scrolling. A step is one pixel or one digit. Rests are counted in steps too,
 * so that a position depends only on time multiplied by speed.
 */
#pragma once

#include "daemon/render/scene.h"

struct scroll_track {
    enum scroll mode; /* never SCROLL_AUTO */
    int travel;       /* steps to the far end; in a loop, from one copy of the text to the next */
    int rest;         /* steps of waiting before each run */
    int gap;          /* in a loop, the last steps of a round, when the text has left */
};

/* Decides how a text of this length scrolls. Only SCROLL_LOOP moves a text that fits. */
struct scroll_track scroll_plan(enum scroll mode, int length, int available, int gap, int rest);

/*
 * Returns how many steps the text has moved from its start, and sets `wait_us` to the time until it
 * moves, or NEVER.
 */
int scroll_offset(const struct scroll_track *track, const struct moment *moment, int64_t *wait_us);

/*
 * Returns the end time of the first pass by which both `min_us` has elapsed and `passes` passes are
 * complete. The speed must be above 0.
 */
int64_t scroll_passes_us(const struct scroll_track *track, double speed, int64_t min_us,
                         int passes);
/* Returns the time until `steps` more steps have been taken, or NEVER. */
int64_t scroll_wait_us(const struct moment *moment, int steps);
/* Whether the scene ends during this round of a loop, so that no copy should follow the text. */
bool scroll_is_last_round(const struct scroll_track *track, const struct moment *moment);

/* The time at which `next` is as far into its round as `previous` is at `moment`. */
int64_t scroll_matching_us(const struct scroll_track *next, const struct scroll_track *previous,
                           const struct moment *moment);

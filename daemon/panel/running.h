/*
 * The running state of an item: what its timer, its moving bar and its history know beyond the
 * content, which is shared and never changes. It runs whether or not the item is on show.
 */
#pragma once

#include "daemon/render/scene.h"

/* A moment in the past. */
struct anchor {
    int64_t at_us; /* on the monotonic clock; negative if it was before this boot */
    /*
     * The same moment on the wall clock if it was before this boot, and otherwise NEVER. How long
     * the power was off is known only once the wall clock is right.
     */
    int64_t wall_us;
};

/* Moves the anchor back if the wall clock says that it was longer ago. */
void anchor_follow_wall(struct anchor *anchor, int64_t wall_lead_us);

struct running {
    struct anchor start; /* when the content arrived */

    /* A timer with a date has these two only once the wall clock is set. Until then, NEVER. */
    int64_t left_us;      /* from `start` to the timer's goal; negative if that was earlier */
    int64_t goal_wall_us; /* the date that it counts to or from */
    bool fired;           /* its event has been sent */

    struct history *history;   /* NULL if the item draws none */
    struct anchor history_end; /* when the number last changed */
};

/* `columns` is the width of the history's chart, or 0. */
struct running running_begin(const struct content *content, int columns, int64_t now_us);
void running_clear(struct running *running);

/* Carries on from the item that this one replaces. */
void running_take_over(struct running *running, const struct running *previous);
/* Gives the history another number of columns, and keeps its past. With 0 it stays as it is. */
void running_fit_history(struct running *running, const struct content *content, int columns);
/* Puts an earlier history, which ends at `end`, before a history that has only just begun. */
void running_prepend_history(struct running *running, const struct history *earlier,
                             struct anchor end);
/* Settles what depends on the wall clock, which is `wall_lead_us` ahead of the monotonic one. */
void running_follow_wall(struct running *running, const struct content *content, int64_t now_us,
                         int64_t wall_lead_us);
/* Starts a countdown to a time of day anew, if it ended before its page's window opened. */
void running_repeat(struct running *running, const struct content *content, int64_t start_wall_us);
/* Moves a goal that was given in local time, unless the timer is paused or has ended. */
void running_follow_zone(struct running *running, const struct content *content,
                         int64_t wall_lead_us);

/* Returns the time until the timer's goal, which is negative after it. NEVER means unknown. */
int64_t running_timer_us(const struct running *running, const struct content *content,
                         int64_t now_us, int64_t wall_us);
/* Adds the running state to a moment whose `wall_us` is set. */
void running_describe(const struct running *running, const struct content *content, int64_t now_us,
                      struct moment *moment);

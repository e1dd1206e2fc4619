/*
 * Finds the boundaries of a window. A boundary is the first moment at which the local clock reaches
 * its time. So a time that summer time skips falls on the change, and one that it repeats counts
 * only the first time.
 */
#include "chipdrv/base/clock.h"
#include "daemon/panel/schedule.h"
#include "daemon/render/time/zone.h"

enum { FIRST_WEEKDAY = 4 /* 1970 began on a Thursday */ };

static int64_t offset_s_at(int64_t time_s)
{
    return zone_local(NULL, time_s).tm_gmtoff;
}

/* `local_s` is a reading of the local clock, counted in seconds from 1970 as if it were UTC. */
static int64_t first_reached_us(int64_t local_s)
{
    int64_t before_s = offset_s_at(local_s - DAY_S), after_s = offset_s_at(local_s + DAY_S);
    int64_t low_s = local_s - MAX(before_s, after_s), high_s = local_s - MIN(before_s, after_s);
    if (low_s + offset_s_at(low_s) >= local_s)
        return low_s * US_PER_S;
    while (high_s - low_s > 1) {
        int64_t middle_s = low_s + (high_s - low_s) / 2;
        *(middle_s + offset_s_at(middle_s) >= local_s ? &high_s : &low_s) = middle_s;
    }
    return high_s * US_PER_S;
}

static struct period period_find(const struct time_window *window, int64_t wall_us)
{
    if (!window->days)
        return (struct period){true, INT64_MIN, NEVER};
    if (wall_us < WALL_CLOCK_SET_US)
        return (struct period){false, INT64_MIN, WALL_CLOCK_SET_US};

    int64_t today = (wall_us / US_PER_S + offset_s_at(wall_us / US_PER_S)) / DAY_S;
    int64_t to_s = window->to_s + (window->to_s > window->from_s ? 0 : DAY_S);
    /* Summer time can swallow a short window whole, so the next one may be two weeks away. */
    for (int64_t day = today - 1; day <= today + 2 * WEEK_DAYS; day++) {
        if (!(window->days >> (day + FIRST_WEEKDAY) % WEEK_DAYS & 1))
            continue;
        int64_t start_us = first_reached_us(day * DAY_S + window->from_s);
        int64_t end_us = first_reached_us(day * DAY_S + to_s);
        if (end_us <= wall_us || end_us == start_us)
            continue;
        return start_us <= wall_us ? (struct period){true, start_us, end_us}
                                   : (struct period){false, wall_us, start_us};
    }
    return (struct period){false, wall_us, wall_us + DAY_S * US_PER_S};
}

void period_update(struct period *period, const struct time_window *window, int64_t wall_us)
{
    if (wall_us < period->start_us || wall_us >= period->end_us)
        *period = period_find(window, wall_us);
}

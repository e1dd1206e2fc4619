#include "daemon/panel/running.h"

#include <math.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/time/zone.h"

void anchor_follow_wall(struct anchor *anchor, int64_t wall_lead_us)
{
    if (anchor->wall_us != NEVER)
        anchor->at_us = MIN(anchor->at_us, anchor->wall_us - wall_lead_us);
}

struct running running_begin(const struct content *content, int columns, int64_t now_us)
{
    const struct timer_spec *timer = content->timer;
    struct running running = {
        .start = {now_us, NEVER},
        .left_us = timer && timer->kind == TIMER_LEFT ? timer->left_us : NEVER,
        .goal_wall_us = NEVER,
        .history_end = {now_us, NEVER},
    };
    if (columns) {
        int count = MIN(columns, HISTORY_BUCKETS_MAX);
        running.history = history_new(count, content->history->span_us / count);
        if (content->number->known)
            running.history->value = decimal_to_double(&content->number->value);
    }
    return running;
}

void running_clear(struct running *running)
{
    free(TAKE(running->history));
}

/* The same number again changes nothing, so that it gives no reason to save the state. */
void running_prepend_history(struct running *running, const struct history *earlier,
                             struct anchor end)
{
    struct history *history = running->history;
    if (!history || !earlier)
        return;
    double value = history->value;
    bool is_same = value == earlier->value || (isnan(value) && isnan(earlier->value));
    int64_t passed_us = is_same ? 0 : MAX(running->history_end.at_us - end.at_us, 0);
    history_copy(history, earlier);
    history_extend(history, passed_us);
    history->value = value;
    running->history_end = (struct anchor){end.at_us + passed_us,
                                           end.wall_us == NEVER ? NEVER : end.wall_us + passed_us};
}

void running_fit_history(struct running *running, const struct content *content, int columns)
{
    if (!columns || (running->history && running->history->count == columns))
        return;
    AUTO_FREE struct history *earlier = running->history;
    running->history = running_begin(content, columns, 0).history;
    running_prepend_history(running, earlier, running->history_end);
}

/* A sender may repeat a timer that has ended. Only one with time left sends a new event. */
static void rearm(struct running *running)
{
    if (running->left_us != NEVER && running->left_us > 0)
        running->fired = false;
}

void running_take_over(struct running *running, const struct running *previous)
{
    running->fired = previous->fired;
    rearm(running);
    running_prepend_history(running, previous->history, previous->history_end);
}

/* A time of day means the next such time for a countdown, and the latest one for a count up. */
static int64_t goal_wall_us(const struct timer_spec *timer, int64_t start_wall_us)
{
    if (timer->date.kind != DATE_TIME_OF_DAY)
        return date_resolve_us(&timer->date);
    int64_t start_s = start_wall_us / US_PER_S;
    int64_t day = (start_s + zone_local(NULL, start_s).tm_gmtoff) / DAY_S;
    int step = timer->kind == TIMER_UNTIL ? 1 : -1;
    for (day -= step;; day += step) {
        int64_t goal_s = zone_instant_s(NULL, day * DAY_S + timer->date.time_us / US_PER_S);
        int64_t goal_us = goal_s * US_PER_S + timer->date.time_us % US_PER_S;
        if ((goal_us > start_wall_us) == (timer->kind == TIMER_UNTIL))
            return goal_us;
    }
}

void running_follow_wall(struct running *running, const struct content *content, int64_t now_us,
                         int64_t wall_lead_us)
{
    anchor_follow_wall(&running->start, wall_lead_us);
    anchor_follow_wall(&running->history_end, wall_lead_us);
    if (!timer_has_date(content->timer) || running->goal_wall_us != NEVER ||
        now_us + wall_lead_us < WALL_CLOCK_SET_US)
        return;
    int64_t start_wall_us = MAX(running->start.at_us + wall_lead_us, WALL_CLOCK_SET_US);
    running->goal_wall_us = goal_wall_us(content->timer, start_wall_us);
    running->left_us = running->goal_wall_us - start_wall_us;
    rearm(running);
}

void running_repeat(struct running *running, const struct content *content, int64_t start_wall_us)
{
    const struct timer_spec *timer = content->timer;
    if (!timer || timer->kind != TIMER_UNTIL || timer->date.kind != DATE_TIME_OF_DAY ||
        timer->paused || running->goal_wall_us > start_wall_us)
        return;
    running->goal_wall_us = goal_wall_us(timer, start_wall_us);
    running->left_us = running->goal_wall_us - start_wall_us;
    rearm(running);
}

void running_follow_zone(struct running *running, const struct content *content,
                         int64_t wall_lead_us)
{
    const struct timer_spec *timer = content->timer;
    if (running->goal_wall_us == NEVER || timer->paused ||
        (timer->kind == TIMER_UNTIL && running->fired))
        return;
    /*
     * A restart forgets the arrival, and a countdown may have repeated since. An arrival that is
     * not within a day of the goal gives way to the time that is nearest to the goal.
     */
    int64_t start_wall_us = MAX(running->start.at_us + wall_lead_us, WALL_CLOCK_SET_US);
    int64_t half_day_us = (timer->kind == TIMER_UNTIL ? -DAY_S : DAY_S) / 2 * US_PER_S;
    if (llabs(start_wall_us - running->goal_wall_us) >= DAY_S * US_PER_S)
        start_wall_us = running->goal_wall_us + half_day_us;
    running->goal_wall_us = goal_wall_us(timer, start_wall_us);
}

static int64_t age_us(struct anchor anchor, int64_t now_us)
{
    return MAX(now_us - anchor.at_us, 0);
}

int64_t running_timer_us(const struct running *running, const struct content *content,
                         int64_t now_us, int64_t wall_us)
{
    const struct timer_spec *timer = content->timer;
    if (!timer || timer->paused)
        return running->left_us;
    if (timer->kind == TIMER_LEFT)
        return running->left_us - age_us(running->start, now_us);
    bool is_known = running->goal_wall_us != NEVER && wall_us >= WALL_CLOCK_SET_US;
    return is_known ? running->goal_wall_us - wall_us : NEVER;
}

void running_describe(const struct running *running, const struct content *content, int64_t now_us,
                      struct moment *moment)
{
    moment->age_us = age_us(running->start, now_us);
    moment->timer_us = running_timer_us(running, content, now_us, moment->wall_us);
    moment->history = running->history;
    moment->history_age_us = age_us(running->history_end, now_us);
}

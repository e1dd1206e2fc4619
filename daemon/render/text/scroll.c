#include "daemon/render/text/scroll.h"

#include <math.h>

#include "chipdrv/base/clock.h"

/* Up to here a double holds every whole number. In microseconds it is 285 years. */
#define EXACT_MAX 0x1p53

struct position {
    int offset;
    int steps_to_move; /* 0 if it never will */
};

struct scroll_track scroll_plan(enum scroll mode, int length, int available, int gap, int rest)
{
    bool fits = length <= available;
    if (mode == SCROLL_OFF || length == 0 || (fits && mode != SCROLL_LOOP))
        return (struct scroll_track){SCROLL_OFF};
    if (mode == SCROLL_BOUNCE || mode == SCROLL_ONCE)
        return (struct scroll_track){mode, length - available, rest};
    return (struct scroll_track){SCROLL_LOOP, MAX(length + gap, available), fits ? 0 : rest,
                                 fits ? 0 : gap};
}

static int run_steps(const struct scroll_track *track)
{
    return track->rest + track->travel;
}

/* Drops the rounds that are over. */
static int step_in_round(const struct scroll_track *track, int64_t step)
{
    if (track->mode == SCROLL_LOOP)
        return step % run_steps(track);
    if (track->mode == SCROLL_BOUNCE)
        return step % (2 * run_steps(track));
    return MIN(step, run_steps(track));
}

static struct position position_at(const struct scroll_track *track, int64_t steps_taken)
{
    int step = step_in_round(track, steps_taken);
    bool past_end = step >= run_steps(track);
    if (past_end && track->mode != SCROLL_BOUNCE)
        return (struct position){track->travel, 0};
    if (past_end)
        step -= run_steps(track);
    int moved = MAX(0, step - track->rest);
    return (struct position){past_end ? track->travel - moved : moved,
                             1 + MAX(0, track->rest - step)};
}

static double steps_at(int64_t elapsed_us, double speed)
{
    return speed > 0 && elapsed_us > 0 ? fmin(elapsed_us * speed / US_PER_S, EXACT_MAX) : 0;
}

/* The first microsecond at which steps_at reaches `steps`, whichever way the division rounds. */
static int64_t time_of_us(double steps, double speed)
{
    double estimate_us = speed > 0 ? ceil(steps * US_PER_S / speed) : EXACT_MAX;
    if (estimate_us >= EXACT_MAX)
        return NEVER;
    int64_t time_us = estimate_us;
    if (time_us > 0 && steps_at(time_us - 1, speed) >= steps)
        return time_us - 1;
    return time_us + (steps_at(time_us, speed) < steps);
}

int64_t scroll_wait_us(const struct moment *moment, int steps)
{
    int64_t move_us =
        time_of_us(floor(steps_at(moment->elapsed_us, moment->speed)) + steps, moment->speed);
    return move_us == NEVER ? NEVER : MAX(1, move_us - moment->elapsed_us);
}

int scroll_offset(const struct scroll_track *track, const struct moment *moment, int64_t *wait_us)
{
    struct position position = position_at(track, steps_at(moment->elapsed_us, moment->speed));
    *wait_us = position.steps_to_move ? scroll_wait_us(moment, position.steps_to_move) : NEVER;
    return position.offset;
}

int64_t scroll_passes_us(const struct scroll_track *track, double speed, int64_t min_us, int passes)
{
    /* A loop's pass ends when the text has left; any other's, after a rest at the far end. */
    double first = run_steps(track) + (track->mode == SCROLL_LOOP ? -track->gap : track->rest);
    double round = run_steps(track) * (track->mode == SCROLL_BOUNCE ? 2 : 1);
    double more = fmax(passes - 1, ceil((steps_at(min_us, speed) - first) / round));
    return time_of_us(first + more * round, speed);
}

bool scroll_is_last_round(const struct scroll_track *track, const struct moment *moment)
{
    double round = floor(steps_at(moment->elapsed_us, moment->speed) / run_steps(track));
    return moment->end_us &&
           moment->end_us <= time_of_us((round + 1) * run_steps(track), moment->speed);
}

int64_t scroll_matching_us(const struct scroll_track *next, const struct scroll_track *previous,
                           const struct moment *moment)
{
    if (next->mode != previous->mode || next->rest != previous->rest)
        return 0;
    if (next->travel == previous->travel || next->mode == SCROLL_ONCE || !(moment->speed > 0))
        return moment->elapsed_us;

    double steps = steps_at(moment->elapsed_us, moment->speed);
    int step = step_in_round(previous, steps);
    /* On the way back, preserve the distance from the start. */
    if (step >= run_steps(previous))
        step = MAX(run_steps(next), step + 2 * (next->travel - previous->travel));
    else
        step = MIN(step, run_steps(next));
    int64_t time_us = time_of_us(step + (steps - floor(steps)), moment->speed);
    return time_us == NEVER ? 0 : time_us;
}

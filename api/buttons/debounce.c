#include "api/buttons/debounce.h"

struct debounce debounce_begin(bool is_down)
{
    return (struct debounce){is_down, NEVER, NEVER, NEVER};
}

/* A hold waits for the line to settle, because the button may just have been let go. */
static void plan(struct debounce *debounce)
{
    debounce->due_us = debounce->settled_us != NEVER ? debounce->settled_us : debounce->held_us;
}

void debounce_edge(struct debounce *debounce, int64_t now_us)
{
    debounce->settled_us = now_us + DEBOUNCE_US;
    plan(debounce);
}

enum gesture debounce_step(struct debounce *debounce, bool is_down, bool can_hold, int64_t now_us)
{
    if (now_us < debounce->due_us)
        return GESTURE_COUNT;
    enum gesture gesture = GESTURE_COUNT;
    if (is_down != debounce->is_down) {
        bool presses = is_down ? !can_hold : debounce->held_us != NEVER;
        gesture = presses ? GESTURE_PRESS : GESTURE_COUNT;
        debounce->held_us = is_down && can_hold ? now_us + HOLD_US : NEVER;
    } else if (debounce->held_us <= now_us) {
        gesture = GESTURE_HOLD;
        debounce->held_us = NEVER;
    }
    debounce->is_down = is_down;
    debounce->settled_us = NEVER;
    plan(debounce);
    return gesture;
}

/* The running state of an item: its timer, its moving bar and its history. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "daemon/state/private.h"

#define VALUE_MAX 1e301

static bool moves(const struct content *content)
{
    return content->progress && content->progress->rate != 0;
}

static const struct timer_spec *timer_of(const struct content *content)
{
    static const struct timer_spec none = {TIMER_NONE};
    return content->timer ? content->timer : &none;
}

/*
 * Describes the timer and the bar, so that state which was saved for others is not applied to them.
 * That happens when the config changes. The caller frees the text.
 */
static char *describe(const struct content *content)
{
    const struct timer_spec *timer = timer_of(content);
    return xasprintf("timer %d %" PRId64 " %d, bar %.9g %.9g", timer->kind,
                     timer->left_us + date_resolve_us(&timer->date), timer->paused,
                     moves(content) ? content->progress->value : 0,
                     moves(content) ? content->progress->rate : 0);
}

/* Only what affects the picture is written, so a timer that is sent again as it was is no change.
 */
static json_t *write_running(const struct running *running, const struct content *content)
{
    const struct timer_spec *timer = timer_of(content);
    AUTO_FREE char *description = describe(content);
    json_t *json = json_pack("{ss sb}", "for", description, "fired", running->fired);
    bool has_goal = running->goal_wall_us != NEVER;
    if (has_goal)
        json_object_set_new(json, "goal_wall_us", json_integer(running->goal_wall_us));
    if (has_goal && timer->paused)
        json_object_set_new(json, "left_us", json_integer(running->left_us));
    if (moves(content) || (timer_has_date(timer) && !has_goal) ||
        (timer->kind == TIMER_LEFT && timer->left_us && !timer->paused))
        anchor_write(json, running->start);
    return json;
}

static json_t *write_value(double value)
{
    return isnan(value) ? json_null() : json_real(value);
}

static json_t *write_history(const struct history *history, struct anchor end)
{
    json_t *means = json_array();
    for (int i = 0; i < history->count; i++)
        json_array_append_new(means, write_value(history->means[i]));
    json_t *json =
        json_pack("{so sI sI sI so}", "value", write_value(history->value), "bucket_us",
                  (json_int_t)history->bucket_us, "filled_us", (json_int_t)history->filled_us,
                  "known_us", (json_int_t)history->known_us, "means", means);
    anchor_write(json, end);
    return json;
}

void item_state_write(json_t *object, const struct item *item)
{
    const struct running *running = &item->running;
    if (item->content->timer || moves(item->content))
        json_object_set_new(object, "running", write_running(running, item->content));
    if (running->history)
        json_object_set_new(object, "history",
                            write_history(running->history, running->history_end));
}

static bool read_running(json_t *json, const struct content *content, const struct clocks *clocks,
                         struct running *running, struct error *err)
{
    const char *saved_for;
    int fired;
    json_int_t goal_wall_us = NEVER, left_us = 0;
    struct anchor start = running->start;
    if (!UNPACK(json, err, "{ss sb s?I s?I}", "for", &saved_for, "fired", &fired, "goal_wall_us",
                &goal_wall_us, "left_us", &left_us) ||
        (goal_wall_us != NEVER && !signed_time_check(goal_wall_us, err)) ||
        !signed_time_check(left_us, err) || !anchor_read(json, clocks, &start, err))
        return false;

    AUTO_FREE char *description = describe(content);
    if (strcmp(saved_for, description) != 0)
        return true;
    running->start = start;
    running->fired = fired;
    if (goal_wall_us != NEVER && timer_has_date(content->timer)) {
        running->goal_wall_us = goal_wall_us;
        running->left_us = left_us;
    }
    return true;
}

static bool read_value(const json_t *json, double *value)
{
    *value = json_is_number(json) ? json_number_value(json) : NAN;
    return json_is_null(json) || fabs(*value) <= VALUE_MAX;
}

static struct history *read_history(json_t *json, struct error *err)
{
    json_t *value, *means;
    json_int_t bucket_us, filled_us, known_us;
    if (!UNPACK(json, err, "{so sI sI sI so}", "value", &value, "bucket_us", &bucket_us,
                "filled_us", &filled_us, "known_us", &known_us, "means", &means) ||
        !time_check(bucket_us, err))
        return NULL;

    int count = MIN(json_array_size(means), (size_t)HISTORY_BUCKETS_MAX + 1);
    AUTO_FREE struct history *history = history_new(count, bucket_us);
    history->filled_us = filled_us;
    history->known_us = known_us;
    bool is_sound = count > 0 && count <= HISTORY_BUCKETS_MAX && known_us >= 0 &&
                    known_us <= filled_us && filled_us < bucket_us &&
                    read_value(value, &history->value);
    for (int i = 0; is_sound && i < count; i++)
        is_sound = read_value(json_array_get(means, i), &history->means[i]);
    if (is_sound)
        return TAKE(history);
    error_set(err, ERROR_INVALID, "its buckets are damaged");
    return NULL;
}

bool item_state_read(json_t *object, const struct clocks *clocks, struct item *item,
                     struct error *err)
{
    json_t *running = json_object_get(object, "running");
    if (running && !read_running(running, item->content, clocks, &item->running, err))
        return FAIL_IN(err, "running: ");

    json_t *saved = json_object_get(object, "history");
    if (!saved)
        return true;
    struct anchor end = item->running.history_end;
    AUTO_FREE struct history *history = read_history(saved, err);
    if (!history || !anchor_read(saved, clocks, &end, err))
        return FAIL_IN(err, "history: ");
    running_prepend_history(&item->running, history, end);
    return true;
}

void item_state_rebase(json_t *object, const struct clocks *clocks)
{
    static const char *const keys[] = {"running", "history"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        AUTO(json_decref) json_t *copy = json_copy(json_object_get(object, keys[i]));
        struct anchor anchor;
        if (json_object_get(copy, "at_us") &&
            anchor_read(copy, clocks, &anchor, &(struct error){0})) {
            anchor_write(copy, anchor);
            json_object_set(object, keys[i], copy);
        }
    }
}

/* The key `timer`, and the keys inside it. */
#include <fnmatch.h>

#include "daemon/content/keys.h"

/* Sets what the timer counts to or from. A missing reading gives a timer that shows dashes. */
static bool read_goal(struct content_builder *builder, enum timer_kind kind, const json_t *value,
                      struct error *err)
{
    struct timer_spec *timer = builder->content->timer;
    if (timer->kind != TIMER_NONE)
        return FAIL(err, ERROR_INVALID, "give only one of left, until and since");
    AUTO_FREE char *text = json_as_text(value, err);
    if (!text)
        return false;
    timer->kind = value_is_no_reading(text) ? TIMER_UNKNOWN : kind;
    if (timer->kind == TIMER_LEFT)
        return span_from_text(text, &timer->left_us, err);
    return timer->kind == TIMER_UNKNOWN || date_from_text(text, &timer->date, err);
}

static bool read_left(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_goal(builder, TIMER_LEFT, value, err);
}

static bool read_until(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_goal(builder, TIMER_UNTIL, value, err);
}

static bool read_since(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_goal(builder, TIMER_SINCE, value, err);
}

static bool read_paused(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->content->timer->paused, err);
}

static bool read_done(struct content_builder *builder, const json_t *value, struct error *err)
{
    char *done = json_as_text(value, err);
    return done && text_take(&builder->content->timer->done, done, err);
}

/* A value by itself is a duration, or else a date, which is how many sensors report an end. */
static bool read_bare(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = value_bare(json_is_string(value) ? json_string_value(value) : "");
    if (fnmatch("[0-9][0-9][0-9][0-9]-*", text, 0) == 0)
        return read_until(builder, value, err);
    if (read_left(builder, value, err))
        return true;
    if (date_from_text(text, &(struct date){0}, &(struct error){0}))
        error_append(err, ", or {\"until\": \"%s\"} for a time of day", text);
    return false;
}

bool builder_read_timer(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"left", read_left},     {"until", read_until}, {"since", read_since},
        {"paused", read_paused}, {"done", read_done},
    };
    content_drop_timer(builder->content);
    struct timer_spec *timer = builder->content->timer = NEW(struct timer_spec);
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    if (!json)
        return false;
    if (!json_is_object(json))
        return read_bare(builder, json, err);
    if (!inner_keys_read(builder, keys, COUNT_OF(keys), json, err))
        return false;
    if (timer->kind == TIMER_NONE)
        return FAIL(err, ERROR_INVALID, "it has nothing to count; add left, until or since");
    if (timer->kind == TIMER_SINCE && timer->done)
        return FAIL(err, ERROR_INVALID, "done: a timer that counts up never ends; leave it out");
    return true;
}

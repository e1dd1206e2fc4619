#include <string.h>

#include "daemon/content/keys.h"
#include "daemon/content/settings.h"

enum { REPEAT_MAX = 1000, PRIORITY_MAX = 1000 };

bool builder_read_ttl(struct content_builder *builder, const json_t *value, struct error *err)
{
    return span_from_json(value, &builder->options.ttl_us, err);
}

bool builder_read_duration(struct content_builder *builder, const json_t *value, struct error *err)
{
    return span_from_json(value, &builder->options.duration_us, err);
}

bool builder_read_repeat(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_whole(value, (struct range){0, REPEAT_MAX}, &builder->options.repeat, err);
}

bool builder_read_id(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *id = json_as_text(value, err);
    if (!id)
        return false;
    if (strlen(id) > NOTIFICATION_ID_SIZE_MAX)
        return FAIL(err, ERROR_INVALID, "it is %zu bytes long; use at most %d", strlen(id),
                    NOTIFICATION_ID_SIZE_MAX);
    memcpy(builder->options.id, id, strlen(id) + 1);
    return true;
}

bool priority_from_json(const json_t *value, int *priority, struct error *err)
{
    static const struct choice words[] = {
        {"low", -1}, {"normal", 0}, {"high", 1}, {"urgent", 2}, {NULL},
    };
    if (json_as_choice(value, words, priority, err) ||
        json_as_whole(value, (struct range){-PRIORITY_MAX, PRIORITY_MAX}, priority, err))
        return true;
    error_append(err, "; low, normal, high and urgent stand for -1 to 2");
    return false;
}

bool builder_read_priority(struct content_builder *builder, const json_t *value, struct error *err)
{
    return priority_from_json(value, &builder->options.priority, err);
}

bool builder_read_focus(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->options.takes_focus, err);
}

bool builder_read_hold(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->options.hold, err);
}

bool builder_read_wake(struct content_builder *builder, const json_t *value, struct error *err)
{
    bool wakes;
    if (!json_as_switch(value, &wakes, err))
        return false;
    builder->options.lets_sleep = !wakes;
    return true;
}

bool builder_read_brightness(struct content_builder *builder, const json_t *value,
                             struct error *err)
{
    double percent;
    if (!setting_from_json(SETTING_BRIGHTNESS, value, &percent, err))
        return false;
    builder->options.brightness = (int)percent;
    return percent > 0 || FAIL(err, ERROR_INVALID, "at 0, nobody would see it; use 1 to 100");
}

bool builder_read_blink(struct content_builder *builder, const json_t *value, struct error *err)
{
    double blink;
    if (!setting_from_json(SETTING_BLINK, value, &blink, err))
        return false;
    builder->options.sets_blink = true;
    builder->options.blink = (enum blink)blink;
    return true;
}

#include "api/keys/terms.h"

#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"

#define SPAN_LEAST_US (50 * US_PER_MS)
enum { SPAN_MOST_S = 366 * 24 * 3600, REPEAT_MOST = 1000, PRIORITY_MOST = 1000 };

bool span_from_json(const json_t *value, int64_t *span_us, struct error *err)
{
    double seconds;
    if (!json_as_number(value, (struct range){0, SPAN_MOST_S, "s"}, &seconds, err)) {
        error_append(err, "; give it in seconds");
        return false;
    }
    *span_us = seconds > 0 ? MAX(llround(seconds * US_PER_S), SPAN_LEAST_US) : 0;
    return true;
}

bool key_ttl(struct draft *draft, const json_t *value, struct error *err)
{
    return span_from_json(value, &draft->terms.ttl_us, err);
}

bool key_duration(struct draft *draft, const json_t *value, struct error *err)
{
    return span_from_json(value, &draft->terms.duration_us, err);
}

bool key_repeat(struct draft *draft, const json_t *value, struct error *err)
{
    return json_as_whole(value, (struct range){0, REPEAT_MOST}, &draft->terms.repeat, err);
}

bool key_id(struct draft *draft, const json_t *value, struct error *err)
{
    AUTO_FREE char *id = json_as_text(value, err);
    if (!id)
        return false;
    if (strlen(id) > NOTICE_ID_SIZE_MAX)
        return FAIL(err, ERROR_INVALID, "it is %zu bytes long; use at most %d", strlen(id),
                    NOTICE_ID_SIZE_MAX);
    memcpy(draft->terms.id, id, strlen(id) + 1);
    return true;
}

bool key_priority(struct draft *draft, const json_t *value, struct error *err)
{
    static const struct choice words[] = {
        {"low", -1}, {"normal", 0}, {"high", 1}, {"urgent", 2}, {NULL},
    };
    int *priority = &draft->terms.priority;
    if (json_as_choice(value, words, priority, err) ||
        json_as_whole(value, (struct range){-PRIORITY_MOST, PRIORITY_MOST}, priority, err))
        return true;
    error_append(err, "; low, normal, high and urgent stand for -1 to 2");
    return false;
}

bool key_hold(struct draft *draft, const json_t *value, struct error *err)
{
    return json_as_switch(value, &draft->terms.hold, err);
}

bool key_wake(struct draft *draft, const json_t *value, struct error *err)
{
    bool wakes;
    if (!json_as_switch(value, &wakes, err))
        return false;
    draft->terms.lets_sleep = !wakes;
    return true;
}

/* Time windows as people write them: days of the week, and times of day. */
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"

static const char *const day_names[WEEK_DAYS] = {"sunday",   "monday", "tuesday", "wednesday",
                                                 "thursday", "friday", "saturday"};

/* A name may be cut to three letters or more. Returns the day's number from Sunday, or -1. */
static int find_day(const char *start, const char *end)
{
    AUTO_FREE char *part = xmemdup(start, end - start);
    AUTO_FREE char *name = value_bare(part);
    for (int day = 0; strlen(name) >= 3 && day < WEEK_DAYS; day++)
        if (strncasecmp(day_names[day], name, strlen(name)) == 0)
            return day;
    return -1;
}

/* A range may pass the end of the week, as fri-mon does. */
static bool add_days(const char *text, unsigned *days, struct error *err)
{
    static const struct choice sets[] = {
        {"daily", 0x7F},   {"all", 0x7F},      {"weekdays", 0x3E},
        {"weekend", 0x41}, {"weekends", 0x41}, {NULL},
    };
    int set;
    if (value_choice(text, sets, &set, err)) {
        *days |= set;
        return true;
    }
    const char *dash = strchrnul(text, '-');
    int first = find_day(text, dash);
    int last = *dash ? find_day(dash + 1, dash + strlen(dash)) : first;
    if (first < 0 || last < 0)
        return FAIL(err, ERROR_INVALID,
                    "\"%.40s\" is not a day; use mon, tue, wed, thu, fri, sat or sun, a range "
                    "such as mon-fri, or a list of those",
                    text);
    for (int day = first; day <= last + (last < first ? WEEK_DAYS : 0); day++)
        *days |= 1U << day % WEEK_DAYS;
    return true;
}

bool days_from_json(const json_t *value, unsigned *days, struct error *err)
{
    *days = 0;
    if (json_is_string(value) && add_days(json_string_value(value), days, err))
        return true;
    AUTO(json_decref) json_t *list = json_as_list(value, err);
    if (!list)
        return false;
    for (size_t i = 0; i < json_array_size(list); i++) {
        AUTO_FREE char *text = json_as_text(json_array_get(list, i), err);
        if (!text || !add_days(text, days, err))
            return false;
    }
    return *days || FAIL(err, ERROR_INVALID, "no day is named; name one, or leave days out");
}

bool time_of_day_from_json(const json_t *value, int *time_s, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    if (!text)
        return false;
    AUTO_FREE char *bare = value_bare(text);
    int64_t time_us;
    if (!time_of_day_parse(bare, &time_us) || time_us % US_PER_S)
        return FAIL(err, ERROR_INVALID,
                    "\"%.40s\" is not a time of day; write HH:MM, from 00:00 to 24:00", bare);
    *time_s = (int)(time_us / US_PER_S);
    return true;
}

static json_t *time_of_day_to_json(int time_s)
{
    int hours = time_s / HOUR_S, minutes = time_s % HOUR_S / MINUTE_S, seconds = time_s % MINUTE_S;
    return seconds ? json_sprintf("%02d:%02d:%02d", hours, minutes, seconds)
                   : json_sprintf("%02d:%02d", hours, minutes);
}

json_t *time_window_to_json(const struct time_window *window)
{
    json_t *days = json_array();
    for (int day = 1; day <= WEEK_DAYS; day++)
        if (window->days >> day % WEEK_DAYS & 1)
            json_array_append_new(days, json_stringn(day_names[day % WEEK_DAYS], 3));
    return json_pack("{so so so}", "from", time_of_day_to_json(window->from_s), "to",
                     time_of_day_to_json(window->to_s ?: DAY_S), "days", days);
}

bool window_start_from_json(const json_t *value, int *time_s, struct error *err)
{
    return time_of_day_from_json(value, time_s, err) &&
           (*time_s < DAY_S ||
            FAIL(err, ERROR_INVALID,
                 "24:00 is the end of a day; to start at midnight, write 00:00"));
}

static bool read_days(struct content_builder *builder, const json_t *value, struct error *err)
{
    return days_from_json(value, &builder->options.when.days, err);
}

static bool read_from(struct content_builder *builder, const json_t *value, struct error *err)
{
    return window_start_from_json(value, &builder->options.when.from_s, err);
}

static bool read_to(struct content_builder *builder, const json_t *value, struct error *err)
{
    return time_of_day_from_json(value, &builder->options.when.to_s, err);
}

bool builder_read_when(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"days", read_days}, {"from", read_from}, {"to", read_to}};
    builder->options.when = WINDOW_ALL_WEEK;
    if (inner_keys_read(builder, keys, COUNT_OF(keys), value, err))
        return true;
    if (json_is_string(value) && !json_begins(json_string_value(value)))
        error_append(err, "; for times, give an object with from and to");
    return false;
}

#include <ctype.h>
#include <string.h>
#include <time.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/base/memory.h"
#include "daemon/render/time/zone.h"

enum { HOURS_MAX = 167, FIRST_OF_MARCH = 60 };

/* These move past what they have read. */
static bool skip(const char **text, char character)
{
    bool found = **text == character;
    *text += found;
    return found;
}

static bool read_whole(const char **text, int min, int max, int *whole)
{
    if (!isdigit((unsigned char)**text))
        return false;
    char *end;
    long read = strtol(*text, &end, 10);
    *text = end;
    *whole = MIN(read, max);
    return read >= min && read <= max;
}

bool rule_read_span(const char **text, int *span_s)
{
    int sign = !skip(text, '+') && skip(text, '-') ? -1 : 1;
    int hours, minutes = 0, seconds = 0;
    if (!read_whole(text, 0, HOURS_MAX, &hours) ||
        (skip(text, ':') && !read_whole(text, 0, 59, &minutes)) ||
        (skip(text, ':') && !read_whole(text, 0, 59, &seconds)))
        return false;
    *span_s = sign * (hours * HOUR_S + minutes * 60 + seconds);
    return true;
}

static bool read_name(const char **text, struct local_time *local)
{
    bool quoted = skip(text, '<');
    size_t size = strcspn(*text, quoted ? ">" : "+-,0123456789");
    memcpy(local->name, *text, MIN(size, sizeof local->name - 1));
    *text += size;
    return size && (!quoted || skip(text, '>'));
}

/* POSIX counts offsets to the west. */
static bool read_offset(const char **text, struct local_time *local)
{
    int west_s;
    if (!rule_read_span(text, &west_s))
        return false;
    local->offset_s = -west_s;
    return true;
}

static bool read_day(const char **text, struct rule_date *date)
{
    date->form = **text;
    if (skip(text, 'M'))
        return read_whole(text, 1, 12, &date->month) && skip(text, '.') &&
               read_whole(text, 1, 5, &date->week) && skip(text, '.') &&
               read_whole(text, 0, 6, &date->day);
    int first = skip(text, 'J');
    return read_whole(text, first, 365, &date->day);
}

static bool read_date(const char **text, struct rule_date *date)
{
    date->time_s = 2 * HOUR_S;
    return skip(text, ',') && read_day(text, date) &&
           (!skip(text, '/') || rule_read_span(text, &date->time_s));
}

bool rule_parse(const char *text, struct rule *rule)
{
    *rule = (struct rule){0};
    if (!read_name(&text, &rule->standard) || !read_offset(&text, &rule->standard))
        return false;
    rule->has_summer = *text != '\0';
    rule->summer.offset_s = rule->standard.offset_s + HOUR_S;
    return !rule->has_summer ||
           (read_name(&text, &rule->summer) &&
            (*text == ',' || read_offset(&text, &rule->summer)) && read_date(&text, &rule->start) &&
            read_date(&text, &rule->end) && !*text);
}

/* timegm carries a day that lies outside its month, and fills in the weekday. */
static int64_t midnight_s(const struct rule_date *date, int year)
{
    struct tm day = {.tm_year = year, .tm_mday = date->day + 1};
    if (date->form == 'J') {
        bool after_leap_day = date->day >= FIRST_OF_MARCH;
        day.tm_mon = after_leap_day ? 2 : 0;
        day.tm_mday = after_leap_day ? date->day - FIRST_OF_MARCH + 1 : date->day;
    } else if (date->form == 'M') {
        /* The last week is the seven days before the next month. */
        day.tm_mon = date->week == 5 ? date->month : date->month - 1;
        day.tm_mday = date->week == 5 ? -6 : 7 * date->week - 6;
        timegm(&day);
        day.tm_mday += (date->day - day.tm_wday + 7) % 7;
    }
    return timegm(&day);
}

const struct local_time *rule_at(const struct rule *rule, int64_t time_s)
{
    struct tm date;
    if (!rule->has_summer || !gmtime_r(&(time_t){time_s + rule->standard.offset_s}, &date))
        return &rule->standard;
    int64_t start_s =
        midnight_s(&rule->start, date.tm_year) + rule->start.time_s - rule->standard.offset_s;
    int64_t end_s = midnight_s(&rule->end, date.tm_year) + rule->end.time_s - rule->summer.offset_s;
    /* In the south, summer spans the new year. */
    bool is_summer =
        start_s < end_s ? time_s >= start_s && time_s < end_s : time_s >= start_s || time_s < end_s;
    return is_summer ? &rule->summer : &rule->standard;
}

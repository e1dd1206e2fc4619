/* Dates and times of day, in the forms of ISO 8601 that programs and people write. */
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"

#define DIGITS "0123456789"
enum { YEAR_MIN = 1900, YEAR_MAX = 2199 };

/* Each read_ and skip_ function moves past what it has read. */

static bool skip_one_of(const char **text, const char *characters)
{
    bool found = **text && strchr(characters, **text);
    *text += found;
    return found;
}

static bool read_digits(const char **text, size_t count, int max, int *number)
{
    if (strspn(*text, DIGITS) < count)
        return false;
    for (*number = 0; count; count--)
        *number = *number * 10 + (*(*text)++ - '0');
    return *number <= max;
}

/* Reads H:MM or HH:MM, with optional seconds and a fraction. */
static bool read_time_of_day(const char **text, int64_t *time_us)
{
    int hours, minutes, seconds = 0;
    if (!read_digits(text, strspn(*text, DIGITS) == 1 ? 1 : 2, 24, &hours) ||
        !skip_one_of(text, ":") || !read_digits(text, 2, 59, &minutes))
        return false;
    bool has_seconds = skip_one_of(text, ":");
    if (has_seconds && !read_digits(text, 2, 59, &seconds))
        return false;
    *time_us = (hours * HOUR_S + minutes * MINUTE_S + seconds) * US_PER_S;
    if (has_seconds && skip_one_of(text, ".,"))
        for (int digit, unit_us = US_PER_S; read_digits(text, 1, 9, &digit);)
            *time_us += (int64_t)digit * (unit_us /= 10);
    return *time_us <= DAY_S * US_PER_S;
}

/*
 * Returns the days from 1970 to the first of the month. Month 13 is the next year's January.
 * timegm() would stop at 2038 where time_t has 32 bits.
 */
static int64_t days_before_month(int year, int month)
{
    enum { LEAP_DAYS_BEFORE_1970 = 477 };
    /* The division gives the months their lengths, but February 30 days. */
    int days = (367 * month - 362) / 12 - (month > 2 ? 2 : 0);
    int passed = month > 2 ? year : year - 1; /* the last year whose February is over */
    return (year - 1970) * 365 + days + passed / 4 - passed / 100 + passed / 400 -
           LEAP_DAYS_BEFORE_1970;
}

/* Reads YYYY-MM-DD as the days since 1970. */
static bool read_day(const char **text, int64_t *days)
{
    int year, month, day;
    if (!read_digits(text, 4, YEAR_MAX, &year) || !skip_one_of(text, "-") ||
        !read_digits(text, 2, 12, &month) || !skip_one_of(text, "-") ||
        !read_digits(text, 2, 31, &day) || year < YEAR_MIN || month < 1 || day < 1)
        return false;
    *days = days_before_month(year, month) + day - 1;
    return *days < days_before_month(year, month + 1);
}

/* Reads Z, +HH, +HHMM or +HH:MM. A space stands for the plus sign that a query has lost. */
static bool read_offset(const char **text, int *offset_s)
{
    *offset_s = 0;
    if (skip_one_of(text, "Zz"))
        return true;
    int sign = **text == '-' ? -1 : 1, hours, minutes = 0;
    if (!skip_one_of(text, "+- ") || !read_digits(text, 2, 14, &hours) ||
        ((skip_one_of(text, ":") || **text) && !read_digits(text, 2, 59, &minutes)))
        return false;
    *offset_s = sign * (hours * HOUR_S + minutes * MINUTE_S);
    return true;
}

static bool read_date(const char *text, struct date *date)
{
    int64_t days, time_us = 0;
    if (!read_day(&text, &days) ||
        (*text && !(skip_one_of(&text, "Tt ") && read_time_of_day(&text, &time_us))))
        return false;
    int offset_s = 0;
    date->kind = *text ? DATE_INSTANT : DATE_LOCAL;
    if (*text && (!read_offset(&text, &offset_s) || *text))
        return false;
    date->time_us = (days * DAY_S - offset_s) * US_PER_S + time_us;
    return true;
}

bool time_of_day_parse(const char *text, int64_t *time_us)
{
    return read_time_of_day(&text, time_us) && !*text;
}

bool date_from_text(const char *text, struct date *date, struct error *err)
{
    AUTO_FREE char *typed = value_bare(text);
    date->kind = DATE_TIME_OF_DAY;
    return time_of_day_parse(typed, &date->time_us) || read_date(typed, date) ||
           FAIL(err, ERROR_INVALID,
                "\"%.40s\" is not a time; write it as 18:30, 2026-12-24T18:30 or "
                "2026-12-24T18:30:00+01:00, in a year from %d to %d",
                typed, YEAR_MIN, YEAR_MAX);
}

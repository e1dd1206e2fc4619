/* Lengths of time as people and templates write them. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"

#define DIGITS "0123456789"
#define SPAN_MIN_US (50 * US_PER_MS)
enum { SPAN_MAX_DAYS = 366 };

/* From the longest to the shortest, which is the order in which they must be written. */
static const struct {
    const char *names;
    double seconds;
} units[] = {
    {" d day days ", DAY_S},
    {" h hr hrs hour hours ", HOUR_S},
    {" m min mins minute minutes ", MINUTE_S},
    {" s sec secs second seconds ", 1},
    {" ms ", 0.001},
};

/* Reads digits with an optional fraction, and moves past them. */
static bool read_amount(const char **text, double *amount)
{
    size_t size = strspn(*text, DIGITS);
    if (size && (*text)[size] == '.')
        size += 1 + strspn(*text + size + 1, DIGITS);
    AUTO_FREE char *number = xmemdup(*text, size);
    *amount = strtod(number, NULL);
    *text += size;
    return size > 0;
}

/* Reads the name of a unit, and moves past it. Returns its index, or -1. */
static int read_unit(const char **text)
{
    const char *start = *text + strspn(*text, " ");
    for (*text = start; isalpha((unsigned char)**text);)
        ++*text;
    AUTO_FREE char *word = xasprintf(" %.*s ", (int)(*text - start), start);
    for (int i = 0; i < (int)COUNT_OF(units); i++)
        if (strcasestr(units[i].names, word))
            return i;
    return -1;
}

/* Adds the :MM:SS that follows the hours, and must end the text. */
static bool add_minutes_and_seconds(const char *text, double *seconds)
{
    for (int unit_s = MINUTE_S; unit_s; unit_s /= MINUTE_S) {
        double amount;
        if (*text++ != ':' || strspn(text, DIGITS) != 2 || !read_amount(&text, &amount) ||
            amount >= MINUTE_S)
            return false;
        *seconds += amount * unit_s;
    }
    return !*text;
}

/* Days may stand before H:MM:SS, because Python and Home Assistant write "1 day, 2:03:04". */
static bool read_parts(const char *text, double *seconds)
{
    *seconds = 0;
    for (int previous = -1;;) {
        double amount;
        if (!read_amount(&text, &amount))
            return false;
        if (*text == ':') {
            *seconds += amount * HOUR_S;
            return previous <= 0 && add_minutes_and_seconds(text, seconds);
        }
        int unit = read_unit(&text);
        if (unit <= previous)
            return false;
        *seconds += amount * units[unit].seconds;
        if (!*text)
            return true;
        text += strspn(text, ", ");
        previous = unit;
    }
}

static bool refuse(const char *typed, struct error *err)
{
    const char *colon = typed + strspn(typed, DIGITS);
    if (colon > typed && *colon == ':' && strlen(colon) == 3 && strspn(colon + 1, DIGITS) == 2)
        return FAIL(err, ERROR_INVALID,
                    "\"%.20s\" may mean hours or minutes; write %.20s:00 or 0:%s%.20s", typed,
                    typed, colon - typed == 1 ? "0" : "", typed);
    return FAIL(err, ERROR_INVALID,
                "\"%.40s\" is not a duration; give it in seconds, or as 1m30s, 2h, 1d or 0:01:30",
                typed);
}

bool span_from_text(const char *text, int64_t *span_us, struct error *err)
{
    AUTO_FREE char *typed = value_bare(text);
    double seconds;
    if (!value_number(text, (struct range){0, INFINITY, "s"}, &seconds, err) &&
        !read_parts(typed, &seconds))
        return refuse(typed, err);
    if (seconds > SPAN_MAX_DAYS * DAY_S)
        return FAIL(err, ERROR_INVALID, "\"%.40s\" is too long; use at most %d days, or %d seconds",
                    typed, SPAN_MAX_DAYS, SPAN_MAX_DAYS * DAY_S);
    *span_us = seconds > 0 ? MAX(llround(seconds * US_PER_S), SPAN_MIN_US) : 0;
    return true;
}

bool span_from_json(const json_t *value, int64_t *span_us, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    return text && span_from_text(text, span_us, err);
}

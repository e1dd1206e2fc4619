#include <ctype.h>
#include <string.h>

#include "chipdrv/base/memory.h"
#include "daemon/render/time/zone.h"

enum {
    QUARTER_S = 15 * 60, /* every zone's hours and days begin on a quarter of an hour */
    GROWTH_MAX = 16,     /* the two bytes of %c give 24 */
};

/* %s is left out, because strftime() computes it in the system's zone, not in the time's own. */
static const struct conversions {
    const char *letters;
    int step_s; /* 0 for conversions that do not depend on the time */
} conversions[] = {
    {"STXcr", 1},
    {"MR", 60},
    {"aAbBCdDeFgGhHIjklmpPuUVwWxyYzZ", QUARTER_S},
    {"nt%", 0},
};

/* The letter of the conversion that starts at this percent sign, after any flag. */
static const char *letter_of(const char *percent)
{
    return percent + 1 + strspn(percent + 1, "-_0^#");
}

static const struct conversions *conversions_with(char letter)
{
    for (size_t i = 0; letter && i < COUNT_OF(conversions); i++)
        if (strchr(conversions[i].letters, letter))
            return &conversions[i];
    return NULL;
}

bool time_format_check(const char *format, struct error *err)
{
    if (strlen(format) > TIME_FORMAT_SIZE_MAX)
        return FAIL(err, ERROR_INVALID, "the format is %zu bytes long; use at most %d",
                    strlen(format), TIME_FORMAT_SIZE_MAX);
    for (const char *at = strchr(format, '%'); at; at = strchr(letter_of(at) + 1, '%')) {
        const char *letter = letter_of(at);
        if (isdigit((unsigned char)*letter))
            return FAIL(err, ERROR_INVALID, "\"%.12s\" sets a width; leave the number out", at);
        if (!conversions_with(*letter))
            return FAIL(err, ERROR_INVALID,
                        "\"%.*s\" is not known; use the likes of %%H, %%M, %%S, %%d and %%m, "
                        "or %%%% for a percent sign",
                        (int)(letter - at) + !!isgraph((unsigned char)*letter), at);
    }
    return time_format_step_s(format) ||
           FAIL(err, ERROR_INVALID,
                "\"%.40s\" shows no time; write a strftime format such as %%H:%%M", format);
}

int time_format_step_s(const char *format)
{
    int min_s = 0;
    for (const char *at = strchr(format, '%'); at; at = strchr(letter_of(at) + 1, '%')) {
        int step_s = conversions_with(*letter_of(at))->step_s;
        if (step_s && (!min_s || step_s < min_s))
            min_s = step_s;
    }
    return min_s;
}

char *time_format_write(const char *format, const struct tm *time)
{
    char text[TIME_FORMAT_SIZE_MAX * GROWTH_MAX];
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    return xmemdup(text, strftime(text, sizeof text, format, time));
#pragma GCC diagnostic pop
}

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "chipdrv/base/memory.h"
#include "daemon/render/time/locale.h"
#include "daemon/render/time/zone.h"
#include "daemon/util/buffer.h"

enum {
    QUARTER_S = 15 * 60, /* every zone's hours and days begin on a quarter of an hour */
    FIELD_SIZE_MAX = 64, /* of what strftime() writes for one conversion */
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

/* The letter of the conversion that starts at this percent sign, after any flag or a month's O. */
static const char *letter_of(const char *percent)
{
    const char *letter = percent + 1 + strspn(percent + 1, "-_0^#");
    return letter + (*letter == 'O' && letter[1] && strchr("bBh", letter[1]));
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

struct writer {
    const struct tm *time;
    const struct locale *locale;
    struct buffer text;
};

static bool shows_day_of_month(const char *format)
{
    for (const char *at = strchr(format, '%'); at; at = strchr(letter_of(at) + 1, '%'))
        if (strchr("de", *letter_of(at)))
            return true;
    return false;
}

/* Returns the name that a conversion stands for, or NULL if it stands for none. */
static const char *find_name(const struct writer *writer, char letter, bool month_is_alone)
{
    const struct tm *time = writer->time;
    const struct {
        const char *letters;
        enum locale_text list;
        int index;
    } names[] = {
        {"a", LOCALE_SHORT_DAYS, time->tm_wday},
        {"A", LOCALE_DAYS, time->tm_wday},
        {"bh", month_is_alone ? LOCALE_SHORT_LONE_MONTHS : LOCALE_SHORT_MONTHS, time->tm_mon},
        {"B", month_is_alone ? LOCALE_LONE_MONTHS : LOCALE_MONTHS, time->tm_mon},
        {"pP", LOCALE_AM_PM, time->tm_hour >= 12},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strchr(names[i].letters, letter))
            return locale_text(writer->locale, names[i].list, names[i].index);
    return NULL;
}

/* Turkish and Azerbaijani keep the dot on a capital i. */
static void write_in_case(struct writer *writer, const char *text, bool is_upper)
{
    const char *name = writer->locale->name;
    bool keeps_dot =
        strcspn(name, "_") == 2 && (strncmp(name, "tr", 2) == 0 || strncmp(name, "az", 2) == 0);
    while (*text) {
        int32_t code;
        uint8_t bytes[4];
        text += MAX(utf8proc_iterate((const uint8_t *)text, -1, &code), 1);
        if (is_upper)
            code = code == 'i' && keeps_dot ? (int32_t)U'İ' : utf8proc_toupper(code);
        else
            code = utf8proc_tolower(code);
        buffer_append(&writer->text, bytes, utf8proc_encode_char(code, bytes));
    }
}

/* `conversion` is a single one, with its flags. They change the case as they do in strftime(). */
static void write_field(struct writer *writer, const char *conversion, bool is_in_date)
{
    char letter = *letter_of(conversion);
    const char *name = find_name(writer, letter, !is_in_date || strchr(conversion, 'O'));
    if (!name) {
        char field[FIELD_SIZE_MAX];
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
        buffer_append(&writer->text, field,
                      strftime(field, sizeof field, conversion, writer->time));
#pragma GCC diagnostic pop
    } else if (letter == 'P' || strpbrk(conversion, "^#")) {
        write_in_case(writer, name, letter != 'P' && !(letter == 'p' && strchr(conversion, '#')));
    } else {
        buffer_append(&writer->text, name, strlen(name));
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): a locale's own formats contain no further ones */
char *time_format_write(const char *format, const struct tm *time, const struct locale *locale)
{
    static const char composites[] = "cxXr";
    struct writer writer = {time, locale};
    bool is_date = shows_day_of_month(format);
    for (const char *at; (at = strchr(format, '%')); format = letter_of(at) + 1) {
        buffer_append(&writer.text, format, at - format);
        AUTO_FREE char *conversion = xmemdup(at, letter_of(at) + 1 - at);
        const char *composite = strchr(composites, *letter_of(at));
        if (!composite) {
            write_field(&writer, conversion, is_date);
            continue;
        }
        AUTO_FREE char *text = time_format_write(
            locale_text(locale, LOCALE_FORMATS, (int)(composite - composites)), time, locale);
        if (strchr(conversion, '^'))
            write_in_case(&writer, text, true);
        else
            buffer_append(&writer.text, text, strlen(text));
    }
    buffer_append(&writer.text, format, strlen(format));
    return buffer_take(&writer.text);
}

#include "api/input/value.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "api/input/words.h"
#include "daemon/topology.h"

#define DIGITS "0123456789"

/* The size of the white space that starts the text, if any. Spreadsheets add no-break spaces. */
static size_t space_size(const char *text)
{
    static const char *const wide_spaces[] = {"\u00a0", "\u202f", "\u2009"};
    for (size_t i = 0; i < COUNT_OF(wide_spaces); i++)
        if (strncmp(text, wide_spaces[i], strlen(wide_spaces[i])) == 0)
            return strlen(wide_spaces[i]);
    return isspace((unsigned char)*text) ? 1 : 0;
}

static const char *skip_spaces(const char *text)
{
    while (space_size(text))
        text += space_size(text);
    return text;
}

char *value_bare(const char *text)
{
    text = skip_spaces(text);
    const char *end = text;
    for (const char *c = text; *c; c = skip_spaces(c))
        end = ++c;
    if (end - text >= 2 && strchr("\"'", *text) && end[-1] == *text)
        return xmemdup(text + 1, end - text - 2);
    return xmemdup(text, end - text);
}

/* 1,234 is a thousand and more to some, and just over one to others. */
static bool may_mark_thousands(const char *digits, const char *comma)
{
    return comma > digits && comma - digits <= 3 && *digits != '0' &&
           strspn(comma + 1, DIGITS) == 3;
}

/* `plain` starts as a copy of `typed`, and ends as just the number. */
static bool make_plain(const char *typed, char *plain, struct range range, struct error *err)
{
    static const char minus[] = "\u2212";
    char *start = plain;
    if (strncmp(plain, minus, strlen(minus)) == 0) {
        start += strlen(minus) - 1;
        *start = '-';
    }

    char *digits = start + (*start == '-' || *start == '+');
    char *mark = digits + strspn(digits, DIGITS);
    if (*mark == ',' && may_mark_thousands(digits, mark))
        return FAIL(err, ERROR_INVALID,
                    "the comma in \"%.40s\" may mark thousands or decimals; "
                    "leave it out, or write a point",
                    typed);
    if (*mark == ',')
        *mark = '.';

    char *end;
    double read = strtod(start, &end);
    const char *rest = skip_spaces(end);
    bool decimal = end > start && start + strspn(start, DIGITS "+-.eE") >= end;
    bool whole_text = !*rest || (range.unit && strcasecmp(rest, range.unit) == 0);
    if (!decimal || !whole_text || !isfinite(read) || read < range.min || read > range.max)
        return FAIL(err, ERROR_INVALID, "\"%.40s\" is not a number from %.15g to %.15g", typed,
                    range.min, range.max);
    *end = '\0';
    memmove(plain, start, strlen(start) + 1);
    return true;
}

char *value_number_text(const char *text, struct range range, struct error *err)
{
    AUTO_FREE char *typed = value_bare(text);
    AUTO_FREE char *plain = xstrdup(typed);
    return make_plain(typed, plain, range, err) ? TAKE(plain) : NULL;
}

bool value_number(const char *text, struct range range, double *number, struct error *err)
{
    AUTO_FREE char *plain = value_number_text(text, range, err);
    if (!plain)
        return false;
    double read = strtod(plain, NULL);
    *number = read == 0 ? 0 : read; /* never -0 */
    return true;
}

bool value_is_unknown(const char *text)
{
    static const char *const words[] = {"", "unknown", "unavailable", "none", "null", "nan"};
    AUTO_FREE char *typed = value_bare(text);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(typed, words[i]) == 0)
            return true;
    return false;
}

bool value_choice(const char *text, const struct choice *choices, int *value, struct error *err)
{
    AUTO_FREE char *typed = value_bare(text);
    struct suggestion suggestion = {.typed = typed};
    for (const struct choice *choice = choices; choice->word; choice++) {
        if (strcasecmp(choice->word, typed) == 0) {
            *value = choice->value;
            return true;
        }
        if (choice == choices || choice[-1].value != choice->value)
            suggestion_offer(&suggestion, choice->word);
    }
    return FAIL(err, ERROR_INVALID, "\"%.40s\" is not known; use one of %s", typed,
                suggestion.offered);
}

bool value_switch(const char *text, bool *on, struct error *err)
{
    static const struct choice words[] = {
        {"on", 1},    {"true", 1}, {"yes", 1}, {"1", 1},   {"1.0", 1}, {"off", 0},
        {"false", 0}, {"no", 0},   {"0", 0},   {"0.0", 0}, {NULL},
    };
    int value;
    if (!value_choice(text, words, &value, err))
        return false;
    *on = value;
    return true;
}

bool value_name(const char *text, struct error *err)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '-')
        length++;
    if (text[length] || length == 0 || length > NAME_LENGTH_MAX)
        return FAIL(err, ERROR_INVALID,
                    "\"%.70s\" cannot be a name; use 1 to %d of A-Z, a-z, 0-9, _ and -", text,
                    NAME_LENGTH_MAX);
    return true;
}

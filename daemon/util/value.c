#include "daemon/util/value.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/memory.h"

enum { COMPARED_MAX = 64, LETTERS_PER_SLIP = 4, SHORT_FORM_LENGTH_MIN = 4 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, COMPARED_MAX), columns = strnlen(b, COMPARED_MAX);
    unsigned char cost[COMPARED_MAX + 1][COMPARED_MAX + 1] = {0};

    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

/* A word that is cut short, as in `bright`, counts as one slip. */
static size_t count_slips(const char *typed, const char *word)
{
    size_t length = strlen(typed), distance = edit_distance(typed, word);
    bool is_short_form = length >= SHORT_FORM_LENGTH_MIN && strncasecmp(typed, word, length) == 0;
    return is_short_form ? MIN(distance, 1U) : distance;
}

void suggestion_offer(struct suggestion *suggestion, const char *word)
{
    size_t distance = count_slips(suggestion->typed, word);
    /* Of two that are as near, the longer has more in common with what was typed. */
    if (!suggestion->nearest || distance < suggestion->distance ||
        (distance == suggestion->distance && strlen(word) > strlen(suggestion->nearest))) {
        suggestion->nearest = word;
        suggestion->distance = distance;
    }

    static const char more[] = ", ...";
    size_t used = strlen(suggestion->offered);
    size_t room = sizeof suggestion->offered - used;
    if (strstr(suggestion->offered, more))
        return;
    if (strlen(", ") + strlen(word) + sizeof more <= room)
        snprintf(suggestion->offered + used, room, "%s%s", used ? ", " : "", word);
    else
        snprintf(suggestion->offered + used, room, "%s", more);
}

bool suggestion_is_close(const struct suggestion *suggestion)
{
    if (!suggestion->nearest)
        return false;
    size_t length = MAX(strlen(suggestion->typed), strlen(suggestion->nearest));
    /* Three letters are enough to know a word by, with one slip. */
    return suggestion->distance <= MAX(length / LETTERS_PER_SLIP, (size_t)(length == 3));
}

void suggestion_append(const struct suggestion *suggestion, struct error *err)
{
    if (!suggestion->nearest)
        return;
    if (suggestion_is_close(suggestion))
        error_append(err, "; did you mean \"%s\"?", suggestion->nearest);
    else
        error_append(err, "; use one of %s", suggestion->offered);
}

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

const char *value_skip_spaces(const char *text)
{
    while (space_size(text))
        text += space_size(text);
    return text;
}

char *value_bare(const char *text)
{
    text = value_skip_spaces(text);
    const char *end = text;
    for (const char *c = text; *c; c = value_skip_spaces(c))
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
    const char *rest = value_skip_spaces(end);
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

static bool is_one_of(const char *text, const char *const *words, size_t count)
{
    AUTO_FREE char *typed = value_bare(text);
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(typed, words[i]) == 0)
            return true;
    return false;
}

bool value_is_unknown(const char *text)
{
    static const char *const words[] = {"", "unknown", "unavailable", "none", "null", "nan"};
    return is_one_of(text, words, COUNT_OF(words));
}

bool value_is_no_reading(const char *text)
{
    static const char *const words[] = {"-nan",     "+nan",      "inf",       "-inf",      "+inf",
                                        "infinity", "-infinity", "+infinity", "undefined", "na",
                                        "n/a",      "#n/a",      "-",         "--"};
    return value_is_unknown(text) || is_one_of(text, words, COUNT_OF(words));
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

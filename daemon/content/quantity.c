#include "daemon/content/quantity.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "daemon/util/buffer.h"
#include "daemon/util/value.h"

#define DIGITS "0123456789"
static const struct range any_number = {-1e300, 1e300};

/* The characters that may stand between groups of digits. */
static const char *const group_marks[] = {",", ".", "'", "’", " ", "\u00a0", "\u202f", "\u2009"};

/* Returns the category of the first character, and its size in `size`. */
static utf8proc_category_t category_at(const char *text, size_t *size)
{
    int32_t code = 0;
    *size = MAX(utf8proc_iterate((const uint8_t *)text, -1, &code), 1);
    return utf8proc_category(MAX(code, 0));
}

/* Each take_ function moves past what it has read, and appends the part that counts to `plain`. */

static bool take_sign(const char **text, struct buffer *plain)
{
    size_t size = text_starts_with(*text, "−") ? strlen("−") : (**text == '-' || **text == '+');
    if (size && **text != '+')
        buffer_append(plain, "-", 1);
    *text += size;
    return size;
}

static size_t take_digits(const char **text, struct buffer *plain)
{
    size_t count = strspn(*text, DIGITS);
    buffer_append(plain, *text, count);
    *text += count;
    return count;
}

/* Returns a currency sign with up to two capitals before it, as in R$ and US$, or NULL. */
static char *take_currency(const char **text)
{
    size_t letters = strspn(*text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), size;
    if (letters > 2 || category_at(*text + letters, &size) != UTF8PROC_CATEGORY_SC)
        return NULL;
    char *currency = xmemdup(*text, letters + size);
    *text = value_skip_spaces(*text + letters + size);
    return currency;
}

/*
 * Returns where the groups end that follow a number's first digits, or `text` if there are none.
 * They have three digits, or two in all but the last, as in India's 12,34,567. A single point or
 * comma counts only if the other one follows it.
 */
static const char *skip_groups(const char *text, const char *mark)
{
    const char *end = text;
    size_t count = 0, first = 0, digits = 0;
    for (; text_starts_with(end, mark) && isdigit((unsigned char)end[strlen(mark)]); count++) {
        if (digits != first)
            return text;
        digits = strspn(end + strlen(mark), DIGITS);
        first = first ?: digits;
        end += strlen(mark) + digits;
    }
    bool has_decimals = *end == (*mark == '.' ? ',' : '.') && isdigit((unsigned char)end[1]);
    bool may_be_decimals = count == 1 && strchr(".,", *mark) && !has_decimals;
    bool is_regular = digits == 3 && (first == 3 || (first == 2 && *mark == ','));
    return is_regular && !may_be_decimals ? end : text;
}

/* Returns the mark between the groups, or NULL if there are none. */
static const char *take_groups(const char **text, struct buffer *plain)
{
    for (size_t i = 0; i < COUNT_OF(group_marks); i++) {
        const char *end = skip_groups(*text, group_marks[i]);
        if (end == *text)
            continue;
        for (; *text < end; take_digits(text, plain))
            *text += strlen(group_marks[i]);
        return group_marks[i];
    }
    return NULL;
}

/* Without groups, a comma is passed on, so that value_number_text() can refuse 1,234. */
static bool take_figure(const char **text, struct buffer *plain)
{
    bool starts_with_zero = **text == '0';
    size_t count = take_digits(text, plain);
    const char *mark = count && count <= 3 && !starts_with_zero ? take_groups(text, plain) : NULL;
    if ((**text == '.' || **text == ',') && !(mark && *mark == **text)) {
        buffer_append(plain, mark ? "." : *text, 1);
        ++*text;
        count += take_digits(text, plain);
    }
    if (**text != 'e' && **text != 'E')
        return count;
    /* An e that starts no word belongs to an exponent, even to one that has lost its digits. */
    if (isalpha((unsigned char)(*text)[1]))
        return count;
    buffer_append(plain, (*text)++, 1);
    take_sign(text, plain);
    return take_digits(text, plain) && count;
}

/* A unit may have digits as in m3 and l/100km. In 1h30m and 4x4 they are a second number. */
static bool is_unit_digit(const char *unit, const char *digit)
{
    const char *slash = strchr(unit + 1, '/');
    return (slash && slash < digit && isalpha((unsigned char)slash[-1]) &&
            (*unit != '/' || isalpha((unsigned char)unit[1]))) ||
           (digit[-1] == 'm' && strchr("23", *digit) && strchr("/", digit[1]));
}

bool text_is_unit(const char *text)
{
    size_t size;
    utf8proc_category_t first = category_at(text, &size);
    bool is_letter = first >= UTF8PROC_CATEGORY_LU && first <= UTF8PROC_CATEGORY_LO;
    if (!is_letter && first != UTF8PROC_CATEGORY_SC && first != UTF8PROC_CATEGORY_SO &&
        !memmem("%/‰′″", strlen("%/‰′″"), text, size))
        return false;
    for (const char *at = text + size; *at; at += size) {
        utf8proc_category_t category = category_at(at, &size);
        if (*at == ':' || value_skip_spaces(at) != at || category == UTF8PROC_CATEGORY_CC ||
            (category == UTF8PROC_CATEGORY_ND && !is_unit_digit(text, at)))
            return false;
    }
    return strlen(text) <= AFFIX_SIZE_MAX;
}

bool quantity_read(const char *text, struct quantity *quantity, struct error *err)
{
    *quantity = (struct quantity){value_number_text(text, any_number, err)};
    if (quantity->number)
        return true;
    AUTO_FREE char *typed = value_bare(text);
    AUTO(buffer_clear) struct buffer plain = {0};
    const char *rest = typed;
    bool has_sign = take_sign(&rest, &plain);
    AUTO_FREE char *prefix = take_currency(&rest);
    if (!has_sign)
        take_sign(&rest, &plain);
    bool is_figure = strncasecmp(rest, "0x", 2) != 0 && take_figure(&rest, &plain);
    rest = value_skip_spaces(rest);
    if (!is_figure || (*rest && !text_is_unit(rest)))
        return FAIL(err, ERROR_INVALID,
                    "\"%.40s\" is not a number; write one such as -3.5, 1,234.5 or 21.5 °C, or "
                    "send it as text",
                    typed);
    char *number = value_number_text(plain.bytes, any_number, err);
    if (number)
        *quantity = (struct quantity){number, TAKE(prefix), *rest ? xstrdup(rest) : NULL};
    return number != NULL;
}

void quantity_clear(struct quantity *quantity)
{
    free(TAKE(quantity->number));
    free(TAKE(quantity->prefix));
    free(TAKE(quantity->unit));
}

#include "daemon/render/decimal.h"

#include <ctype.h>
#include <string.h>

#include "daemon/util/buffer.h"

/* Exponents are clamped to this. Beyond it, a finite number is 0 however many digits it has. */
enum { EXPONENT_MAX = 10000000 };

struct decimal decimal_parse(const char *text)
{
    struct decimal value = {.negative = *text == '-'};
    size_t count = 0;
    bool past_point = false;
    for (text += strspn(text, "+-"); isdigit((unsigned char)*text) || *text == '.'; text++) {
        if (*text == '.') {
            past_point = true;
            continue;
        }
        value.decimals += past_point;
        if (!count && *text == '0') {
            value.point -= past_point;
            continue;
        }
        value.point += !past_point;
        if (count < DECIMAL_DIGITS_MAX)
            value.digits[count++] = *text;
    }
    value.point = count ? value.point : 0;
    if (*text)
        decimal_shift(&value, CLAMP(strtol(text + 1, NULL, 10), -EXPONENT_MAX, EXPONENT_MAX));
    return value;
}

void decimal_shift(struct decimal *value, int power)
{
    value->point += *value->digits ? power : 0;
    value->decimals = MAX(value->decimals - power, 0);
}

double decimal_to_double(const struct decimal *value)
{
    AUTO_FREE char *text =
        xasprintf("%s0.%se%d", value->negative ? "-" : "", value->digits, value->point);
    return strtod(text, NULL);
}

static char digit_at(const struct decimal *value, int index)
{
    return index >= 0 && index < (int)strlen(value->digits) ? value->digits[index] : '0';
}

struct decimal decimal_round(struct decimal value, int kept)
{
    if (kept >= (int)strlen(value.digits))
        return value;
    bool goes_up = digit_at(&value, kept) >= '5';
    while (goes_up && digit_at(&value, kept - 1) == '9')
        kept--;
    value.digits[MAX(kept, 0)] = '\0';
    if (goes_up && kept > 0)
        value.digits[kept - 1]++;
    else if (goes_up)
        return (struct decimal){value.negative, "1", value.point + 1};
    return value;
}

char *decimal_fixed(const struct decimal *value, int decimals)
{
    struct decimal near = decimal_round(*value, value->point + decimals);
    struct buffer text = {0};
    if (near.negative && *near.digits)
        buffer_append(&text, "-", 1);
    for (int i = MIN(near.point - 1, 0); i < near.point + decimals; i++) {
        if (i == near.point)
            buffer_append(&text, ".", 1);
        buffer_append(&text, &(char){digit_at(&near, i)}, 1);
    }
    return buffer_take(&text);
}

char *decimal_scientific(const struct decimal *value, int digits, bool has_point)
{
    struct decimal mantissa = decimal_round(*value, digits);
    int whole_digits = has_point ? 1 : digits;
    int exponent = mantissa.point - whole_digits;
    mantissa.point = whole_digits;
    AUTO_FREE char *front = decimal_fixed(&mantissa, digits - whole_digits);
    return xasprintf("%sE%d", front, exponent);
}

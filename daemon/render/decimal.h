/* Numbers as they were written. A double would round 1.005 down, and change long integers. */
#pragma once

#include <stdbool.h>

#define DECIMAL_DIGITS_MAX 40

/* Its value is 0.DIGITS times ten to the power of `point`. */
struct decimal {
    bool negative;
    char digits[DECIMAL_DIGITS_MAX + 1]; /* without leading zeros, so empty for 0 */
    int point;
    int decimals; /* how many it was written with */
};

/* `text` is a finite decimal number as strtod reads it. Digits past the limit are dropped. */
struct decimal decimal_parse(const char *text);
/* Multiplies by ten to the power of `power`. */
void decimal_shift(struct decimal *value, int power);
/* Rounds to `kept` significant digits. `kept` may be zero or negative. */
struct decimal decimal_round(struct decimal value, int kept);
/* Returns the nearest double. */
double decimal_to_double(const struct decimal *value);

/* These round halves away from zero, and never write -0. The caller frees the text. */
char *decimal_fixed(const struct decimal *value, int decimals);
/* Writes `digits` digits before the E: 1.2E4 with a point, or 12E3 without. */
char *decimal_scientific(const struct decimal *value, int digits, bool has_point);

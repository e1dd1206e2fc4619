/* Units that take the SI prefixes for powers of 1,000. */
#pragma once

#include <stdbool.h>

struct si_unit {
    const char *base; /* such as W for kW */
    int power;        /* of ten, such as 3 for kW */
    int power_max;    /* that of the largest prefix in common use with this unit */
};

/* Returns false for any other unit. Letter case counts, and spaces before the unit do not. */
bool si_unit_find(const char *text, struct si_unit *unit);
/* `power` is a multiple of 3, from that of a unit that was found up to its `power_max`. */
const char *si_prefix(int power);

#include "chipdrv/chip.h"

#include <strings.h>

#include "chipdrv/base/memory.h"

#define BLINKS_TM168X (1U << BLINK_OFF | 1U << BLINK_HALF_HZ | 1U << BLINK_1_HZ | 1U << BLINK_2_HZ)
#define BLINKS_HT1632C (1U << BLINK_OFF | 1U << BLINK_2_HZ)
#define BLINKS_NONE (1U << BLINK_OFF)

/* What follows the name in the row of a TM1640 and of each of its clones. */
#define LIKE_TM1640 \
    "tm1640", FAMILY_TM1640, ADDRESSED_BY_DATA, "generic-16digit", 1000000, BLINKS_NONE

const struct chip chips[] = {
    {"tm1680", "tm1680", FAMILY_TM168X, ADDRESSED_BY_BYTE, "generic-32x8", 400000, BLINKS_TM168X},
    {"tm1681", "tm1681", FAMILY_TM168X, ADDRESSED_BY_SELECT, "generic-32x8", 1000000,
     BLINKS_TM168X},
    {"ht1632c", "tm1681", FAMILY_TM168X, ADDRESSED_BY_SELECT, "generic-32x8", 1000000,
     BLINKS_HT1632C},
    {"tm1640", LIKE_TM1640},
    {"aip1640", LIKE_TM1640},
    {"vk1640", LIKE_TM1640},
    {"hbs640", LIKE_TM1640},
    {"tm1616", "tm1616", FAMILY_TM1616, ADDRESSED_BY_SELECT, "generic-4digit", 1000000,
     BLINKS_NONE},
};
const size_t chip_count = COUNT_OF(chips);

const struct chip *chip_find(const char *name)
{
    for (size_t i = 0; i < chip_count; i++)
        if (strcasecmp(chips[i].name, name) == 0)
            return &chips[i];
    return NULL;
}

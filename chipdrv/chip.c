#include "chipdrv/chip.h"

#include <strings.h>

#include "chipdrv/base/memory.h"
#include "chipdrv/drivers/chip_driver.h"

#define BLINKS_TM168X (1U << BLINK_OFF | 1U << BLINK_HALF_HZ | 1U << BLINK_1_HZ | 1U << BLINK_2_HZ)
#define BLINKS_HT1632C (1U << BLINK_OFF | 1U << BLINK_2_HZ)
#define BLINKS_NONE (1U << BLINK_OFF)

/* What a Titan chip has in common with its clones. */
#define LIKE(titan, its_family, its_addressing, board, clock_hz)             \
    .model = #titan, .family = (its_family), .addressing = (its_addressing), \
    .default_board = (board), .max_clock_hz = (clock_hz), .driver = &titan##_driver

#define TM1680 LIKE(tm1680, FAMILY_TM168X, ADDRESSED_BY_BYTE, "generic-32x8", 400000)
#define TM1681 LIKE(tm1681, FAMILY_TM168X, ADDRESSED_BY_SELECT, "generic-32x8", 1000000)
#define TM1640 LIKE(tm1640, FAMILY_TM1640, ADDRESSED_BY_DATA, "generic-16digit", 1000000)
#define TM1616 LIKE(tm1616, FAMILY_TM1616, ADDRESSED_BY_SELECT, "generic-4digit", 1000000)

const struct chip chips[] = {
    {.name = "tm1680", TM1680, .blinks = BLINKS_TM168X},
    {.name = "tm1681", TM1681, .blinks = BLINKS_TM168X},
    {.name = "ht1632c", TM1681, .blinks = BLINKS_HT1632C},
    {.name = "tm1640", TM1640, .blinks = BLINKS_NONE},
    {.name = "aip1640", TM1640, .blinks = BLINKS_NONE},
    {.name = "vk1640", TM1640, .blinks = BLINKS_NONE},
    {.name = "hbs640", TM1640, .blinks = BLINKS_NONE},
    {.name = "tm1616", TM1616, .blinks = BLINKS_NONE},
};
const size_t chip_count = COUNT_OF(chips);

const struct chip *chip_find(const char *name)
{
    for (size_t i = 0; i < chip_count; i++)
        if (strcasecmp(chips[i].name, name) == 0)
            return &chips[i];
    return NULL;
}

struct ram_shape ram_shape_of(enum chip_family family, int commons)
{
    if (family == FAMILY_TM168X)
        return (struct ram_shape){"ROW", "COM", commons == 16 ? 24 : 32, commons, 1, commons};
    if (family == FAMILY_TM1640)
        return (struct ram_shape){"address", "bit", 16, 8, 1, 8};
    return (struct ram_shape){"address", "bit", 7, 7, 2, 8};
}

bool ram_shape_has(struct ram_shape shape, int line, int place)
{
    return line < shape.lines && line % shape.line_step == 0 && place < shape.places;
}

#include "chipdrv/chip.h"

#include <strings.h>

#include "chipdrv/base/memory.h"
#include "chipdrv/drivers/chip_driver.h"

const struct chip_family family_tm168x = {.ram = {"ROW", "COM", 32, 8, 1, 8},
                                          .ram_16_commons = {"ROW", "COM", 24, 16, 1, 16}};
const struct chip_family family_tm1640 = {.ram = {"address", "bit", 16, 8, 1, 8}};
const struct chip_family family_tm1616 = {.ram = {"address", "bit", 7, 7, 2, 8}};
const struct chip_family family_tm1637 = {.ram = {"address", "bit", 6, 8, 1, 8}};
const struct chip_family family_tm1638 = {
    .ram = {"address", "bit", 16, 8, 1, 8, .odd_line_places = 2}};
const struct chip_family family_max7219 = {.ram = {"address", "bit", 9, 8, 1, 8, .first_line = 1}};
const struct chip_family family_ht16k33 = {.ram = {"address", "bit", 16, 8, 1, 8}};

enum { FULL_DUTY = 32, FULL_BRIGHTNESS = 100 };

#define DUTIES_ALL UINT64_C(0x155555554) /* every sixteenth */
#define DUTIES_ODD UINT64_C(0xAAAAAAAA)
#define DUTIES_TM16XX (1 << 2 | 1 << 4 | 1 << 8 | 1 << 20 | 1 << 22 | 1 << 24 | 1 << 26 | 1 << 28)
#define BLINKS_ALL (1 << BLINK_HALF_HZ | 1 << BLINK_1_HZ | 1 << BLINK_2_HZ)

/* clang-format off */
#define LIKE_TM1681                       \
    .driver = &tm1681_driver,             \
    .family = &family_tm168x,             \
    .default_board = "generic-32x8",      \
    .bus = {.select_per_module = true},   \
    .max_clock_hz = 1000000,              \
    .read_clock_hz = 500000,              \
    .has_clock_pins = true,               \
    .duties = DUTIES_ALL

#define LIKE_TM1640                       \
    .model = "tm1640",                    \
    .driver = &tm1640_driver,             \
    .family = &family_tm1640,             \
    .default_board = "generic-16digit",   \
    .bus = {.data_per_module = true},     \
    .max_clock_hz = 1000000,              \
    .duties = DUTIES_TM16XX
/* clang-format on */

const struct chip chips[] = {
    {
        .name = "tm1680",
        .model = "tm1680",
        .driver = &tm1680_driver,
        .family = &family_tm168x,
        .default_board = "generic-32x8",
        .bus = {.acknowledges = true,
                .first_address = 0xE4,
                .address_count = 4,
                .address_step = 1,
                .default_address = 0xE7},
        .max_clock_hz = 400000,
        .has_clock_pins = true,
        .duties = DUTIES_ALL,
        .blinks = BLINKS_ALL,
    },
    {.name = "tm1681", LIKE_TM1681, .model = "tm1681", .blinks = BLINKS_ALL},
    {.name = "ht1632c", LIKE_TM1681, .model = "ht1632c", .blinks = 1 << BLINK_2_HZ},
    {.name = "tm1640", LIKE_TM1640},
    {.name = "tm1640b", LIKE_TM1640},
    {.name = "aip1640", LIKE_TM1640},
    {.name = "vk1640", LIKE_TM1640},
    {.name = "hbs640", LIKE_TM1640},
    {
        .name = "tm1616",
        .model = "tm1616",
        .driver = &tm1616_driver,
        .family = &family_tm1616,
        .default_board = "generic-4digit",
        .bus = {.select_per_module = true},
        .max_clock_hz = 1000000,
        .duties = DUTIES_TM16XX,
    },
    {
        .name = "tm1637",
        .model = "tm1637",
        .driver = &tm1637_driver,
        .family = &family_tm1637,
        .default_board = "tm1637-4digit",
        .bus = {.data_per_module = true, .acknowledges = true},
        .max_clock_hz = 500000,
        .default_clock_hz = 3000, /* many modules have 10 nF on each line */
        .duties = DUTIES_TM16XX,
    },
    {
        .name = "tm1638",
        .model = "tm1638",
        .driver = &tm1638_driver,
        .family = &family_tm1638,
        .default_board = "tm1638-led-key",
        .bus = {.select_per_module = true},
        .max_clock_hz = 1000000,
        .default_clock_hz = 250000,
        .duties = DUTIES_TM16XX,
    },
    {
        .name = "max7219",
        .model = "max7219",
        .driver = &max7219_driver,
        .family = &family_max7219,
        .default_board = "fc16-8x8",
        .bus = {.daisy_chained = true},
        .max_clock_hz = 10000000,
        .default_clock_hz = 1000000,
        .duties = DUTIES_ODD,
    },
    {
        .name = "ht16k33",
        .model = "ht16k33",
        .driver = &ht16k33_driver,
        .family = &family_ht16k33,
        .default_board = "adafruit-16x8",
        .bus = {.acknowledges = true,
                .first_address = 0xE0,
                .address_count = 8,
                .address_step = 2,
                .default_address = 0xE0},
        .max_clock_hz = 400000,
        .duties = DUTIES_ALL,
        .blinks = BLINKS_ALL,
    },
};
const size_t chip_count = COUNT_OF(chips);

const struct chip *chip_find(const char *name)
{
    for (size_t i = 0; i < chip_count; i++)
        if (strcasecmp(chips[i].name, name) == 0)
            return &chips[i];
    return NULL;
}

bool chip_speaks_i2c(const struct chip *chip)
{
    return chip->bus.address_count > 0;
}

/* Of two levels that are equally near, the brighter is taken. */
int chip_level(const struct chip *chip, int brightness, int lowest_duty, int cap)
{
    int level = -1, chosen_duty = 0;
    for (int duty = 1; duty <= FULL_DUTY; duty++) {
        if (!(chip->duties >> duty & 1))
            continue;
        bool is_allowed = (chosen_duty + 1) / 2 >= lowest_duty;
        bool below_midpoint = 2 * FULL_DUTY * brightness < FULL_BRIGHTNESS * (chosen_duty + duty);
        if (level >= 0 && is_allowed &&
            (below_midpoint || FULL_BRIGHTNESS * duty > FULL_DUTY * cap))
            break;
        chosen_duty = duty;
        level++;
    }
    return level;
}

bool family_has_commons(const struct chip_family *family)
{
    return family->ram_16_commons.lines > 0;
}

struct ram_shape ram_shape_of(const struct chip_family *family, int commons)
{
    return commons == 16 ? family->ram_16_commons : family->ram;
}

bool ram_shape_has(struct ram_shape shape, int line, int place)
{
    int places = line % 2 && shape.odd_line_places ? shape.odd_line_places : shape.places;
    return line >= shape.first_line && line < shape.lines && line % shape.line_step == 0 &&
           place < places;
}

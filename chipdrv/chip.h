/* Describes the supported chips, as far as the config and the compositor need to know them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MODULE_RAM_BYTES 48
#define MODULE_RAM_BITS (8 * MODULE_RAM_BYTES)
#define FULL_DUTY_SIXTEENTHS 16

enum blink { BLINK_OFF, BLINK_HALF_HZ, BLINK_1_HZ, BLINK_2_HZ };

/*
 * What one module (a chip on its board) is to show. RAM bit n is bit n % 8 of ram[n / 8]:
 *   TM1680, TM1681   n = ROW * commons + COM
 *   all other chips  n = 8 * address + bit
 */
struct module_frame {
    uint8_t ram[MODULE_RAM_BYTES];
    uint8_t brightness; /* 0 to 100; at 0 the chip is dark and saves power */
    uint8_t blink;      /* an enum blink that the chip has */
};

/*
 * Which RAM bits drive an output. RAM is divided into lines, and each line into places. Each
 * datasheet has its own names for the two.
 */
struct ram_shape {
    const char *line_name, *place_name; /* ROW and COM, or address and bit */
    int lines, places;
    int line_step;       /* only line numbers that are multiples of this are valid */
    int line_bits;       /* RAM bit n is line n / line_bits, place n % line_bits */
    int first_line;      /* lower line numbers are not valid */
    int odd_line_places; /* if not 0, odd lines have only this many places */
};

/* The chips of a family lay out their RAM alike, so they share boards. */
struct chip_family {
    struct ram_shape ram;
    struct ram_shape ram_16_commons; /* all zero if the chips have no such option */
};

extern const struct chip_family family_tm168x, family_tm1640, family_tm1616, family_tm1637,
    family_tm1638, family_max7219, family_ht16k33;

bool family_has_commons(const struct chip_family *family);
struct ram_shape ram_shape_of(const struct chip_family *family, int commons);
bool ram_shape_has(struct ram_shape shape, int line, int place);

/* The wires of a chain, and what tells its modules apart. The clock line is always shared. */
struct chip_bus {
    bool select_per_module;
    bool data_per_module;
    bool daisy_chained; /* data passes through the modules, which share one select */
    bool acknowledges;  /* a chip pulls its data line low after each byte */
    /* I2C addresses are given as the byte on the wire. Without I2C, `address_count` is 0. */
    int first_address, address_count;
    int address_step;    /* 2, or 1 if the byte's last bit is an address pin and not R/W */
    int default_address; /* with the address pins left open */
};

/* Everything in which one chip differs from another. */
struct chip {
    const char *name;
    const char *model; /* the name of its model in the simulator */
    const struct chip_driver *driver;
    const struct chip_family *family;
    const char *default_board;
    struct chip_bus bus;
    unsigned max_clock_hz;
    unsigned default_clock_hz; /* 0 for the highest rate */
    unsigned read_clock_hz; /* the highest rate at which RAM can be read; 0 if it has no RD pin */
    unsigned blinks;        /* bit b is set if the chip can blink at enum blink b by itself */
    bool has_clock_pins;    /* OSC and SYNC, by which chips can share a clock */
    uint64_t duties;        /* bit d is set if the chip has a brightness level of d/32 */
};

extern const struct chip chips[];
extern const size_t chip_count;

/* Finds a chip by name, in any letter case. Returns NULL if there is none. */
const struct chip *chip_find(const char *name);

bool chip_speaks_i2c(const struct chip *chip);
/*
 * Returns the chip's brightness level, counted from 0, that is nearest to `brightness` (1 to 100).
 * Levels below `lowest_duty` sixteenths are skipped. So are those above `cap` percent, except for
 * the lowest.
 */
int chip_level(const struct chip *chip, int brightness, int lowest_duty, int cap);

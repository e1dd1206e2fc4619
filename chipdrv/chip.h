/* The chips, as a config and a compositor need to know them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MODULE_RAM_BYTES 48

enum blink { BLINK_OFF, BLINK_HALF_HZ, BLINK_1_HZ, BLINK_2_HZ };

/*
 * What one module (a chip on its board) is to show. RAM bit n is bit n % 8 of ram[n / 8]:
 *   TM1680, TM1681   n = ROW * commons + COM
 *   TM1640, TM1616   n = 8 * address + bit
 */
struct module_frame {
    uint8_t ram[MODULE_RAM_BYTES];
    uint8_t brightness; /* 0 to 100; at 0 the chip is dark and saves power */
    uint8_t blink;      /* an enum blink that the chip has */
};

/* Chips of a family lay out RAM alike, so they share boards. */
enum chip_family { FAMILY_TM168X, FAMILY_TM1640, FAMILY_TM1616 };

/* The RAM bits that have an output, in the datasheet's terms: lines, with places in each. */
struct ram_shape {
    const char *line_name, *place_name; /* ROW and COM, or address and bit */
    int lines, places;
    int line_step; /* only its multiples are lines */
    int line_bits; /* RAM bit n is line n / line_bits, place n % line_bits */
};

struct ram_shape ram_shape_of(enum chip_family family, int commons);
bool ram_shape_has(struct ram_shape shape, int line, int place);

/* What tells the modules of a chain apart. */
enum chip_addressing { ADDRESSED_BY_SELECT, ADDRESSED_BY_DATA, ADDRESSED_BY_BYTE };

struct chip {
    const char *name;
    const char *model; /* the Titan chip that it equals on the wire; its own name if it is one */
    enum chip_family family;
    enum chip_addressing addressing;
    const char *default_board;
    unsigned max_clock_hz;
    unsigned blinks; /* bit b is set if the chip can blink at enum blink b by itself */
    const struct chip_driver *driver;
};

extern const struct chip chips[];
extern const size_t chip_count;

/* In any letter case. NULL if there is none. */
const struct chip *chip_find(const char *name);

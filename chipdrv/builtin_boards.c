/* The boards that a config can name without describing them. */
#include <strings.h>

#include "chipdrv/board.h"

enum { BLOCK_SIDE = 8, NO_BIT = -1, SEVEN = LED_POINT, WITH_POINTS = LED_POINT + 1, FOURTEEN = 15 };

#define BIT_AT(address, bit) (8 * (address) + (bit))

/*
 * How many RAM bits one step along an axis moves: `pixel` within a block of 8 by 8, and `block`
 * from one block to the next.
 */
struct stride {
    int pixel, block;
};
/* clang-format off */
#define EVEN(bits) {(bits), BLOCK_SIDE * (bits)}
/* clang-format on */

/* On a board of digits, x counts the digits, and y the LEDs of one in their usual order. */
struct builtin {
    const char *name;
    const struct chip_family *family;
    int width, height;
    struct stride x, y;
    /*
     * For a board that strides cannot describe: returns the RAM bit or NO_BIT. The bits of further
     * modules follow those of the first.
     */
    int (*locate)(int x, int y);
    int commons;
    int origin;  /* is added to every RAM bit */
    int modules; /* 0 stands for 1 */
    bool pmos, digits, has_select_register;
    const char *part; /* the other parts are the next rows, which have the same name */
    struct {
        int count, first_bit, stride;
    } indicators; /* they are called led1, led2 and so on */
};

/* Each chip has a quarter of 16 by 8. */
static int locate_sure_3216(int x, int y)
{
    return (x / 16 + 2 * (y / 8)) * MODULE_RAM_BITS + x % 16 * 8 + y % 8;
}

static int locate_tm1637_clock(int digit, int led)
{
    if (led < LED_POINT)
        return BIT_AT(digit, led);
    return digit == 1 && led == LED_COLON ? BIT_AT(1, 7) : NO_BIT;
}

static int locate_tm1637_6digit(int digit, int led)
{
    return BIT_AT(digit / 3 * 3 + 2 - digit % 3, led);
}

static int locate_max7219_8digit(int digit, int led)
{
    return BIT_AT(8 - digit, led == LED_POINT ? 7 : 6 - led);
}

static int locate_adafruit_8x8(int x, int y)
{
    return BIT_AT(2 * y, (x + 7) % 8);
}

/* The colon has the address between the second digit and the third. */
static int locate_adafruit_4digit(int digit, int led)
{
    if (led == LED_COLON)
        return digit == 1 ? BIT_AT(4, 1) : NO_BIT;
    return BIT_AT(2 * digit + (digit < 2 ? 0 : 2), led);
}

#define SURE_3216                                                                  \
    "sure-3216", &family_tm168x, 32, 16, .locate = locate_sure_3216, .modules = 4, \
                                         .has_select_register = true

static const struct builtin builtins[] = {
    {"generic-32x8", &family_tm168x, 32, 8, EVEN(8), EVEN(1)},
    {"sure-3208", &family_tm168x, 32, 8, EVEN(8), EVEN(1)},
    {"sure-0832", &family_tm168x, 32, 8, EVEN(8), EVEN(1), .pmos = true},
    {"generic-24x16", &family_tm168x, 24, 16, EVEN(16), EVEN(1), .commons = 16},
    {"sure-2416", &family_tm168x, 24, 16, EVEN(16), EVEN(1), .commons = 16},
    {"adafruit-16x24", &family_tm168x, 24, 16, {1, 128}, {16, 8}, .commons = 16},
    {"firebeetle-24x8", &family_tm168x, 24, 8, EVEN(16), EVEN(1), .commons = 16},
    {"m5stack-corematrix", &family_tm168x, 16, 16, EVEN(1), EVEN(16), .commons = 16},
    {SURE_3216, .part = "red", .origin = 16 * 8},
    {SURE_3216, .part = "green"},
    {"generic-16x8", &family_tm1640, 16, 8, EVEN(8), EVEN(1)},
    {"keyestudio-16x8", &family_tm1640, 16, 8, EVEN(8), EVEN(1)},
    {"wemos-8x8", &family_tm1640, 8, 8, EVEN(1), EVEN(-8), .origin = 56},
    {"generic-16digit", &family_tm1640, 16, WITH_POINTS, EVEN(8), EVEN(1), .digits = true},
    {"jy-lm1640", &family_tm1640, 16, WITH_POINTS, EVEN(8), EVEN(1), .digits = true},
    {"generic-4digit", &family_tm1616, 4, SEVEN, EVEN(16), EVEN(1), .digits = true},
    {"tm1637-4digit", &family_tm1637, 4, LED_COLON + 1, .locate = locate_tm1637_clock,
     .digits = true},
    {"tm1637-4digit-points", &family_tm1637, 4, WITH_POINTS, EVEN(8), EVEN(1), .digits = true},
    {"tm1637-6digit", &family_tm1637, 6, WITH_POINTS, .locate = locate_tm1637_6digit,
     .digits = true},
    {"tm1638-led-key", &family_tm1638, 8, WITH_POINTS, EVEN(16), EVEN(1), .digits = true,
     .indicators = {8, BIT_AT(1, 0), 16}},
    {"fc16-8x8", &family_max7219, 8, 8, EVEN(-1), EVEN(8), .origin = BIT_AT(1, 7)},
    {"generic-8x8", &family_max7219, 8, 8, EVEN(8), EVEN(1), .origin = BIT_AT(1, 0)},
    {"max7219-8digit", &family_max7219, 8, WITH_POINTS, .locate = locate_max7219_8digit,
     .digits = true},
    {"adafruit-8x8", &family_ht16k33, 8, 8, .locate = locate_adafruit_8x8},
    {"adafruit-16x8", &family_ht16k33, 16, 8, EVEN(1), EVEN(16)},
    {"adafruit-16x8-featherwing", &family_ht16k33, 16, 8, {16, 8}, EVEN(-1), .origin = 7},
    {"adafruit-4digit", &family_ht16k33, 4, LED_COLON + 1, .locate = locate_adafruit_4digit,
     .digits = true},
    {"adafruit-alphanumeric", &family_ht16k33, 4, FOURTEEN, EVEN(16), EVEN(1), .digits = true},
};

const char *board_builtin_name(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if ((!i || strcasecmp(builtins[i].name, builtins[i - 1].name) != 0) && !index--)
            return builtins[i].name;
    return NULL;
}

static int stride_bits(struct stride stride, int steps)
{
    return steps / BLOCK_SIDE * stride.block + steps % BLOCK_SIDE * stride.pixel;
}

static struct board *compile_module(const struct builtin *row, int module)
{
    struct board *board =
        board_new(row->name, row->family, row->digits, row->width, row->digits ? 1 : row->height);
    board->fourteen = row->digits && row->height == FOURTEEN;
    board->pmos = row->pmos;
    board->has_select_register = row->has_select_register;
    board->commons = row->commons ?: board->commons;

    for (int y = 0; y < row->height; y++) {
        int led = board->fourteen ? led_of_fourteen(y) : y;
        for (int x = 0; x < row->width; x++) {
            int bit = row->origin + (row->locate ? row->locate(x, y)
                                                 : stride_bits(row->x, x) + stride_bits(row->y, y));
            if (bit != NO_BIT && bit / MODULE_RAM_BITS == module)
                board->bits[row->digits ? x * LEDS_PER_DIGIT + led : y * row->width + x] =
                    bit % MODULE_RAM_BITS;
        }
    }
    return board;
}

static struct board *compile_indicators(const struct builtin *row)
{
    struct board *board = board_new(row->name, row->family, false, row->indicators.count, 1);
    board->names = NEW_ARRAY(char *, board->width);
    for (int i = 0; i < board->width; i++) {
        board->names[i] = xasprintf("led%d", i + 1);
        board->bits[i] = row->indicators.first_bit + i * row->indicators.stride;
    }
    return board;
}

static struct board *compile_part(const struct builtin *row)
{
    struct board *first = compile_module(row, 0), *last = first;
    for (int module = 1; module < row->modules; module++)
        last = last->next = compile_module(row, module);
    first->part = xstrdup(row->part);
    first->indicators = row->indicators.count ? compile_indicators(row) : NULL;
    return first;
}

struct board *board_new_builtin(const char *name)
{
    struct board *first = NULL, **link = &first;
    for (size_t i = 0; i < COUNT_OF(builtins); i++) {
        if (strcasecmp(builtins[i].name, name) == 0) {
            *link = compile_part(&builtins[i]);
            link = &(*link)->next_part;
        }
    }
    return first;
}

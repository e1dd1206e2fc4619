#include "chipdrv/board.h"

#include <strings.h>

enum { DEFAULT_COMMONS = 8, BLOCK_SIDE = 8 };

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

/* On a board of digits, x counts the digits and y the LEDs of one. */
struct builtin {
    const char *name;
    const struct chip_family *family;
    int width, height;
    struct stride x, y;
    int commons;
    int origin; /* the RAM bit of the top left pixel */
    bool pmos;
    bool digits;
};

static const struct builtin builtins[] = {
    {"generic-32x8", &family_tm168x, 32, 8, EVEN(8), EVEN(1)},
    {"sure-3208", &family_tm168x, 32, 8, EVEN(8), EVEN(1)},
    {"sure-0832", &family_tm168x, 32, 8, EVEN(8), EVEN(1), .pmos = true},
    {"generic-24x16", &family_tm168x, 24, 16, EVEN(16), EVEN(1), .commons = 16},
    {"sure-2416", &family_tm168x, 24, 16, EVEN(16), EVEN(1), .commons = 16},
    {"adafruit-16x24", &family_tm168x, 24, 16, {1, 128}, {16, 8}, .commons = 16},
    {"firebeetle-24x8", &family_tm168x, 24, 8, EVEN(16), EVEN(1), .commons = 16},
    {"m5stack-corematrix", &family_tm168x, 16, 16, EVEN(1), EVEN(16), .commons = 16},
    {"generic-16x8", &family_tm1640, 16, 8, EVEN(8), EVEN(1)},
    {"keyestudio-16x8", &family_tm1640, 16, 8, EVEN(8), EVEN(1)},
    {"wemos-8x8", &family_tm1640, 8, 8, EVEN(1), EVEN(-8), .origin = 56},
    {"generic-16digit", &family_tm1640, 16, LED_POINT + 1, EVEN(8), EVEN(1), .digits = true},
    {"jy-lm1640", &family_tm1640, 16, LED_POINT + 1, EVEN(8), EVEN(1), .digits = true},
    {"generic-4digit", &family_tm1616, 4, LED_POINT, EVEN(16), EVEN(1), .digits = true},
};

static size_t count_leds(bool digits, int width, int height)
{
    return (size_t)width * (digits ? LEDS_PER_DIGIT : height);
}

struct board *board_new(const char *name, const struct chip_family *family, bool digits, int width,
                        int height)
{
    size_t led_count = count_leds(digits, width, height);
    struct board *board = NEW(struct board);
    *board = (struct board){
        .name = xstrdup(name),
        .family = family,
        .digits = digits,
        .width = width,
        .height = height,
        .commons = DEFAULT_COMMONS,
        .lowest_duty = 1,
        .bits = NEW_ARRAY(uint16_t, led_count),
    };
    for (size_t i = 0; i < led_count; i++)
        board->bits[i] = BOARD_NO_LED;
    return board;
}

struct board *board_copy(const struct board *board)
{
    struct board *first = NULL;
    for (struct board **link = &first; board; board = board->next, link = &(*link)->next) {
        size_t led_count = count_leds(board->digits, board->width, board->height);
        *link = xmemdup(board, sizeof *board);
        (*link)->name = xstrdup(board->name);
        (*link)->bits = xmemdup(board->bits, led_count * sizeof *board->bits);
    }
    return first;
}

void board_free(struct board *board)
{
    while (board) {
        struct board *next = board->next;
        free(board->name);
        free(board->bits);
        free(board);
        board = next;
    }
}

int board_module_count(const struct board *board)
{
    int count = 1;
    while ((board = board->next))
        count++;
    return count;
}

const struct board *board_for_module(const struct board *board, size_t module)
{
    for (size_t skipped = module % board_module_count(board); skipped; skipped--)
        board = board->next;
    return board;
}

const char *board_builtin_name(size_t index)
{
    return index < COUNT_OF(builtins) ? builtins[index].name : NULL;
}

static int stride_bits(struct stride stride, int steps)
{
    return steps / BLOCK_SIDE * stride.block + steps % BLOCK_SIDE * stride.pixel;
}

static struct board *builtin_compile(const struct builtin *row)
{
    struct board *board =
        board_new(row->name, row->family, row->digits, row->width, row->digits ? 1 : row->height);
    board->pmos = row->pmos;
    if (row->commons)
        board->commons = row->commons;

    for (int y = 0; y < row->height; y++) {
        for (int x = 0; x < row->width; x++) {
            int led = row->digits ? x * LEDS_PER_DIGIT + y : y * row->width + x;
            board->bits[led] = row->origin + stride_bits(row->x, x) + stride_bits(row->y, y);
        }
    }
    return board;
}

struct board *board_new_builtin(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (strcasecmp(builtins[i].name, name) == 0)
            return builtin_compile(&builtins[i]);
    return NULL;
}

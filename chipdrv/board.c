#include "chipdrv/board.h"

enum { DEFAULT_COMMONS = 8 };

int led_of_fourteen(int position)
{
    enum { SEGMENTS = 14 };
    if (position < LED_POINT)
        return position;
    return position < SEGMENTS ? LED_G2 + position - LED_POINT : LED_POINT + position - SEGMENTS;
}

const char *led_name(int led, bool fourteen)
{
    static const char *const names[LEDS_PER_DIGIT] = {
        "a", "b", "c", "d", "e", "f", "g", "point", "colon", "g2", "h", "i", "j", "k", "l", "m",
    };
    return fourteen && led == LED_POINT - 1 ? "g1" : names[led];
}

size_t board_led_count(const struct board *board)
{
    return (size_t)board->width * (board->digits ? LEDS_PER_DIGIT : board->height);
}

static uint16_t *no_leds(size_t count)
{
    uint16_t *bits = NEW_ARRAY(uint16_t, count);
    for (size_t i = 0; i < count; i++)
        bits[i] = BOARD_NO_LED;
    return bits;
}

struct board *board_new(const char *name, const struct chip_family *family, bool digits, int width,
                        int height)
{
    struct board *board = NEW(struct board);
    *board = (struct board){
        .name = xstrdup(name),
        .family = family,
        .digits = digits,
        .width = width,
        .height = height,
        .commons = DEFAULT_COMMONS,
        .lowest_duty = 1,
        .joined = no_leds(MODULE_RAM_BITS),
    };
    board->bits = no_leds(board_led_count(board));
    return board;
}

/* Copies one part, or the indicators, with all its modules. */
static struct board *copy_modules(const struct board *board)
{
    struct board *first = NULL;
    for (struct board **link = &first; board; board = board->next, link = &(*link)->next) {
        struct board *copy = *link = xmemdup(board, sizeof *board);
        copy->name = xstrdup(board->name);
        copy->part = xstrdup(board->part);
        copy->bits = xmemdup(board->bits, board_led_count(board) * sizeof *board->bits);
        copy->joined = xmemdup(board->joined, MODULE_RAM_BITS * sizeof *board->joined);
        copy->names = board->names ? NEW_ARRAY(char *, board->width) : NULL;
        for (int i = 0; board->names && i < board->width; i++)
            copy->names[i] = xstrdup(board->names[i]);
    }
    return first;
}

struct board *board_copy(const struct board *board)
{
    struct board *first = NULL;
    for (struct board **link = &first; board;
         board = board->next_part, link = &(*link)->next_part) {
        *link = copy_modules(board);
        (*link)->indicators = copy_modules(board->indicators);
    }
    return first;
}

static void free_modules(struct board *board)
{
    while (board) {
        struct board *next = board->next;
        for (int i = 0; board->names && i < board->width; i++)
            free(board->names[i]);
        free(board->names);
        free(board->name);
        free(board->part);
        free(board->bits);
        free(board->joined);
        free(board);
        board = next;
    }
}

void board_free(struct board *board)
{
    while (board) {
        struct board *next_part = board->next_part;
        free_modules(board->indicators);
        free_modules(board);
        board = next_part;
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

const struct board *board_part(const struct board *board, size_t index)
{
    while (board && index--)
        board = board->next_part;
    return board;
}

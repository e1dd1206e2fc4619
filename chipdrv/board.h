/* A board says which RAM bit (see struct module_frame) each pixel or segment is. */
#pragma once

#include "chipdrv/base/memory.h"
#include "chipdrv/chip.h"

#define BOARD_NO_LED UINT16_MAX

/*
 * The LEDs of a digit: segments a to g, then the point and the colon to its right. A digit of
 * fourteen segments has g as the left half of its middle bar, and also these: the right half; h, i
 * and j from left to right in its upper half; and k, l and m in its lower half.
 */
enum { LED_POINT = 7, LED_COLON, LED_G2, LED_H, LED_I, LED_J, LED_K, LED_L, LED_M, LEDS_PER_DIGIT };

/* Returns the LED at a position in the usual order of fourteen segments: a to m, point, colon. */
int led_of_fourteen(int position);
/* Returns the name of a digit's LED, such as "a" or "point". */
const char *led_name(int led, bool fourteen);

struct board {
    char *name;
    const struct chip_family *family;
    bool digits, fourteen;    /* whether it has digits, and whether they have fourteen segments */
    bool pmos;                /* TM168x: P-MOS outputs, not N-MOS */
    bool has_select_register; /* its chips are selected through a shift register */
    int width, height;        /* in pixels; or the number of digits, and 1 */
    int commons;              /* TM168x: 8 or 16 */
    int lowest_duty;          /* in sixteenths; the 48-pin TM168x lacks 1 */
    uint16_t *bits;   /* at y * width + x, or digit * LEDS_PER_DIGIT + LED; or BOARD_NO_LED */
    uint16_t *joined; /* for each RAM bit, the next one of the same LED, or BOARD_NO_LED */
    /* For a board that spans several modules: a copy of it with the next module's `bits`. */
    struct board *next;

    /* The rest is set only for the first module. */

    /* A board with several displays is a list of parts, and each of those is a board itself. */
    char *part;
    struct board *next_part;
    /* Loose LEDs are a board of one row, which has a name for each. The first part holds it. */
    struct board *indicators;
    char **names;
};

/* Returns a board that has no LEDs yet, with 8 commons, N-MOS outputs and every duty allowed. */
struct board *board_new(const char *name, const struct chip_family *family, bool digits, int width,
                        int height);
struct board *board_copy(const struct board *board);
void board_free(struct board *board);
DEFINE_AUTO(struct board, board_free)

/* Returns the length of `bits`. */
size_t board_led_count(const struct board *board);
/* Returns how many consecutive modules of a chain make up one board. It is usually 1. */
int board_module_count(const struct board *board);
/* The board as one module of a chain sees it: the LEDs on its other modules are gaps. */
const struct board *board_for_module(const struct board *board, size_t module);
/* Returns NULL once `index` is past the last part. A plain board is its own only part. */
const struct board *board_part(const struct board *board, size_t index);

/* Returns the name of a built-in board, or NULL once `index` is past the last one. */
const char *board_builtin_name(size_t index);
/* Builds the built-in board of that name, in any letter case. Returns NULL if there is none. */
struct board *board_new_builtin(const char *name);

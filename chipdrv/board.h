/* A board says which RAM bit (see struct module_frame) each pixel or segment is. */
#pragma once

#include "chipdrv/base/memory.h"
#include "chipdrv/chip.h"

#define BOARD_NO_LED UINT16_MAX

/* The LEDs of a digit: segments a to g, then the point and the colon to its right. */
enum { LED_POINT = 7, LED_COLON = 8, LEDS_PER_DIGIT = 9 };

struct board {
    char *name;
    const struct chip_family *family;
    bool digits;
    int width, height; /* in pixels; or the number of digits, and 1 */
    int commons;       /* TM168x: 8 or 16 */
    bool pmos;         /* TM168x: P-MOS outputs, not N-MOS */
    int lowest_duty;   /* in sixteenths; the 48-pin TM168x lacks 1 */
    uint16_t *bits;    /* at y * width + x, or digit * LEDS_PER_DIGIT + LED; or BOARD_NO_LED */
    /* If its LEDs are scattered over several modules: the same board with the next one's bits. */
    struct board *next;
};

/* A board with no LEDs yet, 8 commons, N-MOS and every duty. */
struct board *board_new(const char *name, const struct chip_family *family, bool digits, int width,
                        int height);
struct board *board_copy(const struct board *board);
void board_free(struct board *board);
DEFINE_AUTO(struct board, board_free)

/* How many of a chain's modules, one after the other, make up one board. Mostly 1. */
int board_module_count(const struct board *board);
/* The board as one module of a chain sees it: the LEDs on its other modules are gaps. */
const struct board *board_for_module(const struct board *board, size_t module);

/* The name of each built-in board, then NULL. */
const char *board_builtin_name(size_t index);
/* Compiles a built-in board, named in any letter case. NULL if there is none. */
struct board *board_new_builtin(const char *name);

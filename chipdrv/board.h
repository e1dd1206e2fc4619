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
    /* For a board that spans several modules: a copy of it with the next module's `bits`. */
    struct board *next;
};

/* Returns a board that has no LEDs yet, with 8 commons, N-MOS outputs and every duty allowed. */
struct board *board_new(const char *name, const struct chip_family *family, bool digits, int width,
                        int height);
struct board *board_copy(const struct board *board);
void board_free(struct board *board);
DEFINE_AUTO(struct board, board_free)

/* Returns how many consecutive modules of a chain make up one board. It is usually 1. */
int board_module_count(const struct board *board);
/* The board as one module of a chain sees it: the LEDs on its other modules are gaps. */
const struct board *board_for_module(const struct board *board, size_t module);

/* Returns the name of a built-in board, or NULL once `index` is past the last one. */
const char *board_builtin_name(size_t index);
/* Builds the built-in board of that name, in any letter case. Returns NULL if there is none. */
struct board *board_new_builtin(const char *name);

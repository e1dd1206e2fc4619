/* A grid of cells: pixels of a matrix, or one row of digits. */
#pragma once

#include <stdint.h>

#include "chipdrv/base/memory.h"
#include "chipdrv/board.h"

/* A pixel is 0 or 1. A digit has a bit for each LED: a to g, then these. */
enum {
    CELL_SEGMENTS = 0x7F,
    CELL_POINT = 1 << LED_POINT,
    CELL_COLON = 1 << LED_COLON,
    CELL_MORE_SEGMENTS = 0x7F << LED_G2, /* only a digit of fourteen has them */
};

struct bitmap {
    int width, height;
    uint16_t cells[]; /* rows top down */
};

struct rect {
    int x, y, width, height;
};

/* The fonts, icons and locale that content is drawn with. */
struct assets {
    struct fonts *fonts;
    struct icons *icons;
    const struct locale *locale; /* NULL for the C locale */
};

/* Where content is drawn: a panel, a canvas, or a part of one. */
struct surface {
    bool digits;
    int width, height;    /* in pixels; or the number of digits, and 1 */
    const uint16_t *leds; /* digits only: for each digit, a mask of the LEDs that it has */
    struct assets assets;
};

/* Returns whether the surface has digits of fourteen segments. */
bool surface_has_fourteen(const struct surface *surface);

/* Returns a bitmap with every cell dark. The width or height may be 0. */
struct bitmap *bitmap_new(int width, int height);
void bitmap_free(struct bitmap *bitmap);
DEFINE_AUTO(struct bitmap, bitmap_free)

void bitmap_clear(struct bitmap *bitmap);
bool bitmap_equal(const struct bitmap *a, const struct bitmap *b);

/* Off the edge, cells read as dark and writes do nothing. */
uint16_t bitmap_get(const struct bitmap *bitmap, int x, int y);
void bitmap_set(struct bitmap *bitmap, int x, int y, uint16_t cell);
void bitmap_fill(struct bitmap *bitmap, struct rect area, uint16_t cell);
/* Draws a line, including both end points. The parts outside the bitmap cost no time. */
void bitmap_line(struct bitmap *bitmap, int x0, int y0, int x1, int y1, uint16_t cell);
/* Lights what is lit in `from`, whose top left corner lands at x, y. */
void bitmap_blit(struct bitmap *to, const struct bitmap *from, int x, int y);

/* Returns text art, with a line of `#` and `.` for each row. The caller frees it. */
char *bitmap_to_art(const struct bitmap *bitmap);

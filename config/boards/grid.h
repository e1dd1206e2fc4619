/* A grid maps a board's LEDs to RAM bits while the board is read. No bit can be used twice. */
#pragma once

#include "chipdrv/board.h"

/* In the datasheets' terms, `line` is the ROW or address, and `place` is the COM or bit. */
struct ram_bit {
    int module, line, place;
};
#define NO_RAM_BIT ((struct ram_bit){.module = -1})

/* The RAM that a board has. */
struct ram {
    const struct chip_family *family;
    int commons, module_count;
};

struct ram_shape ram_shape(struct ram ram);

/* On a board of digits, x counts the digits and y counts the LEDs of one digit. */
struct grid {
    struct ram ram;
    bool digits;
    int width, height;
    bool whole_ram; /* the grid was made by grid_of_ram() */
    struct ram_bit *cells;
    const struct ram_bit **users; /* for each RAM bit, the cell that has it */
};

struct grid *grid_new(struct ram ram, bool digits, int width, int height);
/* Returns a grid of all of one module's RAM, with the line number along x or along y. */
struct grid *grid_of_ram(struct ram ram, bool lines_along_x);
struct grid *grid_of_board(const struct board *board);
void grid_free(struct grid *grid);
DEFINE_AUTO(struct grid, grid_free)

/* Returns NO_RAM_BIT for a gap, and for a position outside the grid. */
struct ram_bit grid_get(const struct grid *grid, int x, int y);
/* Empties the cell, and returns what was there. */
struct ram_bit grid_take(struct grid *grid, int x, int y);
/* Fails if the RAM lacks the bit, or another cell has it. */
bool grid_put(struct grid *grid, int x, int y, struct ram_bit bit, struct error *err);
/* Puts a bit that is written as `5/4`, as `1/5/4` on several modules, or as a gap. */
bool grid_put_word(struct grid *grid, int x, int y, const char *word, struct error *err);

/* Builds a board from the grid, with N-MOS outputs and every duty allowed. */
struct board *grid_compile(const struct grid *grid, const char *name);

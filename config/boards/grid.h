/* A grid maps a board's LEDs to RAM bits while the board is read. No bit can be used twice. */
#pragma once

#include "chipdrv/board.h"

/* In the datasheets' terms, `line` is the ROW or address, and `place` is the COM or bit. */
struct ram_bit {
    int module, line, place;
    const struct ram_bit *joined; /* the next bit of the same LED, which some grid owns; or NULL */
};
#define NO_RAM_BIT ((struct ram_bit){.module = -1})

/* The RAM that a board has. */
struct ram {
    const struct chip_family *family;
    int commons, module_count;
};

struct ram_shape ram_shape(struct ram ram);

/* How many LEDs a digit can have: its segments, then its point and its colon. */
enum { SEVEN_SEGMENT_LEDS = 9, FOURTEEN_SEGMENT_LEDS = 16, DOTS_PER_DIGIT = 2 };

/* On a board of digits, x counts the digits, and y the LEDs of one in their usual order. */
struct grid {
    struct ram ram;
    bool digits;
    int width, height;
    bool whole_ram;         /* the grid was made by grid_of_ram() */
    int origin_x, origin_y; /* where the RAM of such a grid begins */
    char **names;           /* for a row of indicators; the grid does not own them */
    struct ram_bit *cells;
    struct ram_bit *joined; /* for each RAM bit, room to keep it as a further bit of some cell */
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
/*
 * Puts a bit that is written as `5/4`, as `1/5/4` on several modules, or as a gap. `5/4+6/0` and
 * `5/0..7` are bits that light together.
 */
bool grid_put_word(struct grid *grid, int x, int y, const char *word, struct error *err);

/* Which LED has each RAM bit of a board, over all its parts and its indicators. */
struct owners {
    char **names;
    size_t count;
};

struct owners owners_new(struct ram ram);
void owners_clear(struct owners *owners);
#define owners_clear_auto owners_clear
/* Adds the bits of one column of a finished grid. Fails if one has an owner. `part` may be NULL. */
bool owners_add(struct owners *owners, const struct grid *grid, int x, const char *part,
                struct error *err);

/* Builds a board from the grid, with N-MOS outputs and every duty allowed. */
struct board *grid_compile(const struct grid *grid, const char *name);

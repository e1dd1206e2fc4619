/*
 * The keys that say which RAM bit each LED is. They pick bits from a source: the chip's RAM, the
 * board named by `like`, or a table of bits. Errors point at the config node that is at fault.
 */
#pragma once

#include "config/boards/grid.h"
#include "config/tree/node.h"

/* Each is NULL where its key is left out. */
struct mapping {
    const struct node *section;
    const struct node *x_order, *y_order; /* for digits: digit_order and segment_order */
    const struct node *blocks, *each_block;
    const struct node *points, *colons;
    bool flip_x, flip_y;
};

/* Reads `pixels`, a row of bits for each y; or `segments`, a row for each digit. */
bool mapping_read_table(const struct node *table, struct grid *grid, struct error *err);

/* Each fills an empty grid from the source. */
bool mapping_by_order(const struct mapping *mapping, const struct grid *source, struct grid *grid,
                      struct error *err);
bool mapping_by_blocks(const struct mapping *mapping, const struct grid *source, struct grid *grid,
                       struct error *err);

/* Moves the points and colons of a filled grid. */
bool mapping_place_dots(const struct mapping *mapping, struct grid *grid, struct error *err);

/* A helper for the functions above: puts a bit after applying the flips. Its error has no place. */
bool mapping_put(const struct mapping *mapping, struct grid *grid, int x, int y, struct ram_bit bit,
                 struct error *err);

/* The boards that a config can name: its own, and the built-in ones. */
#pragma once

#include "chipdrv/board.h"
#include "config/tree/node.h"

/* A zeroed catalog has only the built-in boards. */
struct catalog {
    struct board **own;
    size_t own_count;
};

/* Takes ownership of the board. */
void catalog_add(struct catalog *catalog, struct board *board);
void catalog_clear(struct catalog *catalog);

/* Returns a copy of the board of that name, in any letter case, or NULL if there is none. */
struct board *catalog_find(const struct catalog *catalog, const char *name);
/* Returns a copy of the board that the value names. It must suit `chip`, unless that is NULL. */
struct board *catalog_read_board(const struct catalog *catalog, const struct node *value,
                                 const struct chip *chip, struct error *err);
/* A key reader (see struct key) whose field is a `const struct chip *`. */
bool catalog_read_chip(const struct node *value, void *field, struct error *err);

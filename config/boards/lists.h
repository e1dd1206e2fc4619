/* The lists in a board: `[1, 2, 3]`, or more briefly `1 2 3`. */
#pragma once

#include "config/tree/node.h"

#define BOARD_SIDE_MAX 256
#define GAP (-1)

struct words {
    size_t count;
    struct word {
        char *text;
        const struct node *node; /* the node that contains the word */
    } * all;
};

/* Start with a zeroed struct. Spaces around a + do not end a word. */
bool words_read(const struct node *value, struct words *words, struct error *err);
void words_clear(struct words *words);
#define words_clear_auto words_clear

/* Whether the word stands for no LED. */
bool is_gap(const char *word);
/* Reads a small decimal or 0x number, and moves `text` past it. */
bool scan_number(const char **text, int *number);
/* Likewise, for a number or a run such as `7..0`. */
bool scan_range(const char **text, int *first, int *last);

struct order {
    int count;
    int numbers[BOARD_SIDE_MAX]; /* or GAP */
};

/* Reads a list of distinct numbers below `limit`. It may have ranges such as `7..0`, and gaps. */
bool order_read(const struct node *value, int limit, struct order *order, struct error *err);

/* A YAML value that knows where it was written, so that every error can point there. */
#pragma once

#include "chipdrv/base/memory.h"

struct place {
    const char *file;
    size_t line, column; /* from 1 */
    bool secret;         /* what stands here may be a password, or a piece of one */
};

enum node_kind { NODE_EMPTY, NODE_SCALAR, NODE_LIST, NODE_MAP };

struct node {
    enum node_kind kind;
    struct place place;
    const char *text;          /* as typed; "" for a list or map */
    const char *name;          /* the key that it, or the list around it, stands under */
    struct place key_place;    /* of its key, if it is in a map; else its own place */
    const struct node **items; /* of a list, or the values of a map */
    size_t count;
};

/* The text from that place, for an error to quote; or dots, if it may be a secret. */
const char *place_quote(struct place place, const char *text);
/* Puts `FILE:LINE:COLUMN: ` before the error. */
void place_blame(struct place place, struct error *err);
#define FAIL_AT(place, err, ...) \
    (error_set(err, ERROR_INVALID, __VA_ARGS__), place_blame(place, err), false)

/* Puts the node's place and name before an error that speaks only of its text. */
void node_blame(const struct node *node, struct error *err);
#define BLAME(node, err) (node_blame(node, err), false)
#define FAIL_NODE(node, err, ...) (error_set(err, ERROR_INVALID, __VA_ARGS__), BLAME(node, err))

/* The value under a key, in any letter case; or NULL. */
const struct node *node_find(const struct node *map, const char *key);

/* Any node as a list: what is no list stands for a list of one. */
size_t node_length(const struct node *node);
const struct node *node_item(const struct node *node, size_t index);

/* Each of these fails, with the fix, unless the node has that shape. An empty node is a map. */
bool node_expect_scalar(const struct node *node, struct error *err);
bool node_expect_map(const struct node *node, struct error *err);
bool node_expect_items(const struct node *node, struct error *err);

bool node_integer(const struct node *node, int min, int max, int *number, struct error *err);
/* Whether the text is one or more decimal digits and nothing else. */
bool is_decimal(const char *text);

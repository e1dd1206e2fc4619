/* A YAML value that knows where it was written, so that every error can point there. */
#pragma once

#include <yaml.h>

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
    const char *name;          /* its key, or the key of the list that contains it */
    struct place key_place;    /* the place of its key if it is in a map, else its own */
    const struct node **items; /* a list's items, or a map's values */
    size_t count;
};

/* Returns `text` for an error to quote, or "..." if the place may hold a secret. */
const char *place_quote(struct place place, const char *text);
/* Puts `FILE:LINE:COLUMN: ` before the error. */
void place_blame(struct place place, struct error *err);
#define FAIL_AT(place, err, ...) \
    (error_set(err, ERROR_INVALID, __VA_ARGS__), place_blame(place, err), false)

/* Puts the node's place and name before an error that speaks only of its text. */
void node_blame(const struct node *node, struct error *err);
#define BLAME(node, err) (node_blame(node, err), false)
#define FAIL_NODE(node, err, ...) (error_set(err, ERROR_INVALID, __VA_ARGS__), BLAME(node, err))

/* Returns the value of a key, matched in any letter case, or NULL. */
const struct node *node_find(const struct node *map, const char *key);

/* These treat any node as a list. A node that is not a list counts as a list of one. */
size_t node_length(const struct node *node);
const struct node *node_item(const struct node *node, size_t index);

/* Each of these fails, with the fix, unless the node has that shape. An empty node is a map. */
bool node_expect_scalar(const struct node *node, struct error *err);
bool node_expect_map(const struct node *node, struct error *err);
bool node_expect_items(const struct node *node, struct error *err);

bool node_integer(const struct node *node, int min, int max, int *number, struct error *err);
/* Whether the text is one or more decimal digits and nothing else. */
bool is_decimal(const char *text);

/* YAML text as a tree of nodes, with aliases and `<<` merges resolved. */

struct tree;

/* `text` is UTF-8 with LF line ends. `file` names it in errors, and must outlive the tree. */
struct tree *tree_parse(const char *text, const char *file, struct error *err);
void tree_free(struct tree *tree);
DEFINE_AUTO(struct tree, tree_free)

/* Never NULL: a text with nothing in it gives an empty node. */
const struct node *tree_root(const struct tree *tree);

/* The functions below explain YAML syntax errors, in words that say how to fix them. */

/* Rejects no-break spaces around a key, as pasted from web pages. YAML reads them as letters. */
bool syntax_check_spaces(const char *text, const char *file, struct error *err);
/* Fills the error from a parser that has failed on the text. */
void syntax_explain(const yaml_parser_t *parser, const char *text, const char *file,
                    struct error *err);

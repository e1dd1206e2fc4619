/* YAML text as a tree of nodes, with aliases and `<<` merges resolved. */
#pragma once

#include "config/tree/node.h"

struct tree;

/* Takes UTF-8 with LF line ends. `file` names it in errors, and must outlive the tree. */
struct tree *tree_parse(const char *text, const char *file, struct error *err);
void tree_free(struct tree *tree);
DEFINE_AUTO(struct tree, tree_free)

/* Never NULL: a text with nothing in it gives an empty node. */
const struct node *tree_root(const struct tree *tree);

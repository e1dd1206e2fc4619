/* Reading a map by a table of its keys. A new key is one row. */
#pragma once

#include "config/tree/node.h"

/* A table of these ends with a NULL name. */
struct key {
    const char *name;
    /* `field` lies `offset` bytes into the section, so with no offset it is the whole section. */
    bool (*read)(const struct node *value, void *field, struct error *err);
    size_t offset;
    /* For a required key, advice on what to write. NULL for an optional key. */
    const char *needed;
    /* Returns why the key does not suit the section as read so far, with a fix, or else NULL. */
    const char *(*misfit)(const void *section);
};

/* Reads in the table's order, so a row can rely on those above it. Any other key is an error. */
bool keys_read(const struct node *map, const struct key *keys, void *section, struct error *err);

/* Reads a bool. */
bool key_read_switch(const struct node *value, void *field, struct error *err);
/* Keeps the `const struct node *` itself, for a value that is read once the rest is known. */
bool key_keep(const struct node *value, void *field, struct error *err);

/* Checks that a map has at most `max` keys, and that each is a valid name. */
bool keys_check_names(const struct node *map, size_t max, struct error *err);

/* The keys of content: one table for JSON, query parameters and the config. */
#pragma once

#include "api/keys/builder.h"

typedef bool key_reader(struct content_builder *builder, const json_t *value, struct error *err);

struct content_key {
    const char *name;
    key_reader *read;
    enum role roles; /* that it suits; 0 for all */
    bool shows;      /* it is something to see, and not a way to show it */
    bool spent;      /* what it gave is saved, and not the key itself */
};

/* Reads one key, named in any letter case. A null value is a key left out. */
bool content_key_read(struct content_builder *builder, const char *name, const json_t *value,
                      struct error *err);
/* Reads an object of them, or NULL. */
bool content_keys_read(struct content_builder *builder, json_t *object, struct error *err);

/*
 * Reads the value of a key that has keys of its own, in the same way. A value that is no object
 * stands for the first of them.
 */
bool inner_keys_read(struct content_builder *builder, const struct content_key *keys, size_t count,
                     const json_t *value, struct error *err);

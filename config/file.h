/* The files that a config consists of: itself, and those that it names. */
#pragma once

#include "config/tree/node.h"
#include "daemon/util/buffer.h"

/* The config's text, as UTF-8 with LF line ends. */
char *file_read_config(const char *path, struct error *err);

/*
 * The path that a value names. A relative one starts at the config's folder, and one may start
 * with $CREDENTIALS_DIRECTORY/.
 */
char *file_path_of(const struct node *value, struct error *err);

/*
 * A key's reader (see struct key) of a `char *`: the one line, trimmed, in the file that the value
 * names. No error quotes the file's content, or a value that may be the secret itself.
 */
bool file_read_secret(const struct node *value, void *field, struct error *err);
/* The same, with the name of a systemd credential for a value. */
bool file_read_credential(const struct node *value, void *field, struct error *err);
bool file_has_credential(const char *name);

/* A key's reader of a `char *`: the path of a file that can be read. */
bool file_read_path(const struct node *value, void *field, struct error *err);

/* Adds the content of such a file to a digest. `path` may be NULL. */
uint64_t file_digest(uint64_t digest, const char *path);

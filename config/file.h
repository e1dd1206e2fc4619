/* Reads the config file, and the files that it names. */
#pragma once

#include "config/tree/node.h"
#include "daemon/util/buffer.h"

/* Returns the file's text as UTF-8 with LF line ends. The caller frees it. */
char *file_read_config(const char *path, struct error *err);

/*
 * Returns the path that a value names, which the caller frees. A relative path starts at the
 * config's folder. A path may also start with $CREDENTIALS_DIRECTORY/.
 */
char *file_path_of(const struct node *value, struct error *err);

/*
 * A key reader (see struct key) whose field is a `char *`. It stores the single line, trimmed, of
 * the file that the value names. No error quotes the file's content, or a value that may be the
 * secret itself.
 */
bool file_read_secret(const struct node *value, void *field, struct error *err);
/* Like file_read_secret(), but the value is the name of a systemd credential. */
bool file_read_credential(const struct node *value, void *field, struct error *err);
bool file_has_credential(const char *name);

/* A key reader whose field is a `char *`. It stores a path, and checks that it is readable. */
bool file_read_path(const struct node *value, void *field, struct error *err);

/* Adds the content of such a file to a digest. `path` may be NULL. */
uint64_t file_digest(uint64_t digest, const char *path);

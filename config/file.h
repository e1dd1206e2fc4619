/* The files that a config consists of: itself, and those that it names. */
#pragma once

#include "config/tree/node.h"

/* The config's text, as UTF-8 with LF line ends. */
char *file_read_config(const char *path, struct error *err);

/* The path that a value names. A relative one starts at the config's folder. */
char *file_path_of(const struct node *value, struct error *err);

/*
 * A key's reader (see struct key) of a `char *`: the one line, trimmed, in the file that the value
 * names. No error quotes the file's content.
 */
bool file_read_secret(const struct node *value, void *field, struct error *err);

/* The files that a config consists of: itself, and those that it names. */
#pragma once

#include "config/tree/node.h"

/* The config's text, as UTF-8 with LF line ends. */
char *file_read_config(const char *path, struct error *err);

/*
 * A key's reader (see struct key) of a `char *`: the one line, trimmed, in the file that the value
 * names. A relative path starts at the config's folder. No error quotes the file's content.
 */
bool file_read_secret(const struct node *value, void *field, struct error *err);

/* The user's own fonts and fallbacks. */
#pragma once

#include "config/tree/node.h"

/* A key's reader (see struct key) that loads them into a `struct fonts *`. */
bool fonts_read(const struct node *section, void *field, struct error *err);

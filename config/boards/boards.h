/* The `boards` section. */
#pragma once

#include "config/boards/catalog.h"

/* A key's reader (see struct key) of a struct catalog. */
bool boards_read(const struct node *section, void *field, struct error *err);

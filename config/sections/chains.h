/* The `chains` section. */
#pragma once

#include "config/tree/node.h"
#include "daemon/layout.h"

/* A key's reader (see struct key) of a struct layout. */
bool chains_read(const struct node *section, void *field, struct error *err);
void chains_clear(struct layout *layout);

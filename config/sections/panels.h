/* The `panels` section. */
#pragma once

#include "config/tree/node.h"
#include "daemon/layout.h"

/* A key's reader (see struct key) of a struct layout whose chains have been read. */
bool panels_read(const struct node *section, void *field, struct error *err);
/* Makes one panel of each chain, with its modules from left to right. */
void panels_from_chains(struct layout *layout);
void panels_clear(struct layout *layout);

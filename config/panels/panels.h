/* The `panels` section. */
#pragma once

#include "config/tree/node.h"
#include "daemon/artwork.h"
#include "daemon/layout.h"

/* The layout's chains have been read. */
bool panels_read(const struct node *section, const struct artwork *artwork, struct layout *layout,
                 struct error *err);
/* Makes one panel of each chain, with its modules from left to right. */
void panels_from_chains(struct layout *layout);
void panels_clear(struct layout *layout);

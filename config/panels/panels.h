/* The `panels` section. */
#pragma once

#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* The topology's chains have been read. */
bool panels_read(const struct node *section, const struct assets *assets, struct topology *topology,
                 struct error *err);
/* Makes one panel of each chain, with its modules from left to right. */
void panels_from_chains(struct topology *topology);
void panels_clear(struct topology *topology);

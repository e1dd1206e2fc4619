/* The `chains` section. */
#pragma once

#include "config/boards/catalog.h"
#include "daemon/topology.h"

/* What the top level says for all chains. */
struct chain_defaults {
    struct catalog catalog;
    int64_t refresh_ms;
    bool keep_on_exit;
};

bool chains_read(const struct node *section, const struct chain_defaults *defaults,
                 struct topology *topology, struct error *err);
void chains_clear(struct topology *topology);

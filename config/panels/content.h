/* Content in the config, which has the same keys as over HTTP and MQTT. */
#pragma once

#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* Reads a map of content keys, or a plain text, into `panel->content`. Its size must be known. */
bool panel_content_read(const struct node *value, struct panel_config *panel,
                        const struct assets *assets, struct error *err);

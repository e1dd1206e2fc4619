/* The `node` key: this daemon's name in MQTT topics. */
#pragma once

#include "config/tree/node.h"

/* A key's reader (see struct key) of a `char *`. */
bool node_name_read(const struct node *value, void *field, struct error *err);
/* The first label of any host name, made fit to name a node. */
char *node_name_from_host(const char *host);

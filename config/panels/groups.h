/* The groups that a panel joins, and the canvas that it shares with one of them. */
#pragma once

#include "config/tree/node.h"
#include "daemon/topology.h"

/* Each is a key's reader (see struct key) of a struct panel_config. A canvas needs its size. */
bool groups_read(const struct node *value, void *field, struct error *err);
bool canvas_read(const struct node *value, void *field, struct error *err);
void groups_clear(struct panel_config *panel);

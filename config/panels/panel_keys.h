/* The readers of the keys of one panel. */
#pragma once

#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* Where the modules of a panel lie, as it is laid out, turned and cut. */

struct area {
    int x, y, width, height;
};

/* As in struct placement: the picture is mirrored, then turned clockwise. */
struct turn {
    int rotate;
    bool mirror;
};

/* Another module of the same board, if the panel has one yet; else NULL. */
const struct placement *geometry_find_mate(const struct topology *topology,
                                           const struct panel_config *panel,
                                           const struct placement *placement);
/*
 * Puts a module at the right end of the row whose top is the placement's y, growing the panel.
 * One whose board is already there joins it.
 */
void geometry_append(const struct topology *topology, struct panel_config *panel,
                     struct placement placement);
/* Turns the picture on the panel as a whole. */
void geometry_turn(const struct topology *topology, struct panel_config *panel, struct turn turn);
/* Shrinks the panel to the region, and drops the modules that lie wholly outside it. */
void geometry_crop(const struct topology *topology, struct panel_config *panel, struct area region);

/* The groups that a panel joins, and the canvas that it shares with one of them. */

/* Each is a key's reader (see struct key) of a struct panel_config. A canvas needs its size. */
bool groups_read(const struct node *value, void *field, struct error *err);
bool canvas_read(const struct node *value, void *field, struct error *err);
void groups_clear(struct panel_config *panel);

/* Content in the config, which has the same keys as over HTTP and MQTT. */

/* Reads a map of content keys, or a plain text, into `panel->content`. Its size must be known. */
bool panel_content_read(const struct node *value, struct panel_config *panel,
                        const struct assets *assets, struct error *err);

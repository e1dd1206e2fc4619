/* The readers of the keys of one panel. */
#pragma once

#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

struct area {
    int x, y, width, height;
};

/* As in struct placement: the picture is mirrored, then turned clockwise. */
struct turn {
    int rotate;
    bool mirror;
};

/* Returns a module of the panel that is on the same board as `placement`, or NULL. */
const struct placement *geometry_find_mate(const struct topology *topology,
                                           const struct panel_config *panel,
                                           const struct placement *placement);
/*
 * Adds a module at the right end of the row whose top is the placement's y, and grows the panel. If
 * another module of the same board is already placed, the new one gets the same position.
 */
void geometry_append(const struct topology *topology, struct panel_config *panel,
                     struct placement placement);
/* Turns the picture on the panel as a whole. */
void geometry_turn(const struct topology *topology, struct panel_config *panel, struct turn turn);
/* Shrinks the panel to the region, and drops the modules that lie wholly outside it. */
void geometry_crop(const struct topology *topology, struct panel_config *panel, struct area region);

/*
 * Key readers (see struct key) for the groups that a panel joins, and the canvas that it shares
 * with one of them. Their field is a struct panel_config. canvas_read() needs the panel's size.
 */
bool groups_read(const struct node *value, void *field, struct error *err);
bool canvas_read(const struct node *value, void *field, struct error *err);
void groups_clear(struct panel_config *panel);

/*
 * Reads a plain text, or a map of the same content keys as over HTTP and MQTT, into
 * `panel->content`. The panel's size must be known.
 */
bool panel_content_read(const struct node *value, struct panel_config *panel,
                        const struct assets *assets, struct error *err);

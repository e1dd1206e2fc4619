/* Where the modules of a panel lie, as it is laid out, turned and cut. */
#pragma once

#include "daemon/topology.h"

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

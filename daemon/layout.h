/* Where panels lie on modules: plain data, checked by the config reader. */
#pragma once

#include "chipdrv/chain.h"

#define MODULES_MAX 256
#define PANELS_MAX 256
#define NAME_LENGTH_MAX 64

/* One module within a panel. */
struct placement {
    size_t chain, module;
    int x, y;    /* of its top left corner once turned; negative where a region cuts it off */
    int rotate;  /* how far the picture is turned clockwise on it: 0, 90, 180 or 270 degrees */
    bool mirror; /* left and right change places, before the turn */
};

struct panel_config {
    char *name;
    bool digits;
    int width, height; /* in pixels; or the number of digits, and 1 */
    struct placement *placements;
    size_t placement_count;
};

struct layout {
    struct chain_config *chains;
    size_t chain_count;
    struct panel_config *panels; /* a later one covers an earlier one */
    size_t panel_count;
};

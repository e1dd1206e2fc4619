#include "daemon/topology.h"

#include <string.h>

bool panel_is_in_group(const struct panel_config *panel, const char *group)
{
    for (size_t i = 0; i < panel->group_count; i++)
        if (strcmp(panel->groups[i], group) == 0)
            return true;
    return false;
}

struct rect placement_area(const struct topology *topology, const struct panel_config *panel,
                           const struct placement *at)
{
    const struct board *board = topology->chains[at->chain].board;
    bool sideways = at->rotate % 180;
    int x = MAX(at->x, 0), y = MAX(at->y, 0);
    int right = MIN(at->x + (sideways ? board->height : board->width), panel->width);
    int bottom = MIN(at->y + (sideways ? board->width : board->height), panel->height);
    return (struct rect){x, y, right - x, bottom - y};
}

bool topology_find_chain(const struct topology *topology, const char *name, size_t *index,
                         struct error *err)
{
    struct suggestion suggestion = {.typed = name};
    for (*index = 0; *index < topology->chain_count; ++*index) {
        if (strcmp(topology->chains[*index].name, name) == 0)
            return true;
        suggestion_offer(&suggestion, topology->chains[*index].name);
    }
    error_set(err, ERROR_UNKNOWN_NAME, "there is no chain \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return false;
}

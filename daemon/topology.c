#include "daemon/topology.h"

#include <string.h>

bool panel_is_in_group(const struct panel_config *panel, const char *group)
{
    for (size_t i = 0; i < panel->group_count; i++)
        if (strcmp(panel->groups[i], group) == 0)
            return true;
    return false;
}

bool panel_find_indicator(const struct panel_config *panel, const char *name, int *index,
                          struct error *err)
{
    struct suggestion suggestion = {.typed = name};
    for (*index = 0; *index < panel->indicator_count; ++*index) {
        if (strcmp(panel->indicators[*index], name) == 0)
            return true;
        suggestion_offer(&suggestion, panel->indicators[*index]);
    }
    error_set(err, ERROR_UNKNOWN_NAME, "panel %s has no indicator \"%.70s\"", panel->name, name);
    if (panel->indicator_count)
        suggestion_append(&suggestion, err);
    else
        error_append(err, "; list them under indicators in its board");
    return false;
}

const struct board *placement_board(const struct topology *topology, const struct placement *at)
{
    return board_for_module(board_part(topology->chains[at->chain].board, at->part), at->module);
}

const struct board *placement_indicators(const struct topology *topology,
                                         const struct placement *at)
{
    const struct board *indicators = topology->chains[at->chain].board->indicators;
    return indicators ? board_for_module(indicators, at->module) : NULL;
}

struct rect placement_area(const struct topology *topology, const struct panel_config *panel,
                           const struct placement *at)
{
    const struct board *board = placement_board(topology, at);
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

#include "config/panels/panel_keys.h"

enum { QUARTER_TURN = 90, HALF_TURN = 180, FULL_TURN = 360 };

static struct rect area_of(const struct topology *topology, const struct placement *placement)
{
    const struct board *board = placement_board(topology, placement);
    if (placement->rotate % HALF_TURN)
        return (struct rect){placement->x, placement->y, board->height, board->width};
    return (struct rect){placement->x, placement->y, board->width, board->height};
}

const struct placement *geometry_find_mate(const struct topology *topology,
                                           const struct panel_config *panel,
                                           const struct placement *placement)
{
    size_t each = board_module_count(topology->chains[placement->chain].board);
    for (size_t i = 0; i < panel->placement_count; i++) {
        const struct placement *other = &panel->placements[i];
        if (other->chain == placement->chain && other->part == placement->part &&
            other->module / each == placement->module / each)
            return other;
    }
    return NULL;
}

void geometry_append(const struct topology *topology, struct panel_config *panel,
                     struct placement placement)
{
    size_t count = panel->placement_count;
    for (size_t i = 0; i < count; i++) {
        struct rect left = area_of(topology, &panel->placements[i]);
        if (left.y == placement.y)
            placement.x = MAX(placement.x, left.x + left.width);
    }
    const struct placement *mate = geometry_find_mate(topology, panel, &placement);
    if (mate) {
        placement.x = mate->x;
        placement.y = mate->y;
    }
    panel->placements = xreallocarray(panel->placements, count + 1, sizeof placement);
    panel->placements[panel->placement_count++] = placement;

    struct rect area = area_of(topology, &placement);
    panel->digits = placement_board(topology, &placement)->digits;
    panel->fourteen = placement_board(topology, &placement)->fourteen;
    panel->width = MAX(panel->width, area.x + area.width);
    panel->height = MAX(panel->height, area.y + area.height);
}

/* The picture turns clockwise on the modules, so the modules turn anticlockwise within it. */
static void turn_a_quarter(const struct topology *topology, struct panel_config *panel)
{
    for (size_t i = 0; i < panel->placement_count; i++) {
        struct placement *placement = &panel->placements[i];
        struct rect area = area_of(topology, placement);
        placement->x = area.y;
        placement->y = panel->width - area.x - area.width;
        /* Seen through the module's own mirror, the turn runs backwards. */
        placement->rotate += placement->mirror ? FULL_TURN - QUARTER_TURN : QUARTER_TURN;
        placement->rotate %= FULL_TURN;
    }
    int width = panel->width;
    panel->width = panel->height;
    panel->height = width;
}

void geometry_turn(const struct topology *topology, struct panel_config *panel, struct turn turn)
{
    for (int turned = 0; turned < turn.rotate; turned += QUARTER_TURN)
        turn_a_quarter(topology, panel);
    for (size_t i = 0; turn.mirror && i < panel->placement_count; i++) {
        struct placement *placement = &panel->placements[i];
        placement->x = panel->width - placement->x - area_of(topology, placement).width;
        placement->mirror = !placement->mirror;
    }
}

void geometry_crop(const struct topology *topology, struct panel_config *panel, struct rect region)
{
    size_t kept = 0;
    for (size_t i = 0; i < panel->placement_count; i++) {
        struct placement placement = panel->placements[i];
        placement.x -= region.x;
        placement.y -= region.y;
        struct rect area = area_of(topology, &placement);
        if (area.x < region.width && area.x + area.width > 0 && area.y < region.height &&
            area.y + area.height > 0)
            panel->placements[kept++] = placement;
    }
    panel->placement_count = kept;
    panel->width = region.width;
    panel->height = region.height;
}

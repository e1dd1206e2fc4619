/* A tile is the part of a panel that lies on one module. It maps each LED to a RAM bit. */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/topology.h"

struct tile {
    struct tile_link {
        uint32_t cell; /* in the panel's bitmap */
        uint16_t led;  /* its bit within that cell */
        uint16_t ram_bit;
    } * links;
    size_t link_count;
    uint8_t mask[MODULE_RAM_BYTES]; /* every linked bit */
    uint8_t ram[MODULE_RAM_BYTES];  /* as last drawn */
};

void tile_init(struct tile *tile, const struct panel_config *panel,
               const struct placement *placement, const struct board *board);
/* The same for a module's indicators. The bitmap is then a row with a cell for each of the panel's.
 */
void tile_init_indicators(struct tile *tile, const struct panel_config *panel,
                          const struct placement *placement, const struct board *indicators);
void tile_clear(struct tile *tile);

/* Turns the panel's bitmap into tile->ram. Returns whether that changed. */
bool tile_draw(struct tile *tile, const struct bitmap *bitmap);
/* Sets one bit of tile->ram, linked or not, until the next draw. */
void tile_light(struct tile *tile, int ram_bit);
/* The reverse of drawing: lights each LED of the panel's bitmap that is lit in a module's RAM. */
void tile_read(const struct tile *tile, const uint8_t *ram, struct bitmap *bitmap);

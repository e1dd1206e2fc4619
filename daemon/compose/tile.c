#include "daemon/compose/tile.h"

#include <string.h>

enum segment { A, B, C, D, E, F, G };

/* The segments that change places in a mirror. The others lie on its axis. */
static const uint8_t left_and_right[][2] = {
    {F, B}, {E, C}, {LED_H, LED_J}, {LED_K, LED_M}, {G, LED_G2}};
static const uint8_t top_and_bottom[][2] = {{A, D},         {B, C},         {F, E},
                                            {LED_H, LED_K}, {LED_I, LED_L}, {LED_J, LED_M}};

static int mirrored(int led, const uint8_t (*pairs)[2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (pairs[i][0] == led || pairs[i][1] == led)
            return pairs[i][pairs[i][0] == led];
    return led;
}

static void set_bit(uint8_t *ram, unsigned bit)
{
    ram[bit / 8] |= 1U << bit % 8;
}

static bool get_bit(const uint8_t *ram, unsigned bit)
{
    return ram[bit / 8] >> bit % 8 & 1;
}

static bool is_sideways(const struct placement *placement)
{
    return placement->rotate % 180 != 0;
}

/* x and y count from the corner of the module as the viewer sees it. */
static uint16_t pixel_bit(const struct board *board, const struct placement *placement, int x,
                          int y)
{
    int width = is_sideways(placement) ? board->height : board->width;
    int height = is_sideways(placement) ? board->width : board->height;
    if (placement->mirror)
        x = width - 1 - x;
    for (int turned = 0; turned < placement->rotate; turned += 90) {
        int old_x = x, old_height = height;
        x = height - 1 - y;
        y = old_x;
        height = width;
        width = old_height;
    }
    return board->bits[y * board->width + x];
}

static uint16_t digit_bit(const struct board *board, const struct placement *placement, int digit,
                          int led)
{
    bool upside_down = placement->rotate == 180;
    bool reversed = upside_down != placement->mirror;
    if (reversed)
        digit = board->width - 1 - digit;

    if (led != LED_POINT && led != LED_COLON) {
        bool is_whole_bar = !board->fourteen && (led == G || led == LED_G2);
        led = reversed && !is_whole_bar ? mirrored(led, left_and_right, COUNT_OF(left_and_right))
                                        : led;
        led = upside_down ? mirrored(led, top_and_bottom, COUNT_OF(top_and_bottom)) : led;
    } else if (reversed) {
        digit--; /* a point or colon stands between two digits, and now belongs to the other */
    }
    if (digit < 0 || (led == LED_POINT && upside_down))
        return BOARD_NO_LED;
    return board->bits[digit * LEDS_PER_DIGIT + led];
}

void tile_init(struct tile *tile, const struct panel_config *panel,
               const struct placement *placement, const struct board *board)
{
    int leds = board->digits ? LEDS_PER_DIGIT : 1;
    int right = placement->x + (is_sideways(placement) ? board->height : board->width);
    int bottom = placement->y + (is_sideways(placement) ? board->width : board->height);
    *tile = (struct tile){NEW_ARRAY(struct tile_link, MODULE_RAM_BITS)};

    for (int y = MAX(placement->y, 0); y < MIN(bottom, panel->height); y++) {
        for (int x = MAX(placement->x, 0); x < MIN(right, panel->width); x++) {
            for (int led = 0; led < leds; led++) {
                uint16_t bit =
                    board->digits ? digit_bit(board, placement, x - placement->x, led)
                                  : pixel_bit(board, placement, x - placement->x, y - placement->y);
                for (; bit != BOARD_NO_LED; bit = board->joined[bit]) {
                    tile->links[tile->link_count++] =
                        (struct tile_link){y * panel->width + x, 1U << led, bit};
                    set_bit(tile->mask, bit);
                }
            }
        }
    }
    tile->links = xreallocarray(tile->links, tile->link_count, sizeof *tile->links);
}

void tile_init_indicators(struct tile *tile, const struct panel_config *panel,
                          const struct placement *placement, const struct board *indicators)
{
    const struct panel_config row = {.width = panel->indicator_count, .height = 1};
    tile_init(tile, &row, &(struct placement){.x = placement->first_indicator}, indicators);
}

void tile_clear(struct tile *tile)
{
    free(TAKE(tile->links));
}

bool tile_draw(struct tile *tile, const struct bitmap *bitmap)
{
    uint8_t ram[MODULE_RAM_BYTES] = {0};
    for (size_t i = 0; i < tile->link_count; i++)
        if (bitmap->cells[tile->links[i].cell] & tile->links[i].led)
            set_bit(ram, tile->links[i].ram_bit);

    bool changed = memcmp(ram, tile->ram, sizeof ram) != 0;
    memcpy(tile->ram, ram, sizeof ram);
    return changed;
}

void tile_light(struct tile *tile, int ram_bit)
{
    set_bit(tile->ram, ram_bit);
}

void tile_read(const struct tile *tile, const uint8_t *ram, struct bitmap *bitmap)
{
    for (size_t i = 0; i < tile->link_count; i++)
        if (get_bit(ram, tile->links[i].ram_bit))
            bitmap->cells[tile->links[i].cell] |= tile->links[i].led;
}

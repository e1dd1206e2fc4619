#include "daemon/panel/pattern.h"

#include <string.h>
#include <strings.h>

#include "chipdrv/base/clock.h"
#include "daemon/compose/tile.h"
#include "daemon/render/text/segments.h"

enum { MARK_PX = 3, NUMBER_ROWS = 6, SEGMENTS_CORNER = 0x21 /* a and f */ };

static void label_digits(struct bitmap *out, struct rect area, const char *number, bool fourteen)
{
    struct spelling spelling = segments_spell(number, fourteen, NULL);
    int first = MAX(area.width - (int)spelling.count, 0);
    bitmap_set(out, area.x, 0, SEGMENTS_CORNER);
    for (int x = first; x < area.width; x++)
        bitmap_set(out, area.x + x, 0, spelling.symbols[x - first].cell);
    free(spelling.symbols);
}

static void label_matrix(struct bitmap *out, struct rect area, const char *number,
                         struct fonts *fonts)
{
    AUTO(bitmap_free) struct bitmap *label = bitmap_new(area.width, area.height);
    struct font *font = fonts_for_height(fonts, area.height > 8 ? 8 : NUMBER_ROWS);
    AUTO(glyph_run_free) struct glyph_run *run = glyph_run_new(font, number, strlen(number), NULL);
    glyph_run_draw(run, label, MAX((area.width - glyph_run_width_px(run) + 1) / 2, MARK_PX + 1),
                   (area.height - font_height_px(font) + 2) / 2);
    for (int i = 0; i < MARK_PX; i++) {
        bitmap_set(label, i, 0, 1);
        bitmap_set(label, 0, i, 1);
    }
    bitmap_blit(out, label, area.x, area.y);
}

/* A board with several modules is labelled with the number of the first. */
static void label_module(struct pattern *pattern, const struct placement *at, struct fonts *fonts)
{
    if (at->module % board_module_count(pattern->topology->chains[at->chain].board))
        return;
    struct rect area = placement_area(pattern->topology, pattern->panel, at);
    AUTO_FREE char *number = xasprintf("%zu", at->module);
    if (pattern->panel->digits)
        label_digits(pattern->bitmap, area, number, pattern->panel->fourteen);
    else
        label_matrix(pattern->bitmap, area, number, fonts);
}

/* Notes which of the panel's LEDs and indicators the bits of one module are. */
static void map_steps(const struct pattern *pattern, const struct placement *at,
                      struct walk_step *steps)
{
    struct tile tile;
    tile_init(&tile, pattern->panel, at, placement_board(pattern->topology, at));
    for (const struct tile_link *link = tile.links; link < tile.links + tile.link_count; link++) {
        steps[link->ram_bit].cell = link->cell;
        steps[link->ram_bit].led = ffs(link->led) - 1;
    }
    tile_clear(&tile);

    const struct board *indicators = placement_indicators(pattern->topology, at);
    for (int i = 0; indicators && i < indicators->width; i++)
        for (int bit = indicators->bits[i]; bit != BOARD_NO_LED; bit = indicators->joined[bit])
            steps[bit].indicator = at->first_indicator + i;
}

/* Leaves out the bits that the board puts outside the panel, as in another of its parts. */
static void add_steps(struct pattern *pattern, size_t placement)
{
    enum { BITS = MODULE_RAM_BITS, UNMAPPED = -1, OUTSIDE = -2 };
    const struct placement *at = &pattern->panel->placements[placement];
    const struct board *board = pattern->topology->chains[at->chain].board;
    struct walk_step steps[BITS];
    for (int bit = 0; bit < BITS; bit++)
        steps[bit] = (struct walk_step){{placement, bit}, UNMAPPED, .indicator = UNMAPPED};
    for (size_t index = 0; board_part(board, index); index++) {
        const struct board *part = board_for_module(board_part(board, index), at->module);
        for (size_t i = 0; i < board_led_count(part); i++)
            for (int bit = part->bits[i]; bit != BOARD_NO_LED; bit = part->joined[bit])
                steps[bit].cell = OUTSIDE;
    }
    map_steps(pattern, at, steps);

    struct ram_shape shape = ram_shape_of(board->family, board->commons);
    pattern->steps = xreallocarray(pattern->steps, pattern->step_count + BITS, sizeof *steps);
    for (int bit = 0; bit < BITS; bit++)
        if (ram_shape_has(shape, bit / shape.line_bits, bit % shape.line_bits) &&
            steps[bit].cell != OUTSIDE)
            pattern->steps[pattern->step_count++] = steps[bit];
}

struct pattern *pattern_new(enum pattern_kind kind, const struct topology *topology,
                            const struct panel_config *panel, const struct surface *surface)
{
    struct pattern *pattern = NEW(struct pattern);
    *pattern = (struct pattern){kind, topology, panel, bitmap_new(panel->width, panel->height),
                                .due_us = NEVER};
    for (int i = 0; kind == PATTERN_ALL && i < panel->width * panel->height; i++)
        pattern->bitmap->cells[i] = UINT16_MAX;
    pattern->indicators = NEW_ARRAY(uint8_t, panel->indicator_count);
    for (int i = 0; kind == PATTERN_ALL && i < panel->indicator_count; i++)
        pattern->indicators[i] = INDICATOR_ON;
    for (size_t i = 0; i < panel->placement_count; i++) {
        if (kind == PATTERN_MODULES)
            label_module(pattern, &panel->placements[i], surface->assets.fonts);
        if (kind == PATTERN_WALK)
            add_steps(pattern, i);
    }
    return pattern;
}

void pattern_free(struct pattern *pattern)
{
    if (!pattern)
        return;
    bitmap_free(pattern->bitmap);
    free(pattern->indicators);
    free(pattern->probes);
    free(pattern->steps);
    free(pattern);
}

void pattern_pace(struct pattern *pattern, int64_t interval_us, int64_t now_us)
{
    pattern->interval_us = interval_us;
    pattern->due_us = interval_us ? now_us + interval_us : NEVER;
}

void pattern_step(struct pattern *pattern, int step, int64_t now_us)
{
    if (pattern->step_count)
        pattern->step = (pattern->step + pattern->step_count + step) % pattern->step_count;
    pattern_pace(pattern, pattern->interval_us, now_us);
}

const struct walk_step *pattern_current(const struct pattern *pattern)
{
    return pattern->step_count ? &pattern->steps[pattern->step] : NULL;
}

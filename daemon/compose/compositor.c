#include "daemon/compose/compositor.h"

#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/compose/tile.h"

static const int64_t blink_phase_us[] = {
    [BLINK_HALF_HZ] = US_PER_S,
    [BLINK_1_HZ] = US_PER_S / 2,
    [BLINK_2_HZ] = US_PER_S / 4,
};

/* A tile, in its module's stack. */
struct piece {
    struct tile tile;
    struct layer *layer;
    struct module *module;
    struct piece *below;
};

/*
 * A panel has three layers: its picture, its steady indicators and its blinking ones. They lie that
 * many panels apart in the list of layers.
 */
enum { LAYERS_PER_PANEL = INDICATOR_STATE_COUNT };

struct layer {
    struct piece *pieces;
    size_t piece_count;
    bool is_indicators;
    bool visible;
    int brightness;
    enum blink blink;
    bool chips_blink; /* the chips blink it in hardware */
    bool dark;        /* it blinks in software, and is now in the dark phase */
};

struct module {
    size_t chain;
    struct module_frame *frame;
    uint8_t steady[MODULE_RAM_BYTES]; /* the frame's RAM in blink's lit phase */
    struct piece *top;
};

/* A set of indices that are waiting to be processed. Each is listed at most once. */
struct worklist {
    size_t *items, count;
    bool *listed;
};

struct compositor {
    const struct topology *topology;
    struct compositor_output output;
    struct layer *layers;
    size_t layer_count;
    struct module *modules;      /* of all chains, in order */
    struct module_frame *frames; /* likewise */
    size_t *first_module;        /* for each chain */
    struct worklist stale_modules, changed_chains, changed_areas;
    int64_t blink_due_us;
};

static struct worklist worklist_new(size_t capacity)
{
    return (struct worklist){NEW_ARRAY(size_t, capacity), 0, NEW_ARRAY(bool, capacity)};
}

static void worklist_clear(struct worklist *list)
{
    free(list->items);
    free(list->listed);
}

static void worklist_add(struct worklist *list, size_t item)
{
    if (!list->listed[item])
        list->items[list->count++] = item;
    list->listed[item] = true;
}

static size_t worklist_take(struct worklist *list)
{
    size_t item = list->items[--list->count];
    list->listed[item] = false;
    return item;
}

static void place_layer(struct compositor *compositor, struct layer *layer,
                        const struct panel_config *panel)
{
    if (layer->is_indicators && !panel->indicator_count)
        return;
    layer->pieces = NEW_ARRAY(struct piece, panel->placement_count);
    for (size_t i = 0; i < panel->placement_count; i++) {
        const struct placement *at = &panel->placements[i];
        const struct board *board = (layer->is_indicators ? placement_indicators : placement_board)(
            compositor->topology, at);
        if (!board)
            continue;
        struct piece *piece = &layer->pieces[layer->piece_count++];
        (layer->is_indicators ? tile_init_indicators : tile_init)(&piece->tile, panel, at, board);
        piece->layer = layer;
        piece->module = &compositor->modules[compositor->first_module[at->chain] + at->module];
        piece->below = piece->module->top;
        piece->module->top = piece;
    }
}

struct compositor *compositor_new(const struct topology *topology, struct compositor_output output)
{
    struct compositor *compositor = NEW(struct compositor);
    compositor->topology = topology;
    compositor->output = output;
    compositor->blink_due_us = NEVER;

    size_t module_count = 0;
    compositor->first_module = NEW_ARRAY(size_t, topology->chain_count);
    for (size_t chain = 0; chain < topology->chain_count; chain++) {
        compositor->first_module[chain] = module_count;
        module_count += topology->chains[chain].module_count;
    }
    compositor->modules = NEW_ARRAY(struct module, module_count);
    compositor->frames = NEW_ARRAY(struct module_frame, module_count);
    compositor->stale_modules = worklist_new(module_count);
    compositor->changed_chains = worklist_new(topology->chain_count);
    compositor->changed_areas = worklist_new(topology->panel_count);

    for (size_t chain = 0, index = 0; chain < topology->chain_count; chain++) {
        for (size_t i = 0; i < topology->chains[chain].module_count; i++, index++)
            compositor->modules[index] = (struct module){chain, &compositor->frames[index]};
        worklist_add(&compositor->changed_chains, chain); /* even a dark chain gets a first frame */
    }
    compositor->layer_count = LAYERS_PER_PANEL * topology->panel_count;
    compositor->layers = NEW_ARRAY(struct layer, compositor->layer_count);
    struct layer *layer = compositor->layers;
    for (int round = 0; round < LAYERS_PER_PANEL; round++) {
        for (size_t i = 0; i < topology->panel_count; i++, layer++) {
            layer->is_indicators = round > 0;
            place_layer(compositor, layer, &topology->panels[i]);
        }
    }
    return compositor;
}

void compositor_free(struct compositor *compositor)
{
    if (!compositor)
        return;
    for (size_t index = 0; index < compositor->layer_count; index++) {
        struct layer *layer = &compositor->layers[index];
        for (size_t i = 0; i < layer->piece_count; i++)
            tile_clear(&layer->pieces[i].tile);
        free(layer->pieces);
    }
    worklist_clear(&compositor->stale_modules);
    worklist_clear(&compositor->changed_chains);
    worklist_clear(&compositor->changed_areas);
    free(compositor->layers);
    free(compositor->modules);
    free(compositor->frames);
    free(compositor->first_module);
    free(compositor);
}

static void mark_stale(struct compositor *compositor, const struct piece *piece)
{
    worklist_add(&compositor->stale_modules, piece->module - compositor->modules);
}

static void mark_layer_stale(struct compositor *compositor, const struct layer *layer)
{
    for (size_t i = 0; i < layer->piece_count; i++)
        mark_stale(compositor, &layer->pieces[i]);
}

/* Whether any LED of the piece's module shows another panel. */
static bool shares_module(const struct piece *piece)
{
    bool above = true;
    for (const struct piece *other = piece->module->top; other; other = other->below) {
        above = above && other != piece;
        if (other == piece || !other->layer->visible)
            continue;
        for (size_t i = 0; i < MODULE_RAM_BYTES; i++)
            if (other->tile.mask[i] & (above ? 0xFF : ~piece->tile.mask[i]))
                return true;
    }
    return false;
}

/* A chip can only blink all its LEDs at once, and chips stay in phase only on a shared clock. */
static bool chips_can_blink(const struct compositor *compositor, const struct layer *layer)
{
    if (!layer->visible || layer->blink == BLINK_OFF || layer->is_indicators)
        return false;
    for (size_t i = 0; i < layer->piece_count; i++) {
        size_t index = layer->pieces[i].module->chain;
        const struct chain_config *chain = &compositor->topology->chains[index];
        bool in_step = i == 0 || (chain->cascade && index == layer->pieces[0].module->chain);
        if (!in_step || !(chain->chip->blinks >> layer->blink & 1) ||
            shares_module(&layer->pieces[i]))
            return false;
    }
    return true;
}

/* Chooses hardware or software blinking for every panel that shares a module with this one. */
static void assign_blinking(struct compositor *compositor, const struct layer *layer)
{
    for (size_t i = 0; i < layer->piece_count; i++) {
        for (struct piece *piece = layer->pieces[i].module->top; piece; piece = piece->below) {
            bool chips_blink = chips_can_blink(compositor, piece->layer);
            if (chips_blink != piece->layer->chips_blink)
                mark_layer_stale(compositor, piece->layer);
            piece->layer->chips_blink = chips_blink;
        }
    }
    compositor->blink_due_us = INT64_MIN;
}

static void set_layer(struct compositor *compositor, struct layer *layer,
                      const struct layer_state *state)
{
    bool visible = state->bitmap != NULL;
    bool affects_blinking = visible != layer->visible || state->blink != layer->blink;
    if (affects_blinking || state->brightness != layer->brightness)
        mark_layer_stale(compositor, layer);
    layer->visible = visible;
    layer->brightness = state->brightness;
    layer->blink = state->blink;
    if (affects_blinking)
        assign_blinking(compositor, layer);

    for (size_t i = 0; visible && i < layer->piece_count; i++)
        if (tile_draw(&layer->pieces[i].tile, state->bitmap))
            mark_stale(compositor, &layer->pieces[i]);
    for (size_t i = 0; i < state->probe_count; i++) {
        tile_light(&layer->pieces[state->probes[i].placement].tile, state->probes[i].ram_bit);
        mark_stale(compositor, &layer->pieces[state->probes[i].placement]);
    }
}

/* An indicator belongs to every panel on its module, so one that is off covers nothing. */
static void set_indicators(struct compositor *compositor, size_t panel, enum indicator_state kind,
                           const struct layer_state *state)
{
    struct layer *layer = &compositor->layers[kind * compositor->topology->panel_count + panel];
    int count = compositor->topology->panels[panel].indicator_count;
    AUTO(bitmap_free) struct bitmap *row = bitmap_new(count, 1);
    bool any = false;
    for (int i = 0; state->indicators && i < count; i++)
        any |= row->cells[i] = state->indicators[i] == kind;
    set_layer(compositor, layer,
              &(struct layer_state){any ? row : NULL, state->brightness,
                                    kind == INDICATOR_BLINK ? BLINK_1_HZ : BLINK_OFF});

    bool has_changed = false;
    for (size_t i = 0; any && i < layer->piece_count; i++) {
        struct tile *tile = &layer->pieces[i].tile;
        has_changed |= memcmp(tile->mask, tile->ram, sizeof tile->mask) != 0;
        memcpy(tile->mask, tile->ram, sizeof tile->mask);
    }
    if (has_changed)
        assign_blinking(compositor, layer);
}

void compositor_set(struct compositor *compositor, size_t panel, const struct layer_state *state)
{
    set_layer(compositor, &compositor->layers[panel], state);
    if (!compositor->topology->panels[panel].indicator_count)
        return;
    set_indicators(compositor, panel, INDICATOR_ON, state);
    set_indicators(compositor, panel, INDICATOR_BLINK, state);
}

/* The phase comes from the clock alone, so panels that blink alike keep step. */
static void step_blinking(struct compositor *compositor, int64_t now_us)
{
    compositor->blink_due_us = NEVER;
    for (size_t index = 0; index < compositor->layer_count; index++) {
        struct layer *layer = &compositor->layers[index];
        bool dark = false;
        if (layer->visible && layer->blink != BLINK_OFF && !layer->chips_blink) {
            int64_t length_us = blink_phase_us[layer->blink], phase = now_us / length_us;
            dark = phase % 2;
            compositor->blink_due_us = MIN(compositor->blink_due_us, (phase + 1) * length_us);
        }
        if (dark != layer->dark)
            mark_layer_stale(compositor, layer);
        layer->dark = dark;
    }
}

static void note_changed_areas(struct compositor *compositor, const struct module *module,
                               const uint8_t *steady)
{
    for (const struct piece *piece = module->top; piece; piece = piece->below) {
        uint8_t changed = 0;
        for (size_t i = 0; i < MODULE_RAM_BYTES; i++)
            changed |= (steady[i] ^ module->steady[i]) & piece->tile.mask[i];
        if (changed && !piece->layer->is_indicators)
            worklist_add(&compositor->changed_areas, piece->layer - compositor->layers);
    }
}

static void compose_module(struct compositor *compositor, struct module *module)
{
    struct module_frame frame = {0};
    uint8_t steady[MODULE_RAM_BYTES] = {0}, covered[MODULE_RAM_BYTES] = {0};

    for (const struct piece *piece = module->top; piece; piece = piece->below) {
        const struct layer *layer = piece->layer;
        if (!layer->visible)
            continue;
        for (size_t i = 0; i < MODULE_RAM_BYTES; i++) {
            uint8_t lit = piece->tile.ram[i] & ~covered[i];
            steady[i] |= lit;
            frame.ram[i] |= layer->dark ? 0 : lit;
            covered[i] |= piece->tile.mask[i];
        }
        frame.brightness = MAX(frame.brightness, layer->brightness);
        if (layer->chips_blink)
            frame.blink = layer->blink;
    }

    note_changed_areas(compositor, module, steady);
    memcpy(module->steady, steady, sizeof steady);
    if (memcmp(module->frame, &frame, sizeof frame) != 0)
        worklist_add(&compositor->changed_chains, module->chain);
    *module->frame = frame;
}

int64_t compositor_flush(struct compositor *compositor, int64_t now_us)
{
    const struct compositor_output *output = &compositor->output;
    if (now_us >= compositor->blink_due_us)
        step_blinking(compositor, now_us);

    while (compositor->stale_modules.count)
        compose_module(compositor, &compositor->modules[worklist_take(&compositor->stale_modules)]);
    while (compositor->changed_chains.count) {
        size_t chain = worklist_take(&compositor->changed_chains);
        output->chain_changed(output->context, chain,
                              &compositor->frames[compositor->first_module[chain]]);
    }
    while (compositor->changed_areas.count)
        output->area_changed(output->context, worklist_take(&compositor->changed_areas));
    return compositor->blink_due_us;
}

static struct bitmap *read_area(const struct compositor *compositor, size_t panel, bool all_lit)
{
    const struct panel_config *config = &compositor->topology->panels[panel];
    const struct layer *layer = &compositor->layers[panel];
    struct bitmap *bitmap = bitmap_new(config->width, config->height);
    for (size_t i = 0; i < layer->piece_count; i++) {
        const struct piece *piece = &layer->pieces[i];
        tile_read(&piece->tile, all_lit ? piece->tile.mask : piece->module->steady, bitmap);
    }
    return bitmap;
}

struct bitmap *compositor_read(const struct compositor *compositor, size_t panel)
{
    return read_area(compositor, panel, false);
}

struct bitmap *compositor_read_leds(const struct compositor *compositor, size_t panel)
{
    return read_area(compositor, panel, true);
}

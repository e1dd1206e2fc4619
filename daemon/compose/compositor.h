/*
 * Stacks the panels' pictures into a frame for each module. An update costs only the modules that
 * its panel lies on. Panels and chains are numbered as in the topology.
 */
#pragma once

#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* One RAM bit of one of a panel's modules. */
struct probe {
    size_t placement;
    int ram_bit;
};

/* How a panel looks now. */
struct layer_state {
    const struct bitmap *bitmap; /* NULL if it is not visible, and so transparent */
    int brightness;
    enum blink blink;
    const struct probe *probe; /* lit beside the bitmap, or NULL */
};

/* Called from compositor_flush. */
struct compositor_output {
    void (*chain_changed)(void *context, size_t chain, const struct module_frame *frames);
    void (*area_changed)(void *context, size_t panel);
    void *context;
};

struct compositor;

/* The topology must outlive it. Every panel starts transparent. */
struct compositor *compositor_new(const struct topology *topology, struct compositor_output output);
void compositor_free(struct compositor *compositor);

/* Takes what it needs of the look. Nothing goes out until the flush. */
void compositor_set(struct compositor *compositor, size_t panel, const struct layer_state *state);
/* Returns when it must be called again to blink, or NEVER. */
int64_t compositor_flush(struct compositor *compositor, int64_t now_us);

/* The panel's area as last flushed, after overlap, in blink's lit phase. The caller frees it. */
struct bitmap *compositor_read(const struct compositor *compositor, size_t panel);
/* The panel's area with every LED that exists lit. The caller frees it. */
struct bitmap *compositor_read_leds(const struct compositor *compositor, size_t panel);

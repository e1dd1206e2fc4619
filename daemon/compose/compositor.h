/*
 * Stacks the panels' pictures into a frame for each module. Updating a panel recomputes only the
 * modules that it covers. Panels and chains are numbered as in the topology.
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
    const uint8_t
        *indicators; /* an enum indicator_state for each of the panel's; NULL if all are dark */
    const struct probe *probes; /* RAM bits to light in addition to the bitmap */
    size_t probe_count;
};

/* Called from compositor_flush. */
struct compositor_output {
    void (*chain_changed)(void *context, size_t chain, const struct module_frame *frames);
    void (*area_changed)(void *context, size_t panel);
    void *context;
};

struct compositor;

/* The topology must outlive the compositor. Every panel starts transparent. */
struct compositor *compositor_new(const struct topology *topology, struct compositor_output output);
void compositor_free(struct compositor *compositor);

/* Sets a panel's layer, copying what it needs from `state`. Nothing is sent until the flush. */
void compositor_set(struct compositor *compositor, size_t panel, const struct layer_state *state);
/* Sends out the changes. Returns the time at which blinking needs the next flush, or NEVER. */
int64_t compositor_flush(struct compositor *compositor, int64_t now_us);

/*
 * Returns the panel's area as it was last flushed, including any panels that overlap it, in the lit
 * phase of any blinking. The caller frees the bitmap.
 */
struct bitmap *compositor_read(const struct compositor *compositor, size_t panel);
/* Returns the panel's area with every LED that exists lit. The caller frees the bitmap. */
struct bitmap *compositor_read_leds(const struct compositor *compositor, size_t panel);

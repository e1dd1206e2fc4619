/* Runs a display for real: a thread for each chain, and the loop's timer. */
#pragma once

#include "daemon/panel/display.h"
#include "daemon/util/loop.h"

struct engine;

/* The topology and the assets must outlive it. */
struct engine *engine_start(sd_event *loop, const struct topology *topology,
                            const struct assets *assets, struct error *err);
void engine_stop(struct engine *engine);
DEFINE_AUTO(struct engine, engine_stop)

struct display *engine_display(const struct engine *engine);
/* Numbered as in the topology. */
struct chain *engine_chain(const struct engine *engine, size_t index);
/* The chip models of that chain; it fails on hardware. */
struct sim *engine_find_sim(const struct engine *engine, size_t index, struct error *err);

/* Runs a display for real: it owns a thread for each chain, and the loop's timers. */
#pragma once

#include "daemon/panel/display.h"
#include "daemon/util/loop.h"

struct engine;
struct engine_plan;

/* The engine starts with no chains, and with a display that has no panels. */
struct engine *engine_new(sd_event *loop);
/* Tells the chains to stop, and returns at once. Nothing is shown after this. */
void engine_request_stop(struct engine *engine);
/* Waits for the chains to stop, except for those that are stuck. */
void engine_free(struct engine *engine);

/*
 * Does all that can fail on the way to another topology, and changes nothing yet. The topology and
 * the assets must last until the next plan is committed.
 */
struct engine_plan *engine_prepare(struct engine *engine, const struct topology *topology,
                                   const struct assets *assets, struct error *err);
/* The display to come. The caller may fill its panels, but must not commit or advance it. */
struct display *engine_plan_display(const struct engine_plan *plan);
void engine_plan_free(struct engine_plan *plan);
DEFINE_AUTO(struct engine_plan, engine_plan_free)
/*
 * Takes the plan. Chains whose config is unchanged run on, and the observers move to the new
 * display. The caller then calls display_refresh() on it.
 */
void engine_commit(struct engine *engine, struct engine_plan *plan);

struct display *engine_display(const struct engine *engine);
/* Chains are numbered as in the topology. */
struct chain *engine_chain(const struct engine *engine, size_t index);
/* The chip models of that chain. It fails if the chain is not simulated. */
struct sim *engine_find_sim(const struct engine *engine, size_t index, struct error *err);

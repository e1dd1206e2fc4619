/*
 * Connects a display to the chains and the event loop. The engine owns a thread for each chain, and
 * the timers. Call these functions on the loop's thread.
 */
#pragma once

#include "daemon/panel/display.h"
#include "daemon/util/loop.h"

struct engine;
struct engine_plan;

/* The engine starts with no chains, and with a display that has no panels. */
struct engine *engine_new(sd_event *loop);
/* Tells the chains to stop, and returns at once. Nothing is shown after this. */
void engine_request_stop(struct engine *engine);
/* Stops the chains, waits for those that are not stuck, and frees the engine. */
void engine_free(struct engine *engine);

/*
 * Prepares a switch to another topology. It does every step that can fail, and changes nothing yet.
 * The topology and the assets must stay valid until a later plan is committed.
 */
struct engine_plan *engine_prepare(struct engine *engine, const struct topology *topology,
                                   const struct assets *assets, struct error *err);
/* Returns the plan's display. The caller may fill its panels, but must not commit or advance it. */
struct display *engine_plan_display(const struct engine_plan *plan);
void engine_plan_free(struct engine_plan *plan);
DEFINE_AUTO(struct engine_plan, engine_plan_free)
/*
 * Switches to the plan, and frees it. Chains whose config is unchanged keep running, and the
 * observers move to the new display. The caller must then call display_refresh() on that display.
 */
void engine_commit(struct engine *engine, struct engine_plan *plan);

struct display *engine_display(const struct engine *engine);
/* Chains are numbered as in the topology. */
struct chain *engine_chain(const struct engine *engine, size_t index);
/* Returns the simulator of that chain. Fails if the chain is not simulated. */
struct sim *engine_find_sim(const struct engine *engine, size_t index, struct error *err);

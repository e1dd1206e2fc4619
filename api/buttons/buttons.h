/* The front end for push buttons: it sends their commands to their panels, and reports each use. */
#pragma once

#include "config/config.h"
#include "daemon/util/json.h"

struct api;
struct buttons;

/* Fails if a button has a command that its panel would always refuse. */
bool buttons_check(const struct config *config, struct error *err);

struct buttons *buttons_new(struct api *api);
void buttons_free(struct buttons *buttons);
/* Call this for every config. A button whose line is the same stays open. */
void buttons_take_config(struct buttons *buttons);

/* Returns why the config's button at that index does not work, or NULL. */
const char *buttons_fault(const struct buttons *buttons, size_t index);
/* Returns a new list with the status of each. */
json_t *buttons_to_json(const struct buttons *buttons);
/* Moves a simulated button. `position` is `down` or `up`. */
bool buttons_simulate(struct buttons *buttons, const char *name, const char *position,
                      struct error *err);

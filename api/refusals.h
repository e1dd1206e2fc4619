/* Tells people of what was refused: in the log, at a limited rate, and in the status. */
#pragma once

#include "config/config.h"
#include "daemon/util/json.h"
#include "daemon/util/loop.h"

struct refusals;

struct refusals *refusals_new(sd_event *loop);
void refusals_free(struct refusals *refusals);

/* `source` says who sent what. The config's secrets are blanked out, should they turn up. */
void refusals_add(struct refusals *refusals, const struct config *config, const char *source,
                  const struct error *why);
/* Returns a new list of the latest ones, with the newest first. */
json_t *refusals_to_json(const struct refusals *refusals);

/* The settings of a panel: one table for commands, the config and saved state. */
#pragma once

#include "daemon/topology.h"
#include "daemon/util/json.h"

struct setting_type {
    const char *name;
    bool (*parse)(const char *text, double *value, struct error *err);
    /* Returns a new reference to a value that `parse` reads back. */
    json_t *(*to_json)(double value);
};

extern const struct setting_type setting_types[SETTING_COUNT];

bool setting_find(const char *name, enum setting *setting, struct error *err);
bool setting_from_json(enum setting setting, const json_t *json, double *value, struct error *err);

extern const char *const indicator_state_names[INDICATOR_STATE_COUNT];

bool indicator_state_parse(const char *text, enum indicator_state *state, struct error *err);

/* The config file, read into plain structs. A config that loads has been fully validated. */
#pragma once

#include "config/settings.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* What a panel shows at first, as JSON content. */
struct greeting {
    const char *panel, *json;
};

struct config {
    char *node;
    struct http_settings http;
    struct mqtt_settings mqtt;
    struct assets assets;
    struct topology topology;
    /*
     * Set only if the config names no chains, so that the simulated set is served. The list ends
     * with a NULL panel.
     */
    const struct greeting *greetings;
};

/* What the command line says about the config. */
struct config_source {
    const char *path;   /* NULL for the defaults */
    bool simulate;      /* swap every port for the simulator */
    const char *listen; /* HOST:PORT, in place of the file's; or NULL */
};

/* Opens no device. An error reads `FILE:LINE:COLUMN: what, and how to fix it`. */
struct config *config_load(const struct config_source *source, struct error *err);
void config_free(struct config *config);
DEFINE_AUTO(struct config, config_free)

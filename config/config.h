/* The config file, read into plain structs. A config that is returned can run. */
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
    /* Only where no chains were named, and the simulated set is served. A NULL panel ends it. */
    const struct greeting *greetings;
};

/* The command line's say. */
struct config_source {
    const char *path;   /* NULL for the defaults */
    bool simulate;      /* swap every port for the simulator */
    const char *listen; /* HOST:PORT, in place of the file's; or NULL */
};

/* Opens no device. An error reads `FILE:LINE:COLUMN: what, and how to fix it`. */
struct config *config_load(const struct config_source *source, struct error *err);
void config_free(struct config *config);
DEFINE_AUTO(struct config, config_free)

/* What every front end works with. */
#pragma once

#include "api/dispatch.h"
#include "daemon/engine.h"

struct broker_status {
    bool configured, connected;
    const char *protocol; /* `5` or `3.1.1` while connected, else NULL */
    struct error fault;   /* why not connected; its text is empty before the first attempt ends */
};

/* A text that is empty stands for no error. */
struct saving_status {
    bool enabled;
    uint64_t writes;
    struct error fault;    /* why the last write failed */
    struct error unusable; /* why the file that was found at the start was set aside */
};

struct reload_status {
    uint64_t count;     /* that were applied */
    struct error fault; /* why the last one was refused, if it was */
};

/* A reload replaces everything from the node to the dispatcher. */
struct api {
    sd_event *loop;
    const char *node;
    const struct topology *topology;
    const struct assets *assets;
    const struct mqtt_settings *mqtt;
    struct engine *engine;
    struct display *display;
    struct dispatcher *dispatcher;
    struct broker_status broker;     /* kept by the MQTT front end */
    struct retained_cache *retained; /* filled by it too, but outlives it: see api/mqtt/seen.h */
    struct saving_status saving;
    struct reload_status reload;
};

/* If there is no panel of that name, the error suggests the nearest one. */
struct panel *api_find_panel(const struct api *api, const char *name, struct error *err);

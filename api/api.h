/* What every front end works with. */
#pragma once

#include "api/dispatch.h"
#include "config/config.h"
#include "daemon/engine.h"
#include "daemon/state/saver.h"

struct broker_status {
    bool configured, connected;
    const char *protocol; /* `5` or `3.1.1` while connected, else NULL */
    struct error fault;   /* why not connected; its text is empty before the first attempt ends */
};

struct reload_status {
    uint64_t count;     /* that were applied */
    struct error fault; /* why the last one was refused, if it was */
};

/* A reload changes the config and the display. Use them from here, and keep no copy of either. */
struct api {
    sd_event *loop;
    const struct config *config;
    const struct topology *topology; /* the config's */
    struct engine *engine;
    struct display *display; /* the engine's */
    struct dispatcher *dispatcher;
    struct broker_status broker;       /* kept by the MQTT front end */
    struct retained_cache *retained;   /* filled by it too, but outlives it */
    const struct saver_status *saving; /* NULL if the state is not saved */
    struct reload_status reload;
};

/* If there is no panel of that name, the error suggests the nearest one. */
struct panel *api_find_panel(const struct api *api, const char *name, struct error *err);

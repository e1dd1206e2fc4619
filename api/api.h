/* What every front end works with. */
#pragma once

#include "api/buttons/buttons.h"
#include "api/dispatch.h"
#include "api/mqtt/footprints.h"
#include "api/mqtt/link/link.h"
#include "api/refusals.h"
#include "config/config.h"
#include "daemon/engine.h"
#include "daemon/state/icon_store.h"
#include "daemon/state/saver.h"

struct broker_status {
    bool configured, connected;
    struct broker_features features; /* while it is connected */
    struct error fault; /* why it is not; the text is empty until the first attempt has ended */
    json_t *refused;    /* for each topic that the broker refuses, why; or NULL */
};

/* Counts of the messages on followed topics. */
struct followed_counts {
    uint64_t read, dropped;
    uint64_t unused; /* once for each page that found no value in a message */
};

struct reload_status {
    uint64_t count;     /* how many reloads were applied */
    struct error fault; /* why the last one was refused, if it was */
};

/* A reload replaces the config and the display, so always reach them through this struct. */
struct api {
    sd_event *loop;
    const struct config *config;
    const struct topology *topology; /* the config's */
    struct engine *engine;
    struct display *display; /* the engine's */
    struct dispatcher *dispatcher;
    struct broker_status broker;       /* updated by the MQTT front end */
    struct followed_counts followed;   /* likewise */
    struct retained_cache *retained;   /* filled by the MQTT front end, but outlives it */
    struct footprints footprints;      /* likewise */
    const struct saver_status *saving; /* NULL if the state is not saved */
    struct reload_status reload;
    struct refusals *refusals;
    struct buttons *buttons;
    struct icon_store *icon_store;
};

/* If there is no panel of that name, the error suggests the nearest one. */
struct panel *api_find_panel(const struct api *api, const char *name, struct error *err);

/* What every front end works with. */
#pragma once

#include "api/dispatch.h"
#include "daemon/engine.h"

struct broker_status {
    bool configured, connected;
    const char *protocol; /* `5` or `3.1.1` while connected, else NULL */
    struct error fault;   /* why not connected; its text is empty before the first attempt ends */
};

struct api {
    sd_event *loop;
    const char *node;
    const struct layout *layout;
    struct engine *engine;
    struct display *display;
    struct dispatcher *dispatcher;
    struct broker_status broker; /* kept by the MQTT front end */
    struct seen *seen;           /* filled by it too, but outlives it: see api/mqtt/seen.h */
};

/* These name the nearest real one when there is none of that name. */
struct panel *api_find_panel(const struct api *api, const char *name, struct error *err);
bool api_find_chain(const struct api *api, const char *name, size_t *index, struct error *err);

/* How the node and its panels describe themselves to Home Assistant. */
#pragma once

#include "api/api.h"
#include "config/settings.h"
#include "daemon/util/json.h"

/* What follows PREFIX/NODE/NAME/ in the topics that only Home Assistant needs. */
#define LEAF_AVAILABILITY "availability"
#define LEAF_HEALTH "health"
#define LEAF_LIGHT "light"
#define LEAF_PAGE "page"
#define LEAF_PREVIEW "preview"

struct identity {
    const char *node;
    const char *base; /* PREFIX/NODE */
    char *web_page;   /* or NULL */
};

/* Returns the unique id of a panel, or of the node if `panel` is NULL. The caller frees it. */
char *device_id(const struct identity *identity, const char *panel);

/*
 * These return a discovery config as a new reference. The keys of `departed` name the chains that
 * have left the config.
 */
json_t *device_of_node(const struct identity *identity, const struct topology *topology,
                       json_t *departed);
json_t *device_of_panel(const struct identity *identity, const struct panel *panel);

/* These return the options of the page select, and the current option. The caller owns both. */
json_t *device_page_options(const struct panel *panel);
char *device_page_option(const struct panel *panel);

/*
 * Returns the URL at which a browser on another machine finds the web page, or NULL if none is
 * known. `listening` has the form http://ADDRESS:PORT/. The caller frees the result.
 */
char *web_page_url(const char *listening, const struct http_settings *settings);

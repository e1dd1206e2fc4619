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

/* Of a panel, or with NULL of the node. No two are alike. The caller frees it. */
char *device_id(const struct identity *identity, const char *panel);

/* Each call that gives JSON returns a new reference. The keys of `departed` are former chains. */
json_t *device_of_node(const struct identity *identity, const struct topology *topology,
                       json_t *departed);
json_t *device_of_panel(const struct identity *identity, const struct panel *panel);

/* What the page select offers, and which of those it is at. The caller frees the string. */
json_t *device_page_options(const struct panel *panel);
char *device_page_option(const struct panel *panel);

/* Where a browser on another machine finds the web page. */

/* `listening` is as http://ADDRESS:PORT/. NULL if no address is known; else the caller frees it. */
char *web_page_url(const char *listening, const struct http_settings *settings);

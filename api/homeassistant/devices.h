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

/* Returns the discovery topic of a panel, or of the node if `panel` is NULL. The caller frees it.
 */
char *device_topic(const struct identity *identity, const char *prefix, const char *panel);

/*
 * These return a discovery config as a new reference. `chains` is a list of names, and so is
 * `departed`, which has the chains that have left the config and may be NULL.
 */
json_t *device_of_node(const struct identity *identity, const json_t *chains,
                       const json_t *departed);
/* In these, `departed` and `indicators` are lists of PANEL/NAME, which may have other panels' too.
 */
json_t *device_of_panel(const struct identity *identity, const struct panel_config *panel,
                        json_t *page_options, const json_t *departed);
/* This has every entity of the panel, but only what follows from its name. */
json_t *device_of_bare_panel(const struct identity *identity, const char *name,
                             const json_t *indicators);
/* This has only the panel's indicators. It returns NULL if none is listed. */
json_t *device_of_indicators(const struct identity *identity, const char *name,
                             const json_t *indicators);

/*
 * Returns the URL at which a browser on another machine finds the web page, or NULL if none is
 * known. `listening` has the form http://ADDRESS:PORT/. The caller frees the result.
 */
char *web_page_url(const char *listening, const struct http_settings *settings);

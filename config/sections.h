/* The readers of the sections of a config. */
#pragma once

#include "config/boards/catalog.h"
#include "config/settings.h"
#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* The `node` key: this daemon's name in MQTT topics. */

/* A key's reader (see struct key) of a `char *`. */
bool node_name_read(const struct node *value, void *field, struct error *err);
/* The first label of any host name, made fit to name a node. */
char *node_name_from_host(const char *host);

/* The `http` section. */

#define LOOPBACK "127.0.0.1"

/* `section` is NULL if it was left out. `listen`, unless NULL, stands in for the section's own. */
bool http_settings_read(const struct node *section, const char *listen, struct http_settings *http,
                        struct error *err);
void http_settings_clear(struct http_settings *http);

/* A key's reader (see struct key) of a `char *`: a host name in lower case, or an IP address. */
bool host_read(const struct node *value, void *field, struct error *err);

/* The `mqtt` section. No error of it quotes a password. */

/* A key's reader (see struct key) of a struct mqtt_settings. */
bool mqtt_settings_read(const struct node *section, void *field, struct error *err);

/* The user's own fonts and fallbacks. */

/* A key's reader (see struct key) that loads them into a `struct fonts *`. */
bool fonts_read(const struct node *section, void *field, struct error *err);

/* The `boards` section. */

/* A key's reader (see struct key) of a struct catalog. */
bool boards_read(const struct node *section, void *field, struct error *err);

/* The `chains` section. */

/* What the top level says for all chains. */
struct chain_defaults {
    struct catalog catalog;
    int64_t refresh_ms;
    bool keep_on_exit;
};

bool chains_read(const struct node *section, const struct chain_defaults *defaults,
                 struct topology *topology, struct error *err);
void chains_clear(struct topology *topology);

/* The `panels` section. */

/* The topology's chains have been read. */
bool panels_read(const struct node *section, const struct assets *assets, struct topology *topology,
                 struct error *err);
/* Makes one panel of each chain, with its modules from left to right. */
void panels_from_chains(struct topology *topology);
void panels_clear(struct topology *topology);

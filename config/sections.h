/* The readers of the sections of a config. "Key reader" refers to struct key. */
#pragma once

#include "config/boards/catalog.h"
#include "config/settings.h"
#include "config/tree/node.h"
#include "daemon/bitmap.h"
#include "daemon/topology.h"

/* A key reader for `node`, this daemon's name in MQTT topics. Its field is a `char *`. */
bool node_name_read(const struct node *value, void *field, struct error *err);
/* Returns the first label of a host name, converted to a valid node name. The caller frees it. */
char *node_name_from_host(const char *host);

#define LOOPBACK "127.0.0.1"

/*
 * Reads the `http` section, which is NULL if it was left out. `listen`, unless it is NULL,
 * overrides the section's address.
 */
bool http_settings_read(const struct node *section, const char *listen, struct http_settings *http,
                        struct error *err);
void http_settings_clear(struct http_settings *http);

/*
 * A key reader for a host name, which it stores in lower case, or an IP address. Its field is a
 * `char *`.
 */
bool host_read(const struct node *value, void *field, struct error *err);

/* A key reader for `mqtt`. Its field is a struct mqtt_settings. No error quotes a password. */
bool mqtt_settings_read(const struct node *section, void *field, struct error *err);

/* A key reader for `fonts`, which loads the user's fonts. Its field is a `struct fonts *`. */
bool fonts_read(const struct node *section, void *field, struct error *err);

/* A key reader for `boards`. Its field is a struct catalog. */
bool boards_read(const struct node *section, void *field, struct error *err);

/* The top-level settings that apply to every chain. */
struct chain_defaults {
    struct catalog catalog;
    struct pins_in_use *in_use;
    int64_t refresh_ms;
    bool keep_on_exit;
};

bool chains_read(const struct node *section, const struct chain_defaults *defaults,
                 struct topology *topology, struct error *err);
void chains_clear(struct topology *topology);

/* A key reader for `panels`. Its field is a struct config, of which all else has been read. */
bool panels_read(const struct node *section, void *field, struct error *err);
/*
 * Makes one panel of each chain, or of each part of its board, with the modules from left to right.
 * `chains` is their section.
 */
bool panels_from_chains(const struct node *chains, struct topology *topology, struct error *err);
void panels_clear(struct topology *topology);

/* Reads the `buttons` section, once the panels are known. */
bool buttons_read(const struct node *section, struct pins_in_use *in_use, struct topology *topology,
                  struct error *err);
void buttons_clear(struct topology *topology);

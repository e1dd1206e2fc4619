/* The `http` section. */
#pragma once

#include "api/settings.h"
#include "config/tree/node.h"

#define LOOPBACK "127.0.0.1"

/* `section` is NULL if it was left out. `listen`, unless NULL, stands in for the section's own. */
bool http_settings_read(const struct node *section, const char *listen, struct http_settings *http,
                        struct error *err);
void http_settings_clear(struct http_settings *http);

/* A key's reader (see struct key) of a `char *`: a host name in lower case, or an IP address. */
bool host_read(const struct node *value, void *field, struct error *err);

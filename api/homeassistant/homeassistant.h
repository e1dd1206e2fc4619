/*
 * Keeps Home Assistant's view of the node on the broker: discovery, and the states that the state
 * topic cannot give. It removes what has left the config, or with discovery off, everything.
 */
#pragma once

#include "api/mqtt/topics.h"

struct homeassistant;

/* Before link_start. `base` is PREFIX/NODE. All that it is given must outlive it. */
struct homeassistant *homeassistant_new(struct api *api, struct link *link, struct states *states,
                                        const struct mqtt_settings *settings, const char *node,
                                        const char *base);
/* Before the loop runs. The arguments are those of web_page_url. */
void homeassistant_name_web_page(struct homeassistant *home, const char *listening,
                                 const struct http_settings *settings);
/* Sends the changes that are being held back, as far as their pace allows. */
void homeassistant_flush(struct homeassistant *home);
void homeassistant_free(struct homeassistant *home);

/*
 * Publishes what Home Assistant needs as retained messages: discovery, and the states that the
 * state topic cannot provide. What is no longer needed is left to removal.h.
 */
#pragma once

#include "api/mqtt/topics.h"

struct homeassistant;

/* Call this before link_start(). `base` is PREFIX/NODE. The arguments must outlive the result. */
struct homeassistant *homeassistant_new(struct api *api, struct link *link, struct states *states,
                                        const struct mqtt_settings *settings, const char *node,
                                        const char *base);
/*
 * Sets the link to the web page. Call it before the loop runs. See web_page_url() for the
 * arguments.
 */
void homeassistant_name_web_page(struct homeassistant *home, const char *listening,
                                 const struct http_settings *settings);
/* Sends the pending changes, as far as their rate limits allow. */
void homeassistant_flush(struct homeassistant *home);
void homeassistant_free(struct homeassistant *home);

/* The MQTT front end: commands in, and state and events out. */
#pragma once

#include "api/api.h"
#include "config/settings.h"

struct mqtt;

/* Returns at once: the broker may come later. The api and the settings must outlive it. */
struct mqtt *mqtt_start(struct api *api, const struct mqtt_settings *settings);
/* Before the loop runs: lets Home Assistant link to the page at that URL. `mqtt` may be NULL. */
void mqtt_name_web_page(struct mqtt *mqtt, const char *listening, const struct http_settings *http);
/* Call after dispatcher_free, which answers the commands that wait. */
void mqtt_stop(struct mqtt *mqtt);

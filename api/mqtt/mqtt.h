/* The MQTT front end: commands come in, and states and events go out. */
#pragma once

#include "api/api.h"

struct mqtt;

/* It takes its settings from the api's config, and connects after mqtt_take_config(). */
struct mqtt *mqtt_start(struct api *api);
/* No command of its may be waiting in the dispatcher. Takes NULL. */
void mqtt_stop(struct mqtt *mqtt);

/* Whether it can go on under that config: its node and its `mqtt` section are the same. */
bool mqtt_suits(const struct mqtt *mqtt, const struct config *config);
/*
 * Call this for each config, before the loop runs again. `web_page` is where HTTP listens. With
 * `replay`, the broker is asked for its retained commands again.
 */
void mqtt_take_config(struct mqtt *mqtt, const char *web_page, bool replay);

/* Messages to and from libmosquitto's form, with their MQTT 5 properties. */
#pragma once

#include <mosquitto.h>
#include <mqtt_protocol.h>

#include "api/mqtt/link/queue.h"

#define PUBLISH_QOS 1

/* `AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;` */
#define mosquitto_property_free_all_auto mosquitto_property_free_all

struct message *packet_read(const struct mosquitto_message *packet,
                            const mosquitto_property *properties, enum arrival arrival);
/* Sets the message's id. False if the broker is known not to take it. */
bool packet_publish(struct mosquitto *client, struct message *message, bool with_properties);

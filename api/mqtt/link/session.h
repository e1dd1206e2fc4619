/*
 * One connection to the broker, from connect to loss. Each session has a client of its own, so
 * nothing that the library queued outlives it.
 */
#pragma once

#include <mosquitto.h>
#include <mqtt_protocol.h>

#include "api/mqtt/link/queue.h"
#include "api/mqtt/link/transport.h"
#include "chipdrv/base/error.h"
#include "config/settings.h"

/* What every session of a link does alike. */
struct session_plan {
    struct mqtt_settings settings; /* with a client id */
    char *status_topic;            /* gets `online`, and `offline` as the last will */

    int wake_fd;                                   /* an eventfd: there is something to send */
    int stop_fd;                                   /* an eventfd that is never read */
    void (*begins)(void *context);                 /* the broker has no subscription of ours yet */
    struct message *(*next_filter)(void *context); /* to subscribe or unsubscribe; or NULL */
    void (*connected)(void *context, const char *protocol); /* and subscribed */
    void (*received)(void *context, struct message *message);
    struct message *(*next_to_send)(void *context); /* or NULL */
    /* Gives back a message that the broker did not confirm; the newest first. */
    void (*unconfirmed)(void *context, struct message *message);
    void *context;
};

enum session_end {
    SESSION_STOPPED, /* as asked; the only end without an error */
    SESSION_FAILED,  /* before it was connected */
    SESSION_CLOSED,  /* by the broker, with no reason given */
    SESSION_LOST,
};

/* Blocks until the end. It speaks MQTT 5, or 3.1.1 to a broker that will not. */
enum session_end session_run(const struct session_plan *plan, struct error *err);

/* Messages to and from libmosquitto's form, with their MQTT 5 properties. */

#define PUBLISH_QOS 1

/* `AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;` */
#define mosquitto_property_free_all_auto mosquitto_property_free_all

struct message *packet_read(const struct mosquitto_message *packet,
                            const mosquitto_property *properties, enum arrival arrival);
/* Sets the message's id. False if the broker is known not to take it. */
bool packet_publish(struct mosquitto *client, struct message *message, bool with_properties);

/* The broker's reason codes, in words that give the fix. */

/* `code` is from a CONNACK or DISCONNECT of MQTT 5, or a CONNACK of 3.1.1. */
void reason_explain(int code, const struct mqtt_settings *settings, struct error *err);

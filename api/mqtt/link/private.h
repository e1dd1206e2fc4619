/* What the files of a session share. */
#pragma once

#include <mqtt_protocol.h>

#include "api/mqtt/link/relay.h"
#include "api/mqtt/link/session.h"

/* `AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;` */
#define mosquitto_property_free_all_auto mosquitto_property_free_all

enum session_stage { CONNECTING, SUBSCRIBING, CONNECTED, DRAINING, OFFLINE, DONE };

struct session {
    const struct session_plan *plan;
    struct broker_features features; /* what we ask for, and then what the broker grants */
    int64_t careful_until_us;        /* until then, only one message is in flight */
    bool is_probe;                   /* it leaves as soon as the broker has accepted it */

    struct mosquitto *client;
    struct relay *relay;
    enum session_stage stage;
    int64_t deadline_us; /* of the stage */
    bool has_ids;        /* the broker can say which subscription a message is for */
    int round;           /* of subscribing to `filters`; 0 without identifiers */
    /* The messages and the filters that the broker has not answered yet, oldest first. */
    struct queue unconfirmed, filters;

    struct error fault; /* the first one; its text is empty until then */
    int connack_code;   /* with which the broker refused the connection, or 0 */
    bool hung_up;
    char *suspect; /* see struct session_result */
};

#define SET_FAULT(session, ...) \
    (*(session)->fault.text ? (void)0 : error_set(&(session)->fault, ERROR_SYSTEM, __VA_ARGS__))

/* session.c: connects with the features that are set, and blocks until the end. */
void session_attempt(struct session *session);

/* publish.c */
void session_hook_publishing(struct session *session);
void session_publish_status(struct session *session, const char *status);
void session_publish_waiting(struct session *session);

/* subscribe.c. The last returns whether all filters so far have been answered. */
void session_hook_subscribing(struct session *session);
bool session_send_filters(struct session *session);

/* reasons.c: the broker's reason codes, in words that give the fix. */

/* `code` is from a CONNACK or DISCONNECT of MQTT 5, or from a CONNACK of 3.1.1. */
void reason_explain(int code, const struct mqtt_settings *settings, struct error *err);
/* `code` is from a PUBACK or a SUBACK. */
void reason_explain_refusal(int code, const struct message *message, struct error *err);

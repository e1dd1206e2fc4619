/* What a session publishes, and the broker's answers to it. */
#include <string.h>

#include "api/mqtt/link/private.h"

enum { UNCONFIRMED_MAX = 20 };

/* Takes the message. */
static void report(struct session *session, struct message *message, int code)
{
    struct error refusal;
    bool refused = code >= MQTT_RC_UNSPECIFIED;
    if (refused)
        reason_explain_refusal(code, message, &refusal);
    session->plan->answered(session->plan->context, message, refused ? &refusal : NULL);
}

/* At QoS 0, the library confirms a message as soon as it has written it. */
static void publish(struct session *session, struct message *message)
{
    const struct broker_features *features = &session->features;
    AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    if (features->mqtt5 && message->content_type)
        mosquitto_property_add_string(&properties, MQTT_PROP_CONTENT_TYPE, message->content_type);
    if (features->mqtt5 && message->correlation)
        mosquitto_property_add_binary(&properties, MQTT_PROP_CORRELATION_DATA, message->correlation,
                                      message->correlation_size);

    message->sent_us = monotonic_us();
    int result = mosquitto_publish_v5(
        session->client, &message->id, message->topic, message->size, message->payload,
        features->qos1, features->retain && message->sending == SEND_RETAINED, properties);
    if (result == MOSQ_ERR_SUCCESS)
        queue_push(&session->unconfirmed, message);
    else
        report(session, message,
               result == MOSQ_ERR_OVERSIZE_PACKET ? MQTT_RC_PACKET_TOO_LARGE
                                                  : MQTT_RC_TOPIC_NAME_INVALID);
}

void session_publish_status(struct session *session, const char *status)
{
    publish(session,
            message_new(session->plan->status_topic, status, strlen(status), SEND_RETAINED));
}

void session_publish_waiting(struct session *session)
{
    const struct session_plan *plan = session->plan;
    size_t window = monotonic_us() < session->careful_until_us ? 1 : UNCONFIRMED_MAX;
    for (struct message *message;
         session->unconfirmed.count < window && (message = plan->next_to_send(plan->context));)
        publish(session, message);
}

static void on_publish(UNUSED struct mosquitto *client, void *context, int id, int code,
                       UNUSED const mosquitto_property *properties)
{
    struct session *session = context;
    struct message *message = queue_take_id(&session->unconfirmed, id);
    if (message)
        report(session, message, code == PUBACK_TOO_LARGE ? MQTT_RC_PACKET_TOO_LARGE : code);
}

void session_hook_publishing(struct session *session)
{
    const struct broker_features *features = &session->features;
    mosquitto_publish_v5_callback_set(session->client, on_publish);
    mosquitto_will_set(session->client, session->plan->status_topic, strlen("offline"), "offline",
                       features->qos1, features->retain);
}

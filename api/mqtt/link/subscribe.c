/* A session's subscriptions, and the messages that they bring. */
#include "api/command/command.h"
#include "api/mqtt/link/private.h"

enum { FILTERS_PER_SUBSCRIBE = 8 }; /* AWS IoT takes no more */

/*
 * A clean session is never sent a message again, so QoS 1 would add nothing to commands; but it
 * would make a broker drop the newest ones of a flood, once 20 are in flight and its queue is full.
 */
enum { COMMAND_QOS = 0 };

/*
 * To learn which live messages are retained, we ask for the flag as published; but then it no
 * longer marks a replay. So we subscribe twice, the second time without replays and under another
 * identifier.
 */
enum { ROUND_WITH_REPLAYS = 1, ROUND_LIVE };

static void subscribe(struct session *session)
{
    static const int options[] = {
        [ROUND_WITH_REPLAYS] = MQTT_SUB_OPT_RETAIN_AS_PUBLISHED,
        [ROUND_LIVE] = MQTT_SUB_OPT_RETAIN_AS_PUBLISHED | MQTT_SUB_OPT_SEND_RETAIN_NEVER,
    };
    AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    if (session->round)
        mosquitto_property_add_varint(&properties, MQTT_PROP_SUBSCRIPTION_IDENTIFIER,
                                      session->round);
    char *filters[FILTERS_PER_SUBSCRIBE];
    int count = 0;
    struct message *filter;
    TAILQ_FOREACH (filter, &session->filters.messages, link) {
        filters[count++] = filter->topic;
        filter->sent_us = monotonic_us();
    }
    mosquitto_subscribe_multiple(session->client, NULL, count, filters, COMMAND_QOS,
                                 options[session->round], properties);
}

/* One SUBSCRIBE is under way at a time, so that replays come in the order of the filters. */
bool session_send_filters(struct session *session)
{
    const struct session_plan *plan = session->plan;
    if (session->filters.count)
        return false;
    for (struct message *filter; session->filters.count < FILTERS_PER_SUBSCRIBE &&
                                 (filter = plan->next_filter(plan->context));) {
        if (filter->sending == SEND_SUBSCRIBE) {
            queue_push(&session->filters, filter);
        } else {
            mosquitto_unsubscribe(session->client, NULL, filter->topic);
            plan->answered(plan->context, filter, NULL);
        }
    }
    if (!session->filters.count)
        return true;
    session->round = session->has_ids ? ROUND_WITH_REPLAYS : 0;
    subscribe(session);
    return false;
}

static void on_subscribe(UNUSED struct mosquitto *client, void *context, UNUSED int id, int count,
                         const int *granted)
{
    struct session *session = context;
    if (session->round == ROUND_WITH_REPLAYS) {
        session->round = ROUND_LIVE;
        subscribe(session);
        return;
    }
    struct message *filter;
    for (int i = 0; (filter = queue_pop(&session->filters)); i++) {
        struct error refusal;
        bool refused = i < count && granted[i] >= MQTT_RC_UNSPECIFIED;
        if (refused)
            reason_explain_refusal(granted[i], filter, &refusal);
        session->plan->answered(session->plan->context, filter, refused ? &refusal : NULL);
    }
}

static struct message *packet_read(const struct mosquitto_message *packet,
                                   const mosquitto_property *properties, enum arrival arrival)
{
    bool oversized = packet->payloadlen > BODY_SIZE_MAX;
    struct message *message =
        message_new(packet->topic, packet->payload, oversized ? 0 : packet->payloadlen, SEND_ONCE);
    message->oversized = oversized;
    message->arrival = arrival;
    mosquitto_property_read_string(properties, MQTT_PROP_CONTENT_TYPE, &message->content_type,
                                   false);
    mosquitto_property_read_string(properties, MQTT_PROP_RESPONSE_TOPIC, &message->response_topic,
                                   false);
    mosquitto_property_read_binary(properties, MQTT_PROP_CORRELATION_DATA, &message->correlation,
                                   &message->correlation_size, false);
    return message;
}

static void on_message(UNUSED struct mosquitto *client, void *context,
                       const struct mosquitto_message *packet, const mosquitto_property *properties)
{
    struct session *session = context;
    uint32_t round = 0;
    mosquitto_property_read_varint(properties, MQTT_PROP_SUBSCRIPTION_IDENTIFIER, &round, false);
    enum arrival arrival = session->has_ids ? ARRIVAL_PASSING : ARRIVAL_UNTOLD;
    if (packet->retain)
        arrival = round == ROUND_LIVE ? ARRIVAL_RETAINED : ARRIVAL_REPLAYED;

    /* Replays can be many and slow, and the answer that we wait for comes behind them. */
    if (arrival == ARRIVAL_REPLAYED && session->filters.count)
        TAILQ_FIRST(&session->filters.messages)->sent_us = monotonic_us();
    session->plan->received(session->plan->context, packet_read(packet, properties, arrival));
}

void session_hook_subscribing(struct session *session)
{
    mosquitto_subscribe_callback_set(session->client, on_subscribe);
    mosquitto_message_v5_callback_set(session->client, on_message);
}

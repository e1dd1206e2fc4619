#include "api/command/command.h"
#include "api/mqtt/link/session.h"

struct message *packet_read(const struct mosquitto_message *packet,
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

bool packet_publish(struct mosquitto *client, struct message *message, bool with_properties)
{
    AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    if (with_properties && message->content_type)
        mosquitto_property_add_string(&properties, MQTT_PROP_CONTENT_TYPE, message->content_type);
    if (with_properties && message->correlation)
        mosquitto_property_add_binary(&properties, MQTT_PROP_CORRELATION_DATA, message->correlation,
                                      message->correlation_size);
    return mosquitto_publish_v5(client, &message->id, message->topic, message->size,
                                message->payload, PUBLISH_QOS, message->sending == SEND_RETAINED,
                                properties) == MOSQ_ERR_SUCCESS;
}

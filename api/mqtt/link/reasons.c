#include "api/mqtt/link/private.h"

void reason_explain(int code, const struct mqtt_settings *settings, struct error *err)
{
    switch (code) {
    case CONNACK_REFUSED_BAD_USERNAME_PASSWORD:
    case CONNACK_REFUSED_NOT_AUTHORIZED:
    case MQTT_RC_BAD_USERNAME_OR_PASSWORD:
    case MQTT_RC_NOT_AUTHORIZED:
        error_set(err, ERROR_SYSTEM, "not authorized; %s",
                  settings->user ? "check user and password" : "set user and password");
        break;
    case CONNACK_REFUSED_IDENTIFIER_REJECTED:
    case MQTT_RC_CLIENTID_NOT_VALID:
        error_set(err, ERROR_SYSTEM, "the broker refuses the id \"%s\"; set another client_id",
                  settings->client_id);
        break;
    case MQTT_RC_SESSION_TAKEN_OVER:
        error_set(err, ERROR_SYSTEM,
                  "another client has taken the id \"%s\"; give each its own node or client_id",
                  settings->client_id);
        break;
    default:
        error_set(err, ERROR_SYSTEM, "the broker says \"%s\"; see its log",
                  code < MQTT_RC_UNSPECIFIED ? mosquitto_connack_string(code)
                                             : mosquitto_reason_string(code));
    }
}

void reason_explain_refusal(int code, const struct message *message, struct error *err)
{
    bool subscribes = message->sending == SEND_SUBSCRIBE;
    error_set(err, ERROR_SYSTEM, "the broker refuses %s %.256s ",
              subscribes ? "a subscription to" : "what we publish to", message->topic);
    if (code == MQTT_RC_PACKET_TOO_LARGE)
        error_append(err, "(%zu bytes are too large); raise its limit on the size of messages",
                     message->size);
    else if (code == MQTT_RC_NOT_AUTHORIZED || (subscribes && code == MQTT_RC_UNSPECIFIED))
        error_append(err, "(not authorized); allow %s that topic in its access rules",
                     subscribes ? "reading" : "writing");
    else
        error_append(err, "(%s); see its log, its limits and its access rules",
                     mosquitto_reason_string(code));
    error_append(err, ", and then reload this daemon");
}

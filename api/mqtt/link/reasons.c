#include <mosquitto.h>
#include <mqtt_protocol.h>

#include "api/mqtt/link/session.h"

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

/* Finds the protocol version and the features with which a broker accepts us. */
#include "api/mqtt/link/private.h"

#define CAREFUL_US (20 * US_PER_S)

static struct session attempt(const struct session *like, struct broker_features features,
                              bool is_probe)
{
    struct session session = {like->plan, features, like->careful_until_us, is_probe};
    session_attempt(&session);
    return session;
}

/* Old brokers say that they do not speak MQTT 5, or give an answer that is not 5, or hang up. */
static bool refuses_version(const struct session *session)
{
    return session->stage == CONNECTING &&
           (session->hung_up || session->connack_code == CONNACK_REFUSED_PROTOCOL_VERSION ||
            session->connack_code == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION);
}

/* An MQTT 5 broker says which feature of our last will it lacks. */
static struct session run_mqtt5(struct session session)
{
    struct broker_features features = {.mqtt5 = true, .retain = true, .qos1 = true};
    for (;;) {
        session = attempt(&session, features, false);
        if (features.retain && session.connack_code == MQTT_RC_RETAIN_NOT_SUPPORTED)
            features.retain = false;
        else if (features.qos1 && session.connack_code == MQTT_RC_QOS_NOT_SUPPORTED)
            features.qos1 = false;
        else
            return session;
    }
}

static bool hung_up_at_once(const struct session *session)
{
    return session->stage == CONNECTING && session->hung_up;
}

/*
 * MQTT 3.1.1 has no code for that, so a broker just hangs up. If it accepts a plain will, each
 * richer one is tried again, as the first hang-up may have come from a broker that was only
 * starting.
 */
static struct session run_mqtt311(struct session session)
{
    static const struct broker_features richest_first[] = {
        {.retain = true, .qos1 = true}, {.retain = true}, {.qos1 = true}, {0}};
    session = attempt(&session, richest_first[0], false);
    if (!hung_up_at_once(&session) ||
        attempt(&session, (struct broker_features){0}, true).stage != DONE)
        return session;
    for (size_t i = 0; i < COUNT_OF(richest_first) && hung_up_at_once(&session); i++)
        session = attempt(&session, richest_first[i], false);
    return session;
}

struct session_result session_run(const struct session_plan *plan, bool careful)
{
    enum mqtt_protocol protocol = plan->settings.protocol;
    struct session session = {plan, .careful_until_us = careful ? monotonic_us() + CAREFUL_US : 0};
    if (protocol != PROTOCOL_3_1_1)
        session = run_mqtt5(session);
    if (protocol == PROTOCOL_3_1_1 || (protocol == PROTOCOL_AUTO && refuses_version(&session)))
        session = run_mqtt311(session);
    else if (refuses_version(&session))
        error_append(&session.fault, "; if the broker does not speak MQTT 5, set protocol to auto");

    enum session_end end = session.stage < CONNECTED ? SESSION_FAILED : SESSION_STOPPED;
    if (session.stage == CONNECTED)
        end = session.hung_up ? SESSION_CLOSED : SESSION_LOST;
    return (struct session_result){end, session.fault, session.suspect};
}

/* Runs one connection: from the CONNECT, through the keep-alive, to the DISCONNECT or its loss. */
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>

#include "api/mqtt/link/private.h"

enum { CONNECT_MS_MAX = 10000, STEP_MS_MAX = 2500, FAREWELL_MS = 500, ANSWER_KEEPALIVES = 2 };

#define SILENT "timed out: the broker does not answer; check it and the network"

static bool offers(const mosquitto_property *properties, int feature)
{
    uint8_t value = true;
    mosquitto_property_read_byte(properties, feature, &value, false);
    return value;
}

static void on_connect(struct mosquitto *client, void *context, int code, UNUSED int flags,
                       const mosquitto_property *properties)
{
    struct session *session = context;
    if (code != 0) {
        session->connack_code = code;
        reason_explain(code, &session->plan->settings, &session->fault);
    } else if (session->is_probe) {
        mosquitto_disconnect(client);
        session->stage = DONE;
    } else {
        session->features.retain &= offers(properties, MQTT_PROP_RETAIN_AVAILABLE);
        session->features.qos1 &= offers(properties, MQTT_PROP_MAXIMUM_QOS);
        session->has_ids =
            session->features.mqtt5 && offers(properties, MQTT_PROP_SUBSCRIPTION_ID_AVAILABLE);
        session->stage = SUBSCRIBING;
        session->deadline_us = NEVER;
        session->plan->begins(session->plan->context);
    }
}

static bool blames_a_publish(int code)
{
    return code == MQTT_RC_NOT_AUTHORIZED || code == MQTT_RC_TOPIC_NAME_INVALID ||
           code == MQTT_RC_PACKET_TOO_LARGE;
}

/* The code is the broker's reason or, below those, the library's. */
static void on_disconnect(UNUSED struct mosquitto *client, void *context, int code)
{
    struct session *session = context;
    if (*session->fault.text)
        return;
    if (session->stage == CONNECTED && blames_a_publish(code)) {
        session->hung_up = true;
        SET_FAULT(session, "the broker ended the session over something that we published (%s)",
                  mosquitto_reason_string(code));
    } else if (code >= MQTT_RC_UNSPECIFIED) {
        reason_explain(code, &session->plan->settings, &session->fault);
    } else if (code == MOSQ_ERR_KEEPALIVE) {
        SET_FAULT(session, SILENT);
    } else if (session->stage == CONNECTING) {
        /* This is all that libmosquitto 2.0.21 makes of a refusal in the words of 3.1.1. */
        session->connack_code = CONNACK_REFUSED_PROTOCOL_VERSION;
        SET_FAULT(session, "the answer is not MQTT as we know it; check host, port and tls");
    } else if (relay_saw_disconnect(session->relay)) {
        SET_FAULT(session, "the broker ended the session without an error, as when it shuts down "
                           "or an administrator disconnects us; trying again");
    } else {
        SET_FAULT(session,
                  "the broker sent a packet that is not valid MQTT (%s); see its log, or try "
                  "protocol: 3.1.1",
                  mosquitto_strerror(code));
    }
}

static void start_library(void)
{
    mosquitto_lib_init();
}

static bool session_open(struct session *session)
{
    static pthread_once_t library_started = PTHREAD_ONCE_INIT;
    pthread_once(&library_started, start_library);

    const struct session_plan *plan = session->plan;
    const struct mqtt_settings *settings = &plan->settings;
    struct mosquitto *client = session->client = mosquitto_new(settings->client_id, true, session);
    if (!client ||
        mosquitto_username_pw_set(client, settings->user, settings->password) != MOSQ_ERR_SUCCESS)
        return FAIL(&session->fault, ERROR_SYSTEM,
                    "cannot make a client; check user and client_id");
    mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION,
                         session->features.mqtt5 ? MQTT_PROTOCOL_V5 : MQTT_PROTOCOL_V311);
    mosquitto_connect_v5_callback_set(client, on_connect);
    mosquitto_disconnect_callback_set(client, on_disconnect);
    session_hook_subscribing(session);
    session_hook_publishing(session);

    AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    if (session->features.mqtt5)
        mosquitto_property_add_int32(&properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, PACKET_SIZE_MAX);
    session->deadline_us =
        monotonic_us() + MIN(settings->keepalive_s * US_PER_S, CONNECT_MS_MAX * US_PER_MS);
    struct transport *transport = transport_open(
        settings, (struct patience){session->deadline_us, plan->stop_fd}, &session->fault);
    if (transport)
        session->relay =
            relay_open(transport, client, settings->keepalive_s, properties, &session->fault);
    return session->relay;
}

static void receive(struct session *session)
{
    struct error err;
    if (!relay_receive(session->relay, &err)) {
        session->hung_up = !*err.text;
        if (*err.text)
            session->fault = err;
        else if (session->stage == SUBSCRIBING && session->filters.count)
            SET_FAULT(session,
                      "the broker hung up on our subscription to %s and %zu more; allow them in "
                      "its access rules",
                      TAILQ_FIRST(&session->filters.messages)->topic, session->filters.count - 1);
        else if (session->stage != CONNECTING)
            SET_FAULT(session, "the broker closed the connection; trying again");
        else
            SET_FAULT(session, "the broker hung up before it answered; %s",
                      session->plan->settings.tls.enabled
                          ? "check tls.cert_file and tls.key_file, and see its log"
                          : "if this port speaks TLS, add `tls: true`");
    }
    for (int waiting; !*session->fault.text &&
                      ioctl(mosquitto_socket(session->client), FIONREAD, &waiting) == 0 && waiting;)
        mosquitto_loop_read(session->client, 1);
}

/* A broker that does not confirm `offline` gets no DISCONNECT, and so publishes the will itself. */
static void take_leave(struct session *session)
{
    if (session->stage == DRAINING) {
        session_publish_status(session, "offline");
        session->stage = OFFLINE;
    } else if (session->stage == OFFLINE) {
        mosquitto_disconnect(session->client);
        session->stage = DONE;
    }
}

static void send_waiting(struct session *session)
{
    const struct session_plan *plan = session->plan;
    bool subscribes = session->stage == SUBSCRIBING || session->stage == CONNECTED;
    if (subscribes && session_send_filters(session) && session->stage == SUBSCRIBING) {
        session->stage = CONNECTED;
        session_publish_status(session, "online");
        plan->connected(plan->context, session->features);
    }
    if (session->stage == CONNECTED || session->stage == DRAINING)
        session_publish_waiting(session);
    if (!session->unconfirmed.count)
        take_leave(session);
    mosquitto_loop_misc(session->client);
    mosquitto_loop_write(session->client, 1);
    relay_send(session->relay);
}

static void await_work(struct session *session)
{
    const struct session_plan *plan = session->plan;
    enum { WAKE, STOP, CLIENT, RELAY };
    struct pollfd fds[RELAY + RELAY_POLLFDS] = {
        [WAKE] = {plan->wake_fd, POLLIN},
        [STOP] = {session->stage < DRAINING ? plan->stop_fd : -1, POLLIN},
        [CLIENT] = {mosquitto_socket(session->client),
                    mosquitto_want_write(session->client) ? POLLOUT : 0},
    };
    relay_get_pollfds(session->relay, &fds[RELAY]);
    /* Often enough for a ping to be on time: the broker allows half the keepalive on top. */
    int64_t step_us = MIN(plan->settings.keepalive_s * US_PER_S / 4, STEP_MS_MAX * US_PER_MS);
    int64_t left_us = CLAMP(session->deadline_us - monotonic_us(), 0, step_us);
    poll(fds, COUNT_OF(fds), left_us / US_PER_MS + 1);

    eventfd_t wakes;
    if (fds[WAKE].revents)
        eventfd_read(plan->wake_fd, &wakes);
    if (fds[STOP].revents) {
        session->stage = session->stage == CONNECTED ? DRAINING : DONE;
        session->deadline_us = monotonic_us() + FAREWELL_MS * US_PER_MS;
    }
}

/* A broker under load may drop an acknowledgement. Its place among those in flight is then lost. */
static void check_answers(struct session *session, const struct queue *queue)
{
    const struct message *oldest = TAILQ_FIRST(&queue->messages);
    int64_t patience_us = ANSWER_KEEPALIVES * session->plan->settings.keepalive_s * US_PER_S;
    if (!oldest || monotonic_us() - oldest->sent_us < patience_us)
        return;
    if (relay_heard_us(session->relay) < oldest->sent_us + patience_us / 4)
        SET_FAULT(session, SILENT);
    else
        SET_FAULT(session, "the broker has stopped acknowledging, as it may after a flood of "
                           "messages; starting a new session");
}

static void converse(struct session *session)
{
    while (session->stage != DONE) {
        receive(session);
        if (monotonic_us() > session->deadline_us)
            SET_FAULT(session, SILENT);
        check_answers(session, &session->filters);
        check_answers(session, &session->unconfirmed);
        if (*session->fault.text)
            return;
        send_waiting(session);
        if (session->stage != DONE && !*session->fault.text)
            await_work(session);
    }
}

/* Only with one message in flight is it clear what the broker has hung up on. */
static char *find_suspect(const struct session *session)
{
    bool is_clear = session->hung_up && session->unconfirmed.count == 1;
    return is_clear ? xstrdup(TAILQ_FIRST(&session->unconfirmed.messages)->topic) : NULL;
}

void session_attempt(struct session *session)
{
    const struct session_plan *plan = session->plan;
    queue_init(&session->unconfirmed);
    queue_init(&session->filters);
    if (session_open(session))
        converse(session);
    mosquitto_destroy(session->client);
    relay_close(session->relay);
    session->suspect = find_suspect(session);
    queue_clear(&session->filters);
    while (session->unconfirmed.count)
        plan->unconfirmed(plan->context, queue_pop_newest(&session->unconfirmed));
}

#include "api/mqtt/link/session.h"

#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>

#include "api/mqtt/link/relay.h"
#include "chipdrv/base/clock.h"

enum { FILTERS_PER_SUBSCRIBE = 8 }; /* AWS IoT takes no more */
enum { UNCONFIRMED_MAX = 20, CONNECT_MS_MAX = 10000, STEP_MS_MAX = 2500, FAREWELL_MS = 500 };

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

struct session {
    const struct session_plan *plan;
    bool mqtt5;
    struct mosquitto *client;
    struct relay *relay;
    enum { CONNECTING, SUBSCRIBING, CONNECTED, DRAINING, OFFLINE, DONE } stage;
    int64_t deadline_us;  /* of the stage */
    bool has_ids;         /* the broker can say which subscription a message is for */
    int round;            /* of subscribing to `filters`; 0 without identifiers */
    struct queue filters; /* those whose SUBSCRIBE has not been answered yet */
    struct queue unconfirmed;

    struct error fault; /* the first; its text is empty until then */
    bool hung_up, refuses_protocol;
};

#define SET_FAULT(session, ...) \
    (*(session)->fault.text ? (void)0 : error_set(&(session)->fault, ERROR_SYSTEM, __VA_ARGS__))

static void publish(struct session *session, struct message *message)
{
    if (packet_publish(session->client, message, session->mqtt5))
        queue_push(&session->unconfirmed, message);
    else
        message_free(message);
}

static void publish_status(struct session *session, const char *status)
{
    publish(session,
            message_new(session->plan->status_topic, status, strlen(status), SEND_RETAINED));
}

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
    const struct message *filter;
    TAILQ_FOREACH (filter, &session->filters.messages, link)
        filters[count++] = filter->topic;
    mosquitto_subscribe_multiple(session->client, NULL, count, filters, COMMAND_QOS,
                                 options[session->round], properties);
}

/* One SUBSCRIBE is under way at a time, so that replays come in the order of the filters. */
static void send_filters(struct session *session)
{
    const struct session_plan *plan = session->plan;
    if (session->filters.count || (session->stage != SUBSCRIBING && session->stage != CONNECTED))
        return;
    for (struct message *filter; session->filters.count < FILTERS_PER_SUBSCRIBE &&
                                 (filter = plan->next_filter(plan->context));) {
        if (filter->sending == SEND_SUBSCRIBE) {
            queue_push(&session->filters, filter);
        } else {
            mosquitto_unsubscribe(session->client, NULL, filter->topic);
            message_free(filter);
        }
    }
    if (session->filters.count) {
        session->round = session->has_ids ? ROUND_WITH_REPLAYS : 0;
        subscribe(session);
    } else if (session->stage == SUBSCRIBING) {
        session->stage = CONNECTED;
        session->deadline_us = NEVER;
        publish_status(session, "online");
        plan->connected(plan->context, session->mqtt5 ? "5" : "3.1.1");
    }
}

static void on_connect(UNUSED struct mosquitto *client, void *context, int code, UNUSED int flags,
                       const mosquitto_property *properties)
{
    struct session *session = context;
    if (code != 0) {
        session->refuses_protocol = code == CONNACK_REFUSED_PROTOCOL_VERSION ||
                                    code == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION;
        reason_explain(code, &session->plan->settings, &session->fault);
        return;
    }
    uint8_t has_ids = session->mqtt5;
    mosquitto_property_read_byte(properties, MQTT_PROP_SUBSCRIPTION_ID_AVAILABLE, &has_ids, false);
    session->has_ids = has_ids;
    session->stage = SUBSCRIBING;
    session->plan->begins(session->plan->context);
}

static void on_subscribe(UNUSED struct mosquitto *client, void *context, UNUSED int id, int count,
                         const int *granted)
{
    struct session *session = context;
    const struct message *filter = TAILQ_FIRST(&session->filters.messages);
    for (int i = 0; filter && i < count; i++, filter = TAILQ_NEXT(filter, link))
        if (granted[i] >= MQTT_RC_UNSPECIFIED)
            SET_FAULT(session, "the broker forbids subscribing to %s; allow it in its access rules",
                      filter->topic);
    if (session->round == ROUND_WITH_REPLAYS) {
        session->round = ROUND_LIVE;
        subscribe(session);
    } else {
        queue_clear(&session->filters);
    }
}

static void on_publish(UNUSED struct mosquitto *client, void *context, int id)
{
    struct session *session = context;
    queue_drop_id(&session->unconfirmed, id);
}

static void on_message(UNUSED struct mosquitto *client, void *context,
                       const struct mosquitto_message *packet, const mosquitto_property *properties)
{
    struct session *session = context;
    /* Replays can be many and slow, and they come before the answer that ends this stage. */
    if (session->stage == SUBSCRIBING)
        session->deadline_us = NEVER;

    uint32_t round = 0;
    mosquitto_property_read_varint(properties, MQTT_PROP_SUBSCRIPTION_IDENTIFIER, &round, false);
    enum arrival arrival = session->has_ids ? ARRIVAL_PASSING : ARRIVAL_UNTOLD;
    if (packet->retain)
        arrival = round == ROUND_LIVE ? ARRIVAL_RETAINED : ARRIVAL_REPLAYED;
    session->plan->received(session->plan->context, packet_read(packet, properties, arrival));
}

/* The code is the broker's reason or, below those, the library's. */
static void on_disconnect(UNUSED struct mosquitto *client, void *context, int code)
{
    struct session *session = context;
    if (*session->fault.text)
        return;
    if (code >= MQTT_RC_UNSPECIFIED) {
        reason_explain(code, &session->plan->settings, &session->fault);
    } else if (code == MOSQ_ERR_KEEPALIVE) {
        SET_FAULT(session, "timed out: the broker does not answer; check it and the network");
    } else {
        /* This is all that libmosquitto 2.0.21 makes of a refusal in the words of 3.1.1. */
        session->refuses_protocol = true;
        SET_FAULT(session, "the answer is not MQTT as we know it; check host, port and tls");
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
                         session->mqtt5 ? MQTT_PROTOCOL_V5 : MQTT_PROTOCOL_V311);
    mosquitto_connect_v5_callback_set(client, on_connect);
    mosquitto_subscribe_callback_set(client, on_subscribe);
    mosquitto_publish_callback_set(client, on_publish);
    mosquitto_message_v5_callback_set(client, on_message);
    mosquitto_disconnect_callback_set(client, on_disconnect);
    mosquitto_will_set(client, plan->status_topic, strlen("offline"), "offline", PUBLISH_QOS, true);

    AUTO(mosquitto_property_free_all) mosquitto_property *properties = NULL;
    if (session->mqtt5)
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
        publish_status(session, "offline");
        session->stage = OFFLINE;
    } else if (session->stage == OFFLINE) {
        mosquitto_disconnect(session->client);
        session->stage = DONE;
    }
}

static void send_waiting(struct session *session)
{
    const struct session_plan *plan = session->plan;
    send_filters(session);
    for (struct message *message; (session->stage == CONNECTED || session->stage == DRAINING) &&
                                  session->unconfirmed.count < UNCONFIRMED_MAX &&
                                  (message = plan->next_to_send(plan->context));)
        publish(session, message);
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

static void converse(struct session *session)
{
    while (session->stage != DONE) {
        receive(session);
        if (monotonic_us() > session->deadline_us)
            SET_FAULT(session, "timed out: the broker does not answer; check it and the network");
        if (*session->fault.text)
            return;
        send_waiting(session);
        if (session->stage != DONE && !*session->fault.text)
            await_work(session);
    }
}

static void run_once(struct session *session)
{
    const struct session_plan *plan = session->plan;
    queue_init(&session->unconfirmed);
    queue_init(&session->filters);
    if (session_open(session))
        converse(session);
    mosquitto_destroy(session->client);
    relay_close(session->relay);
    queue_clear(&session->filters);
    while (session->unconfirmed.count)
        plan->unconfirmed(plan->context, queue_pop_newest(&session->unconfirmed));
}

enum session_end session_run(const struct session_plan *plan, struct error *err)
{
    struct session session = {plan, .mqtt5 = true};
    run_once(&session);
    /* Some old brokers say that they do not speak 5, and some just hang up. */
    if (session.stage == CONNECTING && (session.refuses_protocol || session.hung_up)) {
        session = (struct session){plan};
        run_once(&session);
    }

    *err = session.fault;
    if (session.stage == CONNECTED)
        return session.hung_up ? SESSION_CLOSED : SESSION_LOST;
    return session.stage < CONNECTED ? SESSION_FAILED : SESSION_STOPPED;
}

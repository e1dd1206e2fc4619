#include "api/mqtt/session.h"

#include <errno.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <pthread.h>
#include <string.h>

#include "chipdrv/base/clock.h"

enum { KEEPALIVE_S = 15, UNACKNOWLEDGED_MAX = 20, FAREWELL_MS = 500 };

/*
 * A clean session is never sent a message again, so QoS 1 would add nothing to commands; but it
 * would make a broker drop the newest ones of a flood, once 20 are in flight and its queue is full.
 */
enum { COMMAND_QOS = 0, PUBLISH_QOS = 1 };

struct session {
    const struct session_plan *plan;
    struct session_events events;
    struct mosquitto *client;
    bool connected;
    int unacknowledged;
    const char *refusal; /* the broker's reason, if it gave one */
};

void session_plan_clear(struct session_plan *plan)
{
    for (char **topic = plan->subscriptions; *topic; topic++)
        free(*topic);
    free(plan->subscriptions);
    free(plan->settings.host);
    free(plan->client_id);
    free(plan->status_topic);
}

static void publish_status(struct session *session, const char *status)
{
    session_publish(session, &(struct message){session->plan->status_topic, (char *)status,
                                               strlen(status), .retained = true});
}

static void on_connect(struct mosquitto *client, void *context, int code)
{
    struct session *session = context;
    if (code != 0) {
        session->refusal = mosquitto_connack_string(code);
        return;
    }
    char **topics = session->plan->subscriptions;
    int count = 0;
    while (topics[count])
        count++;
    mosquitto_subscribe_multiple(client, NULL, count, topics, COMMAND_QOS, 0, NULL);
}

static void on_subscribe(UNUSED struct mosquitto *client, void *context, UNUSED int id, int count,
                         const int *granted)
{
    struct session *session = context;
    for (int i = 0; i < count; i++)
        if (granted[i] >= MQTT_RC_UNSPECIFIED)
            session->refusal = "the broker's access rules forbid subscribing to our topics";
    if (session->refusal)
        return;
    session->connected = true;
    publish_status(session, "online");
    session->events.connected(session->events.context);
}

static void on_publish(UNUSED struct mosquitto *client, void *context, UNUSED int id)
{
    struct session *session = context;
    session->unacknowledged--;
}

static void on_message(UNUSED struct mosquitto *client, void *context,
                       const struct mosquitto_message *message)
{
    struct session *session = context;
    session->events.received(
        session->events.context,
        message_new(message->topic, message->payload, message->payloadlen, message->retain));
}

static bool check(const struct session *session, int result, struct error *err)
{
    if (session->refusal)
        return FAIL(err, ERROR_SYSTEM, "%s", session->refusal);
    if (result == MOSQ_ERR_SUCCESS)
        return true;
    return FAIL(err, ERROR_SYSTEM, "%s",
                result == MOSQ_ERR_ERRNO ? strerror(errno) : mosquitto_strerror(result));
}

static void start_library(void)
{
    mosquitto_lib_init();
}

struct session *session_open(const struct session_plan *plan, struct session_events events,
                             struct error *err)
{
    static pthread_once_t library_started = PTHREAD_ONCE_INIT;
    pthread_once(&library_started, start_library);

    AUTO(session_close) struct session *session = NEW(struct session);
    *session = (struct session){plan, events, mosquitto_new(plan->client_id, true, session)};
    struct mosquitto *client = session->client;
    if (!check(session, client ? MOSQ_ERR_SUCCESS : MOSQ_ERR_ERRNO, err))
        return NULL;

    mosquitto_connect_callback_set(client, on_connect);
    mosquitto_subscribe_callback_set(client, on_subscribe);
    mosquitto_publish_callback_set(client, on_publish);
    mosquitto_message_callback_set(client, on_message);
    mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
    mosquitto_will_set(client, plan->status_topic, strlen("offline"), "offline", PUBLISH_QOS, true);
    int result = mosquitto_connect(client, plan->settings.host, plan->settings.port, KEEPALIVE_S);
    return check(session, result, err) ? TAKE(session) : NULL;
}

/* A broker that does not confirm gets no DISCONNECT, and so publishes the will itself. */
static void say_farewell(struct session *session)
{
    publish_status(session, "offline");
    int64_t deadline_us = monotonic_us() + FAREWELL_MS * US_PER_MS;
    while (session->unacknowledged && monotonic_us() < deadline_us)
        if (mosquitto_loop(session->client, FAREWELL_MS / 10, 1) != MOSQ_ERR_SUCCESS)
            return;
    if (!session->unacknowledged)
        mosquitto_disconnect(session->client);
}

void session_close(struct session *session)
{
    if (!session)
        return;
    if (session->connected)
        say_farewell(session);
    mosquitto_destroy(session->client);
    free(session);
}

struct pollfd session_pollfd(const struct session *session)
{
    return (struct pollfd){mosquitto_socket(session->client),
                           POLLIN | (mosquitto_want_write(session->client) ? POLLOUT : 0)};
}

bool session_step(struct session *session, struct error *err)
{
    if (check(session, mosquitto_loop(session->client, 0, 1), err))
        return true;
    session->connected = false;
    return false;
}

bool session_can_publish(const struct session *session)
{
    return session->connected && session->unacknowledged < UNACKNOWLEDGED_MAX;
}

void session_publish(struct session *session, const struct message *message)
{
    if (mosquitto_publish(session->client, NULL, message->topic, message->size, message->payload,
                          PUBLISH_QOS, message->retained) == MOSQ_ERR_SUCCESS)
        session->unacknowledged++;
}

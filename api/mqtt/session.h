/*
 * One connection to the broker, from connect to loss, and the only user of libmosquitto. Each
 * session has a client of its own, so nothing that the library queued outlives it. Calls may block.
 */
#pragma once

#include <poll.h>

#include "api/mqtt/queue.h"
#include "api/settings.h"

/* What every session of a link does alike. */
struct session_plan {
    struct mqtt_settings settings;
    char *client_id;
    char *status_topic;   /* gets `online`, and `offline` as the last will */
    char **subscriptions; /* NULL ends it */
};

/* Frees all that it points to. */
void session_plan_clear(struct session_plan *plan);

struct session_events {
    void (*connected)(void *context); /* and subscribed */
    void (*received)(void *context, struct message *message);
    void *context;
};

struct session;

struct session *session_open(const struct session_plan *plan, struct session_events events,
                             struct error *err);
/* If it is still connected, it first says `offline`. */
void session_close(struct session *session);
DEFINE_AUTO(struct session, session_close)

/* What to wait for, at most SESSION_STEP_MS, before the next step. */
#define SESSION_STEP_MS 2500
struct pollfd session_pollfd(const struct session *session);
/* Reads, writes and keeps alive. False once the connection is lost. */
bool session_step(struct session *session, struct error *err);

/* Whether it is connected, and the broker is keeping up. */
bool session_can_publish(const struct session *session);
void session_publish(struct session *session, const struct message *message);

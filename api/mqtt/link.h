/*
 * The thread that keeps a session with the broker, and connects again when it is lost. Messages
 * pass to and from the loop through bounded queues. Calls and callbacks are on the loop.
 */
#pragma once

#include "api/mqtt/session.h"
#include "daemon/util/loop.h"

struct link_events {
    void (*connected)(void *context);
    void (*failed)(void *context, const struct error *why); /* at every attempt */
    void (*received)(void *context, const struct message *message);
    void *context;
};

struct link;

/* Takes all that the plan points to. */
struct link *link_start(sd_event *loop, struct session_plan plan, struct link_events events);
void link_stop(struct link *link);

/*
 * Takes the message. A retained one replaces any that still waits on its topic. Others wait for the
 * broker in order; false if so many do that this one is dropped.
 */
bool link_publish(struct link *link, struct message *message);

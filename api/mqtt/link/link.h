/*
 * The thread that keeps a session with the broker, and connects again when it is lost. Messages
 * pass to and from the loop through bounded queues. Calls and callbacks are on the loop.
 */
#pragma once

#include "api/mqtt/link/queue.h"
#include "config/settings.h"
#include "daemon/util/json.h"
#include "daemon/util/loop.h"

/* Whoever wants to hear of connections. Either callback may be NULL. */
struct link_watcher {
    void (*connected)(void *context, const char *protocol); /* and subscribed */
    /* At every attempt. `was_steady` says that a connection which had lasted has ended. */
    void (*failed)(void *context, const struct error *why, bool was_steady);
    void *context;
    STAILQ_ENTRY(link_watcher) link;
};

typedef void link_receiver(void *context, const struct message *message);

struct link;

/* Copies what it is given. `client_id` is for settings that name none. */
struct link *link_new(sd_event *loop, const struct mqtt_settings *settings, const char *client_id,
                      const char *status_topic);
/* Before link_start. The watcher stays the caller's, and is listed until link_stop. */
void link_watch(struct link *link, struct link_watcher *watcher);
/*
 * A message goes to the first filter that matches it. Subscribing to a filter again moves it to the
 * end, and has the broker replay what it retains there.
 */
void link_subscribe(struct link *link, const char *filter, link_receiver *receiver, void *context);
/* Subscribes to a list of filters, and unsubscribes from any others that the receiver had. */
void link_set_filters(struct link *link, const json_t *filters, link_receiver *receiver,
                      void *context);
void link_start(struct link *link);
/* Sends what waits, if the broker is quick about it, and frees the link. */
void link_stop(struct link *link);

/* As the watchers were last told. */
bool link_is_up(const struct link *link);
/* Takes the message; see enum sending. False if so many wait that this one is dropped. */
bool link_publish(struct link *link, struct message *message);

bool topic_matches(const char *filter, const char *topic);

/*
 * The thread that keeps a session with the broker, and connects again when it is lost. Messages
 * pass to and from the loop through bounded queues. Calls and callbacks are on the loop.
 */
#pragma once

#include "api/mqtt/link/queue.h"
#include "config/settings.h"
#include "daemon/util/json.h"
#include "daemon/util/loop.h"

/* What a broker offers. */
struct broker_features {
    bool mqtt5, retain, qos1;
};

/* Whoever wants to hear of connections. Any callback may be NULL. */
struct link_watcher {
    /* After subscribing, and again after link_retry(). Publish all current state then. */
    void (*connected)(void *context);
    /* At every attempt. `was_steady` says that a connection which had lasted has ended. */
    void (*failed)(void *context, const struct error *why, bool was_steady);
    /* The broker has begun to refuse a topic. If `why` is NULL, it no longer does. */
    void (*refused)(void *context, const char *topic, const char *why);
    void *context;
    /* Followed topics have messages. It may not be called again until all have been taken. */
    void (*followed)(void *context);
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
/*
 * Follows the topics that are the keys of `topics`, and no others. For one whose value is true, the
 * broker replays what it retains, even if the topic was followed before.
 */
void link_follow(struct link *link, json_t *topics);
/* Returns the next message of a followed topic, which the caller frees, or NULL. */
struct message *link_next_followed(struct link *link);
/* Returns how many messages of followed topics have been dropped since the last call. */
uint64_t link_take_dropped_count(struct link *link);
void link_start(struct link *link);
/* Sends what waits, if the broker is quick about it, and frees the link. */
void link_stop(struct link *link);

/* As the watchers were last told. */
bool link_is_up(const struct link *link);
struct broker_features link_features(const struct link *link);
/* If the broker has refused anything, forgets that, and subscribes and publishes again. */
void link_retry(struct link *link);
/* Takes the message; see enum sending. False if so many wait that this one is dropped. */
bool link_publish(struct link *link, struct message *message);

bool topic_matches(const char *filter, const char *topic);

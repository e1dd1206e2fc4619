/* The inside of a link, which link.c shares with filters.c. */
#pragma once

#include "api/mqtt/link/feeds.h"
#include "api/mqtt/link/refused_topics.h"
#include "api/mqtt/link/session.h"

/* What the loop has yet to hear of the connection. */
struct news {
    bool failed, was_steady;
    struct error fault;
    bool connected; /* since that failure */
    struct broker_features features;
    bool has_followed;
};

struct subscription {
    char *filter;
    link_receiver *receiver;
    void *context;
};

struct link {
    struct session_plan plan;
    pthread_t thread;

    STAILQ_HEAD(, link_watcher) watchers;
    bool up;
    struct broker_features features;

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t has_room;
    struct wakeup *news_wakeup; /* NULL once the link is to stop */
    struct queue inbox, retained_outbox, outbox;
    struct subscription *subscriptions; /* only the loop changes these, so it reads them unlocked */
    size_t subscription_count;
    struct feeds feeds;
    struct queue filter_outbox; /* the changes to both that the broker has yet to be told */
    struct news news;
    struct refused_topics refused;
};

/* Queues all filters for a new session. The context is the link. */
void link_resend_filters(void *context);
/* Subscribes to the filter again, if it is one of the link's. It needs the lock. */
void link_renew_filter(struct link *link, const char *filter);
/* Returns the first subscription that matches the topic, or NULL. */
const struct subscription *link_find_subscription(const struct link *link, const char *topic);

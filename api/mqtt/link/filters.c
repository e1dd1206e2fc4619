/* What a link subscribes to: filters that have a receiver, and followed topics. */
#include <mosquitto.h>
#include <string.h>
#include <sys/eventfd.h>

#include "api/mqtt/link/link_state.h"

bool topic_matches(const char *filter, const char *topic)
{
    bool matches = false;
    return mosquitto_topic_matches_sub(filter, topic, &matches) == MOSQ_ERR_SUCCESS && matches;
}

const struct subscription *link_find_subscription(const struct link *link, const char *topic)
{
    for (size_t i = 0; i < link->subscription_count; i++)
        if (topic_matches(link->subscriptions[i].filter, topic))
            return &link->subscriptions[i];
    return NULL;
}

void link_resend_filters(void *context)
{
    struct link *link = context;
    HOLD(&link->lock);
    queue_clear(&link->filter_outbox);
    for (size_t i = 0; i < link->subscription_count; i++)
        queue_push(&link->filter_outbox,
                   message_new(link->subscriptions[i].filter, "", 0, SEND_SUBSCRIBE));
    for (size_t i = 0; i < link->feeds.count; i++)
        queue_push(&link->filter_outbox,
                   message_new(link->feeds.all[i].topic, "", 0, SEND_SUBSCRIBE));
}

/* This and the next need the lock. */
static void send_filter(struct link *link, const char *filter, enum sending sending)
{
    message_free(queue_take_topic(&link->filter_outbox, filter));
    queue_push(&link->filter_outbox, message_new(filter, "", 0, sending));
    eventfd_write(link->plan.wake_fd, 1);
}

static void mark_shared_feeds(struct link *link)
{
    for (size_t i = 0; i < link->feeds.count; i++)
        link->feeds.all[i].is_shared = link_find_subscription(link, link->feeds.all[i].topic);
}

static void remove_subscription(struct link *link, size_t index)
{
    struct subscription *gone = &link->subscriptions[index];
    if (!feeds_find(&link->feeds, gone->filter))
        send_filter(link, gone->filter, SEND_UNSUBSCRIBE);
    free(gone->filter);
    memmove(gone, gone + 1, (--link->subscription_count - index) * sizeof *gone);
}

/* An unsubscription that waits for the same filter is replaced, so there is no gap between them. */
static void add_subscription(struct link *link, const char *filter, link_receiver *receiver,
                             void *context)
{
    for (size_t i = link->subscription_count; i--;)
        if (strcmp(link->subscriptions[i].filter, filter) == 0)
            remove_subscription(link, i);
    link->subscriptions = xreallocarray(link->subscriptions, link->subscription_count + 1,
                                        sizeof *link->subscriptions);
    link->subscriptions[link->subscription_count++] =
        (struct subscription){xstrdup(filter), receiver, context};
    send_filter(link, filter, SEND_SUBSCRIBE);
}

void link_subscribe(struct link *link, const char *filter, link_receiver *receiver, void *context)
{
    HOLD(&link->lock);
    add_subscription(link, filter, receiver, context);
    mark_shared_feeds(link);
}

void link_set_filters(struct link *link, const json_t *filters, link_receiver *receiver,
                      void *context)
{
    HOLD(&link->lock);
    for (size_t i = link->subscription_count; i--;)
        if (link->subscriptions[i].receiver == receiver)
            remove_subscription(link, i);
    for (size_t i = 0; i < json_array_size(filters); i++)
        add_subscription(link, json_string_value(json_array_get(filters, i)), receiver, context);
    mark_shared_feeds(link);
}

static bool has_filter(const struct link *link, const char *filter)
{
    for (size_t i = 0; i < link->subscription_count; i++)
        if (strcmp(link->subscriptions[i].filter, filter) == 0)
            return true;
    return false;
}

void link_follow(struct link *link, json_t *topics)
{
    HOLD(&link->lock);
    struct feeds *feeds = &link->feeds;
    for (size_t i = 0; i < feeds->count; i++)
        if (!json_object_get(topics, feeds->all[i].topic) && !has_filter(link, feeds->all[i].topic))
            send_filter(link, feeds->all[i].topic, SEND_UNSUBSCRIBE);
    const char *topic;
    json_t *wants_replay;
    json_object_foreach (topics, topic, wants_replay)
        if (json_is_true(wants_replay) || !feeds_find(feeds, topic))
            send_filter(link, topic, SEND_SUBSCRIBE);
    feeds_set(feeds, topics);
    mark_shared_feeds(link);
}

void link_renew_filter(struct link *link, const char *filter)
{
    if (has_filter(link, filter) || feeds_find(&link->feeds, filter))
        send_filter(link, filter, SEND_SUBSCRIBE);
}

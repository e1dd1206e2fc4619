#include "api/mqtt/link/link.h"

#include <errno.h>
#include <mosquitto.h>
#include <string.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "api/mqtt/link/refused_topics.h"
#include "api/mqtt/link/session.h"
#include "chipdrv/base/memory.h"

enum {
    STOP_WAIT_S = 2,
    QUEUE_COUNT_MAX = 4096,
    QUEUE_SIZE_MAX = 4 * 1024 * 1024,
    MESSAGES_PER_TURN = 32, /* then the loop's timers get their turn */
};

/* What the loop has yet to hear of the connection. */
struct news {
    bool failed, was_steady;
    struct error fault;
    bool connected; /* since that failure */
    struct broker_features features;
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
    struct queue filter_outbox; /* the changes to them that the broker has yet to be told */
    struct news news;
    struct refused_topics refused;
};

static bool is_filled(const struct queue *queue, unsigned percent)
{
    return queue->count >= QUEUE_COUNT_MAX * percent / 100 ||
           queue->size >= QUEUE_SIZE_MAX / 100 * percent;
}

static void on_failed(void *context, const struct error *why, bool was_steady)
{
    struct link *link = context;
    HOLD(&link->lock);
    link->news = (struct news){true, was_steady || link->news.was_steady, *why};
    if (link->news_wakeup)
        wakeup_signal(link->news_wakeup);
}

static void on_connected(void *context, struct broker_features features)
{
    struct link *link = context;
    HOLD(&link->lock);
    link->news.connected = true;
    link->news.features = features;
    if (link->news_wakeup)
        wakeup_signal(link->news_wakeup);
}

/* A full inbox stops the reading, and so slows the broker down; nothing is dropped here. */
static void on_received(void *context, struct message *message)
{
    struct link *link = context;
    HOLD(&link->lock);
    while (is_filled(&link->inbox, 100) && link->news_wakeup)
        pthread_cond_wait(&link->has_room, &link->lock);
    if (!link->news_wakeup) {
        message_free(message);
        return;
    }
    queue_push(&link->inbox, message);
    if (link->inbox.count == 1)
        wakeup_signal(link->news_wakeup);
}

static struct message *next_to_send(void *context)
{
    struct link *link = context;
    HOLD(&link->lock);
    return queue_pop(link->retained_outbox.count ? &link->retained_outbox : &link->outbox);
}

static void on_session_begins(void *context)
{
    struct link *link = context;
    HOLD(&link->lock);
    queue_clear(&link->filter_outbox);
    for (size_t i = 0; i < link->subscription_count; i++)
        queue_push(&link->filter_outbox,
                   message_new(link->subscriptions[i].filter, "", 0, SEND_SUBSCRIBE));
}

static struct message *next_filter(void *context)
{
    struct link *link = context;
    HOLD(&link->lock);
    return queue_pop(&link->filter_outbox);
}

static void on_answered(void *context, struct message *message, const struct error *refusal)
{
    struct link *link = context;
    HOLD(&link->lock);
    if (refused_topics_update(&link->refused, message->topic, refusal) && link->news_wakeup)
        wakeup_signal(link->news_wakeup);
    message_free(message);
}

static void on_unconfirmed(void *context, struct message *message)
{
    struct link *link = context;
    HOLD(&link->lock);
    if (message->sending == SEND_RECEIPT || message->sending == SEND_ERROR)
        queue_push_oldest(&link->outbox, message);
    else
        message_free(message);
}

static struct message *next_received(struct link *link)
{
    HOLD(&link->lock);
    pthread_cond_signal(&link->has_room);
    return queue_pop(&link->inbox);
}

#define TELL(of, callback, ...)                                     \
    do {                                                            \
        const struct link_watcher *watcher;                         \
        STAILQ_FOREACH (watcher, &(of)->watchers, link)             \
            if (watcher->callback)                                  \
                watcher->callback(watcher->context, ##__VA_ARGS__); \
    } while (0)

static struct message *next_refusal(struct link *link)
{
    HOLD(&link->lock);
    return refused_topics_next_change(&link->refused);
}

static void tell_watchers(struct link *link)
{
    pthread_mutex_lock(&link->lock);
    struct news news = link->news;
    link->news = (struct news){0};
    pthread_mutex_unlock(&link->lock);

    link->up = news.connected || (link->up && !news.failed);
    if (news.failed)
        TELL(link, failed, &news.fault, news.was_steady);
    if (news.connected) {
        link->features = news.features;
        TELL(link, connected);
    }
    for (struct message *refusal; (refusal = next_refusal(link)); message_free(refusal))
        TELL(link, refused, refusal->topic, refusal->size ? refusal->payload : NULL);
}

bool topic_matches(const char *filter, const char *topic)
{
    bool matches = false;
    return mosquitto_topic_matches_sub(filter, topic, &matches) == MOSQ_ERR_SUCCESS && matches;
}

static void hand_over(const struct link *link, const struct message *message)
{
    for (size_t i = 0; i < link->subscription_count; i++) {
        const struct subscription *subscription = &link->subscriptions[i];
        if (topic_matches(subscription->filter, message->topic)) {
            subscription->receiver(subscription->context, message);
            return;
        }
    }
}

static void on_news(void *context)
{
    struct link *link = context;
    tell_watchers(link);
    for (int i = 0; i < MESSAGES_PER_TURN; i++) {
        AUTO(message_free) struct message *message = next_received(link);
        if (!message)
            return;
        hand_over(link, message);
    }
    wakeup_signal(link->news_wakeup);
}

static int open_eventfd(void)
{
    int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    loop_must(fd < 0 ? -errno : 0);
    return fd;
}

struct link *link_new(sd_event *loop, const struct mqtt_settings *settings, const char *client_id,
                      const char *status_topic)
{
    struct link *link = NEW(struct link);
    link->plan = (struct session_plan){
        .settings = mqtt_settings_copy(settings),
        .status_topic = xstrdup(status_topic),
        .wake_fd = open_eventfd(),
        .stop_fd = open_eventfd(),
        .begins = on_session_begins,
        .next_filter = next_filter,
        .connected = on_connected,
        .received = on_received,
        .next_to_send = next_to_send,
        .answered = on_answered,
        .unconfirmed = on_unconfirmed,
        .failed = on_failed,
        .context = link,
    };
    if (!settings->client_id)
        link->plan.settings.client_id = xstrdup(client_id);
    STAILQ_INIT(&link->watchers);
    link->news_wakeup = wakeup_new(loop, on_news, link);
    pthread_mutex_init(&link->lock, NULL);
    pthread_cond_init(&link->has_room, NULL);
    queue_init(&link->filter_outbox);
    refused_topics_init(&link->refused);
    queue_init(&link->inbox);
    queue_init(&link->retained_outbox);
    queue_init(&link->outbox);
    return link;
}

void link_watch(struct link *link, struct link_watcher *watcher)
{
    STAILQ_INSERT_TAIL(&link->watchers, watcher, link);
}

/* This and the next need the lock. */
static void send_filter(struct link *link, const char *filter, enum sending sending)
{
    message_free(queue_take_topic(&link->filter_outbox, filter));
    queue_push(&link->filter_outbox, message_new(filter, "", 0, sending));
    eventfd_write(link->plan.wake_fd, 1);
}

static void remove_subscription(struct link *link, size_t index)
{
    struct subscription *gone = &link->subscriptions[index];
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
}

static void *run(void *plan)
{
    session_run_until_stopped(plan);
    return NULL;
}

void link_start(struct link *link)
{
    link->thread = loop_start_thread("mqtt", run, &link->plan);
}

static void link_free(struct link *link)
{
    queue_clear(&link->filter_outbox);
    refused_topics_clear(&link->refused);
    queue_clear(&link->inbox);
    queue_clear(&link->retained_outbox);
    queue_clear(&link->outbox);
    pthread_cond_destroy(&link->has_room);
    pthread_mutex_destroy(&link->lock);
    close(link->plan.wake_fd);
    close(link->plan.stop_fd);
    for (size_t i = 0; i < link->subscription_count; i++)
        free(link->subscriptions[i].filter);
    free(link->plan.status_topic);
    mqtt_settings_clear(&link->plan.settings);
    free(link->subscriptions);
    free(link);
}

void link_stop(struct link *link)
{
    pthread_mutex_lock(&link->lock);
    wakeup_free(TAKE(link->news_wakeup));
    pthread_cond_signal(&link->has_room);
    pthread_mutex_unlock(&link->lock);
    eventfd_write(link->plan.stop_fd, 1);

    /* A name lookup can block for minutes. That thread is left, with what it uses. */
    struct timespec deadline = {.tv_sec = time(NULL) + STOP_WAIT_S + 1};
    if (pthread_timedjoin_np(link->thread, NULL, &deadline) == 0)
        link_free(link);
    else
        pthread_detach(link->thread);
}

bool link_is_up(const struct link *link)
{
    return link->up;
}

struct broker_features link_features(const struct link *link)
{
    return link->features;
}

/* Returns whether there were any. */
static bool forget_refusals(struct link *link)
{
    HOLD(&link->lock);
    bool had_any = false;
    for (struct message *old; (old = refused_topics_pop(&link->refused)); message_free(old)) {
        had_any = true;
        wakeup_signal(link->news_wakeup);
        for (size_t i = 0; i < link->subscription_count; i++)
            if (strcmp(link->subscriptions[i].filter, old->topic) == 0)
                send_filter(link, old->topic, SEND_SUBSCRIBE);
    }
    return had_any;
}

void link_retry(struct link *link)
{
    if (forget_refusals(link) && link->up)
        TELL(link, connected);
}

bool link_publish(struct link *link, struct message *message)
{
    HOLD(&link->lock);
    struct queue *queue = &link->outbox;
    if (message->sending == SEND_RETAINED) {
        queue = &link->retained_outbox;
        message_free(queue_take_topic(queue, message->topic));
    } else if (is_filled(queue, message->sending == SEND_RECEIPT ? 100 : 75)) {
        message_free(message);
        return false;
    }
    queue_push(queue, message);
    eventfd_write(link->plan.wake_fd, 1);
    return true;
}

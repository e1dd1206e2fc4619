#include "api/mqtt/link/link.h"

#include <errno.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "api/mqtt/link/link_state.h"
#include "chipdrv/base/memory.h"

enum {
    STOP_WAIT_S = 2,
    QUEUE_COUNT_MAX = 4096,
    QUEUE_SIZE_MAX = 4 * 1024 * 1024,
    MESSAGES_PER_TURN = 32, /* then the loop's timers get their turn */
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
    link->news = (struct news){true, was_steady || link->news.was_steady, *why,
                               .has_followed = link->news.has_followed};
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

/* Needs the lock. Returns whether nothing else wants the message. */
static bool offer_to_feeds(struct link *link, const struct message *message)
{
    struct feed *feed = feeds_find(&link->feeds, message->topic);
    if (!feed)
        return false;
    if (TAILQ_EMPTY(&link->feeds.busy) && link->news_wakeup) {
        link->news.has_followed = true;
        wakeup_signal(link->news_wakeup);
    }
    feeds_add(&link->feeds, feed, message);
    return !feed->is_shared;
}

/* A full inbox stops the reading, and so slows the broker down; nothing is dropped here. */
static void on_received(void *context, struct message *message)
{
    struct link *link = context;
    HOLD(&link->lock);
    bool is_taken = offer_to_feeds(link, message);
    while (!is_taken && is_filled(&link->inbox, 100) && link->news_wakeup)
        pthread_cond_wait(&link->has_room, &link->lock);
    if (is_taken || !link->news_wakeup) {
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
    if (news.has_followed)
        TELL(link, followed);
}

static void on_news(void *context)
{
    struct link *link = context;
    tell_watchers(link);
    for (int i = 0; i < MESSAGES_PER_TURN; i++) {
        AUTO(message_free) struct message *message = next_received(link);
        if (!message)
            return;
        const struct subscription *subscription = link_find_subscription(link, message->topic);
        if (subscription)
            subscription->receiver(subscription->context, message);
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
        .begins = link_resend_filters,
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
    feeds_init(&link->feeds);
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

struct message *link_next_followed(struct link *link)
{
    HOLD(&link->lock);
    return feeds_pop(&link->feeds);
}

uint64_t link_take_dropped_count(struct link *link)
{
    HOLD(&link->lock);
    uint64_t count = link->feeds.dropped_count;
    link->feeds.dropped_count = 0;
    return count;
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
    feeds_clear(&link->feeds);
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
        link_renew_filter(link, old->topic);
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

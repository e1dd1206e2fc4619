#include "api/mqtt/link/link.h"

#include <errno.h>
#include <mosquitto.h>
#include <string.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "api/mqtt/link/session.h"
#include "chipdrv/base/memory.h"

enum {
    RETRY_FIRST_MS = 250,
    RETRY_LONGEST_MS = 8000,
    STEADY_MS = 30000,
    STOP_WAIT_S = 2,
    QUEUE_COUNT_MAX = 4096,
    QUEUE_SIZE_MAX = 4 * 1024 * 1024,
    MESSAGES_PER_TURN = 32, /* then the loop's timers get their turn */
};

/* What the loop has yet to hear of the connection. */
struct news {
    bool failed, was_steady;
    struct error fault;
    const char *protocol; /* of a connection made since, or NULL */
};

struct link {
    struct session_plan plan;
    pthread_t thread;

    struct subscriber {
        link_receiver *receiver;
        void *context;
    } * subscribers; /* one for each filter of the plan */
    STAILQ_HEAD(, link_watcher) watchers;
    bool up;

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t has_room;
    struct wakeup *news_wakeup; /* NULL once the link is to stop */
    struct queue inbox, retained_outbox, outbox;
    struct news news;
};

static bool is_filled(const struct queue *queue, unsigned percent)
{
    return queue->count >= QUEUE_COUNT_MAX * percent / 100 ||
           queue->size >= QUEUE_SIZE_MAX / 100 * percent;
}

static void report_failure(struct link *link, const struct error *why, bool was_steady)
{
    HOLD(&link->lock);
    link->news = (struct news){true, was_steady || link->news.was_steady, *why};
    if (link->news_wakeup)
        wakeup_signal(link->news_wakeup);
}

static void on_connected(void *context, const char *protocol)
{
    struct link *link = context;
    HOLD(&link->lock);
    link->news.protocol = protocol;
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

static void on_unconfirmed(void *context, struct message *message)
{
    struct link *link = context;
    HOLD(&link->lock);
    if (message->sending == SEND_RECEIPT || message->sending == SEND_ERROR)
        queue_push_oldest(&link->outbox, message);
    else
        message_free(message);
}

/* Returns false when the link is to stop. */
static bool pause_for(struct link *link, int pause_ms)
{
    return TEMP_FAILURE_RETRY(poll(&(struct pollfd){link->plan.stop_fd, POLLIN}, 1, pause_ms)) == 0;
}

static void *run(void *context)
{
    struct link *link = context;
    enum session_end last = SESSION_FAILED;
    for (int pause_ms = 0; pause_for(link, pause_ms);) {
        struct error err;
        int64_t start_us = monotonic_us();
        enum session_end end = session_run(&link->plan, &err);
        if (end == SESSION_STOPPED)
            break;
        bool was_steady =
            end != SESSION_FAILED && monotonic_us() - start_us > STEADY_MS * US_PER_MS;
        /* Most brokers give no reason when a newcomer takes over an id. */
        if (end == SESSION_CLOSED && last == SESSION_CLOSED && !was_steady)
            error_set(&err, ERROR_SYSTEM,
                      "the broker keeps closing the connection, as when another client has the id "
                      "\"%s\"; give each its own node or client_id",
                      link->plan.settings.client_id);
        report_failure(link, &err, was_steady);

        bool afresh = was_steady || (end != SESSION_FAILED && last == SESSION_FAILED);
        pause_ms = CLAMP(afresh ? 0 : 2 * pause_ms, RETRY_FIRST_MS, RETRY_LONGEST_MS);
        last = end;
    }
    return NULL;
}

static struct message *next_received(struct link *link)
{
    HOLD(&link->lock);
    pthread_cond_signal(&link->has_room);
    return queue_pop(&link->inbox);
}

static void tell_watchers(struct link *link)
{
    pthread_mutex_lock(&link->lock);
    struct news news = link->news;
    link->news = (struct news){0};
    pthread_mutex_unlock(&link->lock);

    link->up = news.protocol || (link->up && !news.failed);
    const struct link_watcher *watcher;
    STAILQ_FOREACH(watcher, &link->watchers, link)
    {
        if (news.failed && watcher->failed)
            watcher->failed(watcher->context, &news.fault, news.was_steady);
        if (news.protocol && watcher->connected)
            watcher->connected(watcher->context, news.protocol);
    }
}

bool topic_matches(const char *filter, const char *topic)
{
    bool matches = false;
    return mosquitto_topic_matches_sub(filter, topic, &matches) == MOSQ_ERR_SUCCESS && matches;
}

static void hand_over(const struct link *link, const struct message *message)
{
    for (size_t i = 0; i < link->plan.filter_count; i++) {
        if (topic_matches(link->plan.filters[i], message->topic)) {
            link->subscribers[i].receiver(link->subscribers[i].context, message);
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
        .connected = on_connected,
        .received = on_received,
        .next_to_send = next_to_send,
        .unconfirmed = on_unconfirmed,
        .context = link,
    };
    if (!settings->client_id)
        link->plan.settings.client_id = xstrdup(client_id);
    STAILQ_INIT(&link->watchers);
    link->news_wakeup = wakeup_new(loop, on_news, link);
    pthread_mutex_init(&link->lock, NULL);
    pthread_cond_init(&link->has_room, NULL);
    queue_init(&link->inbox);
    queue_init(&link->retained_outbox);
    queue_init(&link->outbox);
    return link;
}

void link_watch(struct link *link, struct link_watcher *watcher)
{
    STAILQ_INSERT_TAIL(&link->watchers, watcher, link);
}

void link_subscribe(struct link *link, const char *filter, link_receiver *receiver, void *context)
{
    struct session_plan *plan = &link->plan;
    for (size_t i = 0; i < plan->filter_count; i++)
        if (strcmp(plan->filters[i], filter) == 0)
            return;
    size_t count = ++plan->filter_count;
    plan->filters = xreallocarray(plan->filters, count, sizeof *plan->filters);
    link->subscribers = xreallocarray(link->subscribers, count, sizeof *link->subscribers);
    plan->filters[count - 1] = xstrdup(filter);
    link->subscribers[count - 1] = (struct subscriber){receiver, context};
}

void link_start(struct link *link)
{
    link->thread = loop_start_thread("mqtt", run, link);
}

static void link_free(struct link *link)
{
    queue_clear(&link->inbox);
    queue_clear(&link->retained_outbox);
    queue_clear(&link->outbox);
    pthread_cond_destroy(&link->has_room);
    pthread_mutex_destroy(&link->lock);
    close(link->plan.wake_fd);
    close(link->plan.stop_fd);
    for (size_t i = 0; i < link->plan.filter_count; i++)
        free(link->plan.filters[i]);
    free(link->plan.filters);
    free(link->plan.status_topic);
    mqtt_settings_clear(&link->plan.settings);
    free(link->subscribers);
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

bool link_publish(struct link *link, struct message *message)
{
    HOLD(&link->lock);
    struct queue *queue = &link->outbox;
    if (message->sending == SEND_RETAINED) {
        queue = &link->retained_outbox;
        queue_drop_topic(queue, message->topic);
    } else if (is_filled(queue, message->sending == SEND_RECEIPT ? 100 : 75)) {
        message_free(message);
        return false;
    }
    queue_push(queue, message);
    eventfd_write(link->plan.wake_fd, 1);
    return true;
}

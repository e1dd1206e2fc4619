#include "api/mqtt/link.h"

#include <errno.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "chipdrv/base/lock.h"

enum {
    RETRY_FIRST_MS = 250,
    RETRY_LONGEST_MS = 8000,
    STOP_WAIT_S = 2,
    QUEUE_COUNT_MAX = 4096,
    QUEUE_SIZE_MAX = 4 * 1024 * 1024,
    MESSAGES_PER_TURN = 32, /* then the loop's timers get their turn */
};

struct link {
    struct session_plan plan;
    struct link_events events;
    pthread_t thread;
    int wake_fd;

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t has_room;
    struct doorbell *news_bell; /* NULL once the link is to stop */
    struct queue inbox, retained_outbox, outbox;
    enum { NO_NEWS, CONNECTED, FAILED } news;
    struct error fault;
};

static bool is_full(const struct queue *queue)
{
    return queue->count >= QUEUE_COUNT_MAX || queue->size >= QUEUE_SIZE_MAX;
}

static bool is_stopping(struct link *link)
{
    HOLD(&link->lock);
    return !link->news_bell;
}

/* `why` is NULL for a connection that is made. */
static void report(struct link *link, const struct error *why)
{
    HOLD(&link->lock);
    link->news = why ? FAILED : CONNECTED;
    if (why)
        link->fault = *why;
    if (link->news_bell)
        doorbell_ring(link->news_bell);
}

static void on_connected(void *link)
{
    report(link, NULL);
}

/* A full inbox stops the reading, and so slows the broker down; nothing is dropped here. */
static void on_received(void *context, struct message *message)
{
    struct link *link = context;
    HOLD(&link->lock);
    while (is_full(&link->inbox) && link->news_bell)
        pthread_cond_wait(&link->has_room, &link->lock);
    queue_push(&link->inbox, message);
    if (link->inbox.count == 1 && link->news_bell)
        doorbell_ring(link->news_bell);
}

static struct message *next_to_publish(struct link *link)
{
    HOLD(&link->lock);
    return queue_pop(link->retained_outbox.count ? &link->retained_outbox : &link->outbox);
}

static void publish_waiting(struct link *link, struct session *session)
{
    while (session_can_publish(session)) {
        AUTO(message_free) struct message *message = next_to_publish(link);
        if (!message)
            return;
        session_publish(session, message);
    }
}

static void wait_for(struct link *link, struct pollfd socket, int longest_ms)
{
    struct pollfd fds[] = {{link->wake_fd, POLLIN}, socket};
    eventfd_t wakes;
    if (poll(fds, COUNT_OF(fds), longest_ms) > 0 && fds[0].revents)
        eventfd_read(link->wake_fd, &wakes);
}

/* Returns true when the link is to stop. */
static bool run_session(struct link *link, struct error *err)
{
    struct session_events events = {on_connected, on_received, link};
    AUTO(session_close) struct session *session = session_open(&link->plan, events, err);
    while (session && session_step(session, err)) {
        bool stopping = is_stopping(link);
        publish_waiting(link, session);
        if (stopping)
            return true;
        wait_for(link, session_pollfd(session), SESSION_STEP_MS);
    }
    return false;
}

static void pause_for(struct link *link, int pause_ms)
{
    int64_t end_us = monotonic_us() + pause_ms * US_PER_MS;
    for (int64_t left_us; !is_stopping(link) && (left_us = end_us - monotonic_us()) > 0;)
        wait_for(link, (struct pollfd){-1}, left_us / US_PER_MS + 1);
}

static void *run(void *context)
{
    struct link *link = context;
    int pause_ms = RETRY_FIRST_MS;
    while (!is_stopping(link)) {
        struct error err;
        int64_t start_us = monotonic_us();
        if (run_session(link, &err))
            break;
        report(link, &err);
        if (monotonic_us() - start_us > RETRY_LONGEST_MS * US_PER_MS)
            pause_ms = RETRY_FIRST_MS;
        pause_for(link, pause_ms);
        pause_ms = MIN(2 * pause_ms, RETRY_LONGEST_MS);
    }
    return NULL;
}

static struct message *next_received(struct link *link)
{
    HOLD(&link->lock);
    pthread_cond_signal(&link->has_room);
    return queue_pop(&link->inbox);
}

static void on_news(void *context)
{
    struct link *link = context;
    const struct link_events *events = &link->events;

    pthread_mutex_lock(&link->lock);
    int news = link->news;
    struct error fault = link->fault;
    link->news = NO_NEWS;
    pthread_mutex_unlock(&link->lock);
    if (news == CONNECTED)
        events->connected(events->context);
    else if (news == FAILED)
        events->failed(events->context, &fault);

    for (int i = 0; i < MESSAGES_PER_TURN; i++) {
        AUTO(message_free) struct message *message = next_received(link);
        if (!message)
            return;
        events->received(events->context, message);
    }
    doorbell_ring(link->news_bell);
}

struct link *link_start(sd_event *loop, struct session_plan plan, struct link_events events)
{
    struct link *link = NEW(struct link);
    link->plan = plan;
    link->events = events;
    link->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    loop_must(link->wake_fd < 0 ? -errno : 0);
    link->news_bell = doorbell_new(loop, on_news, link);
    pthread_mutex_init(&link->lock, NULL);
    pthread_cond_init(&link->has_room, NULL);
    queue_init(&link->inbox);
    queue_init(&link->retained_outbox);
    queue_init(&link->outbox);
    link->thread = loop_start_thread("mqtt", run, link);
    return link;
}

void link_stop(struct link *link)
{
    pthread_mutex_lock(&link->lock);
    doorbell_free(TAKE(link->news_bell));
    pthread_cond_signal(&link->has_room);
    pthread_mutex_unlock(&link->lock);
    eventfd_write(link->wake_fd, 1);

    /* A name lookup or a connect can block for minutes. That thread is left, with what it uses. */
    struct timespec deadline = {.tv_sec = time(NULL) + STOP_WAIT_S};
    if (pthread_timedjoin_np(link->thread, NULL, &deadline) != 0) {
        pthread_detach(link->thread);
        return;
    }

    queue_clear(&link->inbox);
    queue_clear(&link->retained_outbox);
    queue_clear(&link->outbox);
    pthread_cond_destroy(&link->has_room);
    pthread_mutex_destroy(&link->lock);
    close(link->wake_fd);
    session_plan_clear(&link->plan);
    free(link);
}

bool link_publish(struct link *link, struct message *message)
{
    HOLD(&link->lock);
    if (message->retained) {
        queue_drop_topic(&link->retained_outbox, message->topic);
    } else if (is_full(&link->outbox)) {
        message_free(message);
        return false;
    }
    queue_push(message->retained ? &link->retained_outbox : &link->outbox, message);
    eventfd_write(link->wake_fd, 1);
    return true;
}

#include "api/http/clients.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/queue.h>
#include <sys/socket.h>
#include <unistd.h>

#define DEADLINE_US (30 * US_PER_S)

struct client {
    struct clients *clients;
    int socket;
    int64_t deadline_us; /* NEVER while it is not in the queue */
    size_t held_size;
    bool cut, lingers;
    sd_event_source *watch;
    loop_callback *on_gone;
    void *context;
    TAILQ_ENTRY(client) link;
};

struct clients {
    sd_event *loop;
    struct timer *timer;
    TAILQ_HEAD(, client) queue; /* by deadline */
    size_t count, held_size;    /* totals over the clients that are not cut */
    size_t crowd;               /* from this count on, a new client evicts an old one */
};

static void leave_queue(struct client *client)
{
    if (client->deadline_us != NEVER)
        TAILQ_REMOVE(&client->clients->queue, client, link);
    client->deadline_us = NEVER;
}

static void stop_counting(struct client *client)
{
    leave_queue(client);
    if (!client->cut) {
        client->clients->count--;
        client->clients->held_size -= client->held_size;
    }
    client->cut = true;
}

void client_cut(struct client *client)
{
    if (client->lingers) {
        client_remove(client);
        return;
    }
    stop_counting(client);
    shutdown(client->socket, SHUT_RDWR);
}

/* Cuts each client whose deadline is no later than that. Returns the next deadline, or NEVER. */
static int64_t cut_overdue(struct clients *clients, int64_t time_us)
{
    for (struct client *client = TAILQ_FIRST(&clients->queue), *next; client; client = next) {
        if (client->deadline_us > time_us)
            return client->deadline_us;
        next = TAILQ_NEXT(client, link);
        client_cut(client);
    }
    return NEVER;
}

static void on_deadline(void *context)
{
    struct clients *clients = context;
    timer_set(clients->timer, cut_overdue(clients, monotonic_us()));
}

struct clients *clients_new(sd_event *loop, size_t limit)
{
    struct clients *clients = NEW(struct clients);
    clients->loop = loop;
    clients->crowd = limit - MAX(limit / 16, 1u);
    clients->timer = timer_new(loop, on_deadline, clients);
    TAILQ_INIT(&clients->queue);
    return clients;
}

void clients_free(struct clients *clients)
{
    cut_overdue(clients, NEVER); /* those that linger */
    timer_free(clients->timer);
    free(clients);
}

struct client *client_add(struct clients *clients, int socket)
{
    if (clients->count >= clients->crowd && !TAILQ_EMPTY(&clients->queue))
        client_cut(TAILQ_FIRST(&clients->queue));

    struct client *client = NEW(struct client);
    *client = (struct client){clients, socket, NEVER};
    clients->count++;
    client_renew(client);
    return client;
}

void client_remove(struct client *client)
{
    stop_counting(client);
    sd_event_source_disable_unref(client->watch);
    if (client->lingers)
        close(client->socket);
    free(client);
}

void client_renew(struct client *client)
{
    struct clients *clients = client->clients;
    client->watch = sd_event_source_disable_unref(client->watch);
    if (client->cut)
        return;
    leave_queue(client);
    client->deadline_us = monotonic_us() + DEADLINE_US;
    TAILQ_INSERT_TAIL(&clients->queue, client, link);
    timer_request_by(clients->timer, client->deadline_us);
}

void client_set_held_size(struct client *client, size_t size)
{
    struct clients *clients = client->clients;
    if (client->cut)
        return;
    clients->held_size += size - client->held_size;
    client->held_size = size;

    struct client *oldest = TAILQ_FIRST(&clients->queue);
    for (struct client *next; oldest && clients->held_size > CLIENTS_HELD_SIZE_MAX; oldest = next) {
        next = TAILQ_NEXT(oldest, link);
        if (oldest->held_size && oldest != client)
            client_cut(oldest);
    }
}

static int on_hang_up(sd_event_source *source, UNUSED int fd, UNUSED uint32_t events, void *context)
{
    struct client *client = context;
    sd_event_source_set_enabled(source, SD_EVENT_OFF);
    client->on_gone(client->context);
    return 0;
}

void client_keep(struct client *client, loop_callback *on_gone, void *context)
{
    leave_queue(client);
    client->on_gone = on_gone;
    client->context = context;
    loop_must(sd_event_add_io(client->clients->loop, &client->watch, client->socket, EPOLLRDHUP,
                              on_hang_up, client));
}

static int on_unwanted_bytes(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events,
                             void *context)
{
    char bytes[16384];
    ssize_t size = recv(fd, bytes, sizeof bytes, MSG_DONTWAIT);
    if (size == 0 || (size < 0 && errno != EAGAIN))
        client_remove(context);
    return 0;
}

void client_linger(struct client *client)
{
    int socket = fcntl(client->socket, F_DUPFD_CLOEXEC, 0);
    if (socket < 0)
        return;
    struct client *successor = client_add(client->clients, socket);
    successor->lingers = true;
    loop_must(sd_event_add_io(successor->clients->loop, &successor->watch, socket, EPOLLIN,
                              on_unwanted_bytes, successor));
}

/*
 * Keeps slow clients from holding up the rest. Each has a deadline for its whole request. When
 * connections or memory run short, the client that has taken longest is disconnected.
 */
#pragma once

#include <sys/socket.h>

#include "chipdrv/base/error.h"
#include "daemon/util/loop.h"

#define CLIENTS_MAX 256
#define CLIENTS_HELD_SIZE_MAX (16 * 1024 * 1024)

struct clients;
struct client;

/* Slow clients are evicted shortly before their number reaches `limit`. */
struct clients *clients_new(sd_event *loop, size_t limit);
/* Call this only after every client has been removed. */
void clients_free(struct clients *clients);

/* The caller still owns the socket. A cut shuts it down, which the caller sees when it reads. */
struct client *client_add(struct clients *clients, int socket);
void client_remove(struct client *client);

/* Restarts the client's deadline, for its next request. */
void client_renew(struct client *client);
/* Records how much memory the client's request or response holds. */
void client_set_held_size(struct client *client, size_t size);
/* Suspends the deadline until client_renew(). Calls `on_gone` once if the client hangs up first. */
void client_keep(struct client *client, loop_callback *on_gone, void *context);
void client_cut(struct client *client);
/*
 * Goes on reading after the socket is closed, until the client closes or its deadline passes. A
 * client that is still sending a refused body would otherwise get a reset, not the refusal.
 */
void client_linger(struct client *client);

/* Returns a listening socket, or -1. `previous` is a listener that is about to be closed, or -1. */
int listener_open(const struct sockaddr_storage *address, int previous, struct error *err);
/* Returns the HOST:PORT that the socket is bound to. The caller frees it. */
char *listener_name(int socket);

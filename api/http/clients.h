/*
 * Keeps slow clients from holding up the rest. Each has a deadline for its whole request; and when
 * connections or memory run short, the one that has dawdled longest is cut off.
 */
#pragma once

#include <sys/socket.h>

#include "chipdrv/base/error.h"
#include "daemon/util/loop.h"

#define CLIENTS_MAX 256
#define CLIENTS_HELD_SIZE_MAX (16 * 1024 * 1024)

struct clients;
struct client;

/* Makes room before there are `limit` clients. */
struct clients *clients_new(sd_event *loop, size_t limit);
/* After every client has been removed. */
void clients_free(struct clients *clients);

/* The socket stays the caller's, who learns of a cut by reading it. */
struct client *client_add(struct clients *clients, int socket);
void client_remove(struct client *client);

/* Starts its deadline anew, for the next request. */
void client_renew(struct client *client);
/* Says how much memory its request or response holds. */
void client_set_held_size(struct client *client, size_t size);
/* Lifts its deadline until it is renewed, and calls back (once) if it hangs up meanwhile. */
void client_keep(struct client *client, loop_callback *on_gone, void *context);
void client_cut(struct client *client);
/*
 * Goes on reading for a moment after the socket is closed. A client that is still sending a refused
 * body would otherwise get a reset, not the refusal.
 */
void client_linger(struct client *client);

/* The listening socket. */

/* Returns the socket, or -1. `previous` is a listener that is about to be closed, or -1. */
int listener_open(const struct sockaddr_storage *address, int previous, struct error *err);
/* HOST:PORT as bound. The caller frees it. */
char *listener_name(int socket);

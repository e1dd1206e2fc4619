/* The listening socket. */
#pragma once

#include <sys/socket.h>

#include "chipdrv/base/error.h"

/* Returns the socket, or -1. */
int listener_open(const struct sockaddr_storage *address, struct error *err);
/* HOST:PORT as bound. The caller frees it. */
char *listener_name(int socket);

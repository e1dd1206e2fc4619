/*
 * Carries bytes between the transport and libmosquitto, through the packet limiter. The library's
 * own socket code cannot be interrupted while it connects, bounds no packet, and gives no cause
 * when TLS fails.
 */
#pragma once

#include <mosquitto.h>

#include "api/mqtt/link/transport.h"

/* Above the largest payload, so that one that is merely too large still gets its error. */
#define PACKET_SIZE_MAX (4 * 1024 * 1024)
#define RELAY_POLLFDS 2

struct relay;

/* Takes the transport, and has the client connect over it. */
struct relay *relay_open(struct transport *transport, struct mosquitto *client, int keepalive_s,
                         const mosquitto_property *properties, struct error *err);
void relay_close(struct relay *relay);

void relay_get_pollfds(const struct relay *relay, struct pollfd fds[RELAY_POLLFDS]);
/* Passes on some of what the broker sent. Fails as transport_read does. */
bool relay_receive(struct relay *relay, struct error *err);
/* Passes on what the client wrote, as far as the broker takes it. */
void relay_send(struct relay *relay);

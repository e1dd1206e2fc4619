/*
 * Carries bytes between the transport and libmosquitto, through the packet limiter. On its own
 * socket, the library would hold a 100 MB message twice, and spin on some TLS failures.
 */
#pragma once

#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <stdint.h>

#include "api/mqtt/link/transport.h"
#include "daemon/util/buffer.h"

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
/* When the broker last sent anything. */
int64_t relay_heard_us(const struct relay *relay);
/* Whether the last packet from the broker was a DISCONNECT, which the library may fail to read. */
bool relay_saw_disconnect(const struct relay *relay);
/* Passes on what the client wrote, as far as the broker takes it. */
void relay_send(struct relay *relay);

/*
 * Cuts the packets in a stream from the broker to a size. MQTT 3.1.1 cannot tell a broker our
 * limit, and libmosquitto would hold all of a 256 MiB message, twice. It also replaces control
 * characters in topics: some brokers pass them on, and the library then drops the connection. For
 * the same reason, it replaces a reason code that MQTT does not allow in a PUBACK.
 */

/*
 * Mosquitto answers a payload over its message_size_limit with "packet too large", which is such a
 * code. "Packet identifier in use" stands in for it, as that never arises in a clean session.
 */
enum { PUBACK_TOO_LARGE = MQTT_RC_PACKET_ID_IN_USE };

/* Zero but for `size_max`, it stands at the start of a stream. */
struct packet_limiter {
    size_t size_max;    /* of a packet, after its fixed header */
    size_t header_size; /* of what is read of the next packet */
    size_t stated_size;
    size_t to_pass, to_skip;
    uint8_t type;      /* the first byte of the latest packet */
    size_t passed;     /* how much of that packet has passed, after its fixed header */
    size_t topic_size; /* if it is a PUBLISH */
    uint8_t last_byte; /* of that topic */
};

/* Appends what passes of the stream's next bytes. */
void packet_limiter_feed(struct packet_limiter *limiter, const uint8_t *bytes, size_t size,
                         struct buffer *out);

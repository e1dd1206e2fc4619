/* The byte stream to the broker, plain or under TLS. */
#pragma once

#include <poll.h>
#include <stdint.h>

#include "chipdrv/base/memory.h"
#include "config/settings.h"

/* How long to wait for the broker. */
struct patience {
    int64_t deadline_us;
    int stop_fd; /* once it is readable, no longer */
};

struct transport;

/* Blocks within the patience, except to look up a name. No other call blocks. */
struct transport *transport_open(const struct mqtt_settings *settings, struct patience patience,
                                 struct error *err);
void transport_close(struct transport *transport);
DEFINE_AUTO(struct transport, transport_close)

/* As large as a TLS record, so that none is left half read where poll cannot see it. */
#define TRANSPORT_CHUNK_SIZE 16384

/* How many bytes came; negative at the end, whose cause is an empty text for a plain hang-up. */
ssize_t transport_read(struct transport *transport, uint8_t bytes[TRANSPORT_CHUNK_SIZE],
                       struct error *err);
/* How many bytes went. After none, offer the same again. A failure shows in the next read. */
size_t transport_write(struct transport *transport, const uint8_t *bytes, size_t size);
int transport_fd(const struct transport *transport);

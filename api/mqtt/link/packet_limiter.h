/*
 * Cuts the packets in a stream from the broker to a size. MQTT 3.1.1 cannot tell a broker our
 * limit, and libmosquitto would hold all of a 256 MiB message, twice.
 */
#pragma once

#include <stdint.h>

#include "daemon/util/buffer.h"

/* Zero but for `size_max`, it stands at the start of a stream. */
struct packet_limiter {
    size_t size_max;    /* of a packet, after its fixed header */
    size_t header_size; /* of what is read of the next packet */
    size_t stated_size;
    size_t to_pass, to_skip;
};

/* Appends what passes of the stream's next bytes. */
void packet_limiter_feed(struct packet_limiter *limiter, const uint8_t *bytes, size_t size,
                         struct buffer *out);

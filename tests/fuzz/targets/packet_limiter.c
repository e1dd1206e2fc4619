/* A stream of MQTT packets from the broker. However it is split, no packet comes out too large. */
#include "api/mqtt/link/relay.h"
#include "tests/fuzz/fuzz.h"

enum { LIMIT = 130 }; /* which takes two digits */

static void check_sizes(const uint8_t *bytes, size_t size)
{
    for (size_t at = 1; at < size;) {
        size_t stated = bytes[at] & 0x7F;
        if (bytes[at++] & 0x80) {
            REQUIRE(at < size);
            stated += bytes[at++] << 7;
        }
        REQUIRE(stated <= LIMIT);
        at += stated + 1;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const size_t piece_sizes[] = {1, 7, 4096};
    for (size_t i = 0; i < COUNT_OF(piece_sizes); i++) {
        struct packet_limiter limiter = {LIMIT};
        AUTO(buffer_clear) struct buffer out = {0};
        for (size_t at = 0; at < size; at += piece_sizes[i])
            packet_limiter_feed(&limiter, bytes + at, MIN(piece_sizes[i], size - at), &out);
        check_sizes((uint8_t *)out.bytes, out.size);
    }
    return 0;
}

#include "api/mqtt/link/sieve.h"

/* A packet starts with its type, and then its size in up to four digits, the lowest first. */
enum { DIGIT_BITS = 7, DIGIT_MASK = 0x7F, MORE_DIGITS = 0x80, DIGITS_MAX = 4 };

static void append_size(struct buffer *out, size_t size)
{
    do {
        uint8_t digit = (size & DIGIT_MASK) | (size > DIGIT_MASK ? MORE_DIGITS : 0);
        buffer_append(out, &digit, 1);
    } while (size >>= DIGIT_BITS);
}

static void read_header(struct sieve *sieve, uint8_t byte, struct buffer *out)
{
    size_t digits = sieve->header_size++;
    if (!digits) {
        buffer_append(out, &byte, 1);
        return;
    }
    sieve->stated_size |= (size_t)(byte & DIGIT_MASK) << DIGIT_BITS * (digits - 1);
    if (byte & MORE_DIGITS && digits < DIGITS_MAX)
        return;
    size_t kept = MIN(sieve->stated_size, sieve->size_max);
    append_size(out, kept);
    *sieve = (struct sieve){sieve->size_max, .to_pass = kept, .to_skip = sieve->stated_size - kept};
}

void sieve_feed(struct sieve *sieve, const uint8_t *bytes, size_t size, struct buffer *out)
{
    static const uint8_t ping_response[] = {0xD0, 0};
    for (size_t taken; size; bytes += taken, size -= taken) {
        if (sieve->to_pass) {
            sieve->to_pass -= taken = MIN(size, sieve->to_pass);
            buffer_append(out, bytes, taken);
        } else if (sieve->to_skip) {
            /* The broker is alive, though its own answer to a ping waits behind all this. */
            sieve->to_skip -= taken = MIN(size, sieve->to_skip);
            buffer_append(out, ping_response, sizeof ping_response);
        } else {
            taken = 1;
            read_header(sieve, *bytes, out);
        }
    }
}

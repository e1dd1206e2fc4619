#include "api/mqtt/link/relay.h"

/* A packet starts with its type, and then its size in up to four digits, the lowest first. */
enum { DIGIT_BITS = 7, DIGIT_MASK = 0x7F, MORE_DIGITS = 0x80, DIGITS_MAX = 4 };
enum { TYPE_MASK = 0xF0, TYPE_PUBLISH = 0x30, TYPE_PUBACK = 0x40 };
enum { PACKET_ID_SIZE = 2 };

static void append_size(struct buffer *out, size_t size)
{
    do {
        uint8_t digit = (size & DIGIT_MASK) | (size > DIGIT_MASK ? MORE_DIGITS : 0);
        buffer_append(out, &digit, 1);
    } while (size >>= DIGIT_BITS);
}

static void read_header(struct packet_limiter *limiter, uint8_t byte, struct buffer *out)
{
    size_t digits = limiter->header_size++;
    if (!digits) {
        limiter->type = byte;
        buffer_append(out, &byte, 1);
        return;
    }
    limiter->stated_size |= (size_t)(byte & DIGIT_MASK) << DIGIT_BITS * (digits - 1);
    if (byte & MORE_DIGITS && digits < DIGITS_MAX)
        return;
    size_t kept = MIN(limiter->stated_size, limiter->size_max);
    append_size(out, kept);
    *limiter = (struct packet_limiter){limiter->size_max, .type = limiter->type, .to_pass = kept,
                                       .to_skip = limiter->stated_size - kept};
}

/* A PUBLISH starts with the size of its topic, in two bytes, and then the topic. */
static bool is_in_topic(const struct packet_limiter *limiter)
{
    return (limiter->type & TYPE_MASK) == TYPE_PUBLISH && limiter->passed < 2 + limiter->topic_size;
}

static void pass_topic_byte(struct packet_limiter *limiter, uint8_t byte, struct buffer *out)
{
    if (limiter->passed < 2) {
        limiter->topic_size = limiter->topic_size << 8 | byte;
    } else {
        if (byte < ' ' || byte == 0x7F)
            byte = '?';
        else if (limiter->last_byte == 0xC2 && byte < 0xA0)
            byte = 0xBF; /* U+0080 to U+009F become an inverted question mark */
        limiter->last_byte = byte;
    }
    limiter->passed++;
    limiter->to_pass--;
    buffer_append(out, &byte, 1);
}

static uint8_t allowed_in_puback(uint8_t code)
{
    switch (code) {
    case MQTT_RC_PACKET_TOO_LARGE:
        return PUBACK_TOO_LARGE;
    case MQTT_RC_NO_MATCHING_SUBSCRIBERS:
    case MQTT_RC_IMPLEMENTATION_SPECIFIC:
    case MQTT_RC_NOT_AUTHORIZED:
    case MQTT_RC_TOPIC_NAME_INVALID:
    case MQTT_RC_QUOTA_EXCEEDED:
    case MQTT_RC_PAYLOAD_FORMAT_INVALID:
        return code;
    default:
        return code < MQTT_RC_UNSPECIFIED ? MQTT_RC_SUCCESS : MQTT_RC_UNSPECIFIED;
    }
}

/* A PUBACK starts with a packet identifier. In MQTT 5, a reason code may follow. */
static void pass_puback_byte(struct packet_limiter *limiter, uint8_t byte, struct buffer *out)
{
    if (limiter->passed++ == PACKET_ID_SIZE)
        byte = allowed_in_puback(byte);
    limiter->to_pass--;
    buffer_append(out, &byte, 1);
}

void packet_limiter_feed(struct packet_limiter *limiter, const uint8_t *bytes, size_t size,
                         struct buffer *out)
{
    static const uint8_t ping_response[] = {0xD0, 0};
    for (size_t taken; size; bytes += taken, size -= taken) {
        if (limiter->to_pass && is_in_topic(limiter)) {
            taken = 1;
            pass_topic_byte(limiter, *bytes, out);
        } else if (limiter->to_pass && limiter->type == TYPE_PUBACK) {
            taken = 1;
            pass_puback_byte(limiter, *bytes, out);
        } else if (limiter->to_pass) {
            limiter->to_pass -= taken = MIN(size, limiter->to_pass);
            buffer_append(out, bytes, taken);
        } else if (limiter->to_skip) {
            /* The broker is alive, though its own answer to a ping waits behind all this. */
            limiter->to_skip -= taken = MIN(size, limiter->to_skip);
            buffer_append(out, ping_response, sizeof ping_response);
        } else {
            taken = 1;
            read_header(limiter, *bytes, out);
        }
    }
}

#include "api/mqtt/link/feeds.h"

#include "chipdrv/base/clock.h"
#include "daemon/content/payload.h"

/* A topic keeps several messages, because each may carry different keys. */
enum { FEED_COUNT_MAX = 16, FEED_SIZE_MAX = 2 * PAYLOAD_SIZE_MAX };
/* Once so much waits in all, a topic keeps only one message, and only a small one. */
enum { MIB = 1024 * 1024, TOTAL_SIZE_MAX = 8 * MIB, SMALL_SIZE_MAX = 4096 };
/* A topic floods once its large messages are this far ahead of 1 MiB a second. */
#define FLOOD_LEAD_US (32 * US_PER_S)

void feeds_init(struct feeds *feeds)
{
    *feeds = (struct feeds){.indexes = json_object()};
    TAILQ_INIT(&feeds->busy);
}

static void free_all(struct feed *all, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        free(all[i].topic);
        queue_clear(&all[i].waiting);
    }
    free(all);
}

void feeds_clear(struct feeds *feeds)
{
    free_all(feeds->all, feeds->count);
    json_decref(feeds->indexes);
}

void feeds_set(struct feeds *feeds, json_t *topics)
{
    struct feed *old = feeds->all;
    size_t old_count = feeds->count;
    json_object_clear(feeds->indexes);
    TAILQ_INIT(&feeds->busy);
    feeds->all = NEW_ARRAY(struct feed, json_object_size(topics));
    feeds->count = feeds->size = 0;
    for (void *at = json_object_iter(topics); at; at = json_object_iter_next(topics, at)) {
        struct feed *feed = &feeds->all[feeds->count];
        feed->topic = xstrdup(json_object_iter_key(at));
        queue_init(&feed->waiting);
        json_object_set_new(feeds->indexes, feed->topic, json_integer(feeds->count++));
    }

    for (size_t i = 0; i < old_count; i++) {
        struct feed *feed = feeds_find(feeds, old[i].topic);
        for (struct message *kept; feed && (kept = queue_pop(&old[i].waiting)); message_free(kept))
            feeds_add(feeds, feed, kept);
        if (feed)
            feed->paid_until_us = old[i].paid_until_us;
    }
    free_all(old, old_count);
}

struct feed *feeds_find(const struct feeds *feeds, const char *topic)
{
    const json_t *index = json_object_get(feeds->indexes, topic);
    return index ? &feeds->all[json_integer_value(index)] : NULL;
}

static struct message *pop_oldest(struct feeds *feeds, struct feed *feed)
{
    struct message *message = queue_pop(&feed->waiting);
    feeds->size -= message->size;
    return message;
}

/* The size of an oversized message is not known, but it is at least 1 MiB. */
static bool floods(struct feed *feed, const struct message *message)
{
    int64_t size = message->oversized ? MIB : message->size;
    if (size <= SMALL_SIZE_MAX)
        return false;
    int64_t now_us = monotonic_us();
    feed->paid_until_us = MAX(feed->paid_until_us, now_us) + size * US_PER_S / MIB;
    return feed->paid_until_us - now_us > FLOOD_LEAD_US;
}

void feeds_add(struct feeds *feeds, struct feed *feed, const struct message *message)
{
    bool is_flood = floods(feed, message);
    bool is_oversized = message->oversized || message->size > PAYLOAD_SIZE_MAX;
    size_t size = is_oversized || is_flood ? 0 : message->size;
    bool is_crowded = feeds->size + size > TOTAL_SIZE_MAX;
    if (is_crowded && size > SMALL_SIZE_MAX) {
        feeds->dropped_count++;
        return;
    }
    if (!feed->waiting.count)
        TAILQ_INSERT_TAIL(&feeds->busy, feed, turn);
    while (feed->waiting.count && (is_crowded || feed->waiting.count == FEED_COUNT_MAX ||
                                   feed->waiting.size + size > FEED_SIZE_MAX)) {
        message_free(pop_oldest(feeds, feed));
        feeds->dropped_count++;
    }

    struct message *copy = message_new(message->topic, message->payload, size, SEND_ONCE);
    copy->arrival = message->arrival;
    copy->oversized = is_oversized;
    copy->floods = is_flood || message->floods;
    queue_push(&feed->waiting, copy);
    feeds->size += size;
}

struct message *feeds_pop(struct feeds *feeds)
{
    struct feed *feed = TAILQ_FIRST(&feeds->busy);
    if (!feed)
        return NULL;
    TAILQ_REMOVE(&feeds->busy, feed, turn);
    if (feed->waiting.count > 1)
        TAILQ_INSERT_TAIL(&feeds->busy, feed, turn);
    return pop_oldest(feeds, feed);
}

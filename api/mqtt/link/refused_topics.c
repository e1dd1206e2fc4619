#include "api/mqtt/link/refused_topics.h"

#include <string.h>

enum { TOPICS_MAX = 512 };

void refused_topics_init(struct refused_topics *refused)
{
    queue_init(&refused->topics);
    queue_init(&refused->changes);
}

void refused_topics_clear(struct refused_topics *refused)
{
    queue_clear(&refused->topics);
    queue_clear(&refused->changes);
}

/* Only the latest change to a topic is kept. */
static void add_change(struct refused_topics *refused, const char *topic, const char *why)
{
    message_free(queue_take_topic(&refused->changes, topic));
    queue_push(&refused->changes, message_new(topic, why, strlen(why), SEND_ONCE));
}

bool refused_topics_update(struct refused_topics *refused, const char *topic,
                           const struct error *refusal)
{
    AUTO(message_free) struct message *before = queue_take_topic(&refused->topics, topic);
    bool has_changed = !before != !refusal;
    if (has_changed)
        add_change(refused, topic, refusal ? refusal->text : "");
    if (refusal)
        queue_push(&refused->topics, message_new(topic, "", 0, SEND_ONCE));
    if (refused->topics.count > TOPICS_MAX)
        message_free(refused_topics_pop(refused));
    return has_changed;
}

struct message *refused_topics_pop(struct refused_topics *refused)
{
    struct message *oldest = queue_pop(&refused->topics);
    if (oldest)
        add_change(refused, oldest->topic, "");
    return oldest;
}

struct message *refused_topics_next_change(struct refused_topics *refused)
{
    return queue_pop(&refused->changes);
}

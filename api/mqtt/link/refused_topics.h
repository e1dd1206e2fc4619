/*
 * The topics and filters that the broker refused when they were last sent, and the changes to that
 * set that have yet to be reported. It does not lock.
 */
#pragma once

#include "api/mqtt/link/queue.h"
#include "chipdrv/base/error.h"

struct refused_topics {
    struct queue topics, changes;
};

void refused_topics_init(struct refused_topics *refused);
void refused_topics_clear(struct refused_topics *refused);

/*
 * Records the broker's answer for a topic, and returns whether the set has changed. `refusal` is
 * NULL if the broker agreed. A full set forgets its oldest topic.
 */
bool refused_topics_update(struct refused_topics *refused, const char *topic,
                           const struct error *refusal);
/* Forgets the oldest topic, which counts as a change. Returns it as an empty message, or NULL. */
struct message *refused_topics_pop(struct refused_topics *refused);
/* The oldest change, or NULL. Its payload is the reason, or empty if the refusal is over. */
struct message *refused_topics_next_change(struct refused_topics *refused);

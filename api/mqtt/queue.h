/* MQTT messages, and a queue of them that knows its size. Neither locks. */
#pragma once

#include <sys/queue.h>

#include "chipdrv/base/memory.h"

struct message {
    char *topic;
    char *payload; /* with a NUL after it */
    size_t size;
    bool retained;
    TAILQ_ENTRY(message) link;
};

struct message *message_new(const char *topic, const void *payload, size_t size, bool retained);
void message_free(struct message *message);
DEFINE_AUTO(struct message, message_free)

struct queue {
    TAILQ_HEAD(, message) messages;
    size_t count, size;
};

void queue_init(struct queue *queue);
/* Frees its messages. */
void queue_clear(struct queue *queue);

void queue_push(struct queue *queue, struct message *message);
/* The oldest, or NULL. */
struct message *queue_pop(struct queue *queue);
/* Frees the oldest message on that topic, if there is one. */
void queue_drop_topic(struct queue *queue, const char *topic);

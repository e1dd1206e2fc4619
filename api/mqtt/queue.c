#include "api/mqtt/queue.h"

#include <string.h>

struct message *message_new(const char *topic, const void *payload, size_t size, bool retained)
{
    struct message *message = NEW(struct message);
    *message = (struct message){xstrdup(topic), xmemdup(payload, size), size, retained};
    return message;
}

void message_free(struct message *message)
{
    if (!message)
        return;
    free(message->topic);
    free(message->payload);
    free(message);
}

void queue_init(struct queue *queue)
{
    *queue = (struct queue){0};
    TAILQ_INIT(&queue->messages);
}

void queue_clear(struct queue *queue)
{
    for (struct message *message = TAILQ_FIRST(&queue->messages), *next; message; message = next) {
        next = TAILQ_NEXT(message, link);
        message_free(message);
    }
    queue_init(queue);
}

void queue_push(struct queue *queue, struct message *message)
{
    TAILQ_INSERT_TAIL(&queue->messages, message, link);
    queue->count++;
    queue->size += message->size;
}

static struct message *take_out(struct queue *queue, struct message *message)
{
    TAILQ_REMOVE(&queue->messages, message, link);
    queue->count--;
    queue->size -= message->size;
    return message;
}

struct message *queue_pop(struct queue *queue)
{
    return queue->count ? take_out(queue, TAILQ_FIRST(&queue->messages)) : NULL;
}

void queue_drop_topic(struct queue *queue, const char *topic)
{
    struct message *message;
    TAILQ_FOREACH (message, &queue->messages, link) {
        if (strcmp(message->topic, topic) == 0) {
            message_free(take_out(queue, message));
            return;
        }
    }
}

#include "api/mqtt/link/queue.h"

#include <string.h>

struct message *message_new(const char *topic, const void *payload, size_t size,
                            enum sending sending)
{
    struct message *message = NEW(struct message);
    *message = (struct message){xstrdup(topic), xmemdup(payload, size), size, .sending = sending};
    return message;
}

struct message *message_new_response(const struct message *request)
{
    struct message *response = message_new(request->response_topic, "", 0, SEND_ONCE);
    if (request->correlation)
        response->correlation = xmemdup(request->correlation, request->correlation_size);
    response->correlation_size = request->correlation_size;
    return response;
}

void message_free(struct message *message)
{
    if (!message)
        return;
    free(message->topic);
    free(message->payload);
    free(message->content_type);
    free(message->response_topic);
    free(message->correlation);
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

static size_t length_of(const char *text)
{
    return text ? strlen(text) : 0;
}

static size_t weight_of(const struct message *message)
{
    return message->size + message->correlation_size + length_of(message->topic) +
           length_of(message->content_type) + length_of(message->response_topic);
}

void queue_push(struct queue *queue, struct message *message)
{
    TAILQ_INSERT_TAIL(&queue->messages, message, link);
    queue->count++;
    queue->size += weight_of(message);
}

void queue_push_oldest(struct queue *queue, struct message *message)
{
    TAILQ_INSERT_HEAD(&queue->messages, message, link);
    queue->count++;
    queue->size += weight_of(message);
}

static struct message *take_out(struct queue *queue, struct message *message)
{
    TAILQ_REMOVE(&queue->messages, message, link);
    queue->count--;
    queue->size -= weight_of(message);
    return message;
}

struct message *queue_pop(struct queue *queue)
{
    return queue->count ? take_out(queue, TAILQ_FIRST(&queue->messages)) : NULL;
}

struct message *queue_pop_newest(struct queue *queue)
{
    return queue->count ? take_out(queue, TAILQ_LAST(&queue->messages, messages)) : NULL;
}

struct message *queue_take_id(struct queue *queue, int id)
{
    struct message *message;
    TAILQ_FOREACH (message, &queue->messages, link)
        if (message->id == id)
            return take_out(queue, message);
    return NULL;
}

struct message *queue_take_topic(struct queue *queue, const char *topic)
{
    struct message *message;
    TAILQ_FOREACH (message, &queue->messages, link)
        if (strcmp(message->topic, topic) == 0)
            return take_out(queue, message);
    return NULL;
}

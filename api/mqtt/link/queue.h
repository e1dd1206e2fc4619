/* MQTT messages, and a queue of them that knows its size. Neither locks. */
#pragma once

#include <stdint.h>
#include <sys/queue.h>

#include "chipdrv/base/memory.h"

enum sending {
    SEND_RETAINED,  /* replaces any that waits on its topic; send it again at each connection */
    SEND_RECEIPT,   /* waits in order, and goes again if the broker has not confirmed it */
    SEND_ERROR,     /* the same, but leaves some of the room to receipts */
    SEND_ONCE,      /* as an error, but never goes again */
    SEND_SUBSCRIBE, /* these two are not published: their topic is a filter */
    SEND_UNSUBSCRIBE,
};

enum arrival {
    ARRIVAL_REPLAYED, /* retained before we subscribed */
    ARRIVAL_RETAINED, /* live, and now retained */
    ARRIVAL_PASSING,  /* live, and not retained */
    ARRIVAL_UNTOLD,   /* live, from a broker that cannot say which */
};

struct message {
    char *topic;
    char *payload; /* with a NUL after it */
    size_t size;
    char *content_type, *response_topic; /* MQTT 5: these and the next may be NULL */
    void *correlation;
    uint16_t correlation_size;

    enum sending sending; /* going out */
    int id;
    int64_t sent_us;
    enum arrival arrival; /* coming in */
    bool oversized;       /* the payload was past the limit, and is left out */
    bool floods;          /* its followed topic takes up too much of the connection */
    TAILQ_ENTRY(message) link;
};

struct message *message_new(const char *topic, const void *payload, size_t size,
                            enum sending sending);
/* An empty answer to a request that has a response topic. */
struct message *message_new_response(const struct message *request);
void message_free(struct message *message);
DEFINE_AUTO(struct message, message_free)

struct queue {
    TAILQ_HEAD(messages, message) messages;
    size_t count, size;
};

void queue_init(struct queue *queue);
/* Frees its messages. */
void queue_clear(struct queue *queue);

void queue_push(struct queue *queue, struct message *message);
void queue_push_oldest(struct queue *queue, struct message *message);
/* The oldest, or NULL. */
struct message *queue_pop(struct queue *queue);
struct message *queue_pop_newest(struct queue *queue);
/* Each removes and returns the oldest message that has it, or NULL. */
struct message *queue_take_topic(struct queue *queue, const char *topic);
struct message *queue_take_id(struct queue *queue, int id);

/*
 * The messages of followed topics that wait for the loop. Unlike commands, they never hold up the
 * reading: when a topic's queue is full, its oldest message is dropped. Nothing here locks.
 */
#pragma once

#include "api/mqtt/link/queue.h"
#include "daemon/util/json.h"

struct feed {
    char *topic;
    bool is_shared; /* another subscription wants this topic's messages too */
    struct queue waiting;
    int64_t paid_until_us; /* when its large messages would have ended at the permitted rate */
    TAILQ_ENTRY(feed) turn;
};

struct feeds {
    struct feed *all;
    size_t count;
    json_t *indexes;         /* a hash table from each topic to its index in `all` */
    TAILQ_HEAD(, feed) busy; /* those that have messages, in the order of their turns */
    size_t size;             /* of all messages that wait */
    uint64_t dropped_count;
};

void feeds_init(struct feeds *feeds);
void feeds_clear(struct feeds *feeds);
/* Makes the keys of `topics` the followed topics. Those that stay keep their messages and meter. */
void feeds_set(struct feeds *feeds, json_t *topics);
/* Returns NULL if the topic is not followed. */
struct feed *feeds_find(const struct feeds *feeds, const char *topic);

/* Queues a copy of the message, and marks that if the topic floods the connection. */
void feeds_add(struct feeds *feeds, struct feed *feed, const struct message *message);
/* Returns the next message, or NULL. The topics take turns, so a chatty one delays no other. */
struct message *feeds_pop(struct feeds *feeds);

/* A panel's queue of notifications, and their receipts. A zeroed struct is empty. */
#pragma once

#include "daemon/panel/item.h"

#define NOTICES_MAX 64
#define NOTICE_LEAST_US (5 * US_PER_S)

struct notice {
    struct item *item; /* its terms hold the id */
    uint64_t serial;
    bool shown;
};

struct notices {
    struct notice *queue; /* by priority, and then as they came */
    size_t count;
    uint64_t last_serial;
};

/* Dismisses them all. */
void notices_clear(struct notices *notices, struct events *events);

/* NULL if there is none. A notice holds until the queue changes. */
struct notice *notices_find(const struct notices *notices, const char *id);
/* The one whose turn it is. On a panel that is off, only one that wakes it can be. */
struct notice *notices_front(const struct notices *notices, bool panel_is_on);
/* `id` may be empty. */
bool notices_have_room(const struct notices *notices, const char *id);

/* Takes the item, and makes up an id if it has none. There must be room. */
struct notice *notices_add(struct notices *notices, struct item *item, struct events *events);
/* Reports it as shown, the first time. */
void notice_mark_shown(struct notice *notice, struct events *events);
void notices_end(struct notices *notices, const struct notice *notice, enum event_kind how,
                 struct events *events);
/* Ends what has expired, and returns when the next one does, or NEVER. */
int64_t notices_expire(struct notices *notices, int64_t now_us, struct events *events);

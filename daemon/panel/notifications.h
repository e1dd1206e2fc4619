/* A panel's queue of notifications, and their receipts. A zeroed struct is empty. */
#pragma once

#include "daemon/panel/item.h"
#include "daemon/topology.h"

#define NOTIFICATIONS_MAX 64
#define NOTIFICATION_MIN_US (5 * US_PER_S)

/* What a panel reports apart from its state. */
enum event_kind {
    /* Receipts. A notification is queued, then perhaps shown, and then ends in one way. */
    EVENT_QUEUED,
    EVENT_SHOWN,
    EVENT_FINISHED,
    EVENT_DISMISSED,
    EVENT_REPLACED,
    EVENT_EXPIRED,

    EVENT_TEST_STEP, /* a walking test pattern lights another bit */
};

struct event {
    enum event_kind kind;
    uint64_t serial; /* tells apart a panel's notifications, even those with one id */
    char id[NOTIFICATION_ID_SIZE_MAX + 1];
};

/* Events wait here until the picture that they speak of has gone out. */
struct events {
    struct event *list;
    size_t count;
};

void events_add(struct events *events, struct event event);
void events_clear(struct events *events);
bool event_ends_notification(const struct event *event);

struct notification {
    struct item *item; /* its terms hold the id */
    uint64_t serial;
    bool shown;
};

struct notifications {
    struct notification *queue; /* by priority, and then as they came */
    size_t count;
    uint64_t last_serial;
};

/* Dismisses them all. */
void notifications_clear(struct notifications *notifications, struct events *events);

/* NULL if there is none. A notification holds until the queue changes. */
struct notification *notifications_find(const struct notifications *notifications, const char *id);
/* The one whose turn it is. On a panel that is off, only one that wakes it can be. */
struct notification *notifications_front(const struct notifications *notifications,
                                         bool panel_is_on);
/* `id` may be empty. */
bool notifications_have_room(const struct notifications *notifications, const char *id);

/* Takes the item, and makes up an id if it has none. There must be room. */
struct notification *notifications_add(struct notifications *notifications, struct item *item,
                                       struct events *events);
/* Puts one at that place in the queue, and reports nothing. */
struct notification *notifications_insert(struct notifications *notifications, size_t index,
                                          struct notification notification);
/* Reports it as shown, the first time. */
void notification_mark_shown(struct notification *notification, struct events *events);
void notifications_end(struct notifications *notifications, const struct notification *notification,
                       enum event_kind how, struct events *events);
/* Ends what has expired, and returns when the next one does, or NEVER. */
int64_t notifications_expire(struct notifications *notifications, int64_t now_us,
                             struct events *events);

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
    EVENT_TIMER,     /* a timer has reached zero */
    EVENT_PRESS,     /* for these two, the id is the button's name */
    EVENT_HOLD,
};

struct event {
    enum event_kind kind;
    uint64_t serial; /* tells apart a panel's notifications, even those with one id */
    char id[NOTIFICATION_ID_SIZE_MAX + 1];
    char page[NAME_LENGTH_MAX + 1]; /* of a timer; empty unless it is on a named page */
};

/* Events wait here until the picture that they refer to has been sent. */
struct events {
    struct event *list;
    size_t count;
};

void events_add(struct events *events, struct event event);
void events_clear(struct events *events);
bool event_ends_notification(const struct event *event);

struct notification {
    struct item *item; /* its options hold the id */
    uint64_t serial;
    bool shown;
};

struct notifications {
    struct notification *queue; /* highest priority first, then oldest first; alerts come last */
    size_t count;
    uint64_t last_serial;
};

/* Dismisses them all. */
void notifications_clear(struct notifications *notifications, struct events *events);

/* Returns NULL if there is none. The pointer is valid until the queue changes. */
struct notification *notifications_find(const struct notifications *notifications, const char *id);
/*
 * Returns the notification to show on a panel with these settings, or NULL. One that is off shows
 * only those that wake it, and one at brightness 0 only those with a brightness of their own.
 */
struct notification *notifications_front(const struct notifications *notifications,
                                         const double settings[SETTING_COUNT], int min_priority);
/* Whether one with this id can be added. Replacing one needs no room. `id` may be empty. */
bool notifications_have_room(const struct notifications *notifications, const char *id);

/* Takes ownership of the item, and generates an id if it has none. The queue must have room. */
struct notification *notifications_add(struct notifications *notifications, struct item *item,
                                       struct events *events);
/* Like notifications_add(), but at `index`. The item's id must not be in the queue. */
struct notification *notifications_add_at(struct notifications *notifications, size_t index,
                                          struct item *item, struct events *events);
/* Inserts a notification at `index` without reporting an event. Takes ownership of its item. */
struct notification *notifications_insert(struct notifications *notifications, size_t index,
                                          struct notification notification);
/* Reports EVENT_SHOWN, unless the notification has been shown before. */
void notification_mark_shown(struct notification *notification, struct events *events);
void notifications_end(struct notifications *notifications, const struct notification *notification,
                       enum event_kind how, struct events *events);
/* Like notifications_end(), but returns its item, which the caller then owns. */
struct item *notifications_take(struct notifications *notifications,
                                const struct notification *notification, enum event_kind how,
                                struct events *events);
void notifications_move_last(struct notifications *notifications,
                             const struct notification *notification);
/* Ends the notifications that have expired. Returns the time of the next expiry, or NEVER. */
int64_t notifications_expire(struct notifications *notifications, int64_t now_us,
                             struct events *events);

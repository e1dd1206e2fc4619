/* What a panel tells of, beside its state. */
#pragma once

#include "daemon/topology.h"

#define NOTIFICATION_ID_SIZE_MAX 64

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

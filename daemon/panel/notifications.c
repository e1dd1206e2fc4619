#include "daemon/panel/notifications.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"

void events_add(struct events *events, struct event event)
{
    events->list = xreallocarray(events->list, events->count + 1, sizeof event);
    events->list[events->count++] = event;
}

void events_clear(struct events *events)
{
    free(events->list);
    *events = (struct events){0};
}

bool event_ends_notification(const struct event *event)
{
    return event->kind >= EVENT_FINISHED && event->kind <= EVENT_EXPIRED;
}

static void report(const struct notification *notification, enum event_kind kind,
                   struct events *events)
{
    struct event event = {kind, notification->serial};
    memcpy(event.id, notification->item->options.id, sizeof event.id);
    events_add(events, event);
}

void notifications_clear(struct notifications *notifications, struct events *events)
{
    while (notifications->count)
        notifications_end(notifications, notifications->queue, EVENT_DISMISSED, events);
    free(TAKE(notifications->queue));
}

struct notification *notifications_find(const struct notifications *notifications, const char *id)
{
    for (size_t i = 0; i < notifications->count; i++)
        if (strcmp(notifications->queue[i].item->options.id, id) == 0)
            return &notifications->queue[i];
    return NULL;
}

struct notification *notifications_front(const struct notifications *notifications,
                                         const double settings[SETTING_COUNT], int min_priority)
{
    for (size_t i = 0; i < notifications->count; i++) {
        const struct show_options *options = &notifications->queue[i].item->options;
        if (options->priority >= min_priority &&
            (settings[SETTING_POWER] || !options->lets_sleep) &&
            (settings[SETTING_BRIGHTNESS] || options->brightness))
            return &notifications->queue[i];
    }
    return NULL;
}

bool notifications_have_room(const struct notifications *notifications, const char *id)
{
    return notifications->count < NOTIFICATIONS_MAX || notifications_find(notifications, id);
}

static void make_up_id(struct notifications *notifications, struct show_options *options)
{
    do
        snprintf(options->id, sizeof options->id, "n%" PRIu64, ++notifications->last_serial);
    while (notifications_find(notifications, options->id));
}

static size_t place_for(const struct notifications *notifications, int priority)
{
    size_t index = 0;
    while (index < notifications->count && !notifications->queue[index].item->options.is_alert &&
           notifications->queue[index].item->options.priority >= priority)
        index++;
    return index;
}

/* Ends `old`, and returns the index for `item`: that of `old`, unless their priorities differ. */
static size_t replace(struct notifications *notifications, const struct notification *old,
                      struct item *item, struct events *events)
{
    size_t index = old - notifications->queue;
    bool keeps_place = old->item->options.priority == item->options.priority;
    /* A held notification may be updated often, so it keeps scrolling. Others start a new turn. */
    if (item->options.hold)
        item_take_over(item, old->item);
    else
        running_take_over(&item->running, &old->item->running);
    notifications_end(notifications, old, EVENT_REPLACED, events);
    return keeps_place ? index : place_for(notifications, item->options.priority);
}

struct notification *notifications_insert(struct notifications *notifications, size_t index,
                                          struct notification notification)
{
    notifications->queue =
        xreallocarray(notifications->queue, notifications->count + 1, sizeof notification);
    struct notification *place = &notifications->queue[index];
    memmove(place + 1, place, (notifications->count++ - index) * sizeof *place);
    *place = notification;
    return place;
}

struct notification *notifications_add(struct notifications *notifications, struct item *item,
                                       struct events *events)
{
    assert(notifications_have_room(notifications, item->options.id));
    const struct notification *old = notifications_find(notifications, item->options.id);
    size_t index = old ? replace(notifications, old, item, events)
                       : place_for(notifications, item->options.priority);
    return notifications_add_at(notifications, index, item, events);
}

struct notification *notifications_add_at(struct notifications *notifications, size_t index,
                                          struct item *item, struct events *events)
{
    if (*item->options.id)
        notifications->last_serial++;
    else
        make_up_id(notifications, &item->options);

    struct notification *notification = notifications_insert(
        notifications, index, (struct notification){item, notifications->last_serial});
    report(notification, EVENT_QUEUED, events);
    return notification;
}

void notification_mark_shown(struct notification *notification, struct events *events)
{
    if (!notification->shown)
        report(notification, EVENT_SHOWN, events);
    notification->shown = true;
}

static struct notification take_out(struct notifications *notifications,
                                    const struct notification *notification)
{
    struct notification taken = *notification;
    size_t index = notification - notifications->queue;
    memmove(&notifications->queue[index], notification + 1,
            (--notifications->count - index) * sizeof *notification);
    return taken;
}

struct item *notifications_take(struct notifications *notifications,
                                const struct notification *notification, enum event_kind how,
                                struct events *events)
{
    report(notification, how, events);
    return take_out(notifications, notification).item;
}

void notifications_end(struct notifications *notifications, const struct notification *notification,
                       enum event_kind how, struct events *events)
{
    item_free(notifications_take(notifications, notification, how, events));
}

void notifications_move_last(struct notifications *notifications,
                             const struct notification *notification)
{
    struct notification moved = take_out(notifications, notification);
    notifications->queue[notifications->count++] = moved;
}

int64_t notifications_expire(struct notifications *notifications, int64_t now_us,
                             struct events *events)
{
    int64_t next_us = NEVER;
    for (size_t i = 0; i < notifications->count;) {
        if (notifications->queue[i].item->expiry.at_us <= now_us)
            notifications_end(notifications, &notifications->queue[i], EVENT_EXPIRED, events);
        else
            next_us = MIN(next_us, notifications->queue[i++].item->expiry.at_us);
    }
    return next_us;
}

#include "daemon/panel/event.h"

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

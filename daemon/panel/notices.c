#include "daemon/panel/notices.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"

static void report(const struct notice *notice, enum event_kind kind, struct events *events)
{
    struct event event = {kind, notice->serial};
    memcpy(event.id, notice->item->terms.id, sizeof event.id);
    events_add(events, event);
}

void notices_clear(struct notices *notices, struct events *events)
{
    while (notices->count)
        notices_end(notices, notices->queue, EVENT_DISMISSED, events);
    free(TAKE(notices->queue));
}

struct notice *notices_find(const struct notices *notices, const char *id)
{
    for (size_t i = 0; i < notices->count; i++)
        if (strcmp(notices->queue[i].item->terms.id, id) == 0)
            return &notices->queue[i];
    return NULL;
}

struct notice *notices_front(const struct notices *notices, bool panel_is_on)
{
    for (size_t i = 0; i < notices->count; i++)
        if (panel_is_on || !notices->queue[i].item->terms.lets_sleep)
            return &notices->queue[i];
    return NULL;
}

bool notices_have_room(const struct notices *notices, const char *id)
{
    return notices->count < NOTICES_MAX || notices_find(notices, id);
}

static void make_up_id(struct notices *notices, struct terms *terms)
{
    do
        snprintf(terms->id, sizeof terms->id, "n%" PRIu64, ++notices->last_serial);
    while (notices_find(notices, terms->id));
}

static size_t place_for(const struct notices *notices, int priority)
{
    size_t index = 0;
    while (index < notices->count && notices->queue[index].item->terms.priority >= priority)
        index++;
    return index;
}

/* Returns the newcomer's place: that of the old one, unless its priority differs. */
static size_t replace(struct notices *notices, const struct notice *old, struct item *item,
                      struct events *events)
{
    size_t index = old - notices->queue;
    bool keeps_place = old->item->terms.priority == item->terms.priority;
    /* A held one may be updated often, and should scroll on. Any other gets a whole new turn. */
    if (item->terms.hold)
        item_take_over(item, old->item);
    notices_end(notices, old, EVENT_REPLACED, events);
    return keeps_place ? index : place_for(notices, item->terms.priority);
}

struct notice *notices_add(struct notices *notices, struct item *item, struct events *events)
{
    assert(notices_have_room(notices, item->terms.id));
    const struct notice *old = notices_find(notices, item->terms.id);
    size_t index =
        old ? replace(notices, old, item, events) : place_for(notices, item->terms.priority);
    if (*item->terms.id)
        notices->last_serial++;
    else
        make_up_id(notices, &item->terms);

    notices->queue = xreallocarray(notices->queue, notices->count + 1, sizeof(struct notice));
    struct notice *notice = &notices->queue[index];
    memmove(notice + 1, notice, (notices->count++ - index) * sizeof *notice);
    *notice = (struct notice){item, notices->last_serial};
    report(notice, EVENT_QUEUED, events);
    return notice;
}

void notice_mark_shown(struct notice *notice, struct events *events)
{
    if (!notice->shown)
        report(notice, EVENT_SHOWN, events);
    notice->shown = true;
}

void notices_end(struct notices *notices, const struct notice *notice, enum event_kind how,
                 struct events *events)
{
    size_t index = notice - notices->queue;
    report(notice, how, events);
    item_free(notice->item);
    memmove(&notices->queue[index], notice + 1, (--notices->count - index) * sizeof *notice);
}

int64_t notices_expire(struct notices *notices, int64_t now_us, struct events *events)
{
    int64_t next_us = NEVER;
    for (size_t i = 0; i < notices->count;) {
        if (notices->queue[i].item->expires_us <= now_us)
            notices_end(notices, &notices->queue[i], EVENT_EXPIRED, events);
        else
            next_us = MIN(next_us, notices->queue[i++].item->expires_us);
    }
    return next_us;
}

/* Keeps the running state of all of a panel's items up to date, and reports timers that end. */
#include <stdio.h>

#include "chipdrv/base/clock.h"
#include "daemon/panel/private.h"

/*
 * `page` is empty for all but a named page. Returns when the item's timer ends, or NEVER if the
 * item expires first.
 */
static int64_t run_item(struct panel *panel, struct item *item, const char *page)
{
    int64_t due_us = item_follow_clocks(item, panel->now_us, panel->wall_lead_us);
    if (due_us > item->expiry.at_us)
        return NEVER;
    if (due_us > panel->now_us)
        return due_us;

    item_mark_fired(item);
    struct event event = {EVENT_TIMER};
    snprintf(event.id, sizeof event.id, "%s", item->options.id);
    snprintf(event.page, sizeof event.page, "%s", page);
    events_add(&panel->events, event);
    panel_mark_changed(panel);
    panel->moved_on = true;
    return NEVER;
}

static void start_item(struct item *item, int64_t now_us)
{
    item->running.start.at_us = item->running.history_end.at_us = now_us;
}

void panel_start_timers(struct panel *panel, int64_t now_us)
{
    if (panel->fallback)
        start_item(panel->fallback, now_us);
    for (size_t i = 0; i < panel->playlist.count; i++)
        if (panel->playlist.pages[i].configured)
            start_item(panel->playlist.pages[i].configured->item, now_us);
}

void panel_follow_zone(struct panel *panel, int64_t now_us)
{
    /* The time until now is booked to what was on show. */
    panel_advance(panel, now_us);
    schedule_follow_zone(&panel->schedule, now_us + panel->wall_lead_us);
    panel_apply_schedule(panel);
    if (panel->fallback)
        item_follow_zone(panel->fallback, panel->wall_lead_us);
    for (size_t i = 0; i < panel->playlist.count; i++) {
        struct page *page = &panel->playlist.pages[i];
        page->period = (struct period){0};
        if (page->sent)
            item_follow_zone(page->sent, panel->wall_lead_us);
        if (page->configured)
            item_follow_zone(page->configured->item, panel->wall_lead_us);
    }
    for (size_t i = 0; i < panel->notifications.count; i++)
        item_follow_zone(panel->notifications.queue[i].item, panel->wall_lead_us);
    panel_mark_changed(panel);
}

void panel_follow_icons(struct panel *panel, int64_t now_us)
{
    panel_advance(panel, now_us);
    if (panel->fallback)
        item_follow_icons(panel->fallback);
    for (size_t i = 0; i < panel->playlist.count; i++) {
        struct page *page = &panel->playlist.pages[i];
        if (page->sent)
            item_follow_icons(page->sent);
        if (page->configured)
            item_follow_icons(page->configured->item);
    }
    for (size_t i = 0; i < panel->notifications.count; i++)
        item_follow_icons(panel->notifications.queue[i].item);
    for (size_t i = 0; i < panel->alerts.unqueued_count; i++)
        item_follow_icons(panel->alerts.unqueued[i].item);
    panel_mark_changed(panel);
}

int64_t panel_run_timers(struct panel *panel)
{
    if (!panel->is_live)
        return NEVER;
    int64_t due_us = panel->fallback ? run_item(panel, panel->fallback, "") : NEVER;
    for (size_t i = 0; i < panel->playlist.count; i++) {
        struct page *page = &panel->playlist.pages[i];
        if (page->sent)
            due_us = MIN(due_us, run_item(panel, page->sent, page->name));
        if (page->configured)
            due_us = MIN(due_us, run_item(panel, page->configured->item, page->name));
    }
    for (size_t i = 0; i < panel->notifications.count; i++)
        due_us = MIN(due_us, run_item(panel, panel->notifications.queue[i].item, ""));
    return due_us;
}

/* How the rest of the daemon reads and changes a panel. */
#include <stdio.h>
#include <string.h>

#include "daemon/panel/private.h"

const char *panel_name(const struct panel *panel)
{
    return panel->config->name;
}

size_t panel_index(const struct panel *panel)
{
    return panel->index;
}

const struct panel_config *panel_config(const struct panel *panel)
{
    return panel->config;
}

const struct topology *panel_topology(const struct panel *panel)
{
    return panel->topology;
}

const struct bitmap *panel_leds(const struct panel *panel)
{
    return panel->leds;
}

double panel_get(const struct panel *panel, enum setting setting)
{
    return panel->settings[setting];
}

double panel_get_usual(const struct panel *panel, enum setting setting)
{
    return panel->usual_settings[setting];
}

enum indicator_state panel_indicator(const struct panel *panel, int index)
{
    return panel->indicators[index];
}

const struct schedule *panel_schedule(const struct panel *panel)
{
    return &panel->schedule;
}

uint64_t panel_reading_count(const struct panel *panel)
{
    return panel->reading_count;
}

bool panel_is_commanded(const struct panel *panel, enum setting setting)
{
    return panel->commanded[setting];
}

int64_t panel_flash_end_us(const struct panel *panel)
{
    return panel->flash_end_us;
}

const struct playlist *panel_playlist(const struct panel *panel)
{
    return &panel->playlist;
}

const struct notifications *panel_notifications(const struct panel *panel)
{
    return &panel->notifications;
}

const struct item *panel_default(const struct panel *panel)
{
    return panel->fallback;
}

const struct pattern *panel_pattern(const struct panel *panel)
{
    return panel->pattern;
}

uint64_t panel_revision(const struct panel *panel)
{
    return panel->revision;
}

int64_t panel_time_us(const struct panel *panel)
{
    return panel->now_us;
}

const struct item *panel_own(const struct panel *panel)
{
    const struct page *page = playlist_find(&panel->playlist, OWN_PAGE);
    return page ? page->sent : NULL;
}

size_t panel_held_size(const struct panel *panel)
{
    size_t size = 0;
    for (size_t i = 0; i < panel->playlist.count; i++)
        size += panel->playlist.pages[i].sent ? panel->playlist.pages[i].sent->size : 0;
    for (size_t i = 0; i < panel->notifications.count; i++)
        size += panel->notifications.queue[i].item->size;
    for (size_t i = 0; i < panel->alerts.unqueued_count; i++)
        size += panel->alerts.unqueued[i].item->size;
    return size;
}

const struct surface *panel_surface(const struct panel *panel, const char *group)
{
    bool shared = group && panel->viewport && strcmp(group, panel->config->canvas.group) == 0;
    return shared ? &panel->viewport->surface : &panel->surface;
}

void panel_mark_changed(struct panel *panel)
{
    panel->revision++;
}

void panel_set(struct panel *panel, enum setting setting, double value)
{
    if (schedule_override(&panel->schedule, setting, value))
        panel_apply_schedule(panel);
    else
        panel_resume_setting(panel, setting, value);
}

void panel_set_indicator(struct panel *panel, int index, enum indicator_state state)
{
    panel->indicators[index] = state;
}

void panel_announce_button(struct panel *panel, const char *button, enum gesture gesture)
{
    struct event event = {gesture == GESTURE_HOLD ? EVENT_HOLD : EVENT_PRESS};
    snprintf(event.id, sizeof event.id, "%s", button);
    events_add(&panel->events, event);
}

void panel_flash(struct panel *panel, int64_t span_us)
{
    panel->flash_end_us = panel->now_us + span_us;
}

/* A command that chooses a page overrides the schedule's, and goes on from there. */
static void unpin(struct panel *panel)
{
    const struct page *pinned = playlist_pinned(&panel->playlist);
    if (!pinned)
        return;
    panel_resume_page(panel, pinned);
    schedule_free_page(&panel->schedule);
    panel_apply_schedule(panel);
}

void panel_switch_page(struct panel *panel, const struct page *page)
{
    unpin(panel);
    playlist_focus(&panel->playlist, page);
}

void panel_step_page(struct panel *panel, int step)
{
    unpin(panel);
    playlist_step(&panel->playlist, step);
}

const struct notification *panel_notify(struct panel *panel, struct item *item)
{
    alerts_yield_id(panel, item->options.id);
    return notifications_add(&panel->notifications, item, &panel->events);
}

void panel_dismiss(struct panel *panel, const struct notification *notification)
{
    if (notification->item->options.is_alert)
        alerts_dismiss(panel, notification);
    else
        notifications_end(&panel->notifications, notification, EVENT_DISMISSED, &panel->events);
}

void panel_dismiss_all(struct panel *panel)
{
    alerts_dismiss_all(panel);
    notifications_clear(&panel->notifications, &panel->events);
}

/* Brings the pages up to date after a change to one of them. */
static void update_pages(struct panel *panel)
{
    playlist_update(&panel->playlist, panel->now_us, panel->now_us + panel->wall_lead_us,
                    &panel->moved_on);
}

static void focus_sent(struct panel *panel, const char *name)
{
    update_pages(panel);
    const struct page *page = playlist_find(&panel->playlist, name);
    if (page->is_skipped || page == playlist_pinned(&panel->playlist))
        return;
    unpin(panel);
    playlist_focus(&panel->playlist, page);
}

void panel_put(struct panel *panel, const char *page, struct item *item)
{
    if (strcmp(page, OWN_PAGE) == 0)
        panel_test(panel, PATTERN_OFF, 0);
    const struct page *old = playlist_find(&panel->playlist, page);
    if (item)
        playlist_put(&panel->playlist, page, item);
    else if (old)
        playlist_remove(&panel->playlist, old);
    if (item && item->options.takes_focus)
        focus_sent(panel, page);
}

struct config_page *panel_config_page(struct panel *panel, size_t index)
{
    return playlist_configured(&panel->playlist, index)->configured;
}

void panel_mark_reading(struct panel *panel)
{
    panel->reading_count++;
}

void panel_focus_config_page(struct panel *panel, size_t index)
{
    update_pages(panel);
    const struct page *page = playlist_configured(&panel->playlist, index);
    if (!page->is_skipped && !page->sent && !playlist_pinned(&panel->playlist))
        playlist_focus(&panel->playlist, page);
}

void panel_set_wall_lead(struct panel *panel, int64_t wall_lead_us)
{
    panel->wall_lead_us = wall_lead_us;
    for (size_t i = 0; i < panel->playlist.count; i++) {
        const struct page *page = &panel->playlist.pages[i];
        if (page->sent)
            expiry_follow_wall(&page->sent->expiry, wall_lead_us);
        if (page->configured)
            expiry_follow_wall(&page->configured->reading.age_limit, wall_lead_us);
    }
    alerts_follow_wall(panel, wall_lead_us);
}

void panel_test(struct panel *panel, enum pattern_kind kind, int64_t interval_us)
{
    pattern_free(TAKE(panel->pattern));
    if (kind != PATTERN_OFF)
        panel->pattern = pattern_new(kind, panel->topology, panel->config, &panel->surface);
    if (kind == PATTERN_WALK) {
        pattern_pace(panel->pattern, interval_us, panel->now_us);
        panel_announce_step(panel);
    }
}

void panel_test_bits(struct panel *panel, struct probe *probes, size_t count)
{
    panel_test(panel, PATTERN_BITS, 0);
    panel->pattern->probes = probes;
    panel->pattern->probe_count = count;
}

void panel_step_walk(struct panel *panel, int step)
{
    if (!panel->pattern || panel->pattern->kind != PATTERN_WALK) {
        panel_test(panel, PATTERN_WALK, 0);
        return;
    }
    pattern_pace(panel->pattern, 0, panel->now_us);
    pattern_step(panel->pattern, step, panel->now_us);
    panel_announce_step(panel);
}

void panel_clear(struct panel *panel)
{
    playlist_clear(&panel->playlist);
    panel_dismiss_all(panel);
    panel_test(panel, PATTERN_OFF, 0);
}

void panel_resume_setting(struct panel *panel, enum setting setting, double value)
{
    panel->usual_settings[setting] = value;
    panel->commanded[setting] = true;
    panel_apply_schedule(panel);
}

void panel_resume_overrides(struct panel *panel, const struct overrides *overrides)
{
    panel->schedule.overrides = *overrides;
    panel_apply_schedule(panel);
}

void panel_resume_page(struct panel *panel, const struct page *page)
{
    panel->playlist.current = page - panel->playlist.pages;
}

void panel_resume_notification(struct panel *panel, struct notification notification)
{
    notifications_insert(&panel->notifications, panel->notifications.count, notification);
}

void panel_resume_serials(struct panel *panel, uint64_t last_serial)
{
    panel->notifications.last_serial = last_serial;
}

struct item *panel_resume_default(struct panel *panel)
{
    return panel->fallback;
}

void panel_resume_test(struct panel *panel, enum pattern_kind kind, size_t step,
                       int64_t interval_us, int64_t due_us)
{
    if (kind == PATTERN_BITS)
        return; /* the new config may have other modules, or another shape of RAM */
    struct pattern *pattern = pattern_new(kind, panel->topology, panel->config, &panel->surface);
    pattern->step = step < pattern->step_count ? step : 0;
    pattern->interval_us = interval_us;
    pattern->due_us = due_us;
    pattern_free(panel->pattern);
    panel->pattern = pattern;
}

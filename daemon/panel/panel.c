/* A panel over time: which item it shows, when turns end, and what it draws. */
#include "daemon/panel/panel.h"

#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/panel/private.h"

struct panel *panel_new(const struct topology *topology, size_t index, struct bitmap *leds,
                        const struct assets *assets)
{
    const struct panel_config *config = &topology->panels[index];
    struct panel *panel = NEW(struct panel);
    *panel = (struct panel){
        .index = index,
        .topology = topology,
        .config = config,
        .surface = {config->digits, config->width, config->height,
                    config->digits ? leds->cells : NULL, *assets},
        .leds = leds,
        .frame = bitmap_new(config->width, config->height),
        .indicators = NEW_ARRAY(uint8_t, config->indicator_count),
        .now_us = NEVER,
    };
    memcpy(panel->usual_settings, config->settings, sizeof panel->usual_settings);
    schedule_init(&panel->schedule, config);
    panel_apply_schedule(panel);
    for (size_t i = 0; i < config->page_count; i++)
        playlist_configure(&panel->playlist,
                           config_page_new(&config->pages[i], &panel->surface, 0));
    if (config->canvas.group)
        panel->viewport = viewport_new(&config->canvas, &panel->surface);
    if (config->content)
        panel->fallback =
            item_new(content_share(config->content), &(struct show_options){0}, &panel->surface, 0);
    return panel;
}

void panel_free(struct panel *panel)
{
    if (!panel)
        return;
    panel_clear(panel);
    playlist_free(&panel->playlist);
    schedule_clear(&panel->schedule);
    alerts_clear(&panel->alerts);
    item_free(panel->fallback);
    viewport_free(panel->viewport);
    events_clear(&panel->events);
    free(panel->indicators);
    bitmap_free(panel->leds);
    bitmap_free(panel->frame);
    bitmap_free(panel->changeover.leaving);
    free(panel);
}

void panel_apply_schedule(struct panel *panel)
{
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        panel->settings[i] = schedule_setting(&panel->schedule, i, panel->usual_settings[i]);
    panel->playlist.pinned = schedule_page(&panel->schedule);
}

static struct notification *front_notification(const struct panel *panel)
{
    if (panel->pattern)
        return NULL;
    struct notification *front = notifications_front(&panel->notifications, panel->settings,
                                                     panel->schedule.in_force.wake_priority);
    return front && front->item->options.is_alert && panel->alerts.paused ? NULL : front;
}

const struct notification *panel_notification(const struct panel *panel)
{
    return front_notification(panel);
}

double panel_get_effective(const struct panel *panel, enum setting setting)
{
    const struct notification *notification = front_notification(panel);
    const struct show_options *options = notification ? &notification->item->options : NULL;
    if (options && setting == SETTING_BRIGHTNESS && options->brightness)
        return options->brightness;
    if (options && setting == SETTING_BLINK && options->sets_blink)
        return options->blink;
    return panel->settings[setting];
}

enum showing panel_showing(const struct panel *panel)
{
    if (panel->pattern)
        return SHOWING_PATTERN;
    if (panel_notification(panel))
        return SHOWING_NOTIFICATION;
    if (!panel->settings[SETTING_POWER] || panel->settings[SETTING_BRIGHTNESS] == 0)
        return SHOWING_NOTHING;
    if (playlist_current(&panel->playlist))
        return SHOWING_PAGE;
    return panel->fallback ? SHOWING_DEFAULT : SHOWING_NOTHING;
}

/* Returns the item on show, or NULL. Only its clock runs; the other items are paused. */
static struct item *front_item(const struct panel *panel)
{
    switch (panel_showing(panel)) {
    case SHOWING_NOTIFICATION:
        return panel_notification(panel)->item;
    case SHOWING_PAGE:
        return page_item(playlist_current(&panel->playlist));
    case SHOWING_DEFAULT:
        return panel->fallback;
    default:
        return NULL;
    }
}

/* What is left of the front item's turn, or NEVER. */
static int64_t turn_left_us(struct panel *panel)
{
    struct item *front = front_item(panel);
    if (!front)
        return NEVER;
    item_follow_speed(front, panel->settings[SETTING_SPEED]);
    if (panel_notification(panel))
        return item_turn_left_us(front, NOTIFICATION_MIN_US);
    bool cycles = panel->settings[SETTING_CYCLE] && front != panel->fallback;
    return cycles ? playlist_turn_left_us(&panel->playlist) : NEVER;
}

static void end_turns(struct panel *panel)
{
    while (turn_left_us(panel) <= 0) {
        const struct notification *notification = panel_notification(panel);
        if (notification && notification->item->options.is_alert)
            alerts_end_turn(panel, notification);
        else if (notification)
            notifications_end(&panel->notifications, notification, EVENT_FINISHED, &panel->events);
        else
            playlist_step(&panel->playlist, 1);
        panel->moved_on = true;
    }
}

/* Returns when the next window starts or ends, or NEVER. */
static int64_t follow_schedule(struct panel *panel)
{
    if (schedule_update(&panel->schedule, panel->now_us + panel->wall_lead_us)) {
        panel_apply_schedule(panel);
        panel->moved_on = true;
    }
    int64_t boundary_us = panel->schedule.boundary_wall_us;
    if (panel->now_us + panel->wall_lead_us >= WALL_CLOCK_SET_US)
        boundary_us = MIN(boundary_us, panel->schedule.overrides.until_wall_us);
    return boundary_us == NEVER ? NEVER : boundary_us - panel->wall_lead_us;
}

static void end_lifetimes(struct panel *panel)
{
    size_t count = panel->notifications.count;
    int64_t window_us = follow_schedule(panel);
    int64_t page_us = playlist_update(&panel->playlist, panel->now_us,
                                      panel->now_us + panel->wall_lead_us, &panel->moved_on);
    int64_t notification_us =
        notifications_expire(&panel->notifications, panel->now_us, &panel->events);
    panel->expires_us = MIN(MIN(window_us, page_us), notification_us);
    panel->moved_on |= count != panel->notifications.count;
}

void panel_announce_step(struct panel *panel)
{
    events_add(&panel->events, (struct event){EVENT_TEST_STEP});
    panel->moved_on = true;
}

void panel_advance(struct panel *panel, int64_t now_us)
{
    struct item *front = front_item(panel);
    if (front && panel->now_us != NEVER)
        item_run(front, now_us - panel->now_us);
    if (panel->now_us == NEVER)
        panel_start_timers(panel, now_us);
    alerts_run(panel, now_us - MIN(panel->now_us, now_us));
    panel->now_us = now_us;
    /* A timer may end just as its page expires, and a page that goes stale gets a new item. */
    panel_run_timers(panel);
    end_lifetimes(panel);
    panel->timer_due_us = panel_run_timers(panel);
    do
        end_turns(panel);
    while (alerts_advance(panel, front_item(panel), turn_left_us(panel) != NEVER));
    if (panel->pattern && panel->pattern->due_us <= now_us) {
        pattern_step(panel->pattern, 1, now_us);
        panel_announce_step(panel);
    }
}

/* A test pattern is shown even if the panel is off or its brightness is 0. */
static int64_t draw_pattern(const struct panel *panel, struct layer_state *state)
{
    const struct walk_step *step = pattern_current(panel->pattern);
    *state = (struct layer_state){
        .bitmap = panel->pattern->bitmap,
        .brightness =
            panel->settings[SETTING_BRIGHTNESS] ? panel->settings[SETTING_BRIGHTNESS] : 100,
        .indicators = panel->pattern->indicators,
        .probes = step ? &step->probe : panel->pattern->probes,
        .probe_count = step ? 1 : panel->pattern->probe_count,
    };
    return panel->pattern->due_us;
}

static void follow_wall(struct panel *panel, int64_t wall_us)
{
    size_t before = panel->playlist.current;
    viewport_follow_wall(panel->viewport, &panel->playlist, panel->settings[SETTING_SPEED],
                         panel->settings[SETTING_CYCLE], wall_us);
    panel->moved_on |= before != panel->playlist.current;
}

/* Draws the item into the panel's frame. Returns the time until that changes, or NEVER. */
static int64_t draw_frame(struct panel *panel, const struct item *item, int64_t left_us,
                          int64_t wall_us)
{
    bool is_on_canvas = item->surface != &panel->surface;
    int64_t wait_us = item_draw(item, left_us, panel->now_us, wall_us,
                                is_on_canvas ? panel->viewport->whole : panel->frame);
    if (is_on_canvas) {
        wait_us = MIN(wait_us, changeover_mix(panel, true));
        viewport_crop(panel->viewport, panel->viewport->whole, panel->frame);
    }
    return MIN(wait_us, changeover_mix(panel, false));
}

static int64_t draw_item(struct panel *panel, int64_t wall_us, struct layer_state *state)
{
    if (panel->viewport && panel_showing(panel) == SHOWING_PAGE)
        follow_wall(panel, wall_us);
    const struct item *front = front_item(panel);
    changeover_note(panel, front);
    *state = (struct layer_state){front ? panel->frame : NULL,
                                  panel_get_effective(panel, SETTING_BRIGHTNESS),
                                  panel_get_effective(panel, SETTING_BLINK)};
    state->indicators =
        panel->settings[SETTING_POWER] && state->brightness ? panel->indicators : NULL;
    if (!front)
        return NEVER;
    if (panel_notification(panel))
        notification_mark_shown(front_notification(panel), &panel->events);

    int64_t left_us = turn_left_us(panel);
    int64_t wait_us = MIN(draw_frame(panel, front, left_us, wall_us), left_us);
    return wait_us == NEVER ? NEVER : panel->now_us + wait_us;
}

/* A panel with nothing to show flashes every LED. Returns when the flash ends, or NEVER. */
static int64_t add_flash(const struct panel *panel, struct layer_state *state)
{
    if (panel->now_us >= panel->flash_end_us || !panel->settings[SETTING_POWER] ||
        !state->brightness)
        return NEVER;
    state->bitmap = state->bitmap ? state->bitmap : panel->leds;
    state->blink = BLINK_2_HZ;
    return panel->flash_end_us;
}

int64_t panel_draw(struct panel *panel, int64_t wall_us, struct layer_state *state)
{
    if (panel->pattern)
        changeover_note(panel, NULL);
    int64_t due_us = panel->pattern ? draw_pattern(panel, state) : draw_item(panel, wall_us, state);
    return MIN(MIN(due_us, add_flash(panel, state)), MIN(panel->expires_us, panel->timer_due_us));
}

void panel_draw_still(const struct panel *panel, const struct item *item, int64_t wall_us,
                      struct bitmap *out)
{
    struct item still = *item;
    item_rewind(&still);
    bool is_on_canvas = item->surface != &panel->surface;
    AUTO(bitmap_free)
    struct bitmap *whole =
        is_on_canvas ? bitmap_new(item->surface->width, item->surface->height) : NULL;
    item_draw(&still, NEVER, wall_us - panel->wall_lead_us, wall_us, whole ?: out);
    if (whole)
        viewport_crop(panel->viewport, whole, out);
}

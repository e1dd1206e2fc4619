#include "daemon/panel/panel.h"

#include <string.h>

#include "chipdrv/base/clock.h"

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
        .settings = config->settings,
        .now_us = NEVER,
    };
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
    item_free(panel->fallback);
    viewport_free(panel->viewport);
    events_clear(&panel->events);
    bitmap_free(panel->leds);
    bitmap_free(panel->frame);
    free(panel);
}

struct notification *panel_notification(const struct panel *panel)
{
    if (panel->pattern || panel->settings.brightness == 0)
        return NULL;
    return notifications_front(&panel->notifications, panel->settings.power);
}

enum showing panel_showing(const struct panel *panel)
{
    if (panel->pattern)
        return SHOWING_PATTERN;
    if (panel_notification(panel))
        return SHOWING_NOTIFICATION;
    if (!panel->settings.power || panel->settings.brightness == 0)
        return SHOWING_NOTHING;
    if (panel->playlist.count)
        return SHOWING_PAGE;
    return panel->fallback ? SHOWING_DEFAULT : SHOWING_NOTHING;
}

const struct item *panel_own(const struct panel *panel)
{
    const struct page *page = playlist_find(&panel->playlist, OWN_PAGE);
    return page ? page->item : NULL;
}

/* The one item whose clock runs, or NULL. The rest carry on later from where they are. */
static struct item *front_item(const struct panel *panel)
{
    switch (panel_showing(panel)) {
    case SHOWING_NOTIFICATION:
        return panel_notification(panel)->item;
    case SHOWING_PAGE:
        return playlist_current(&panel->playlist)->item;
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
    item_follow_speed(front, panel->settings.speed);
    if (panel_notification(panel))
        return item_turn_left_us(front, NOTIFICATION_MIN_US);
    return playlist_turn_left_us(&panel->playlist);
}

static void end_turns(struct panel *panel)
{
    while (turn_left_us(panel) <= 0) {
        const struct notification *notification = panel_notification(panel);
        if (notification)
            notifications_end(&panel->notifications, notification, EVENT_FINISHED, &panel->events);
        else
            playlist_step(&panel->playlist, 1);
        panel->moved_on = true;
    }
}

static void end_lifetimes(struct panel *panel)
{
    size_t count = panel->playlist.count + panel->notifications.count;
    int64_t page_us = playlist_expire(&panel->playlist, panel->now_us);
    int64_t notification_us =
        notifications_expire(&panel->notifications, panel->now_us, &panel->events);
    panel->expires_us = MIN(page_us, notification_us);
    panel->moved_on |= count != panel->playlist.count + panel->notifications.count;
}

static void announce_step(struct panel *panel)
{
    events_add(&panel->events, (struct event){EVENT_TEST_STEP});
    panel->moved_on = true;
}

void panel_advance(struct panel *panel, int64_t now_us)
{
    struct item *front = front_item(panel);
    if (front && panel->now_us != NEVER)
        item_run(front, now_us - panel->now_us);
    panel->now_us = now_us;
    end_lifetimes(panel);
    end_turns(panel);
    if (panel->pattern && panel->pattern->due_us <= now_us) {
        pattern_step(panel->pattern, 1, now_us);
        announce_step(panel);
    }
}

/* A test is for seeing, so it shows on a dark panel too. */
static int64_t draw_pattern(const struct panel *panel, struct layer_state *state)
{
    const struct walk_step *step = pattern_current(panel->pattern);
    *state = (struct layer_state){
        .bitmap = panel->pattern->bitmap,
        .brightness = panel->settings.brightness ? panel->settings.brightness : 100,
        .probe = step ? &step->probe : NULL,
    };
    return panel->pattern->due_us;
}

static void follow_wall(struct panel *panel, int64_t wall_us)
{
    size_t before = panel->playlist.current;
    viewport_follow_wall(panel->viewport, &panel->playlist, panel->settings.speed, wall_us);
    panel->moved_on |= before != panel->playlist.current;
}

static int64_t draw_item(struct panel *panel, int64_t wall_us, struct layer_state *state)
{
    if (panel->viewport && panel_showing(panel) == SHOWING_PAGE)
        follow_wall(panel, wall_us);
    const struct item *front = front_item(panel);
    *state = (struct layer_state){front ? panel->frame : NULL, panel->settings.brightness,
                                  panel->settings.blink};
    if (!front)
        return NEVER;
    if (panel_notification(panel))
        notification_mark_shown(panel_notification(panel), &panel->events);

    int64_t left_us = turn_left_us(panel);
    int64_t wait_us = front->surface == &panel->surface
                          ? item_draw(front, left_us, wall_us, panel->frame)
                          : viewport_draw(panel->viewport, front, left_us, wall_us, panel->frame);
    wait_us = MIN(wait_us, left_us);
    return wait_us == NEVER ? NEVER : panel->now_us + wait_us;
}

/* A panel with nothing to show flashes every LED. Returns when the flash ends, or NEVER. */
static int64_t add_flash(const struct panel *panel, struct layer_state *state)
{
    if (panel->now_us >= panel->flash_end_us || !panel->settings.power || !state->brightness)
        return NEVER;
    state->bitmap = state->bitmap ? state->bitmap : panel->leds;
    state->blink = BLINK_2_HZ;
    return panel->flash_end_us;
}

int64_t panel_draw(struct panel *panel, int64_t wall_us, struct layer_state *state)
{
    int64_t due_us = panel->pattern ? draw_pattern(panel, state) : draw_item(panel, wall_us, state);
    return MIN(MIN(due_us, add_flash(panel, state)), panel->expires_us);
}

size_t panel_held_size(const struct panel *panel)
{
    size_t size = 0;
    for (size_t i = 0; i < panel->playlist.count; i++)
        size += panel->playlist.pages[i].item->size;
    for (size_t i = 0; i < panel->notifications.count; i++)
        size += panel->notifications.queue[i].item->size;
    return size;
}

const struct surface *panel_surface(const struct panel *panel, const char *group)
{
    bool shared = group && panel->viewport && strcmp(group, panel->config->canvas.group) == 0;
    return shared ? &panel->viewport->surface : &panel->surface;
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
}

void panel_test(struct panel *panel, enum pattern_kind kind, int64_t interval_us)
{
    pattern_free(TAKE(panel->pattern));
    if (kind != PATTERN_OFF)
        panel->pattern = pattern_new(kind, panel->topology, panel->config, &panel->surface);
    if (kind == PATTERN_WALK) {
        pattern_pace(panel->pattern, interval_us, panel->now_us);
        announce_step(panel);
    }
}

void panel_step_walk(struct panel *panel, int step)
{
    if (!panel->pattern || panel->pattern->kind != PATTERN_WALK) {
        panel_test(panel, PATTERN_WALK, 0);
        return;
    }
    pattern_pace(panel->pattern, 0, panel->now_us);
    pattern_step(panel->pattern, step, panel->now_us);
    announce_step(panel);
}

void panel_clear(struct panel *panel)
{
    playlist_clear(&panel->playlist);
    notifications_clear(&panel->notifications, &panel->events);
    panel_test(panel, PATTERN_OFF, 0);
}

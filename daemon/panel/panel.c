#include "daemon/panel/panel.h"

#include <string.h>

#include "chipdrv/base/clock.h"

struct panel *panel_new(const struct layout *layout, size_t index, struct bitmap *leds,
                        const struct artwork *artwork)
{
    const struct panel_config *config = &layout->panels[index];
    struct panel *panel = NEW(struct panel);
    *panel = (struct panel){
        .index = index,
        .layout = layout,
        .config = config,
        .stage = {{config->digits, config->width, config->height,
                   config->digits ? leds->cells : NULL},
                  *artwork},
        .leds = leds,
        .frame = bitmap_new(config->width, config->height),
        .settings = config->settings,
        .now_us = NEVER,
    };
    if (config->canvas.group)
        panel->window = window_new(&config->canvas, &panel->stage);
    if (config->content)
        panel->fallback =
            item_new(content_share(config->content), &(struct terms){0}, &panel->stage, 0);
    return panel;
}

void panel_free(struct panel *panel)
{
    if (!panel)
        return;
    panel_clear(panel);
    item_free(panel->fallback);
    window_free(panel->window);
    events_clear(&panel->events);
    bitmap_free(panel->leds);
    bitmap_free(panel->frame);
    free(panel);
}

struct notice *panel_notice(const struct panel *panel)
{
    if (panel->pattern || panel->settings.brightness == 0)
        return NULL;
    return notices_front(&panel->notices, panel->settings.power);
}

enum showing panel_showing(const struct panel *panel)
{
    if (panel->pattern)
        return SHOWING_PATTERN;
    if (panel_notice(panel))
        return SHOWING_NOTICE;
    if (!panel->settings.power || panel->settings.brightness == 0)
        return SHOWING_NOTHING;
    if (panel->rotation.count)
        return SHOWING_PAGE;
    return panel->fallback ? SHOWING_DEFAULT : SHOWING_NOTHING;
}

const struct item *panel_own(const struct panel *panel)
{
    const struct page *page = rotation_find(&panel->rotation, OWN_PAGE);
    return page ? page->item : NULL;
}

/* The one item whose clock runs, or NULL. The rest carry on later from where they are. */
static struct item *front_item(const struct panel *panel)
{
    switch (panel_showing(panel)) {
    case SHOWING_NOTICE:
        return panel_notice(panel)->item;
    case SHOWING_PAGE:
        return rotation_current(&panel->rotation)->item;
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
    if (panel_notice(panel))
        return item_turn_left_us(front, NOTICE_LEAST_US);
    return rotation_turn_left_us(&panel->rotation);
}

static void end_turns(struct panel *panel)
{
    while (turn_left_us(panel) <= 0) {
        const struct notice *notice = panel_notice(panel);
        if (notice)
            notices_end(&panel->notices, notice, EVENT_FINISHED, &panel->events);
        else
            rotation_step(&panel->rotation, 1);
        panel->moved_on = true;
    }
}

static void end_lifetimes(struct panel *panel)
{
    size_t count = panel->rotation.count + panel->notices.count;
    int64_t page_us = rotation_expire(&panel->rotation, panel->now_us);
    int64_t notice_us = notices_expire(&panel->notices, panel->now_us, &panel->events);
    panel->expires_us = MIN(page_us, notice_us);
    panel->moved_on |= count != panel->rotation.count + panel->notices.count;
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
static int64_t draw_pattern(const struct panel *panel, struct look *look)
{
    const struct walk_step *step = pattern_current(panel->pattern);
    *look = (struct look){
        .bitmap = panel->pattern->bitmap,
        .brightness = panel->settings.brightness ? panel->settings.brightness : 100,
        .probe = step ? &step->probe : NULL,
    };
    return panel->pattern->due_us;
}

static void follow_wall(struct panel *panel, int64_t wall_us)
{
    size_t before = panel->rotation.current;
    window_follow_wall(panel->window, &panel->rotation, panel->settings.speed, wall_us);
    panel->moved_on |= before != panel->rotation.current;
}

static int64_t draw_item(struct panel *panel, int64_t wall_us, struct look *look)
{
    if (panel->window && panel_showing(panel) == SHOWING_PAGE)
        follow_wall(panel, wall_us);
    const struct item *front = front_item(panel);
    *look = (struct look){front ? panel->frame : NULL, panel->settings.brightness,
                          panel->settings.blink};
    if (!front)
        return NEVER;
    if (panel_notice(panel))
        notice_mark_shown(panel_notice(panel), &panel->events);

    int64_t left_us = turn_left_us(panel);
    int64_t wait_us = front->stage == &panel->stage
                          ? item_draw(front, left_us, wall_us, panel->frame)
                          : window_draw(panel->window, front, left_us, wall_us, panel->frame);
    wait_us = MIN(wait_us, left_us);
    return wait_us == NEVER ? NEVER : panel->now_us + wait_us;
}

/* A panel with nothing to show flashes every LED. Returns when the flash ends, or NEVER. */
static int64_t add_flash(const struct panel *panel, struct look *look)
{
    if (panel->now_us >= panel->flash_end_us || !panel->settings.power || !look->brightness)
        return NEVER;
    look->bitmap = look->bitmap ? look->bitmap : panel->leds;
    look->blink = BLINK_2_HZ;
    return panel->flash_end_us;
}

int64_t panel_draw(struct panel *panel, int64_t wall_us, struct look *look)
{
    int64_t due_us = panel->pattern ? draw_pattern(panel, look) : draw_item(panel, wall_us, look);
    return MIN(MIN(due_us, add_flash(panel, look)), panel->expires_us);
}

size_t panel_held_size(const struct panel *panel)
{
    size_t size = 0;
    for (size_t i = 0; i < panel->rotation.count; i++)
        size += panel->rotation.pages[i].item->size;
    for (size_t i = 0; i < panel->notices.count; i++)
        size += panel->notices.queue[i].item->size;
    return size;
}

const struct stage *panel_stage(const struct panel *panel, const char *group)
{
    bool shared = group && panel->window && strcmp(group, panel->config->canvas.group) == 0;
    return shared ? &panel->window->stage : &panel->stage;
}

void panel_put(struct panel *panel, const char *page, struct item *item)
{
    if (strcmp(page, OWN_PAGE) == 0)
        panel_test(panel, PATTERN_OFF, 0);
    const struct page *old = rotation_find(&panel->rotation, page);
    if (item)
        rotation_put(&panel->rotation, page, item);
    else if (old)
        rotation_remove(&panel->rotation, old);
}

void panel_test(struct panel *panel, enum pattern_kind kind, int64_t interval_us)
{
    pattern_free(TAKE(panel->pattern));
    if (kind != PATTERN_OFF)
        panel->pattern = pattern_new(kind, panel->layout, panel->config, &panel->stage);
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
    rotation_clear(&panel->rotation);
    notices_clear(&panel->notices, &panel->events);
    panel_test(panel, PATTERN_OFF, 0);
}

#include "daemon/panel/panel.h"

#include <string.h>

#include "chipdrv/base/clock.h"

enum { DEFAULT_PIXELS_PER_S = 20, DEFAULT_DIGITS_PER_S = 3 };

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
        .canvas = bitmap_new(config->width, config->height),
        .settings = {.power = true,
                     .brightness = 100,
                     .speed = config->digits ? DEFAULT_DIGITS_PER_S : DEFAULT_PIXELS_PER_S},
    };
    return panel;
}

void panel_free(struct panel *panel)
{
    if (!panel)
        return;
    panel_clear(panel);
    events_clear(&panel->events);
    bitmap_free(panel->leds);
    bitmap_free(panel->canvas);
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
    if (front)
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

static int64_t draw_item(struct panel *panel, int64_t wall_us, struct look *look)
{
    const struct item *front = front_item(panel);
    *look = (struct look){front ? panel->canvas : NULL, panel->settings.brightness,
                          panel->settings.blink};
    if (!front)
        return NEVER;
    if (panel_notice(panel))
        notice_mark_shown(panel_notice(panel), &panel->events);

    int64_t left_us = turn_left_us(panel);
    int64_t wait_us = item_draw(front, left_us, wall_us, panel->canvas);
    wait_us = MIN(wait_us, left_us);
    return wait_us == NEVER ? NEVER : panel->now_us + wait_us;
}

int64_t panel_draw(struct panel *panel, int64_t wall_us, struct look *look)
{
    int64_t due_us = panel->pattern ? draw_pattern(panel, look) : draw_item(panel, wall_us, look);
    return MIN(due_us, panel->expires_us);
}

void panel_put(struct panel *panel, const char *page, struct content *content,
               const struct terms *terms)
{
    if (strcmp(page, OWN_PAGE) == 0)
        panel_test(panel, PATTERN_OFF, 0);
    const struct page *old = rotation_find(&panel->rotation, page);
    if (content)
        rotation_put(&panel->rotation, page,
                     item_new(content, terms, &panel->stage, panel->now_us));
    else if (old)
        rotation_remove(&panel->rotation, old);
}

struct notice *panel_notify(struct panel *panel, struct content *content, const struct terms *terms)
{
    return notices_add(&panel->notices, item_new(content, terms, &panel->stage, panel->now_us),
                       &panel->events);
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

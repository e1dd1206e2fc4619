#include "daemon/panel/item.h"

#include <math.h>

#include "chipdrv/base/clock.h"

struct item *item_new(struct content *content, const struct show_options *options,
                      const struct surface *surface, int64_t now_us)
{
    struct item *item = NEW(struct item);
    item->content = content;
    item->options = *options;
    item->surface = surface;
    item->scene = scene_new(content, surface);
    item->size = content_size(content);
    item->expires_us = options->ttl_us ? now_us + options->ttl_us : NEVER;
    return item;
}

void item_free(struct item *item)
{
    if (!item)
        return;
    scene_free(item->scene);
    content_free(item->content);
    free(item);
}

void item_take_over(struct item *item, const struct item *previous)
{
    struct moment moment = {.elapsed_us = previous->elapsed_us, .speed = previous->speed};
    if (item->surface == previous->surface)
        item->elapsed_us = scene_carried_us(item->scene, previous->scene, &moment);
    item->speed = previous->speed;

    /* A long text gets its full pass, yet a stream of them cannot keep the turn for ever. */
    bool starts_over = !item->elapsed_us && previous->turn_us && scene_scrolls(item->scene) &&
                       !item->options.duration_us && !previous->prolonged;
    item->turn_us = starts_over ? 0 : previous->turn_us;
    item->prolonged = starts_over || previous->prolonged;
}

void item_rewind(struct item *item)
{
    item->elapsed_us = item->turn_us = 0;
    item->prolonged = false;
}

void item_run(struct item *item, int64_t shown_us)
{
    item->elapsed_us += shown_us;
    item->turn_us += shown_us;
}

static int64_t scaled_us(int64_t time_us, double scale)
{
    return llround(fmin(time_us * scale, 0x1p53));
}

void item_follow_speed(struct item *item, double panel_speed)
{
    double speed = item->content->has_speed ? item->content->speed : panel_speed;
    if (speed != item->speed && scene_scrolls(item->scene)) {
        double scale = speed > 0 ? item->speed / speed : 0;
        item->elapsed_us = scaled_us(item->elapsed_us, scale);
        if (!item->options.duration_us)
            item->turn_us = scaled_us(item->turn_us, scale);
    }
    item->speed = speed;
}

int64_t item_turn_left_us(const struct item *item, int64_t min_us)
{
    const struct show_options *options = &item->options;
    if (options->hold)
        return NEVER;
    if (options->duration_us)
        return options->duration_us * MAX(options->repeat, 1) - item->turn_us;
    return scene_turn_us(item->scene, item->speed, min_us, options->repeat) - item->turn_us;
}

int64_t item_draw(const struct item *item, int64_t left_us, int64_t wall_us, struct bitmap *out)
{
    struct moment moment = {
        .elapsed_us = item->elapsed_us,
        .speed = item->speed,
        .end_us = left_us == NEVER ? 0 : item->elapsed_us + left_us,
        .wall_us = wall_us,
    };
    return scene_draw(item->scene, &moment, out);
}

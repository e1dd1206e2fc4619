#include "daemon/panel/item.h"

#include <math.h>

#include "chipdrv/base/clock.h"

struct item *item_new(struct content *content, const struct stage *stage, int64_t now_us)
{
    struct item *item = NEW(struct item);
    item->content = content;
    item->scene = scene_new(content, &stage->surface, stage->fonts);
    item->since_us = now_us;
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

void item_take_over(struct item *item, const struct item *previous, int64_t now_us)
{
    if (!previous)
        return;
    struct moment moment = {.elapsed_us = now_us - previous->since_us, .speed = previous->speed};
    item->since_us = now_us - scene_carried_us(item->scene, previous->scene, &moment);
    item->speed = previous->speed;
}

/* Moves the item's beginning, so that the text goes on from where it is. */
static void change_speed(struct item *item, double speed, int64_t now_us)
{
    double elapsed_us = now_us - item->since_us;
    item->since_us = now_us - (speed > 0 ? llround(elapsed_us * item->speed / speed) : 0);
    item->speed = speed;
}

int64_t item_draw(struct item *item, double panel_speed, int64_t now_us, struct bitmap *out)
{
    double speed = item->content->has_speed ? item->content->speed : panel_speed;
    if (speed != item->speed)
        change_speed(item, speed, now_us);

    struct moment moment = {.elapsed_us = now_us - item->since_us, .speed = speed};
    int64_t wait_us = scene_draw(item->scene, &moment, out);
    return wait_us == NEVER ? NEVER : now_us + wait_us;
}

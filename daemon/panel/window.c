#include "daemon/panel/window.h"

#include <string.h>

#include "chipdrv/base/clock.h"

struct window *window_new(const struct canvas *canvas, const struct stage *panel_stage)
{
    const struct surface *own = &panel_stage->surface;
    struct window *window = NEW(struct window);
    window->canvas = canvas;
    window->whole = bitmap_new(canvas->width, canvas->height);
    window->stage =
        (struct stage){{own->digits, canvas->width, canvas->height}, panel_stage->artwork};
    if (own->digits) {
        /* Every node must lay out a text alike, so all are taken to have boards like ours. */
        window->leds = bitmap_new(canvas->width, 1);
        for (int x = 0; x < canvas->width; x++)
            window->leds->cells[x] = own->leds[x % own->width];
        window->stage.surface.leds = window->leds->cells;
    }
    return window;
}

void window_free(struct window *window)
{
    if (!window)
        return;
    bitmap_free(window->leds);
    bitmap_free(window->whole);
    free(window);
}

static int64_t turn_length_us(struct item *item, double speed)
{
    item_follow_speed(item, speed);
    return item->turn_us + item_turn_left_us(item, PAGE_LEAST_US);
}

/* Pages go by name here, since nodes may have received them in different orders. */
static void choose_page(struct rotation *rotation, double speed, int64_t wall_us)
{
    int64_t lengths_us[PAGES_MAX + 1], round_us = 0;
    for (size_t i = 0; i < rotation->count; i++)
        round_us += lengths_us[i] = turn_length_us(rotation->pages[i].item, speed);

    for (size_t i = 0; i < rotation->count; i++) {
        int64_t spent_us = wall_us % round_us;
        for (size_t other = 0; other < rotation->count; other++)
            if (strcmp(rotation->pages[other].name, rotation->pages[i].name) < 0)
                spent_us -= lengths_us[other];
        if (spent_us >= 0 && spent_us < lengths_us[i]) {
            rotation_switch(rotation, &rotation->pages[i]);
            item_run(rotation->pages[i].item, spent_us);
        }
    }
}

void window_follow_wall(const struct window *window, struct rotation *rotation, double speed,
                        int64_t wall_us)
{
    size_t shared = 0;
    for (size_t i = 0; i < rotation->count; i++)
        shared += rotation->pages[i].item->stage == &window->stage;
    if (shared > 1 && shared == rotation->count) {
        choose_page(rotation, speed, wall_us);
        return;
    }

    /* A text that scrolls once has no rounds to keep step in, and counts from when it came. */
    struct item *item = rotation_current(rotation)->item;
    item_follow_speed(item, speed);
    if (item->stage == &window->stage && item->content->scroll != SCROLL_ONCE)
        item->elapsed_us = wall_us;
}

int64_t window_draw(struct window *window, const struct item *item, int64_t left_us,
                    int64_t wall_us, struct bitmap *out)
{
    int64_t wait_us = item_draw(item, left_us, wall_us, window->whole);
    bitmap_clear(out);
    bitmap_blit(out, window->whole, -window->canvas->x, -window->canvas->y);
    return wait_us;
}

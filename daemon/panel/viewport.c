#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/panel/private.h"

struct viewport *viewport_new(const struct canvas *canvas, const struct surface *own)
{
    struct viewport *viewport = NEW(struct viewport);
    viewport->canvas = canvas;
    viewport->whole = bitmap_new(canvas->width, canvas->height);
    viewport->surface =
        (struct surface){own->digits, canvas->width, canvas->height, .assets = own->assets};
    if (own->digits) {
        /* Every node must lay out a text identically, so assume that all have boards like ours. */
        viewport->leds = bitmap_new(canvas->width, 1);
        for (int x = 0; x < canvas->width; x++)
            viewport->leds->cells[x] = own->leds[x % own->width];
        viewport->surface.leds = viewport->leds->cells;
    }
    return viewport;
}

void viewport_free(struct viewport *viewport)
{
    if (!viewport)
        return;
    bitmap_free(viewport->leds);
    bitmap_free(viewport->whole);
    free(viewport);
}

static int64_t turn_length_us(struct item *item, double speed)
{
    item_follow_speed(item, speed);
    return item->playback.turn_us + item_turn_left_us(item, PAGE_MIN_US);
}

/* Pages are ordered by name here, since nodes may have received them in different orders. */
static void choose_page(struct playlist *playlist, double speed, int64_t wall_us)
{
    int64_t lengths_us[PLAYLIST_LENGTH_MAX], round_us = 0;
    for (size_t i = 0; i < playlist->count; i++) {
        const struct page *page = &playlist->pages[i];
        round_us += lengths_us[i] = page->is_skipped ? 0 : turn_length_us(page_item(page), speed);
    }

    for (size_t i = 0; round_us && i < playlist->count; i++) {
        int64_t spent_us = wall_us % round_us;
        for (size_t other = 0; other < playlist->count; other++)
            if (strcmp(playlist->pages[other].name, playlist->pages[i].name) < 0)
                spent_us -= lengths_us[other];
        if (spent_us >= 0 && spent_us < lengths_us[i]) {
            playlist_switch(playlist, &playlist->pages[i]);
            item_run(page_item(&playlist->pages[i]), spent_us);
        }
    }
}

void viewport_follow_wall(const struct viewport *viewport, struct playlist *playlist, double speed,
                          bool cycles, int64_t wall_us)
{
    size_t shown = 0, shared = 0;
    for (size_t i = 0; i < playlist->count; i++) {
        const struct page *page = &playlist->pages[i];
        shown += !page->is_skipped;
        shared += !page->is_skipped && page_item(page)->surface == &viewport->surface;
    }
    if (shared > 1 && shared == shown && cycles && !playlist_pinned(playlist)) {
        choose_page(playlist, speed, wall_us);
        return;
    }

    /* A text that scrolls once has no cycle to synchronise, so it is timed from its arrival. */
    struct item *item = page_item(playlist_current(playlist));
    item_follow_speed(item, speed);
    if (item->surface == &viewport->surface && item->content->scroll != SCROLL_ONCE)
        item->playback.elapsed_us = wall_us;
}

void viewport_crop(const struct viewport *viewport, const struct bitmap *whole, struct bitmap *out)
{
    bitmap_clear(out);
    bitmap_blit(out, whole, -viewport->canvas->x, -viewport->canvas->y);
}

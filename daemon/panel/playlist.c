#include "daemon/panel/playlist.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"

static bool is_own(const char *name)
{
    return strcmp(name, OWN_PAGE) == 0;
}

struct item *page_item(const struct page *page)
{
    return page->sent ? page->sent : page->configured->item;
}

void playlist_clear(struct playlist *playlist)
{
    for (size_t i = playlist->count; i--;)
        playlist_remove(playlist, &playlist->pages[i]);
}

void playlist_free(struct playlist *playlist)
{
    for (size_t i = 0; i < playlist->count; i++) {
        item_free(playlist->pages[i].sent);
        config_page_free(playlist->pages[i].configured);
    }
    free(playlist->pages);
    *playlist = (struct playlist){0};
}

struct page *playlist_find(const struct playlist *playlist, const char *name)
{
    for (size_t i = 0; i < playlist->count; i++)
        if (strcmp(playlist->pages[i].name, name) == 0)
            return &playlist->pages[i];
    return NULL;
}

struct page *playlist_pinned(const struct playlist *playlist)
{
    return playlist->pinned ? playlist_find(playlist, playlist->pinned) : NULL;
}

struct page *playlist_current(const struct playlist *playlist)
{
    if (!playlist->count)
        return NULL;
    struct page *page = playlist_pinned(playlist) ?: &playlist->pages[playlist->current];
    return page->is_skipped ? NULL : page;
}

struct page *playlist_configured(const struct playlist *playlist, size_t index)
{
    return &playlist->pages[index + is_own(playlist->pages[0].name)];
}

bool playlist_has_room(const struct playlist *playlist, const char *name)
{
    size_t sent_count = 0;
    for (size_t i = 0; i < playlist->count; i++)
        sent_count += !playlist->pages[i].configured && !is_own(playlist->pages[i].name);
    return sent_count < PAGES_MAX || is_own(name) || playlist_find(playlist, name);
}

static struct page *insert(struct playlist *playlist, size_t index, const char *name)
{
    playlist->pages = xreallocarray(playlist->pages, playlist->count + 1, sizeof(struct page));
    struct page *page = &playlist->pages[index];
    memmove(page + 1, page, (playlist->count - index) * sizeof *page);
    playlist->current += playlist->count && index <= playlist->current;
    playlist->count++;
    *page = (struct page){0};
    snprintf(page->name, sizeof page->name, "%s", name);
    return page;
}

void playlist_configure(struct playlist *playlist, struct config_page *configured)
{
    insert(playlist, playlist->count, configured->config->name)->configured = configured;
}

void playlist_put(struct playlist *playlist, const char *name, struct item *item)
{
    assert(playlist_has_room(playlist, name));
    struct page *page =
        playlist_find(playlist, name) ?: insert(playlist, is_own(name) ? 0 : playlist->count, name);
    if (page->sent)
        item_take_over(item, page->sent);
    item_free(page->sent);
    page->sent = item;
}

void playlist_remove(struct playlist *playlist, const struct page *page)
{
    size_t index = page - playlist->pages;
    if (!page->sent)
        return;
    if (page->configured) {
        item_free(TAKE(playlist->pages[index].sent));
        item_rewind(page->configured->item);
        return;
    }
    bool was_current = index == playlist->current;
    item_free(page->sent);
    memmove(&playlist->pages[index], page + 1, (--playlist->count - index) * sizeof *page);
    playlist->current -= index < playlist->current;
    if (was_current && playlist->count)
        playlist_switch(playlist, &playlist->pages[index % playlist->count]);
}

void playlist_switch(struct playlist *playlist, const struct page *page)
{
    playlist->current = page - playlist->pages;
    item_rewind(page_item(page));
}

/* Returns the nearest other page in that direction that is not skipped, or NULL. */
static const struct page *neighbour(const struct playlist *playlist, int step)
{
    size_t count = playlist->count, index = playlist->current;
    for (size_t i = 1; i < count; i++) {
        index = (index + count + step) % count;
        if (!playlist->pages[index].is_skipped)
            return &playlist->pages[index];
    }
    return NULL;
}

void playlist_step(struct playlist *playlist, int step)
{
    if (playlist->count)
        playlist_switch(playlist, neighbour(playlist, step) ?: &playlist->pages[playlist->current]);
}

void playlist_focus(struct playlist *playlist, const struct page *page)
{
    if (page == &playlist->pages[playlist->current])
        item_renew_turn(page_item(page), PAGE_MIN_US);
    else
        playlist_switch(playlist, page);
}

int64_t playlist_turn_left_us(const struct playlist *playlist)
{
    if (playlist_pinned(playlist) || !neighbour(playlist, 1))
        return NEVER;
    return item_turn_left_us(page_item(&playlist->pages[playlist->current]), PAGE_MIN_US);
}

/* Returns when the page next changes by itself, or NEVER. */
static int64_t page_update(struct page *page, int64_t now_us, int64_t wall_us, bool *changed)
{
    struct config_page *configured = page->configured;
    assert(page->sent || configured);
    *changed |= configured && config_page_expire(configured, now_us);

    struct item *item = page_item(page);
    if (memcmp(&page->window, &item->options.when, sizeof page->window) != 0) {
        page->window = item->options.when;
        page->period = (struct period){0};
    }
    period_update(&page->period, &page->window, wall_us);
    if (page->period.is_inside)
        running_repeat(&item->running, item->content, page->period.start_us);
    bool is_hidden = configured && configured->is_hidden && !page->sent;
    bool is_skipped = !page->period.is_inside || is_hidden;
    *changed |= is_skipped != page->is_skipped;
    page->is_skipped = is_skipped;

    int64_t next_us = item->expiry.at_us;
    if (configured && configured->reading.is_shown)
        next_us = MIN(next_us, config_page_stale_us(configured));
    if (page->period.end_us != NEVER)
        next_us = MIN(next_us, now_us + (page->period.end_us - wall_us));
    return next_us;
}

int64_t playlist_update(struct playlist *playlist, int64_t now_us, int64_t wall_us, bool *changed)
{
    for (size_t i = playlist->count; i--;) {
        if (page_item(&playlist->pages[i])->expiry.at_us <= now_us) {
            playlist_remove(playlist, &playlist->pages[i]);
            *changed = true;
        }
    }
    int64_t next_us = NEVER;
    for (size_t i = 0; i < playlist->count; i++)
        next_us = MIN(next_us, page_update(&playlist->pages[i], now_us, wall_us, changed));
    if (playlist->count && playlist->pages[playlist->current].is_skipped)
        playlist_step(playlist, 1);
    return next_us;
}

#include "daemon/panel/playlist.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"

static bool is_own(const char *name)
{
    return strcmp(name, OWN_PAGE) == 0;
}

void playlist_clear(struct playlist *playlist)
{
    for (size_t i = 0; i < playlist->count; i++)
        item_free(playlist->pages[i].item);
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

struct page *playlist_current(const struct playlist *playlist)
{
    return playlist->count ? &playlist->pages[playlist->current] : NULL;
}

bool playlist_has_room(const struct playlist *playlist, const char *name)
{
    size_t named = playlist->count - (playlist->count && is_own(playlist->pages[0].name));
    return named < PAGES_MAX || is_own(name) || playlist_find(playlist, name);
}

static struct page *insert(struct playlist *playlist, size_t index)
{
    playlist->pages = xreallocarray(playlist->pages, playlist->count + 1, sizeof(struct page));
    struct page *page = &playlist->pages[index];
    memmove(page + 1, page, (playlist->count - index) * sizeof *page);
    playlist->current += playlist->count && index <= playlist->current;
    playlist->count++;
    return page;
}

void playlist_put(struct playlist *playlist, const char *name, struct item *item)
{
    assert(playlist_has_room(playlist, name));
    struct page *page = playlist_find(playlist, name);
    if (page) {
        item_take_over(item, page->item);
        item_free(page->item);
    } else {
        page = insert(playlist, is_own(name) ? 0 : playlist->count);
        snprintf(page->name, sizeof page->name, "%s", name);
    }
    page->item = item;
}

void playlist_remove(struct playlist *playlist, const struct page *page)
{
    size_t index = page - playlist->pages;
    if (index == playlist->current)
        playlist_step(playlist, 1);
    item_free(page->item);
    memmove(&playlist->pages[index], page + 1, (--playlist->count - index) * sizeof *page);
    playlist->current -= index < playlist->current;
}

void playlist_switch(struct playlist *playlist, const struct page *page)
{
    playlist->current = page - playlist->pages;
    item_rewind(page->item);
}

void playlist_step(struct playlist *playlist, int step)
{
    size_t count = playlist->count;
    if (count)
        playlist_switch(playlist, &playlist->pages[(playlist->current + count + step) % count]);
}

int64_t playlist_turn_left_us(const struct playlist *playlist)
{
    return playlist->count < 2 ? NEVER
                               : item_turn_left_us(playlist_current(playlist)->item, PAGE_MIN_US);
}

int64_t playlist_expire(struct playlist *playlist, int64_t now_us)
{
    int64_t next_us = NEVER;
    for (size_t i = playlist->count; i--;) {
        int64_t expires_us = playlist->pages[i].item->expiry.at_us;
        if (expires_us <= now_us)
            playlist_remove(playlist, &playlist->pages[i]);
        else
            next_us = MIN(next_us, expires_us);
    }
    return next_us;
}

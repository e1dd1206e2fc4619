#include "daemon/panel/rotation.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/clock.h"

static bool is_own(const char *name)
{
    return strcmp(name, OWN_PAGE) == 0;
}

void rotation_clear(struct rotation *rotation)
{
    for (size_t i = 0; i < rotation->count; i++)
        item_free(rotation->pages[i].item);
    free(rotation->pages);
    *rotation = (struct rotation){0};
}

struct page *rotation_find(const struct rotation *rotation, const char *name)
{
    for (size_t i = 0; i < rotation->count; i++)
        if (strcmp(rotation->pages[i].name, name) == 0)
            return &rotation->pages[i];
    return NULL;
}

struct page *rotation_current(const struct rotation *rotation)
{
    return rotation->count ? &rotation->pages[rotation->current] : NULL;
}

bool rotation_has_room(const struct rotation *rotation, const char *name)
{
    size_t named = rotation->count - (rotation->count && is_own(rotation->pages[0].name));
    return named < PAGES_MAX || is_own(name) || rotation_find(rotation, name);
}

static struct page *insert(struct rotation *rotation, size_t index)
{
    rotation->pages = xreallocarray(rotation->pages, rotation->count + 1, sizeof(struct page));
    struct page *page = &rotation->pages[index];
    memmove(page + 1, page, (rotation->count - index) * sizeof *page);
    rotation->current += rotation->count && index <= rotation->current;
    rotation->count++;
    return page;
}

void rotation_put(struct rotation *rotation, const char *name, struct item *item)
{
    assert(rotation_has_room(rotation, name));
    struct page *page = rotation_find(rotation, name);
    if (page) {
        item_take_over(item, page->item);
        item_free(page->item);
    } else {
        page = insert(rotation, is_own(name) ? 0 : rotation->count);
        snprintf(page->name, sizeof page->name, "%s", name);
    }
    page->item = item;
}

void rotation_remove(struct rotation *rotation, const struct page *page)
{
    size_t index = page - rotation->pages;
    if (index == rotation->current)
        rotation_step(rotation, 1);
    item_free(page->item);
    memmove(&rotation->pages[index], page + 1, (--rotation->count - index) * sizeof *page);
    rotation->current -= index < rotation->current;
}

void rotation_switch(struct rotation *rotation, const struct page *page)
{
    rotation->current = page - rotation->pages;
    item_rewind(page->item);
}

void rotation_step(struct rotation *rotation, int step)
{
    size_t count = rotation->count;
    if (count)
        rotation_switch(rotation, &rotation->pages[(rotation->current + count + step) % count]);
}

int64_t rotation_turn_left_us(const struct rotation *rotation)
{
    return rotation->count < 2 ? NEVER
                               : item_turn_left_us(rotation_current(rotation)->item, PAGE_LEAST_US);
}

int64_t rotation_expire(struct rotation *rotation, int64_t now_us)
{
    int64_t next_us = NEVER;
    for (size_t i = rotation->count; i--;) {
        int64_t expires_us = rotation->pages[i].item->expires_us;
        if (expires_us <= now_us)
            rotation_remove(rotation, &rotation->pages[i]);
        else
            next_us = MIN(next_us, expires_us);
    }
    return next_us;
}

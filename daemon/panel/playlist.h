/* A panel's own content and its pages, which take turns. A zeroed struct is empty. */
#pragma once

#include "daemon/panel/item.h"

#define PAGES_MAX 64
#define PAGE_MIN_US (7 * US_PER_S)
/* The name under which the panel's own content takes its turn, before all pages. */
#define OWN_PAGE ""

struct page {
    char name[NAME_LENGTH_MAX + 1];
    struct item *item;
};

struct playlist {
    struct page *pages; /* in the order in which they came */
    size_t count, current;
};

void playlist_clear(struct playlist *playlist);

/* Returns NULL if there is none. The pointer is valid until the playlist changes. */
struct page *playlist_find(const struct playlist *playlist, const char *name);
struct page *playlist_current(const struct playlist *playlist);
bool playlist_has_room(const struct playlist *playlist, const char *name);

/* Takes ownership of the item. A replaced page keeps its position. The playlist must have room. */
void playlist_put(struct playlist *playlist, const char *name, struct item *item);
void playlist_remove(struct playlist *playlist, const struct page *page);
/* Each begins a new turn. `step` is 1 or -1. */
void playlist_switch(struct playlist *playlist, const struct page *page);
void playlist_step(struct playlist *playlist, int step);

/* Returns the time left in the current turn, or NEVER if there is no other page. */
int64_t playlist_turn_left_us(const struct playlist *playlist);
/* Removes the pages that have expired. Returns the time of the next expiry, or NEVER. */
int64_t playlist_expire(struct playlist *playlist, int64_t now_us);

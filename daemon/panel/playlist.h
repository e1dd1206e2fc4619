/*
 * A panel's pages, which take turns: its own content, then the config's pages, then those that were
 * sent, in the order in which they came. A zeroed struct is empty.
 */
#pragma once

#include "daemon/panel/config_page.h"
#include "daemon/panel/schedule.h"

/* The limit on the pages that are sent to a panel, and also on its pages in the config. */
#define PAGES_MAX 64
#define PLAYLIST_LENGTH_MAX (1 + 2 * PAGES_MAX)
#define PAGE_MIN_US (7 * US_PER_S)
/* The name under which the panel's own content takes its turn, before all pages. */
#define OWN_PAGE ""

/* A page has at least one of `sent` and `configured`. What was sent covers the config's. */
struct page {
    char name[NAME_LENGTH_MAX + 1];
    struct item *sent;
    struct config_page *configured;
    struct time_window window; /* the `when` that `period` was found for */
    struct period period;
    bool is_skipped; /* it is hidden, or outside its window */
};

struct playlist {
    struct page *pages;
    size_t count, current;
    const char *pinned; /* if a page has this name, it stands in for the current one; or NULL */
};

/* Returns what the page shows. */
struct item *page_item(const struct page *page);

/* Appends one of the config's pages, and takes ownership of it. Call it before anything is sent. */
void playlist_configure(struct playlist *playlist, struct config_page *configured);
/* Removes all that was sent. */
void playlist_clear(struct playlist *playlist);
void playlist_free(struct playlist *playlist);

/* These return NULL if there is none. The pointer is valid until the playlist changes. */
struct page *playlist_find(const struct playlist *playlist, const char *name);
struct page *playlist_pinned(const struct playlist *playlist);
/* The page whose turn it is. A page that is skipped never has one. */
struct page *playlist_current(const struct playlist *playlist);
/* `index` is the page's position in the config. */
struct page *playlist_configured(const struct playlist *playlist, size_t index);
bool playlist_has_room(const struct playlist *playlist, const char *name);

/* Takes ownership of the item. A replaced page keeps its position. The playlist must have room. */
void playlist_put(struct playlist *playlist, const char *name, struct item *item);
/* Removes what was sent under the page's name. */
void playlist_remove(struct playlist *playlist, const struct page *page);
/* Each begins a new turn. `step` is 1 or -1. */
void playlist_switch(struct playlist *playlist, const struct page *page);
void playlist_step(struct playlist *playlist, int step);
/* Like playlist_switch(), but a text that is already scrolling past goes on. */
void playlist_focus(struct playlist *playlist, const struct page *page);

/* Returns the time left in the current turn, or NEVER if no other page would follow. */
int64_t playlist_turn_left_us(const struct playlist *playlist);
/*
 * Removes what has expired, and decides which pages are skipped. Sets `*changed` if either made a
 * difference. Returns when to call it next, or NEVER.
 */
int64_t playlist_update(struct playlist *playlist, int64_t now_us, int64_t wall_us, bool *changed);

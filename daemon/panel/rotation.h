/* A panel's own content and its pages, which take turns. A zeroed struct is empty. */
#pragma once

#include "daemon/panel/item.h"

#define PAGES_MAX 64
#define PAGE_LEAST_US (7 * US_PER_S)
/* The name under which the panel's own content takes its turn, before all pages. */
#define OWN_PAGE ""

struct page {
    char name[NAME_LENGTH_MAX + 1];
    struct item *item;
};

struct rotation {
    struct page *pages; /* in the order in which they came */
    size_t count, current;
};

void rotation_clear(struct rotation *rotation);

/* NULL if there is none. A page holds until the rotation changes. */
struct page *rotation_find(const struct rotation *rotation, const char *name);
struct page *rotation_current(const struct rotation *rotation);
bool rotation_has_room(const struct rotation *rotation, const char *name);

/* Takes the item. One that replaces another keeps its place. There must be room. */
void rotation_put(struct rotation *rotation, const char *name, struct item *item);
void rotation_remove(struct rotation *rotation, const struct page *page);
/* Each begins a new turn. `step` is 1 or -1. */
void rotation_switch(struct rotation *rotation, const struct page *page);
void rotation_step(struct rotation *rotation, int step);

/* What is left of the current turn; NEVER if no other page waits. */
int64_t rotation_turn_left_us(const struct rotation *rotation);
/* Removes what has expired, and returns when the next page does, or NEVER. */
int64_t rotation_expire(struct rotation *rotation, int64_t now_us);

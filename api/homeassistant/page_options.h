/*
 * The options of a panel's Page entity. They grow at once and shrink seldom, because Home Assistant
 * complains of more than 100 changes an hour. The time is passed in. A zeroed struct has none yet.
 */
#pragma once

#include "chipdrv/base/clock.h"
#include "daemon/panel/playlist.h"
#include "daemon/util/json.h"

/* The pages that have gone are dropped together, this long after the first of them went. */
#define PAGE_OPTIONS_LINGER_US (30 * 60 * US_PER_S)
#define PAGE_OPTIONS_MAX 200

struct page_options {
    json_t *offered;
    int64_t shrink_us; /* when page_options_shrink() has something to do, or NEVER */
};

void page_options_clear(struct page_options *options);

/* Returns the option that stands for a page, which may be NULL. The caller frees it. */
char *page_option(const struct page *page);
/* These return whether the options have changed. Call the first at every change of the pages. */
bool page_options_grow(struct page_options *options, const struct playlist *playlist,
                       int64_t now_us);
bool page_options_shrink(struct page_options *options, const struct playlist *playlist,
                         int64_t now_us);

/* The pages that come from the config, and the values of those that follow a topic. */
#pragma once

#include "daemon/panel/item.h"

/* A reading's age is counted up to about ten years. */
#define READING_AGE_MAX_US (INT64_C(3650) * 24 * 3600 * US_PER_S)

/* What the config says of a page. */
struct page_config {
    char *name;
    struct content *content; /* for a page that follows a topic, the dashes */
    struct show_options options;
    struct follow *follow; /* or NULL */
    int64_t stale_us;      /* how long a followed value lasts; 0 is for ever */
    bool hides_dashes;     /* without a value, the page is hidden */
};

/* The last value that a page took from its topic. */
struct reading {
    char *value; /* as text, or NULL before the first */
    /* When its age will be READING_AGE_MAX_US. As an expiry, it is kept right across a reboot. */
    struct expiry age_limit;
    bool is_shown; /* the page's item was made from it, as it is not stale */
    char *fault;   /* why the last message was of no use, or NULL */
};

struct config_page {
    const struct page_config *config;
    struct item *item;
    bool is_hidden;
    struct reading reading;
};

/* The config and the surface must outlive the page. */
struct config_page *config_page_new(const struct page_config *config, const struct surface *surface,
                                    int64_t now_us);
void config_page_free(struct config_page *page);

/* Returns when the value arrived, on the monotonic clock. That may be before the boot. */
int64_t reading_time_us(const struct reading *reading);
/* Returns when the page's value becomes stale, or NEVER. */
int64_t config_page_stale_us(const struct config_page *page);

/* Takes ownership of the item, which shows the page's reading. */
void config_page_show(struct config_page *page, struct item *item, bool is_hidden);
/* Goes back to dashes if the value has become stale. Returns whether it did. */
bool config_page_expire(struct config_page *page, int64_t now_us);

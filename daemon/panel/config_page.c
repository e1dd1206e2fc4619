#include "daemon/panel/config_page.h"

#include "chipdrv/base/clock.h"

static struct item *item_from_config(const struct page_config *config,
                                     const struct surface *surface, int64_t now_us)
{
    return item_new(content_share(config->content), &config->options, surface, now_us);
}

struct config_page *config_page_new(const struct page_config *config, const struct surface *surface,
                                    int64_t now_us)
{
    struct config_page *page = NEW(struct config_page);
    *page = (struct config_page){config,
                                 item_from_config(config, surface, now_us),
                                 config->hides_dashes,
                                 {.age_limit = {NEVER, NEVER}}};
    return page;
}

void config_page_free(struct config_page *page)
{
    if (!page)
        return;
    item_free(page->item);
    free(page->reading.value);
    free(page->reading.fault);
    free(page);
}

int64_t reading_time_us(const struct reading *reading)
{
    return reading->age_limit.at_us - READING_AGE_MAX_US;
}

int64_t config_page_stale_us(const struct config_page *page)
{
    bool ages = page->reading.value && page->config->stale_us;
    return ages ? reading_time_us(&page->reading) + page->config->stale_us : NEVER;
}

void config_page_show(struct config_page *page, struct item *item, bool is_hidden)
{
    item_take_over(item, page->item);
    item_free(page->item);
    page->item = item;
    page->is_hidden = is_hidden;
    page->reading.is_shown = true;
}

bool config_page_expire(struct config_page *page, int64_t now_us)
{
    int64_t stale_us = config_page_stale_us(page);
    if (!page->reading.is_shown || stale_us > now_us)
        return false;
    config_page_show(page, item_from_config(page->config, page->item->surface, stale_us),
                     page->config->hides_dashes);
    page->reading.is_shown = false;
    return true;
}

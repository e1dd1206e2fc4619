/* Takes the values that arrive for a page, and shows them. */
#include "daemon/content/follow.h"

#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"

static void template_clear(struct page_template *page)
{
    json_decref(page->keys);
    picture_free(page->picture);
}

void follow_free(struct follow *follow)
{
    if (!follow)
        return;
    for (size_t i = 0; i < follow->map_count; i++) {
        free(follow->map[i].value);
        free(follow->map[i].replacement);
        template_clear(&follow->map[i].overlay);
    }
    free(follow->map);
    template_clear(&follow->page);
    free(follow->topic);
    free(follow->path);
    free(follow);
}

static double number_or_nan(const char *text)
{
    double number;
    struct range any = {-INFINITY, INFINITY};
    return value_number(text, any, &number, &(struct error){0}) ? number : NAN;
}

/* An exact match wins. Failing that, True matches true, and 1.0 matches 1. */
static const struct follow_entry *find_entry(const struct follow *follow, const char *value)
{
    const struct follow_entry *near = NULL;
    double number = follow->map_count ? number_or_nan(value) : NAN;
    for (size_t i = 0; i < follow->map_count; i++) {
        const struct follow_entry *entry = &follow->map[i];
        if (strcmp(entry->value, value) == 0)
            return entry;
        if (!near && (strcasecmp(entry->value, value) == 0 ||
                      (!isnan(number) && number_or_nan(entry->value) == number)))
            near = entry;
    }
    return near;
}

static struct item *make_item(const struct config_page *page, const char *value, int64_t at_us,
                              bool *is_hidden, struct error *err)
{
    const struct follow *follow = page->config->follow;
    const struct follow_entry *entry = find_entry(follow, value);
    *is_hidden = entry && !entry->overlay.keys && !entry->replacement;
    AUTO(builder_clear)
    struct content_builder builder = builder_begin(page->item->surface, ROLE_CONFIG_PAGE);
    if (!follow_build(follow, entry, value, &builder, err))
        return NULL;
    return item_new(TAKE(builder.content), &builder.options, builder.surface, at_us);
}

static enum follow_outcome refuse(struct reading *reading, const struct error *why)
{
    reading->fault = xstrdup(why->text);
    return FOLLOW_REFUSED;
}

enum follow_outcome follow_receive(struct panel *panel, size_t index, struct payload *payload,
                                   int64_t now_us)
{
    struct config_page *page = panel_config_page(panel, index);
    const struct follow *follow = page->config->follow;
    struct reading *reading = &page->reading;
    free(TAKE(reading->fault));

    struct error why;
    bool takes_json = follow->as ? strcmp(follow->as, "text") == 0 : !follow_is_numeric(follow);
    AUTO_FREE char *value = payload_find(payload, follow->path, takes_json, &why);
    if (!value)
        return refuse(reading, &why);
    bool is_same = text_equal(value, reading->value);
    if (is_same && payload->is_replay)
        return FOLLOW_KNOWN;
    bool is_hidden;
    struct item *item = make_item(page, value, now_us, &is_hidden, &why);
    if (!item)
        return refuse(reading, &why);

    panel_advance(panel, now_us);
    bool takes_focus = item->options.takes_focus && !(is_same && reading->is_shown);
    free(reading->value);
    reading->value = TAKE(value);
    reading->age_limit = (struct expiry){now_us + READING_AGE_MAX_US, NEVER};
    config_page_show(page, item, is_hidden);
    panel_mark_reading(panel);
    if (takes_focus)
        panel_focus_config_page(panel, index);
    return FOLLOW_TAKEN;
}

bool follow_resume(struct config_page *page, struct error *err)
{
    bool is_hidden;
    struct item *item =
        make_item(page, page->reading.value, reading_time_us(&page->reading), &is_hidden, err);
    if (item)
        config_page_show(page, item, is_hidden);
    return item != NULL;
}

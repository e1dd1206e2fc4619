/*
 * The config says what these pages show, so only their running state is kept: the last followed
 * value and its age, their timers and histories, and how far they have been played.
 */
#include <string.h>

#include "daemon/content/follow.h"
#include "daemon/state/private.h"

/* Running state belongs to a page for as long as the config leaves this unchanged. */
static json_int_t source_of(const struct page_config *config)
{
    const struct follow *follow = config->follow;
    return (json_int_t)(follow ? digest_add_text(digest_add_text(DIGEST_START, follow->topic),
                                                 follow->path)
                               : content_digest(config->content));
}

static json_t *write_page(const struct config_page *page, bool is_current)
{
    const struct reading *reading = &page->reading;
    json_t *json =
        json_pack("{ss sI so}", "name", page->config->name, "source", source_of(page->config),
                  "playback", playback_write(&page->item->playback));
    item_state_write(json, page->item);
    if (is_current)
        json_object_set_new(json, "current", json_true());
    if (reading->fault)
        json_object_set_new(json, "fault", json_from_text(reading->fault));
    if (reading->value) {
        json_object_set_new(json, "value", json_string(reading->value));
        json_object_set_new(json, "shown", json_boolean(reading->is_shown));
        expiry_write(json, reading->age_limit);
    }
    return json;
}

json_t *config_pages_write(const struct panel *panel)
{
    const struct playlist *playlist = panel_playlist(panel);
    json_t *pages = json_array();
    for (size_t i = 0; i < playlist->count; i++)
        if (playlist->pages[i].configured)
            json_array_append_new(
                pages, write_page(playlist->pages[i].configured, i == playlist->current));
    return pages;
}

static bool read_reading(json_t *json, struct config_page *page, const struct clocks *clocks,
                         struct error *err)
{
    const char *value = NULL, *fault = NULL;
    struct expiry age_limit;
    if (!UNPACK(json, err, "{s?s s?s}", "value", &value, "fault", &fault) ||
        !expiry_read(json, clocks, &age_limit, err))
        return false;
    if (value && (age_limit.at_us == NEVER || strlen(value) > PAYLOAD_VALUE_SIZE_MAX))
        return FAIL(err, ERROR_INVALID, "its value is damaged");
    age_limit.at_us = MIN(age_limit.at_us, clocks->now.monotonic_us + READING_AGE_MAX_US);
    free(page->reading.value);
    free(page->reading.fault);
    page->reading = (struct reading){xstrdup(value), age_limit, .fault = xstrdup(fault)};
    return true;
}

/* A value that the page can no longer show is dropped, so that its replay counts as new. */
static bool show_reading(struct config_page *page, struct error *err)
{
    if (!page->reading.value || follow_resume(page, err))
        return true;
    free(TAKE(page->reading.value));
    return false;
}

/* The page is first put back as it was. A longer `stale` can then bring a stale value back. */
static bool read_running_state(json_t *json, struct config_page *page, const struct clocks *clocks,
                               struct error *err)
{
    struct playback playback;
    bool was_shown = json_is_true(json_object_get(json, "shown"));
    if (!playback_read(json_object_get(json, "playback"), &playback, err) ||
        (page->config->follow && !read_reading(json, page, clocks, err)) ||
        (was_shown && !show_reading(page, err)))
        return false;
    page->item->playback = playback;
    if (!item_state_read(json, clocks, page->item, err))
        return false;
    return was_shown || config_page_stale_us(page) <= clocks->now.monotonic_us ||
           show_reading(page, err);
}

bool config_page_read(json_t *json, struct panel *panel, const struct clocks *clocks,
                      struct error *err)
{
    const char *name;
    json_int_t source;
    int is_current = false;
    if (!UNPACK(json, err, "{ss sI s?b}", "name", &name, "source", &source, "current", &is_current))
        return false;
    const struct page *page = playlist_find(panel_playlist(panel), name);
    if (!page || !page->configured)
        return true;
    if (is_current)
        panel_resume_page(panel, page);
    return source != source_of(page->configured->config) ||
           read_running_state(json, page->configured, clocks, err);
}

#include "api/homeassistant/page_options.h"

#include <string.h>

#include "api/command/command.h"

void page_options_clear(struct page_options *options)
{
    json_decref(TAKE(options->offered));
}

/*
 * Home Assistant's select reads "none" as unknown, so such a page gets a suffix. The command
 * template removes it again.
 */
char *page_option(const struct page *page)
{
    if (!page || !*page->name)
        return xstrdup(OWN_PAGE_LABEL);
    return xasprintf(strcasecmp(page->name, "none") == 0 ? "%s (page)" : "%s", page->name);
}

static json_t *options_of(const struct playlist *playlist)
{
    json_t *options = playlist_current(playlist) ? json_array() : json_pack("[s]", OWN_PAGE_LABEL);
    for (size_t i = 0; i < playlist->count; i++) {
        AUTO_FREE char *option = page_option(&playlist->pages[i]);
        json_add_once(options, option);
    }
    return options;
}

/* Those that have gone come last, so that the ones that went first are the ones that find no room.
 */
static void offer(struct page_options *options, json_t *wanted)
{
    AUTO(json_decref) json_t *before = options->offered;
    options->offered =
        json_lists(before, OWN_PAGE_LABEL) ? json_pack("[s]", OWN_PAGE_LABEL) : json_array();
    const json_t *lists[] = {wanted, before};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t j = 0; j < json_array_size(lists[i]); j++)
            if (json_array_size(options->offered) < PAGE_OPTIONS_MAX)
                json_add_once(options->offered, json_string_value(json_array_get(lists[i], j)));
}

bool page_options_grow(struct page_options *options, const struct playlist *playlist,
                       int64_t now_us)
{
    AUTO(json_decref) json_t *wanted = options_of(playlist);
    bool grows = false;
    for (size_t i = 0; i < json_array_size(wanted); i++)
        grows |= !json_lists(options->offered, json_string_value(json_array_get(wanted, i)));
    if (grows)
        offer(options, wanted);
    bool any_gone = json_array_size(options->offered) > json_array_size(wanted);
    options->shrink_us =
        any_gone ? MIN(options->shrink_us, now_us + PAGE_OPTIONS_LINGER_US) : NEVER;
    return grows;
}

bool page_options_shrink(struct page_options *options, const struct playlist *playlist,
                         int64_t now_us)
{
    if (now_us < options->shrink_us)
        return false;
    json_decref(options->offered);
    *options = (struct page_options){options_of(playlist), NEVER};
    return true;
}

#include <string.h>
#include <systemd/sd-id128.h>

#include "daemon/content/settings.h"
#include "daemon/state/format.h"
#include "daemon/util/loop.h"

struct instant instant_now(void)
{
    struct instant now = {.monotonic_us = monotonic_us(), .wall_us = wall_clock_us()};
    sd_id128_t boot;
    if (sd_id128_get_boot(&boot) >= 0)
        sd_id128_to_string(boot, now.boot);
    return now;
}

static json_t *write_page(const struct kept_item *page, bool digits)
{
    const struct content *content = page->item.content;
    json_t *json = json_pack("{ss ss*}", "name", page->name, "text", content->text);
    if (content->keys)
        json_object_set_new(json, "keys", json_loads(content->keys, 0, NULL));
    if (content->picture)
        json_object_set_new(json, "picture", saved_write_picture(content->picture, digits));
    if (page->item.expires_us != NEVER)
        json_object_set_new(json, "expires_us", json_integer(page->item.expires_us));
    if (page->item.options.is_greeting)
        json_object_set_new(json, "greeting", json_true());
    if (page->on_canvas)
        json_object_set_new(json, "on_canvas", json_true());
    return json;
}

static json_t *write_changed_settings(const struct kept_panel *panel)
{
    json_t *settings = json_object();
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        if (panel->settings[i] != panel->configured[i])
            json_object_set_new(settings, setting_types[i].name,
                                setting_types[i].to_json(panel->settings[i]));
    return settings;
}

json_t *saved_write_panels(const struct snapshot *snapshot)
{
    json_t *panels = json_object();
    for (const struct kept_panel *panel = snapshot->panels;
         panel < snapshot->panels + snapshot->count; panel++) {
        json_t *pages = json_array();
        for (size_t i = 0; i < panel->pages.count; i++)
            json_array_append_new(pages, write_page(&panel->pages.list[i], panel->digits));
        json_object_set_new(panels, panel->name,
                            json_pack("{sb so so}", "digits", panel->digits, "settings",
                                      write_changed_settings(panel), "pages", pages));
    }
    return panels;
}

json_t *saved_write(json_t *panels, json_t *mqtt, const struct instant *now)
{
    return json_pack("{si ss sI sI sO sO}", "format", SAVED_FORMAT, "boot", now->boot,
                     "monotonic_us", (json_int_t)now->monotonic_us, "wall_us",
                     (json_int_t)now->wall_us, "panels", panels, "mqtt", mqtt);
}

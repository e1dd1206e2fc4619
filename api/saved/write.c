#include <string.h>
#include <systemd/sd-id128.h>

#include "api/command/settings.h"
#include "api/saved/format.h"
#include "api/view/view.h"
#include "daemon/util/wall.h"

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

static json_t *write_settings(const struct panel_settings *settings)
{
    return json_pack("{sb si so so}", "power", settings->power, "brightness", settings->brightness,
                     "blink", view_number(blink_hz(settings->blink)), "speed",
                     view_number(settings->speed));
}

static json_t *write_changed_settings(const struct kept_panel *panel)
{
    AUTO(json_decref) json_t *configured = write_settings(&panel->configured);
    json_t *settings = write_settings(&panel->settings), *value;
    const char *key;
    json_object_foreach (configured, key, value)
        if (json_equal(value, json_object_get(settings, key)))
            json_object_del(settings, key);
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

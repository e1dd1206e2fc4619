#include <string.h>

#include "api/command/settings.h"
#include "api/frame.h"
#include "api/view/view.h"

/* The digits whose cell has that LED. */
static json_t *digits_with(const struct bitmap *bitmap, uint16_t led)
{
    json_t *digits = json_array();
    for (int digit = 0; digit < bitmap->width; digit++)
        if (bitmap->cells[digit] & led)
            json_array_append_new(digits, json_integer(digit));
    return digits;
}

static json_t *view_shape(const struct panel *panel)
{
    const struct panel_config *config = panel->config;
    if (!config->digits)
        return json_pack("{ss si si}", "name", config->name, "width", config->width, "height",
                         config->height);
    return json_pack("{ss si so so}", "name", config->name, "digits", config->width, "points",
                     digits_with(panel->leds, CELL_POINT), "colons",
                     digits_with(panel->leds, CELL_COLON));
}

static const char *text_of(const struct item *item)
{
    return item && item->content->text ? item->content->text : "";
}

static void add_once(json_t *list, const char *text)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (strcmp(json_string_value(json_array_get(list, i)), text) == 0)
            return;
    if (json_array_size(list) < MISSING_MAX)
        json_array_append_new(list, json_string(text));
}

static void add_missing(json_t *view, const struct item *item)
{
    const struct missing *missing = scene_missing(item->scene);
    for (size_t i = 0; i < missing->count; i++)
        add_once(json_object_get(view, "missing"), missing->clusters[i]);
    if (scene_missing_icon(item->scene))
        add_once(json_object_get(view, "missing_icons"), scene_missing_icon(item->scene));
}

/* What could not be drawn, of all that the panel holds. */
static json_t *view_missing(const struct panel *panel)
{
    json_t *view = json_pack("{s[] s[]}", "missing", "missing_icons");
    for (size_t i = 0; i < panel->notices.count; i++)
        add_missing(view, panel->notices.queue[i].item);
    for (size_t i = 0; i < panel->rotation.count; i++)
        add_missing(view, panel->rotation.pages[i].item);
    if (panel->fallback)
        add_missing(view, panel->fallback);
    return view;
}

static json_t *view_holdings(const struct panel *panel)
{
    static const char *const words[] = {
        [SHOWING_NOTHING] = "nothing",     [SHOWING_DEFAULT] = "default", [SHOWING_PAGE] = "page",
        [SHOWING_NOTICE] = "notification", [SHOWING_PATTERN] = "test",
    };
    json_t *names = json_array();
    for (size_t i = 0; i < panel->rotation.count; i++)
        if (*panel->rotation.pages[i].name)
            json_array_append_new(names, json_string(panel->rotation.pages[i].name));

    const struct page *current = rotation_current(&panel->rotation);
    const char *page = current && *current->name ? current->name : NULL;
    const struct notice *notice = panel_notice(panel);
    enum showing showing = panel_showing(panel);
    return json_pack("{ss ss? so ss? si so}", "showing",
                     showing == SHOWING_PAGE && !page ? "own" : words[showing], "page", page,
                     "pages", names, "notification", notice ? notice->item->terms.id : NULL,
                     "notifications", (int)panel->notices.count, "test", view_pattern(panel));
}

json_t *view_panel(const struct panel *panel)
{
    const struct panel_settings *settings = &panel->settings;
    json_t *state = view_shape(panel);
    json_object_set_new(state, "text", json_string(text_of(panel_own(panel))));
    json_object_set_new(state, "brightness", json_integer(settings->brightness));
    json_object_set_new(state, "blink", view_number(blink_hz(settings->blink)));
    json_object_set_new(state, "power", json_string(settings->power ? "on" : "off"));
    json_object_set_new(state, "speed", view_number(settings->speed));
    json_object_update_new(state, view_holdings(panel));
    json_object_update_new(state, view_missing(panel));
    return state;
}

json_t *view_result(const struct command *command)
{
    json_t *state = view_panel(command->panel);
    if (command->type->flags & COMMAND_NOTIFIES)
        json_object_set_new(state, "id", json_string(command->draft.terms.id));
    return state;
}

static json_t *view_seconds(int64_t span_us)
{
    int64_t span_ms = span_us / US_PER_MS;
    return view_number(span_ms / 1000.0);
}

static json_t *view_item(const struct item *item)
{
    const struct terms *terms = &item->terms;
    int64_t left_us = MAX(item->expires_us - monotonic_us(), 0);
    return json_pack("{ss so so}", "text", text_of(item), "duration",
                     terms->duration_us ? view_seconds(terms->duration_us) : json_null(), "ttl",
                     item->expires_us == NEVER ? json_null() : view_seconds(left_us));
}

json_t *view_pages(const struct panel *panel)
{
    json_t *list = json_array();
    for (size_t i = 0; i < panel->rotation.count; i++) {
        const struct page *page = &panel->rotation.pages[i];
        if (!*page->name)
            continue;
        json_t *entry =
            json_pack("{ss sb}", "name", page->name, "current", i == panel->rotation.current);
        json_object_update_new(entry, view_item(page->item));
        json_array_append_new(list, entry);
    }
    return list;
}

json_t *view_notices(const struct panel *panel)
{
    json_t *list = json_array();
    for (size_t i = 0; i < panel->notices.count; i++) {
        const struct notice *notice = &panel->notices.queue[i];
        const struct terms *terms = &notice->item->terms;
        json_t *entry =
            json_pack("{ss sb si sb}", "id", terms->id, "current", notice == panel_notice(panel),
                      "priority", terms->priority, "hold", terms->hold);
        json_object_update_new(entry, view_item(notice->item));
        json_array_append_new(list, entry);
    }
    return list;
}

json_t *view_frame(const struct api *api, const struct panel *panel)
{
    AUTO(bitmap_free) struct bitmap *area = display_read(api->display, panel);
    AUTO(buffer_clear) struct buffer hex = {0};
    frame_write_hex(&panel->stage.surface, area, "", &hex);

    json_t *frame = json_pack("{ss ss}", "panel", panel->config->name, "frame", hex.bytes);
    if (panel->config->digits)
        json_object_set_new(frame, "colons", digits_with(area, CELL_COLON));
    return frame;
}

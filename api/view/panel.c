#include <limits.h>
#include <math.h>

#include "api/view/view.h"
#include "daemon/content/frame.h"
#include "daemon/content/keys.h"
#include "daemon/content/settings.h"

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
    const struct panel_config *config = panel_config(panel);
    if (!config->digits)
        return json_pack("{ss si si}", "name", config->name, "width", config->width, "height",
                         config->height);
    return json_pack("{ss si si so so}", "name", config->name, "digits", config->width, "segments",
                     config->fourteen ? 14 : 7, "points",
                     digits_with(panel_leds(panel), CELL_POINT), "colons",
                     digits_with(panel_leds(panel), CELL_COLON));
}

static const char *text_of(const struct item *item)
{
    return item && item->content->text ? item->content->text : "";
}

static void add_missing(json_t *list, const char *text)
{
    if (json_array_size(list) < MISSING_MAX)
        json_add_once(list, text);
}

static void add_omissions(json_t *view, const struct item *item)
{
    const struct missing *missing = scene_missing(item->scene);
    for (size_t i = 0; i < missing->count; i++)
        add_missing(json_object_get(view, "missing"), missing->clusters[i]);
    if (scene_missing_icon(item->scene))
        add_missing(json_object_get(view, "missing_icons"), scene_missing_icon(item->scene));
    content_keys_list_ignored(item, json_object_get(view, "ignored"));
}

/* Lists what could not be drawn or has no effect, over everything that the panel holds. */
static json_t *view_omissions(const struct panel *panel)
{
    json_t *view = json_pack("{s[] s[] s[]}", "missing", "missing_icons", "ignored");
    for (size_t i = 0; i < panel_notifications(panel)->count; i++)
        add_omissions(view, panel_notifications(panel)->queue[i].item);
    for (size_t i = 0; i < panel_playlist(panel)->count; i++)
        add_omissions(view, page_item(&panel_playlist(panel)->pages[i]));
    if (panel_default(panel))
        add_omissions(view, panel_default(panel));
    return view;
}

static json_t *view_holdings(const struct panel *panel)
{
    static const char *const words[] = {
        [SHOWING_NOTHING] = "nothing", [SHOWING_DEFAULT] = "default",
        [SHOWING_PAGE] = "page",       [SHOWING_NOTIFICATION] = "notification",
        [SHOWING_PATTERN] = "test",
    };
    json_t *names = json_array();
    for (size_t i = 0; i < panel_playlist(panel)->count; i++)
        if (*panel_playlist(panel)->pages[i].name)
            json_array_append_new(names, json_string(panel_playlist(panel)->pages[i].name));

    const struct page *current = playlist_current(panel_playlist(panel));
    const char *page = current && *current->name ? current->name : NULL;
    const struct notification *notification = panel_notification(panel);
    enum showing showing = panel_showing(panel);
    return json_pack("{ss ss? so ss? si so}", "showing",
                     showing == SHOWING_PAGE && !page ? "own" : words[showing], "page", page,
                     "pages", names, "notification",
                     notification ? notification->item->options.id : NULL, "notifications",
                     (int)panel_notifications(panel)->count, "test", view_pattern(panel));
}

/* The API reports "on" and "off" where the saved state has booleans. */
static json_t *view_setting(const struct panel *panel, enum setting setting)
{
    AUTO(json_decref) json_t *value = setting_types[setting].to_json(panel_get(panel, setting));
    return json_is_boolean(value) ? json_string(json_is_true(value) ? "on" : "off") : TAKE(value);
}

static json_t *view_indicators(const struct panel *panel)
{
    const struct panel_config *config = panel_config(panel);
    json_t *view = json_object();
    for (int i = 0; i < config->indicator_count; i++)
        json_object_set_new(view, config->indicators[i],
                            json_string(indicator_state_names[panel_indicator(panel, i)]));
    return view;
}

static json_t *view_effective(const struct panel *panel)
{
    static const enum setting settings[] = {SETTING_BRIGHTNESS, SETTING_BLINK};
    json_t *view = json_object();
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const struct setting_type *type = &setting_types[settings[i]];
        json_object_set_new(view, type->name,
                            type->to_json(panel_get_effective(panel, settings[i])));
    }
    return view;
}

/* Describes the window in force. Where several are, it has the times of the one that wins. */
static json_t *view_schedule(const struct schedule *schedule)
{
    if (!schedule->latest)
        return json_null();
    const struct schedule_entry *in_force = &schedule->in_force;
    json_t *overridden = json_array();
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        if (!isnan(in_force->settings[i]) && !isnan(schedule->overrides.settings[i]))
            json_array_append_new(overridden, json_string(setting_types[i].name));
    if (in_force->page && schedule->overrides.frees_page)
        json_array_append_new(overridden, json_string("page"));

    json_t *view = time_window_to_json(&schedule->latest->window);
    json_t *priority =
        in_force->wake_priority == INT_MIN ? json_null() : json_integer(in_force->wake_priority);
    json_object_update_new(view, json_pack("{ss? so so}", "page", in_force->page, "wake_priority",
                                           priority, "overridden", overridden));
    return view;
}

static json_t *view_alerts(const struct panel *panel)
{
    json_t *counts = json_object();
    for (enum alert_state state = 0; state < ALERT_STATE_COUNT; state++)
        json_object_set_new(counts, alert_state_names[state],
                            json_integer((json_int_t)panel_count_alerts(panel, state)));
    return counts;
}

json_t *view_panel(const struct panel *panel)
{
    json_t *state = view_shape(panel);
    json_object_set_new(state, "text", json_string(text_of(panel_own(panel))));
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        json_object_set_new(state, setting_types[i].name, view_setting(panel, i));
    json_object_set_new(state, "effective", view_effective(panel));
    json_object_set_new(state, "indicators", view_indicators(panel));
    json_object_set_new(state, "schedule", view_schedule(panel_schedule(panel)));
    json_object_update_new(state, view_holdings(panel));
    json_object_set_new(state, "alerts", view_alerts(panel));
    json_object_update_new(state, view_omissions(panel));
    return state;
}

json_t *view_result(const struct command *command)
{
    json_t *state = view_panel(command->panel);
    if (command->type->flags & COMMAND_NOTIFIES)
        json_object_set_new(state, "id", json_string(command->builder.options.id));
    return state;
}

json_t *view_seconds(int64_t span_us)
{
    int64_t span_ms = span_us / US_PER_MS;
    return json_from_number(span_ms / 1000.0);
}

static json_t *view_item(const struct item *item)
{
    const struct show_options *options = &item->options;
    int64_t left_us = MAX(item->expiry.at_us - monotonic_us(), 0);
    return json_pack("{ss so so}", "text", text_of(item), "duration",
                     options->duration_us ? view_seconds(options->duration_us) : json_null(), "ttl",
                     item->expiry.at_us == NEVER ? json_null() : view_seconds(left_us));
}

json_t *view_pages(const struct panel *panel)
{
    json_t *list = json_array();
    for (size_t i = 0; i < panel_playlist(panel)->count; i++) {
        const struct page *page = &panel_playlist(panel)->pages[i];
        if (!*page->name)
            continue;
        json_t *entry = json_pack("{ss sb sb ss}", "name", page->name, "current",
                                  page == playlist_current(panel_playlist(panel)), "skipped",
                                  page->is_skipped, "source", page->sent ? "sent" : "config");
        json_object_update_new(entry, view_item(page_item(page)));
        json_array_append_new(list, entry);
    }
    return list;
}

json_t *view_notifications(const struct panel *panel)
{
    json_t *list = json_array();
    for (size_t i = 0; i < panel_notifications(panel)->count; i++) {
        const struct notification *notification = &panel_notifications(panel)->queue[i];
        const struct show_options *options = &notification->item->options;
        json_t *entry =
            json_pack("{ss sb si sb sb}", "id", options->id, "current",
                      notification == panel_notification(panel), "priority", options->priority,
                      "hold", options->hold, "alert", options->is_alert);
        json_object_update_new(entry, view_item(notification->item));
        json_array_append_new(list, entry);
    }
    return list;
}

json_t *view_frame(const struct api *api, const struct panel *panel)
{
    AUTO(bitmap_free) struct bitmap *area = display_read(api->display, panel);
    AUTO(buffer_clear) struct buffer hex = {0};
    frame_write_hex(panel_surface(panel, NULL), area, "", &hex);

    json_t *frame = json_pack("{ss ss}", "panel", panel_name(panel), "frame", hex.bytes);
    if (panel_config(panel)->digits)
        json_object_set_new(frame, "colons", digits_with(area, CELL_COLON));
    return frame;
}

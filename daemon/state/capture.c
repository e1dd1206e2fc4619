#include <math.h>

#include "daemon/content/settings.h"
#include "daemon/state/private.h"

/* The object of an item, and the content that is still to be written into it. */
struct unwritten {
    json_t *item;
    struct content *content;
    bool digits;
};

struct snapshot {
    json_t *json;
    struct unwritten *items;
    size_t count, written_count;
};

static json_t *capture_item(struct snapshot *snapshot, const struct panel *panel,
                            const struct item *item)
{
    json_t *json = json_pack("{so}", "playback", playback_write(&item->playback));
    expiry_write(json, item->expiry);
    item_state_write(json, item);
    if (item->options.ttl_us)
        json_object_set_new(json, "ttl_us", json_integer(item->options.ttl_us));
    if (item->options.is_greeting)
        json_object_set_new(json, "greeting", json_true());
    if (item->surface != panel_surface(panel, NULL))
        json_object_set_new(json, "on_canvas", json_true());

    snapshot->items = xreallocarray(snapshot->items, snapshot->count + 1, sizeof *snapshot->items);
    snapshot->items[snapshot->count++] =
        (struct unwritten){json, content_share(item->content), item->surface->digits};
    return json;
}

static json_t *capture_settings(const struct panel *panel)
{
    json_t *settings = json_object();
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        if (panel_is_commanded(panel, i))
            json_object_set_new(settings, setting_types[i].name,
                                setting_types[i].to_json(panel_get_usual(panel, i)));
    return settings;
}

/* Returns NULL if all are off. */
static json_t *capture_indicators(const struct panel *panel)
{
    const struct panel_config *config = panel_config(panel);
    AUTO(json_decref) json_t *json = json_object();
    for (int i = 0; i < config->indicator_count; i++)
        if (panel_indicator(panel, i) != INDICATOR_OFF)
            json_object_set_new(json, config->indicators[i],
                                json_string(indicator_state_names[panel_indicator(panel, i)]));
    return json_object_size(json) ? TAKE(json) : NULL;
}

static json_t *capture_overrides(const struct overrides *overrides)
{
    json_t *settings = json_object();
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        if (!isnan(overrides->settings[i]))
            json_object_set_new(settings, setting_types[i].name,
                                setting_types[i].to_json(overrides->settings[i]));
    return json_pack("{so sb sI}", "settings", settings, "page", overrides->frees_page,
                     "until_wall_us", (json_int_t)overrides->until_wall_us);
}

static json_t *capture_pages(struct snapshot *snapshot, const struct panel *panel)
{
    const struct playlist *playlist = panel_playlist(panel);
    json_t *pages = json_array();
    for (size_t i = 0; i < playlist->count; i++) {
        if (!playlist->pages[i].sent)
            continue;
        json_t *page = capture_item(snapshot, panel, playlist->pages[i].sent);
        json_object_set_new(page, "name", json_string(playlist->pages[i].name));
        if (i == playlist->current)
            json_object_set_new(page, "current", json_true());
        json_array_append_new(pages, page);
    }
    return pages;
}

static json_t *capture_notification(struct snapshot *snapshot, const struct panel *panel,
                                    const struct notification *notification)
{
    json_t *json = capture_item(snapshot, panel, notification->item);
    json_object_update_new(json, json_pack("{ss sI sb}", "id", notification->item->options.id,
                                           "serial", (json_int_t)notification->serial, "shown",
                                           notification->shown));
    return json;
}

static json_t *capture_notifications(struct snapshot *snapshot, const struct panel *panel)
{
    const struct notifications *notifications = panel_notifications(panel);
    json_t *list = json_array();
    for (size_t i = 0; i < notifications->count; i++)
        if (!notifications->queue[i].item->options.is_alert)
            json_array_append_new(list,
                                  capture_notification(snapshot, panel, &notifications->queue[i]));
    return list;
}

static json_t *capture_alert(struct snapshot *snapshot, const struct panel *panel,
                             const struct notification *alert, enum alert_state state)
{
    const struct show_options *options = &alert->item->options;
    json_t *json = capture_notification(snapshot, panel, alert);
    json_object_update_new(json,
                           json_pack("{ss sI si sb}", "state", alert_state_names[state], "episode",
                                     (json_int_t)options->episode, "truncated",
                                     options->truncated_count, "lets_sleep", options->lets_sleep));
    return json;
}

/* Returns NULL if the panel has no alerts. */
static json_t *capture_alerts(struct snapshot *snapshot, const struct panel *panel)
{
    const struct notifications *notifications = panel_notifications(panel);
    const struct alerts *alerts = panel_alerts(panel);
    AUTO(json_decref) json_t *list = json_array();
    for (size_t i = 0; i < notifications->count; i++)
        if (notifications->queue[i].item->options.is_alert)
            json_array_append_new(
                list, capture_alert(snapshot, panel, &notifications->queue[i], ALERT_QUEUED));
    for (size_t i = 0; i < alerts->unqueued_count; i++) {
        struct notification alert = {alerts->unqueued[i].item};
        json_array_append_new(list,
                              capture_alert(snapshot, panel, &alert, alerts->unqueued[i].state));
    }
    if (!json_array_size(list))
        return NULL;
    return json_pack("{sO sI so*}", "list", list, "last_serial",
                     (json_int_t)notifications->last_serial, "paused_us",
                     alerts->paused ? json_integer(alerts->paused_us) : NULL);
}

static json_t *capture_test(const struct pattern *pattern)
{
    return json_pack("{si si sI sI}", "kind", pattern->kind, "step", (int)pattern->step,
                     "interval_us", (json_int_t)pattern->interval_us, "due_us",
                     (json_int_t)pattern->due_us);
}

/*
 * Default content comes from the config, so only its playback is captured. The digest tells whether
 * the next config has the same content.
 */
static json_t *capture_default(const struct item *item)
{
    return json_pack("{sI so}", "digest", (json_int_t)content_digest(item->content), "playback",
                     playback_write(&item->playback));
}

/* The running state of default content outlives a restart. Returns NULL if there is none. */
static json_t *capture_default_state(const struct panel *panel)
{
    AUTO(json_decref) json_t *json = json_object();
    if (panel_default(panel))
        item_state_write(json, panel_default(panel));
    return json_object_size(json) ? TAKE(json) : NULL;
}

static json_t *capture_transient(struct snapshot *snapshot, const struct panel *panel)
{
    const struct pattern *pattern = panel_pattern(panel);
    const struct item *fallback = panel_default(panel);
    return json_pack("{so sI sI so* so*}", "notifications", capture_notifications(snapshot, panel),
                     "last_serial", (json_int_t)panel_notifications(panel)->last_serial,
                     "flash_end_us", (json_int_t)panel_flash_end_us(panel), "test",
                     pattern ? capture_test(pattern) : NULL, "default",
                     fallback ? capture_default(fallback) : NULL);
}

struct snapshot *state_capture(const struct display *display, json_t *absent,
                               enum state_scope scope, const struct instant *now)
{
    struct snapshot *snapshot = NEW(struct snapshot);
    json_t *panels = json_object();
    for (size_t i = 0; i < display_panel_count(display); i++) {
        const struct panel *panel = display_panel(display, i);
        json_t *record =
            json_pack("{sb so so* so so*}", "digits", panel_config(panel)->digits, "settings",
                      capture_settings(panel), "indicators", capture_indicators(panel), "pages",
                      capture_pages(snapshot, panel), "default", capture_default_state(panel));
        if (panel_config(panel)->page_count)
            json_object_set_new(record, "config_pages", config_pages_write(panel));
        if (panel_schedule(panel)->overrides.until_wall_us != NEVER)
            json_object_set_new(record, "overrides",
                                capture_overrides(&panel_schedule(panel)->overrides));
        json_t *alerts = capture_alerts(snapshot, panel);
        if (alerts)
            json_object_set_new(record, "alerts", alerts);
        if (scope == STATE_WHOLE)
            json_object_set_new(record, "transient", capture_transient(snapshot, panel));
        json_object_set_new(panels, panel_name(panel), record);
    }
    snapshot->json =
        json_pack("{si ss sI sI so sO*}", "format", STATE_FORMAT, "boot", now->boot, "monotonic_us",
                  (json_int_t)now->monotonic_us, "wall_us", (json_int_t)now->wall_us, "panels",
                  panels, "absent", json_array_size(absent) ? absent : NULL);
    return snapshot;
}

void snapshot_add(struct snapshot *snapshot, const char *key, json_t *value)
{
    json_object_set_new(snapshot->json, key, value);
}

static void write_content(const struct unwritten *unwritten)
{
    const struct content *content = unwritten->content;
    json_t *item = unwritten->item;
    if (content->text)
        json_object_set_new(item, "text", json_string(content->text));
    if (content->keys)
        json_object_set_new(item, "keys", json_loads(content->keys, 0, NULL));
    if (content->picture)
        json_object_set_new(item, "picture",
                            state_write_picture(content->picture, unwritten->digits));
}

json_t *snapshot_to_json(struct snapshot *snapshot)
{
    while (snapshot->written_count < snapshot->count)
        write_content(&snapshot->items[snapshot->written_count++]);
    return snapshot->json;
}

void snapshot_free(struct snapshot *snapshot)
{
    if (!snapshot)
        return;
    for (size_t i = 0; i < snapshot->count; i++)
        content_free(snapshot->items[i].content);
    free(snapshot->items);
    json_decref(snapshot->json);
    free(snapshot);
}

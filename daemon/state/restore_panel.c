/* Restores one panel, item by item. An item that fails is logged, and does not affect the rest. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "daemon/content/keys.h"
#include "daemon/content/settings.h"
#include "daemon/state/private.h"
#include "daemon/util/log.h"

struct restorer {
    struct panel *panel;
    const struct clocks *clocks;
    char item[100]; /* names what is being restored, for the log */
};

typedef bool item_restorer(struct restorer *restorer, json_t *json, struct error *err);

static void report(const struct restorer *restorer, const struct error *why, const char *outcome)
{
    log_line(LOG_WARNING, "restoring panel %s, %s: %s; %s", panel_name(restorer->panel),
             restorer->item, why->text, outcome);
}

/* Returns the name of the first key that is refused, or NULL. */
static const char *read_keys(struct content_builder *builder, json_t *keys, struct error *err)
{
    const char *name;
    json_t *value;
    json_object_foreach (keys, name, value)
        if (!content_key_read(builder, name, value, err))
            return name;
    return NULL;
}

/* A key that is refused may leave half of its work behind, so the reading starts over without it.
 */
static void read_content(const struct restorer *restorer, json_t *json,
                         struct content_builder *builder)
{
    AUTO(json_decref)
    json_t *keys = json_pack("{sO* sO*}", "text", json_object_get(json, "text"), "id",
                             json_object_get(json, "id"));
    json_object_update(keys, json_object_get(json, "keys"));

    struct error why, unknown_font = {0};
    builder->unknown_font = &unknown_font;
    for (const char *refused; (refused = read_keys(builder, keys, &why));) {
        report(restorer, &why, "that key is left out");
        json_object_del(keys, refused);
        builder_clear(builder);
        *builder = builder_begin(builder->surface, builder->role);
        builder->unknown_font = &unknown_font;
    }
    /* An id that the daemon made up is not one of the keys that were sent. */
    if (!json_object_get(json_object_get(json, "keys"), "id"))
        json_object_del(builder->keys, "id");
    builder->unknown_font = NULL;
    if (*unknown_font.text)
        report(restorer, &unknown_font, "the default font stands in for it");
}

static void resume_running(const struct restorer *restorer, json_t *json, struct item *item)
{
    struct error why;
    if (item && !item_state_read(json, restorer->clocks, item, &why))
        report(restorer, &why, "it starts anew");
}

static struct item *read_item(const struct restorer *restorer, json_t *json, enum role role,
                              struct error *err)
{
    json_t *picture = NULL, *played = NULL;
    json_int_t ttl_us = 0;
    int on_canvas = false;
    struct expiry expiry;
    struct playback playback;
    if (!UNPACK(json, err, "{s?o s?o s?I s?b}", "picture", &picture, "playback", &played, "ttl_us",
                &ttl_us, "on_canvas", &on_canvas) ||
        !time_check(ttl_us, err) || !expiry_read(json, restorer->clocks, &expiry, err) ||
        !playback_read(played, &playback, err))
        return NULL;

    const struct panel *panel = restorer->panel;
    const struct surface *surface =
        panel_surface(panel, on_canvas ? panel_config(panel)->canvas.group : NULL);
    AUTO(builder_clear) struct content_builder builder = builder_begin(surface, role);
    read_content(restorer, json, &builder);
    if (picture && !(builder.content->picture = state_read_picture(picture, surface->digits, err)))
        return NULL;
    if (!builder_finish(&builder, err))
        return NULL;
    if (content_is_empty(builder.content)) {
        error_set(err, ERROR_INVALID, "nothing is left to show");
        return NULL;
    }
    builder.options.ttl_us = ttl_us;
    struct item *item = item_new(TAKE(builder.content), &builder.options, surface,
                                 restorer->clocks->now.monotonic_us);
    item->expiry = expiry;
    item->playback = playback;
    resume_running(restorer, json, item);
    return item;
}

static bool restore_page(struct restorer *restorer, json_t *json, struct error *err)
{
    struct panel *panel = restorer->panel;
    const char *name;
    int is_current = false, is_greeting = false;
    if (!UNPACK(json, err, "{ss s?b s?b}", "name", &name, "current", &is_current, "greeting",
                &is_greeting))
        return false;
    snprintf(restorer->item, sizeof restorer->item, *name ? "page %.70s" : "its own content", name);
    if (is_greeting && !panel_topology(panel)->is_built_in)
        return true;
    if (*name && !value_name(name, err))
        return false;
    if (!playlist_has_room(panel_playlist(panel), name))
        return FAIL(err, ERROR_FULL, "a panel holds at most %d pages", PAGES_MAX);

    struct item *item = read_item(restorer, json, ROLE_PAGE, err);
    if (!item)
        return false;
    item->options.is_greeting = is_greeting;
    panel_put(panel, name, item);
    if (is_current)
        panel_resume_page(panel, playlist_find(panel_playlist(panel), name));
    return true;
}

static bool restore_notification(struct restorer *restorer, json_t *json, struct error *err)
{
    const char *id;
    json_int_t serial;
    int shown;
    if (!UNPACK(json, err, "{ss sI sb}", "id", &id, "serial", &serial, "shown", &shown))
        return false;
    snprintf(restorer->item, sizeof restorer->item, "notification %.70s", id);
    if (panel_notifications(restorer->panel)->count == NOTIFICATIONS_MAX)
        return FAIL(err, ERROR_FULL, "a panel holds at most %d notifications", NOTIFICATIONS_MAX);

    struct item *item = read_item(restorer, json, ROLE_NOTIFICATION, err);
    if (item)
        panel_resume_notification(restorer->panel, (struct notification){item, serial, shown});
    return item != NULL;
}

static bool restore_alert(struct restorer *restorer, json_t *json, struct error *err)
{
    const char *id, *state_name;
    json_int_t serial, episode;
    int shown, truncated_count, lets_sleep;
    if (!UNPACK(json, err, "{ss ss sI sI sb si sb}", "id", &id, "state", &state_name, "serial",
                &serial, "episode", &episode, "shown", &shown, "truncated", &truncated_count,
                "lets_sleep", &lets_sleep))
        return false;
    snprintf(restorer->item, sizeof restorer->item, "alert %.70s", id);
    enum alert_state state = 0;
    while (strcmp(alert_state_names[state], state_name) != 0)
        if (++state == ALERT_STATE_COUNT)
            return FAIL(err, ERROR_INVALID, "its state is not known");

    struct item *item = read_item(restorer, json, ROLE_NOTIFICATION, err);
    if (!item)
        return false;
    item->options.episode = episode;
    item->options.truncated_count = CLAMP(truncated_count, 0, ALERTS_TRUNCATED_MAX);
    item->options.lets_sleep = lets_sleep;
    return panel_resume_alert(restorer->panel, (struct notification){item, serial, shown}, state,
                              err);
}

static bool restore_test(struct restorer *restorer, json_t *json, struct error *err)
{
    int kind, step;
    json_int_t interval_us, due_us;
    if (!UNPACK(json, err, "{si si sI sI}", "kind", &kind, "step", &step, "interval_us",
                &interval_us, "due_us", &due_us) ||
        !time_check(interval_us, err))
        return false;
    if (kind <= PATTERN_OFF || kind > PATTERN_BITS)
        return FAIL(err, ERROR_INVALID, "there is no such pattern");
    panel_resume_test(restorer->panel, kind, step, interval_us, due_us);
    return true;
}

static bool restore_default(struct restorer *restorer, json_t *json, struct error *err)
{
    struct item *item = panel_resume_default(restorer->panel);
    json_int_t digest;
    json_t *played;
    struct playback playback;
    if (!UNPACK(json, err, "{sI so}", "digest", &digest, "playback", &played) ||
        !playback_read(played, &playback, err))
        return false;
    if (item && content_digest(item->content) == (uint64_t)digest)
        item->playback = playback;
    return true;
}

static bool restore_default_state(struct restorer *restorer, json_t *json, UNUSED struct error *err)
{
    resume_running(restorer, json, panel_resume_default(restorer->panel));
    return true;
}

/* Does nothing if `json` is NULL. */
static void restore_one(struct restorer *restorer, const char *what, json_t *json,
                        item_restorer *restore)
{
    struct error why;
    snprintf(restorer->item, sizeof restorer->item, "%s", what);
    if (json && !restore(restorer, json, &why))
        report(restorer, &why, "it is left out");
}

static bool restore_transient(struct restorer *restorer, json_t *json, struct error *err)
{
    struct panel *panel = restorer->panel;
    json_t *notifications;
    json_int_t last_serial, flash_end_us;
    if (!UNPACK(json, err, "{so sI sI}", "notifications", &notifications, "last_serial",
                &last_serial, "flash_end_us", &flash_end_us) ||
        !time_check(flash_end_us, err))
        return false;
    for (size_t i = 0; i < json_array_size(notifications); i++)
        restore_one(restorer, "a notification", json_array_get(notifications, i),
                    restore_notification);
    panel_resume_serials(panel, last_serial);
    panel_flash(panel, flash_end_us - panel_time_us(panel));
    restore_one(restorer, "its test pattern", json_object_get(json, "test"), restore_test);
    restore_one(restorer, "its default content", json_object_get(json, "default"), restore_default);
    return true;
}

/* Alerts are queued behind the ordinary notifications, so they must be restored after those. */
static bool restore_alerts(struct restorer *restorer, json_t *json, struct error *err)
{
    json_t *list;
    json_int_t last_serial, paused_us = NEVER;
    if (!UNPACK(json, err, "{so sI s?I}", "list", &list, "last_serial", &last_serial, "paused_us",
                &paused_us) ||
        (paused_us != NEVER && !time_check(paused_us, err)))
        return false;
    panel_resume_serials(restorer->panel, MAX(last_serial, 0));
    for (size_t i = 0; i < json_array_size(list); i++)
        restore_one(restorer, "an alert", json_array_get(list, i), restore_alert);
    if (paused_us != NEVER)
        panel_resume_alert_pause(restorer->panel, paused_us);
    return true;
}

static bool restore_settings(struct restorer *restorer, json_t *settings, struct error *err)
{
    const char *name;
    json_t *json;
    json_object_foreach (settings, name, json) {
        enum setting setting;
        double value;
        snprintf(restorer->item, sizeof restorer->item, "%.70s", name);
        if (setting_find(name, &setting, err) && setting_from_json(setting, json, &value, err))
            panel_resume_setting(restorer->panel, setting, value);
        else
            report(restorer, err, "it is left out");
    }
    return json_is_object(settings) || FAIL(err, ERROR_INVALID, "they are not an object");
}

static bool restore_indicators(struct restorer *restorer, json_t *indicators, struct error *err)
{
    const char *name;
    json_t *json;
    json_object_foreach (indicators, name, json) {
        int index;
        enum indicator_state state;
        snprintf(restorer->item, sizeof restorer->item, "indicator %.70s", name);
        if (panel_find_indicator(panel_config(restorer->panel), name, &index, err) &&
            indicator_state_parse(json_string_value(json) ?: "", &state, err))
            panel_set_indicator(restorer->panel, index, state);
        else
            report(restorer, err, "it is left out");
    }
    return json_is_object(indicators) || FAIL(err, ERROR_INVALID, "they are not an object");
}

static bool restore_pages(struct restorer *restorer, json_t *pages, struct error *err)
{
    for (size_t i = 0; i < json_array_size(pages); i++)
        restore_one(restorer, "a page", json_array_get(pages, i), restore_page);
    return json_is_array(pages) || FAIL(err, ERROR_INVALID, "they are not a list");
}

static bool restore_config_page(struct restorer *restorer, json_t *json, struct error *err)
{
    snprintf(restorer->item, sizeof restorer->item, "the state of page %.70s",
             json_string_value(json_object_get(json, "name")) ?: "");
    return config_page_read(json, restorer->panel, restorer->clocks, err);
}

static bool restore_config_pages(struct restorer *restorer, json_t *pages, struct error *err)
{
    for (size_t i = 0; i < json_array_size(pages); i++)
        restore_one(restorer, "a page", json_array_get(pages, i), restore_config_page);
    return json_is_array(pages) || FAIL(err, ERROR_INVALID, "they are not a list");
}

static bool restore_overrides(struct restorer *restorer, json_t *json, struct error *err)
{
    json_t *settings;
    json_int_t until_wall_us;
    int frees_page;
    if (!UNPACK(json, err, "{so sb sI}", "settings", &settings, "page", &frees_page,
                "until_wall_us", &until_wall_us) ||
        !time_check(until_wall_us, err))
        return false;
    struct overrides overrides = {.frees_page = frees_page, .until_wall_us = until_wall_us};
    for (enum setting i = 0; i < SETTING_COUNT; i++) {
        const json_t *value = json_object_get(settings, setting_types[i].name);
        overrides.settings[i] = NAN;
        if (value && !setting_from_json(i, value, &overrides.settings[i], err))
            return false;
    }
    panel_resume_overrides(restorer->panel, &overrides);
    return true;
}

void state_restore_panel(json_t *record, struct panel *panel, const struct clocks *clocks)
{
    struct restorer restorer = {panel, clocks};
    panel_set_wall_lead(panel, clocks->now.wall_us - clocks->now.monotonic_us);
    panel_advance(panel, clocks->now.monotonic_us);
    restore_one(&restorer, "its settings", json_object_get(record, "settings"), restore_settings);
    restore_one(&restorer, "its indicators", json_object_get(record, "indicators"),
                restore_indicators);
    restore_one(&restorer, "what overrides its schedule", json_object_get(record, "overrides"),
                restore_overrides);
    restore_one(&restorer, "the config's pages", json_object_get(record, "config_pages"),
                restore_config_pages);
    restore_one(&restorer, "its pages", json_object_get(record, "pages"), restore_pages);
    restore_one(&restorer, "its default content", json_object_get(record, "default"),
                restore_default_state);
    restore_one(&restorer, "its notifications", json_object_get(record, "transient"),
                restore_transient);
    restore_one(&restorer, "its alerts", json_object_get(record, "alerts"), restore_alerts);
    panel_mark_changed(panel);
}

/* Turns what a webhook reports into a notification, or into changes to a panel's alerts. */
#include <string.h>

#include "api/command/handlers.h"
#include "api/hook/senders.h"
#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"
#include "daemon/icon/icons.h"

/* A resolution can be lost. This is well over the 4 hours after which senders repeat an alert. */
#define ALERT_TTL_US (US_PER_S * 24 * 3600)

/* Senders put their own parameters into the query, tokens among them. Only these are read. */
static const char *const query_keys[] = {"blink",    "brightness", "duration", "font", "icon",
                                         "priority", "repeat",     "speed",    "ttl",  "wake"};

/* Returns the first of the names that belongs to an icon, or a JSON null. */
static json_t *choose_icon(const struct surface *surface, const char *names)
{
    AUTO_FREE char *copy = surface->digits ? NULL : xstrdup(names);
    for (char *rest = copy; rest;) {
        const char *name = strsep(&rest, ", ");
        if (*name && icons_find(surface->assets.icons, name, surface->height))
            return json_string(name);
    }
    return json_null();
}

/* Reads the report as content keys, so that it is checked and saved as any content is. */
static bool build(struct content_builder *builder, const struct report *report,
                  const json_t *overrides, struct error *err)
{
    AUTO(json_decref)
    json_t *keys =
        json_pack("{ss si ss? so}", "text", report->text, "priority", report->priority, "id",
                  report->alert_id, "icon", choose_icon(builder->surface, report->icons));
    json_object_update(keys, (json_t *)overrides);
    if (!content_keys_read(builder, keys, err) || !builder_finish(builder, err))
        return false;
    builder->options.episode = report->episode;
    builder->options.truncated_count = report->truncated_count;
    if (report->alert_id && !builder->options.ttl_us)
        builder->options.ttl_us = ALERT_TTL_US;
    return true;
}

static json_t *overrides_in(const json_t *query, const struct reports *reports)
{
    json_t *overrides = json_object();
    for (size_t i = 0; i < COUNT_OF(query_keys); i++)
        if (json_object_get(query, query_keys[i]))
            json_object_set(overrides, query_keys[i], json_object_get(query, query_keys[i]));
    if (reports->has_read_priority)
        json_object_del(overrides, "priority");
    return overrides;
}

/* If a body reports on one alert several times, the last report counts. */
static bool read_alerts(struct command *command, const struct reports *reports,
                        const json_t *overrides, struct error *err)
{
    AUTO(json_decref) json_t *latest = json_object();
    for (size_t i = 0; i < reports->count; i++)
        json_object_set_new(latest, reports->list[i].alert_id, json_integer((json_int_t)i));
    command->alerts = NEW_ARRAY(struct content_builder, json_object_size(latest) + 1);

    const char *id;
    json_t *index;
    json_object_foreach (latest, id, index) {
        const struct report *report = &reports->list[json_integer_value(index)];
        struct content_builder *builder = &command->alerts[command->alert_count++];
        *builder = builder_begin(command->builder.surface, ROLE_NOTIFICATION);
        if (!build(builder, report, overrides, err))
            return false;
        if (report->resolved)
            builder_clear(builder);
    }
    return true;
}

bool command_read_hook(struct command *command, const struct request *request, struct error *err)
{
    AUTO(reports_clear) struct reports reports = {0};
    AUTO_FREE char *body = request_text(request, err);
    if (!body || !senders_read(body, request->labelled_json, request->headers, request->parameters,
                               &reports, err))
        return FAIL_IN(err, "hook: ");

    AUTO(json_decref) json_t *overrides = overrides_in(request->parameters, &reports);
    bool is_ordinary = reports.count && !reports.list->alert_id;
    /* The nodes of a canvas could not keep an alert's turns in step, so each shows all of it. */
    const char *group = is_ordinary ? request->group : NULL;
    command->builder = builder_begin(panel_surface(command->panel, group), ROLE_NOTIFICATION);
    return (is_ordinary ? build(&command->builder, reports.list, overrides, err)
                        : read_alerts(command, &reports, overrides, err)) ||
           FAIL_IN(err, "hook: ");
}

static bool check_room(const struct command *command, struct error *err)
{
    size_t room = panel_alert_room(command->panel), needed = 0;
    for (size_t i = 0; i < command->alert_count; i++) {
        const struct content_builder *alert = &command->alerts[i];
        bool is_kept = panel_find_alert(command->panel, alert->options.id);
        room += is_kept && !alert->content;
        needed += !is_kept && alert->content;
    }
    return needed <= room ||
           FAIL(err, ERROR_FULL,
                "hook: panel %s has room for %zu more alerts of %d, and %zu are new; set the "
                "sender's max_alerts, or send it fewer",
                panel_name(command->panel), room, ALERTS_MAX, needed);
}

bool command_apply_hook(struct command *command, struct error *err)
{
    if (!command->alerts)
        return command_apply_notify(command, err);
    if (!check_room(command, err))
        return false;
    for (size_t i = 0; i < command->alert_count; i++)
        if (!command->alerts[i].content)
            panel_resolve_alert(command->panel, command->alerts[i].options.id);
    for (size_t i = 0; i < command->alert_count; i++) {
        struct content_builder *alert = &command->alerts[i];
        if (alert->content)
            panel_fire_alert(command->panel,
                             item_new(TAKE(alert->content), &alert->options,
                                      command->builder.surface, panel_time_us(command->panel)));
    }
    return true;
}

/* Reads a panel's schedule. */
#include "daemon/panel/schedule.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "config/panels/panel_keys.h"
#include "config/tree/keys.h"
#include "daemon/content/keys.h"
#include "daemon/content/settings.h"

static bool read_from(const struct node *value, void *field, struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    return node_expect_scalar(value, err) &&
           (window_start_from_json(json, field, err) || BLAME(value, err));
}

static bool read_to(const struct node *value, void *field, struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    return node_expect_scalar(value, err) &&
           (time_of_day_from_json(json, field, err) || BLAME(value, err));
}

static bool read_days(const struct node *value, void *field, struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    return days_from_json(json, field, err) || BLAME(value, err);
}

/* The key has the name of its setting. */
static bool read_setting(const struct node *value, void *field, struct error *err)
{
    double *settings = field;
    enum setting setting = 0;
    while (strcasecmp(setting_types[setting].name, value->name) != 0)
        setting++;
    return node_expect_scalar(value, err) &&
           (setting_types[setting].parse(value->text, &settings[setting], err) ||
            BLAME(value, err));
}

static bool read_page(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    *(char **)field = xstrdup(value->text);
    return value_name(value->text, err) || BLAME(value, err);
}

static bool read_priority(const struct node *value, void *field, struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    return node_expect_scalar(value, err) &&
           (priority_from_json(json, field, err) || BLAME(value, err));
}

static const struct key entry_keys[] = {
    {"from", read_from, offsetof(struct schedule_entry, window.from_s)},
    {"to", read_to, offsetof(struct schedule_entry, window.to_s)},
    {"days", read_days, offsetof(struct schedule_entry, window.days)},
    {"brightness", read_setting, offsetof(struct schedule_entry, settings)},
    {"power", read_setting, offsetof(struct schedule_entry, settings)},
    {"cycle", read_setting, offsetof(struct schedule_entry, settings)},
    {"page", read_page, offsetof(struct schedule_entry, page)},
    {"wake_priority", read_priority, offsetof(struct schedule_entry, wake_priority)},
    {NULL},
};

/* A page that the config lacks may be sent later. But one that is nearly the config's is a slip. */
static bool check_page(const struct node *value, const struct panel_config *panel,
                       struct error *err)
{
    struct suggestion suggestion = {.typed = value->text};
    for (size_t i = 0; i < panel->page_count; i++) {
        if (strcmp(panel->pages[i].name, value->text) == 0)
            return true;
        suggestion_offer(&suggestion, panel->pages[i].name);
    }
    if (!suggestion_is_close(&suggestion))
        return true;
    error_set(err, ERROR_INVALID, "there is no page \"%s\"", value->text);
    suggestion_append(&suggestion, err);
    return BLAME(value, err);
}

static bool read_entry(const struct node *value, struct schedule_entry *entry,
                       const struct panel_config *panel, struct error *err)
{
    *entry = (struct schedule_entry){WINDOW_ALL_WEEK, .wake_priority = INT_MIN};
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        entry->settings[i] = NAN;
    if (!keys_read(value, entry_keys, entry, err))
        return false;

    size_t time_keys = !!node_find(value, "from") + !!node_find(value, "to");
    if (!time_keys && !node_find(value, "days"))
        return FAIL_NODE(value, err,
                         "this window has no time; add from and to, as in "
                         "`{from: \"22:30\", to: \"06:30\", brightness: 5}`, or days");
    if (value->count == time_keys + !!node_find(value, "days"))
        return FAIL_NODE(value, err,
                         "this window changes nothing; add brightness, power, cycle, page or "
                         "wake_priority");
    return !entry->page || check_page(node_find(value, "page"), panel, err);
}

bool schedule_read(const struct node *value, struct panel_config *panel, struct error *err)
{
    size_t count = value->kind == NODE_EMPTY ? 0 : node_length(value);
    if (count > SCHEDULE_ENTRIES_MAX)
        return FAIL_NODE(node_item(value, SCHEDULE_ENTRIES_MAX), err,
                         "a schedule has at most %d windows; remove some", SCHEDULE_ENTRIES_MAX);
    panel->schedule = NEW_ARRAY(struct schedule_entry, count);
    for (size_t i = 0; i < count; i++)
        if (!read_entry(node_item(value, i), &panel->schedule[panel->schedule_count++], panel, err))
            return false;
    return true;
}

void schedule_entries_clear(struct panel_config *panel)
{
    for (size_t i = 0; i < panel->schedule_count; i++)
        free(panel->schedule[i].page);
    free(panel->schedule);
}

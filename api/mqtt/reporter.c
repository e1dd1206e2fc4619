#include <string.h>

#include "api/mqtt/topics.h"
#include "api/view/view.h"
#include "daemon/util/log.h"

#define REPORT_INTERVAL_US (500 * US_PER_MS)
/* A flood of bad commands must not become a flood of errors, which the broker would choke on. */
enum { ERROR_BURST = 200, ERRORS_PER_S = 20 };

struct reporter {
    struct api *api;
    struct link *link;
    const char *base;
    struct observer observer;
    struct link_watcher watcher;
    struct timer *report_timer;
    struct rate_limit errors;
    json_int_t *dropped; /* for each panel; then for all the names that are no panel's */
};

/* Takes the JSON. With no panel, it goes to the node's own topic. */
static struct message *event_message(const struct reporter *reporter, const char *panel,
                                     json_t *json, enum sending sending)
{
    AUTO_FREE char *topic = panel ? xasprintf("%s/%s/event", reporter->base, panel)
                                  : xasprintf("%s/event", reporter->base);
    AUTO_FREE char *payload = view_dump(json);
    return message_new(topic, payload, strlen(payload), sending);
}

static void count_dropped(struct reporter *reporter, const char *panel)
{
    struct display *display = reporter->api->display;
    const struct panel *found = display_find(display, panel);
    reporter->dropped[found ? panel_index(found) : display_panel_count(display)]++;
    timer_request(reporter->report_timer, REPORT_INTERVAL_US);
}

void reporter_send(struct reporter *reporter, const char *panel, struct message *message)
{
    if (!link_publish(reporter->link, message))
        count_dropped(reporter, panel);
}

void reporter_send_error(struct reporter *reporter, const char *panel, const char *command,
                         const struct error *err)
{
    if (!rate_limit_allows(&reporter->errors, monotonic_us())) {
        count_dropped(reporter, panel);
        return;
    }
    json_t *event = view_problem(err);
    json_object_set_new(event, "event", json_string("error"));
    json_object_set_new(event, "command", json_from_text(command));
    reporter_send(reporter, panel, event_message(reporter, panel, event, SEND_ERROR));
}

void reporter_flush(struct reporter *reporter)
{
    const struct topology *topology = reporter->api->topology;
    for (size_t i = 0; link_is_up(reporter->link) && i <= topology->panel_count; i++) {
        if (!reporter->dropped[i])
            continue;
        const char *panel = i < topology->panel_count ? topology->panels[i].name : NULL;
        json_t *report = json_pack("{ss ss? sI}", "event", "dropped", "panel", panel, "count",
                                   reporter->dropped[i]);
        if (link_publish(reporter->link, event_message(reporter, panel, report, SEND_RECEIPT)))
            reporter->dropped[i] = 0;
        else
            timer_request(reporter->report_timer, REPORT_INTERVAL_US);
    }
}

static void on_due(void *reporter)
{
    reporter_flush(reporter);
}

static void on_connected(void *context)
{
    struct reporter *reporter = context;
    timer_request(reporter->report_timer, REPORT_INTERVAL_US);
}

static void on_event(void *reporter, const struct panel *panel, const struct event *event)
{
    const char *name = panel_name(panel);
    reporter_send(reporter, name,
                  event_message(reporter, name, view_event(panel, event), SEND_RECEIPT));
}

/* What was counted for a panel that has left is now counted for no panel. */
static void on_replaced(void *context, const struct display *old, struct display *display)
{
    struct reporter *reporter = context;
    size_t count = display_panel_count(display);
    AUTO_FREE json_int_t *before = reporter->dropped;
    reporter->dropped = xreallocarray(display_remap(old, display, before, sizeof *before),
                                      count + 1, sizeof *before);
    reporter->dropped[count] = 0;
    for (size_t i = 0; i <= display_panel_count(old); i++)
        reporter->dropped[count] += before[i];
}

struct reporter *reporter_new(struct api *api, struct link *link, const char *base)
{
    struct reporter *reporter = NEW(struct reporter);
    *reporter = (struct reporter){
        api,
        link,
        base,
        .observer = {.event = on_event, .replaced = on_replaced, .context = reporter},
        .watcher = {.connected = on_connected, .context = reporter},
        .report_timer = timer_new(api->loop, on_due, reporter),
        .errors = {ERROR_BURST, US_PER_S / ERRORS_PER_S},
        .dropped = NEW_ARRAY(json_int_t, api->topology->panel_count + 1),
    };
    display_observe(api->display, &reporter->observer);
    link_watch(link, &reporter->watcher);
    return reporter;
}

void reporter_free(struct reporter *reporter)
{
    display_forget(&reporter->observer);
    timer_free(reporter->report_timer);
    free(reporter->dropped);
    free(reporter);
}

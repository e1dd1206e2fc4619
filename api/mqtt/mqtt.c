#include "api/mqtt/mqtt.h"

#include <string.h>

#include "api/mqtt/link.h"
#include "api/view/view.h"
#include "daemon/util/log.h"

#define STATE_INTERVAL_US (100 * US_PER_MS)

struct mqtt {
    struct api *api;
    const struct mqtt_settings *settings;
    char *base; /* ledmatrix/NODE/ */
    struct link *link;
    struct observer observer;
    struct timer *state_timer;
    struct published {
        char *state; /* as the broker has it, or NULL */
        bool stale;
    } * panels;
};

/* A command that has been handed on, and where its error goes. */
struct pending {
    struct mqtt *mqtt;
    char *panel, *command;
};

static void publish(struct mqtt *mqtt, const char *panel, const char *leaf, const char *payload,
                    bool retained)
{
    AUTO_FREE char *topic = xasprintf("%s%s/%s", mqtt->base, panel, leaf);
    link_publish(mqtt->link, message_new(topic, payload, strlen(payload), retained));
}

static void publish_states(void *context)
{
    struct mqtt *mqtt = context;
    struct display *display = mqtt->api->display;
    for (size_t i = 0; mqtt->api->broker.connected && i < display_panel_count(display); i++) {
        struct published *published = &mqtt->panels[i];
        if (!published->stale)
            continue;
        const struct panel *panel = display_panel(display, i);
        char *state = view_dump(view_panel(panel));
        if (!published->state || strcmp(published->state, state) != 0)
            publish(mqtt, panel->config->name, "state", state, true);
        free(published->state);
        *published = (struct published){state};
    }
}

static void on_state_changed(void *context, const struct panel *panel)
{
    struct mqtt *mqtt = context;
    mqtt->panels[panel->index].stale = true;
    timer_request(mqtt->state_timer, STATE_INTERVAL_US);
}

static void on_event(void *context, const struct panel *panel, const struct event *event)
{
    AUTO_FREE char *payload = view_dump(view_event(panel, event));
    publish(context, panel->config->name, "event", payload, false);
}

static void send_outcome(void *context, const struct outcome *outcome)
{
    struct pending *pending = context;
    if (outcome->refusal) {
        json_t *event = view_problem(outcome->refusal);
        json_object_set_new(event, "event", json_string("error"));
        json_object_set_new(event, "command", view_text(pending->command));
        AUTO_FREE char *payload = view_dump(event);
        publish(pending->mqtt, pending->panel, "event", payload, false);
    }
    free(pending->panel);
    free(pending->command);
    free(pending);
}

/* A replayed act is stale, and an empty setting is someone clearing a retained message. */
static bool is_ignored(const struct command_type *type, const struct message *message)
{
    return (message->retained && type->flags & COMMAND_MOMENTARY) ||
           (!message->size && type->flags & COMMAND_NEEDS_PAYLOAD);
}

static void on_received(void *context, const struct message *message)
{
    struct mqtt *mqtt = context;
    if (strncmp(message->topic, mqtt->base, strlen(mqtt->base)) != 0)
        return;
    const char *name = message->topic + strlen(mqtt->base);
    size_t name_size = strcspn(name, "/");
    if (strncmp(name + name_size, "/set", strlen("/set")) != 0)
        return;
    const char *command = name + name_size + strlen("/set");
    command += *command == '/';

    struct error err;
    const struct command_type *type = command_type_find(command, &err);
    if (type && is_ignored(type, message))
        return;

    struct pending *pending = NEW(struct pending);
    *pending = (struct pending){mqtt, xmemdup(name, name_size), xstrdup(command)};
    struct panel *panel = api_find_panel(mqtt->api, pending->panel, &err);
    struct request request = {.command = command, .body = message->payload, .size = message->size};
    if (panel)
        dispatcher_submit(mqtt->api->dispatcher, panel, &request,
                          (struct reply){send_outcome, pending});
    else
        send_outcome(pending, &(struct outcome){.refusal = &err});
}

static void on_connected(void *context)
{
    struct mqtt *mqtt = context;
    mqtt->api->broker = (struct broker_status){.configured = true, .connected = true};
    log_line(LOG_INFO, "broker %s:%d: connected", mqtt->settings->host, mqtt->settings->port);
    display_announce_health(mqtt->api->display);

    /* A broker that restarted may have lost what it retained. */
    for (size_t i = 0; i < display_panel_count(mqtt->api->display); i++) {
        free(mqtt->panels[i].state);
        mqtt->panels[i] = (struct published){.stale = true};
    }
    publish_states(mqtt);
}

static void on_failed(void *context, const struct error *why)
{
    struct mqtt *mqtt = context;
    struct broker_status *broker = &mqtt->api->broker;
    if (!broker->connected && strcmp(broker->fault.text, why->text) == 0)
        return;
    *broker = (struct broker_status){.configured = true, .fault = *why};
    log_line(LOG_WARNING, "broker %s:%d: %s; trying again", mqtt->settings->host,
             mqtt->settings->port, why->text);
    display_announce_health(mqtt->api->display);
}

struct mqtt *mqtt_start(struct api *api, const struct mqtt_settings *settings)
{
    struct mqtt *mqtt = NEW(struct mqtt);
    mqtt->api = api;
    mqtt->settings = settings;
    mqtt->base = xasprintf("ledmatrix/%s/", api->node);
    mqtt->panels = NEW_ARRAY(struct published, display_panel_count(api->display));
    mqtt->state_timer = timer_new(api->loop, publish_states, mqtt);
    mqtt->observer =
        (struct observer){.state_changed = on_state_changed, .event = on_event, .context = mqtt};
    display_observe(api->display, &mqtt->observer);
    api->broker = (struct broker_status){.configured = true};

    struct session_plan plan = {
        .settings = {xstrdup(settings->host), settings->port},
        .client_id = xasprintf("ledmatrixd-%s", api->node),
        .status_topic = xasprintf("%sstatus", mqtt->base),
        .subscriptions = NEW_ARRAY(char *, 2),
    };
    plan.subscriptions[0] = xasprintf("%s+/set/#", mqtt->base);
    mqtt->link = link_start(api->loop, plan,
                            (struct link_events){on_connected, on_failed, on_received, mqtt});
    return mqtt;
}

void mqtt_stop(struct mqtt *mqtt)
{
    if (!mqtt)
        return;
    publish_states(mqtt);
    link_stop(mqtt->link);
    display_forget(&mqtt->observer);
    timer_free(mqtt->state_timer);
    for (size_t i = 0; i < display_panel_count(mqtt->api->display); i++)
        free(mqtt->panels[i].state);
    free(mqtt->panels);
    free(mqtt->base);
    free(mqtt);
}

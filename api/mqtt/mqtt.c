#include "api/mqtt/mqtt.h"

#include <string.h>

#include "api/homeassistant/homeassistant.h"
#include "api/mqtt/topics.h"
#include "daemon/util/log.h"

enum { REFUSED_TOPICS_LOGGED = 100 }; /* in one burst */

struct mqtt {
    struct api *api;
    struct mqtt_settings settings;
    char *node;
    char *base; /* PREFIX/NODE */
    struct link *link;
    bool is_started; /* the link starts with the first config, so that it subscribes only once */
    struct link_watcher watcher;
    struct error logged_fault;
    bool logged_connected;
    struct limited_log *refusal_log;

    struct states *states;
    struct reporter *reporter;
    struct mqtt_commands *commands;
    struct homeassistant *homeassistant;
    struct following *following;
};

static void log_connection(const struct mqtt *mqtt, struct broker_features features)
{
    const struct mqtt_settings *settings = &mqtt->settings;
    log_line(LOG_INFO, "broker %s:%d: connected with MQTT %s", settings->host, settings->port,
             features.mqtt5 ? "5" : "3.1.1");
    if (!features.retain)
        log_line(LOG_WARNING,
                 "broker %s:%d: it has no retained messages, so only clients that are connected at "
                 "the time get states and discovery; enable retain there",
                 settings->host, settings->port);
    if (!features.qos1)
        log_line(LOG_WARNING,
                 "broker %s:%d: it has no QoS 1, so events may be lost, and it cannot say what it "
                 "refuses; raise its highest QoS",
                 settings->host, settings->port);
}

static void on_connected(void *context)
{
    struct mqtt *mqtt = context;
    struct broker_status *broker = &mqtt->api->broker;
    broker->connected = true;
    broker->features = link_features(mqtt->link);
    broker->fault = (struct error){0};
    if (!mqtt->logged_connected)
        log_connection(mqtt, broker->features);
    mqtt->logged_connected = true;
    display_announce_health(mqtt->api->display);
}

static void on_refused(void *context, const char *topic, const char *why)
{
    struct mqtt *mqtt = context;
    json_t *refused = mqtt->api->broker.refused;
    if (why) {
        json_object_set_new(refused, topic, json_from_text(why));
        limited_log_line(mqtt->refusal_log, LOG_WARNING, "broker %s:%d: %s", mqtt->settings.host,
                         mqtt->settings.port, why);
    } else {
        json_object_del(refused, topic);
    }
    display_announce_health(mqtt->api->display);
}

static void on_failed(void *context, const struct error *why, bool was_steady)
{
    struct mqtt *mqtt = context;
    if (was_steady || strcmp(mqtt->logged_fault.text, why->text) != 0) {
        log_line(LOG_WARNING, "broker %s:%d: %s", mqtt->settings.host, mqtt->settings.port,
                 why->text);
        mqtt->logged_fault = *why;
        mqtt->logged_connected = false;
    }
    struct broker_status *broker = &mqtt->api->broker;
    bool changes = broker->connected || strcmp(broker->fault.text, why->text) != 0;
    broker->connected = false;
    broker->fault = *why;
    if (changes)
        display_announce_health(mqtt->api->display);
}

struct mqtt *mqtt_start(struct api *api)
{
    struct mqtt *mqtt = NEW(struct mqtt);
    const struct mqtt_settings *settings = &mqtt->settings;
    *mqtt = (struct mqtt){
        .api = api,
        .settings = mqtt_settings_copy(&api->config->mqtt),
        .node = xstrdup(api->config->node),
        .base = xasprintf("%s/%s", api->config->mqtt.prefix, api->config->node),
        .watcher = {on_connected, on_failed, on_refused, mqtt},
        .refusal_log =
            limited_log_new(api->loop, "topics that the broker refuses", REFUSED_TOPICS_LOGGED),
    };
    api->broker = (struct broker_status){.configured = true, .refused = json_object()};

    AUTO_FREE char *client_id = xasprintf("ledmatrixd-%s", api->config->node);
    AUTO_FREE char *status_topic = xasprintf("%s/status", mqtt->base);
    mqtt->link = link_new(api->loop, settings, client_id, status_topic);
    link_watch(mqtt->link, &mqtt->watcher);

    mqtt->states = states_new(api, mqtt->link, mqtt->base);
    mqtt->reporter = reporter_new(api, mqtt->link, mqtt->base);
    mqtt->commands = mqtt_commands_new(api, mqtt->link, mqtt->reporter, settings->prefix);
    mqtt->homeassistant =
        homeassistant_new(api, mqtt->link, mqtt->states, settings, mqtt->node, mqtt->base);
    mqtt->following = following_new(api, mqtt->link);
    return mqtt;
}

bool mqtt_suits(const struct mqtt *mqtt, const struct config *config)
{
    return text_equal(mqtt->node, config->node) &&
           mqtt_settings_equal(&mqtt->settings, &config->mqtt);
}

void mqtt_take_config(struct mqtt *mqtt, const char *web_page, bool replay)
{
    homeassistant_name_web_page(mqtt->homeassistant, web_page, &mqtt->api->config->http);
    mqtt_commands_subscribe(mqtt->commands, replay);
    following_subscribe(mqtt->following);
    link_retry(mqtt->link);
    if (!mqtt->is_started)
        link_start(mqtt->link);
    mqtt->is_started = true;
}

void mqtt_stop(struct mqtt *mqtt)
{
    if (!mqtt)
        return;
    states_flush(mqtt->states);
    homeassistant_flush(mqtt->homeassistant);
    reporter_flush(mqtt->reporter);
    link_stop(mqtt->link);

    following_free(mqtt->following);
    homeassistant_free(mqtt->homeassistant);
    mqtt_commands_free(mqtt->commands);
    reporter_free(mqtt->reporter);
    states_free(mqtt->states);
    limited_log_free(mqtt->refusal_log);
    json_decref(mqtt->api->broker.refused);
    mqtt->api->broker = (struct broker_status){0};
    mqtt_settings_clear(&mqtt->settings);
    free(mqtt->node);
    free(mqtt->base);
    free(mqtt);
}

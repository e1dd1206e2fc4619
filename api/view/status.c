#include "api/version.h"
#include "api/view/view.h"
#include "chipdrv/sim/sim.h"
#include "config/settings.h"
#include "daemon/content/follow.h"

static json_t *view_fault(const struct error *fault)
{
    return *fault->text ? json_from_text(fault->text) : json_null();
}

static json_t *view_saving(const struct saver_status *status)
{
    static const struct saver_status idle;
    const struct saver_status *saving = status ? status : &idle;
    return json_pack("{sb sI so so}", "enabled", status != NULL, "writes",
                     (json_int_t)saving->writes, "error", view_fault(&saving->fault), "set_aside",
                     view_fault(&saving->unusable));
}

static json_t *view_reload(const struct reload_status *reload)
{
    return json_pack("{sI so}", "count", (json_int_t)reload->count, "error",
                     view_fault(&reload->fault));
}

static json_t *view_lacks(const struct broker_status *broker)
{
    bool connected = broker->connected;
    return json_pack("[s* s*]", connected && !broker->features.retain ? "retain" : NULL,
                     connected && !broker->features.qos1 ? "QoS 1" : NULL);
}

static json_t *view_refused_topics(json_t *refused)
{
    json_t *list = json_array(), *why;
    const char *topic;
    json_object_foreach (refused, topic, why)
        json_array_append_new(list, json_pack("{ss sO}", "topic", topic, "error", why));
    return list;
}

static json_t *view_broker(const struct api *api)
{
    const struct broker_status *broker = &api->broker;
    const struct mqtt_settings *mqtt = &api->config->mqtt;
    const char *protocol = broker->features.mqtt5 ? "5" : "3.1.1";
    json_t *json = json_pack("{sb sb ss? so so so}", "configured", broker->configured, "connected",
                             broker->connected, "protocol", broker->connected ? protocol : NULL,
                             "error", view_fault(&broker->fault), "lacks", view_lacks(broker),
                             "refused", view_refused_topics(broker->refused));
    if (mqtt->host)
        json_object_update_new(
            json, json_pack("{so si sb sb so}", "host", json_from_text(mqtt->host), "port",
                            mqtt->port, "tls", mqtt->tls.enabled, "login", mqtt->user != NULL,
                            "topic", json_sprintf("%s/%s", mqtt->prefix, api->config->node)));
    return json;
}

/* How long the chain's thread has been at its present work. */
static int64_t busy_ms(const struct chain_status *status)
{
    bool busy = status->busy_since_us != NEVER;
    return busy ? (monotonic_us() - status->busy_since_us) / US_PER_MS : 0;
}

static json_t *view_chain(const struct chain_config *config, const struct chain_status *status)
{
    json_t *chain = json_pack(
        "{ss ss ss si sb sb so sb}", "name", config->name, "chip", config->chip->name, "board",
        config->board->name, "modules", (int)config->module_count, "simulated", config->simulated,
        "healthy", status->healthy, "error",
        status->healthy ? json_null() : json_from_text(status->fault.text), "idle", status->idle);
    json_object_set_new(chain, "frames", json_integer(status->frames));
    json_object_set_new(chain, "coalesced_frames", json_integer(status->coalesced_frames));
    json_object_set_new(chain, "pin_writes", json_integer(status->pin_writes));
    json_object_set_new(chain, "i2c_bytes", json_integer(status->i2c_bytes));
    json_object_set_new(chain, "bus_errors", json_integer(status->bus_errors));
    json_object_set_new(chain, "refreshes", json_integer(status->refreshes));
    json_object_set_new(chain, "repairs", json_integer(status->repairs));
    json_object_set_new(chain, "busy_ms", json_integer(busy_ms(status)));
    json_object_set_new(chain, "latency",
                        json_pack("{sI sI}", "frames", (json_int_t)status->latency.count, "sum_us",
                                  (json_int_t)status->latency.sum_us));
    return chain;
}

static json_t *view_followed_page(const struct api *api, const struct panel *panel,
                                  const struct config_page *page, int64_t now_us)
{
    const struct reading *reading = &page->reading;
    const struct follow *follow = page->config->follow;
    json_t *refusal = json_object_get(api->broker.refused, follow->topic);
    json_t *age = reading->value ? view_seconds(now_us - reading_time_us(reading)) : json_null();
    AUTO(json_decref) json_t *fault = reading->fault ? json_from_text(reading->fault) : json_null();
    return json_pack("{ss ss ss ss? ss? so sb sO}", "panel", panel_name(panel), "page",
                     page->config->name, "topic", follow->topic, "path", follow->path, "value",
                     reading->value, "age", age, "stale", reading->value && !reading->is_shown,
                     "error", refusal ?: fault);
}

static json_t *view_following(const struct api *api)
{
    json_t *list = json_array();
    int64_t now_us = monotonic_us();
    for (size_t i = 0; i < display_panel_count(api->display); i++) {
        const struct panel *panel = display_panel(api->display, i);
        for (size_t index = 0; index < panel_config(panel)->page_count; index++) {
            const struct page *page = playlist_configured(panel_playlist(panel), index);
            if (page->configured->config->follow)
                json_array_append_new(list,
                                      view_followed_page(api, panel, page->configured, now_us));
        }
    }
    return list;
}

json_t *view_status(const struct api *api)
{
    json_t *chains = json_array();
    for (size_t i = 0; i < api->topology->chain_count; i++) {
        struct chain_status status = chain_get_status(engine_chain(api->engine, i));
        json_array_append_new(chains, view_chain(&api->topology->chains[i], &status));
    }
    return json_pack("{ss ss so so so so so so so}", "version", ledmatrixd_version, "node",
                     api->config->node, "mqtt", view_broker(api), "saved_state",
                     view_saving(api->saving), "reload", view_reload(&api->reload), "refusals",
                     refusals_to_json(api->refusals), "following", view_following(api), "chains",
                     chains, "buttons", buttons_to_json(api->buttons));
}

static json_t *view_chip(const struct sim_chip_state *state, const struct chip *type)
{
    static const char *const clock_modes[] = {
        [SIM_CLOCK_OWN] = "own",           [SIM_CLOCK_OWN_LEADER] = "leader",
        [SIM_CLOCK_EXTERNAL] = "external", [SIM_CLOCK_EXTERNAL_LEADER] = "external leader",
        [SIM_CLOCK_FOLLOWER] = "follower",
    };
    json_t *ram = json_array();
    for (size_t address = 0; address < state->ram_size; address++)
        json_array_append_new(ram, json_integer(state->ram[address]));

    json_t *chip =
        json_pack("{so sb si si sI}", "ram", ram, "lit", state->lit, "duty", state->duty,
                  "full_duty", state->full_duty, "blankings", (json_int_t)state->blankings);
    if (type->blinks)
        json_object_update_new(chip, json_pack("{sb si}", "oscillator", state->oscillator,
                                               "blink_period_ms", state->blink_period_ms));
    if (type->has_clock_pins)
        json_object_update_new(chip,
                               json_pack("{si sb ss}", "commons", state->commons, "pmos",
                                         state->pmos, "clock", clock_modes[state->clock_mode]));
    return chip;
}

json_t *view_chips(const struct api *api, size_t chain, struct error *err)
{
    const struct chain_config *config = &api->topology->chains[chain];
    struct sim *sim = engine_find_sim(api->engine, chain, err);
    if (!sim)
        return NULL;

    json_t *models = json_array();
    for (size_t i = 0; i < config->module_count; i++) {
        struct sim_chip_state state = sim_inspect(sim, i);
        json_array_append_new(models, view_chip(&state, config->chip));
    }
    struct sim_report report = sim_get_report(sim);
    return json_pack("{so sI ss?}", "chips", models, "breaches", (json_int_t)report.violations,
                     "first_breach", report.violations ? report.first_violation : NULL);
}

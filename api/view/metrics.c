/* Labels come only from our tables and the config's names, so none needs escaping. */
#include <inttypes.h>

#include "api/version.h"
#include "api/view/view.h"

#define PREFIX "ledmatrixd_"
#define LATENCY "request_to_wire_seconds"

static const struct {
    const char *name, *help;
    size_t offset;
} chain_counters[] = {
    {"frames_total", "Frames that went out.", offsetof(struct chain_status, frames)},
    {"coalesced_frames_total", "Frames that a newer one replaced before they went out.",
     offsetof(struct chain_status, coalesced_frames)},
    {"pin_writes_total", "Writes to GPIO lines.", offsetof(struct chain_status, pin_writes)},
    {"i2c_bytes_total", "Bytes sent through i2c-dev.", offsetof(struct chain_status, i2c_bytes)},
    {"bus_errors_total", "Transfers that failed.", offsetof(struct chain_status, bus_errors)},
    {"refreshes_total", "Resends of RAM, with the settings when they are due.",
     offsetof(struct chain_status, refreshes)},
    {"repairs_total", "Times that a chip's RAM read back wrong and was rewritten.",
     offsetof(struct chain_status, repairs)},
};

static const char *const refusal_words[] = {
    [ERROR_INVALID] = "invalid",           [ERROR_UNKNOWN_NAME] = "not_found",
    [ERROR_TOO_LARGE] = "too_large",       [ERROR_FULL] = "full",
    [ERROR_UNAUTHORIZED] = "unauthorized", [ERROR_FORBIDDEN] = "forbidden",
    [ERROR_WRONG_METHOD] = "wrong_method", [ERROR_SYSTEM] = "unavailable",
};

static void write_head(struct buffer *out, const char *name, const char *type, const char *help)
{
    buffer_printf(out, "# HELP " PREFIX "%s %s\n# TYPE " PREFIX "%s %s\n", name, help, name, type);
}

static void write_single(struct buffer *out, const char *name, const char *type, const char *help,
                         uint64_t value)
{
    write_head(out, name, type, help);
    buffer_printf(out, PREFIX "%s %" PRIu64 "\n", name, value);
}

static void write_of_chain(struct buffer *out, const char *name, const char *chain, uint64_t value)
{
    buffer_printf(out, PREFIX "%s{chain=\"%s\"} %" PRIu64 "\n", name, chain, value);
}

static void write_latency(struct buffer *out, const char *chain,
                          const struct chain_latency *latency)
{
    uint64_t count = 0;
    for (size_t i = 0; i < CHAIN_LATENCY_BOUNDS; i++) {
        count += latency->buckets[i];
        buffer_printf(out, PREFIX LATENCY "_bucket{chain=\"%s\",le=\"%g\"} %" PRIu64 "\n", chain,
                      (double)chain_latency_bounds_us[i] / US_PER_S, count);
    }
    buffer_printf(out, PREFIX LATENCY "_bucket{chain=\"%s\",le=\"+Inf\"} %" PRIu64 "\n", chain,
                  latency->count);
    buffer_printf(out, PREFIX LATENCY "_sum{chain=\"%s\"} %.6f\n", chain,
                  (double)latency->sum_us / US_PER_S);
    write_of_chain(out, LATENCY "_count", chain, latency->count);
}

static void write_chains(struct buffer *out, const struct api *api)
{
    const struct chain_config *chains = api->topology->chains;
    size_t count = api->topology->chain_count;
    AUTO_FREE struct chain_status *statuses = NEW_ARRAY(struct chain_status, count);
    for (size_t i = 0; i < count; i++)
        statuses[i] = chain_get_status(engine_chain(api->engine, i));

    write_head(out, "chain_healthy", "gauge", "1 unless the chain has a fault.");
    for (size_t i = 0; i < count; i++)
        write_of_chain(out, "chain_healthy", chains[i].name, statuses[i].healthy);
    for (size_t row = 0; row < COUNT_OF(chain_counters); row++) {
        write_head(out, chain_counters[row].name, "counter", chain_counters[row].help);
        for (size_t i = 0; i < count; i++) {
            const void *value = (const char *)&statuses[i] + chain_counters[row].offset;
            write_of_chain(out, chain_counters[row].name, chains[i].name, *(const uint64_t *)value);
        }
    }
    write_head(out, LATENCY, "histogram", "From a command to the last pin edge of its frame.");
    for (size_t i = 0; i < count; i++)
        write_latency(out, chains[i].name, &statuses[i].latency);
}

static void write_result(struct buffer *out, const char *command, const char *result,
                         uint64_t count)
{
    buffer_printf(out, PREFIX "commands_total{command=\"%s\",result=\"%s\"} %" PRIu64 "\n", command,
                  result, count);
}

static void write_commands(struct buffer *out, const struct tally *tallies)
{
    write_head(out, "commands_total", "counter",
               "Commands from HTTP, MQTT and buttons, by how they ended.");
    for (size_t i = 0; i <= command_type_count; i++) {
        const char *command = i < command_type_count ? command_types[i].name : "unknown";
        if (i < command_type_count)
            write_result(out, command, "ok", tallies[i].applied);
        for (size_t kind = 0; kind < COUNT_OF(refusal_words); kind++)
            if (tallies[i].refused[kind])
                write_result(out, command, refusal_words[kind], tallies[i].refused[kind]);
    }
}

static void write_following(struct buffer *out, const struct api *api)
{
    size_t without_value = 0;
    for (size_t i = 0; i < display_panel_count(api->display); i++) {
        const struct playlist *playlist = panel_playlist(display_panel(api->display, i));
        for (size_t index = 0; index < playlist->count; index++) {
            const struct config_page *page = playlist->pages[index].configured;
            without_value += page && page->config->follow && !page->reading.is_shown;
        }
    }
    write_single(out, "followed_messages_total", "counter",
                 "Messages of followed topics that were read.", api->followed.read);
    write_single(out, "followed_dropped_total", "counter",
                 "Messages of followed topics that came too fast to be read.",
                 api->followed.dropped);
    write_single(out, "followed_unused_total", "counter",
                 "Times that a page found no value in a message.", api->followed.unused);
    write_single(out, "followed_stale_pages", "gauge",
                 "Followed pages whose value is stale, or has not come yet.", without_value);
}

static void write_alerts(struct buffer *out, const struct display *display)
{
    write_head(out, "alerts", "gauge", "Alerts from webhooks that are still firing.");
    for (size_t i = 0; i < display_panel_count(display); i++) {
        const struct panel *panel = display_panel(display, i);
        for (enum alert_state state = 0; state < ALERT_STATE_COUNT; state++)
            buffer_printf(out, PREFIX "alerts{panel=\"%s\",state=\"%s\"} %zu\n", panel_name(panel),
                          alert_state_names[state], panel_count_alerts(panel, state));
    }
}

void view_metrics(const struct api *api, struct buffer *out)
{
    write_head(out, "build_info", "gauge", "The version, as a label.");
    buffer_printf(out, PREFIX "build_info{version=\"%s\"} 1\n", ledmatrixd_version);
    write_chains(out, api);
    write_commands(out, dispatcher_tallies(api->dispatcher));
    write_alerts(out, api->display);
    if (api->broker.configured) {
        write_single(out, "mqtt_connected", "gauge", "1 while the broker link is up.",
                     api->broker.connected);
        write_following(out, api);
    }
    if (api->saving) {
        write_single(out, "state_writes_total", "counter", "Writes of the saved state.",
                     api->saving->writes);
        write_single(out, "state_healthy", "gauge", "0 if the last write of the state failed.",
                     !*api->saving->fault.text);
    }
}

#include "api/homeassistant/homeassistant.h"

#include <string.h>

#include "api/homeassistant/devices.h"
#include "api/homeassistant/page_options.h"
#include "api/homeassistant/preview.h"
#include "api/homeassistant/removal.h"
#include "api/view/view.h"
#include "daemon/util/buffer.h"
#include "daemon/util/loop.h"
#include "daemon/util/value.h"

#define FLUSH_INTERVAL_US (100 * US_PER_MS)
/* Home Assistant applies new options in the background, and rejects them as states until then. */
#define OPTIONS_LEAD_US (500 * US_PER_MS)
#define REPLAY_WAIT_US (10 * US_PER_S)

struct panel_record {
    struct {
        uint64_t device, availability, light, page;
    } sent;            /* digests of what the broker has, or 0 */
    bool is_described; /* its discovery config is up to date, unless the options grow */
    struct page_options options;
    int64_t page_due_us;
    struct preview preview;
    int64_t due_us; /* when the panel is next checked for changes */
};

struct homeassistant {
    struct api *api;
    struct link *link;
    struct states *states;
    const struct mqtt_settings *settings;
    struct identity identity;
    struct observer observer;
    struct link_watcher watcher;
    struct timer *timer;
    struct removal *removal;

    struct panel_record *panels;
    struct chain_record {
        uint64_t sent;
        bool healthy;
    } * chains;
    uint64_t node_sent;
    bool node_stale, health_stale;
    int64_t replays_end_us; /* until then, we may yet hear of previews that the broker has */
};

/* Returns whether the text differs from the last one, and stores its digest in `sent`. */
static bool is_news(uint64_t *sent, const char *text)
{
    uint64_t before = *sent;
    *sent = digest_add_text(DIGEST_START, text);
    return *sent != before;
}

static void retain(struct homeassistant *home, const char *name, const char *leaf,
                   const char *payload, size_t size)
{
    AUTO_FREE char *topic = xasprintf("%s/%s/%s", home->identity.base, name, leaf);
    link_publish(home->link, message_new(topic, payload, size, SEND_RETAINED));
}

/* Publishes the text if it has changed, and frees it. */
static void retain_news(struct homeassistant *home, const char *name, const char *leaf, char *text,
                        uint64_t *sent)
{
    if (is_news(sent, text))
        retain(home, name, leaf, text, strlen(text));
    free(text);
}

/*
 * Publishes the discovery config of a panel, or of the node if `panel` is NULL. Takes ownership of
 * `config`. Returns false if it had not changed.
 */
static bool retain_device(struct homeassistant *home, const char *panel, json_t *config,
                          uint64_t *sent)
{
    AUTO_FREE char *topic = device_topic(&home->identity, home->settings->discovery_prefix, panel);
    AUTO_FREE char *text = view_dump(config);
    if (!is_news(sent, text))
        return false;
    link_publish(home->link, message_new(topic, text, strlen(text), SEND_RETAINED));
    return true;
}

static void send_node(struct homeassistant *home)
{
    const struct footprints *footprints = &home->api->footprints;
    AUTO(json_decref) json_t *departed = footprints_departed(footprints, NAMES_OF_CHAINS);
    retain_device(
        home, NULL,
        device_of_node(&home->identity, footprints->current->names[NAMES_OF_CHAINS], departed),
        &home->node_sent);
    home->node_stale = false;
}

static void send_health(struct homeassistant *home)
{
    const struct topology *topology = home->api->topology;
    for (size_t i = 0; i < topology->chain_count; i++) {
        struct chain_status status = chain_get_status(engine_chain(home->api->engine, i));
        json_t *health =
            json_pack("{sb so}", "healthy", status.healthy, "error",
                      status.healthy ? json_null() : json_from_text(status.fault.text));
        home->chains[i].healthy = status.healthy;
        retain_news(home, topology->chains[i].name, LEAF_HEALTH, view_dump(health),
                    &home->chains[i].sent);
    }
    for (size_t i = 0; i < topology->panel_count; i++) {
        const struct panel_config *panel = &topology->panels[i];
        bool works = true;
        for (size_t j = 0; j < panel->placement_count; j++)
            works &= home->chains[panel->placements[j].chain].healthy;
        retain_news(home, panel->name, LEAF_AVAILABILITY, xstrdup(works ? "online" : "offline"),
                    &home->panels[i].sent.availability);
    }
    home->health_stale = false;
}

static char *light_state(const struct panel *panel)
{
    int brightness = panel_get(panel, SETTING_BRIGHTNESS);
    if (!panel_get(panel, SETTING_POWER) || !brightness)
        return xstrdup("{\"state\":\"OFF\"}");
    return xasprintf("{\"state\":\"ON\",\"brightness\":%d}", brightness);
}

static bool send_device(struct homeassistant *home, const struct panel *panel)
{
    struct panel_record *record = &home->panels[panel_index(panel)];
    AUTO(json_decref)
    json_t *departed = footprints_departed(&home->api->footprints, NAMES_OF_INDICATORS);
    record->is_described = true;
    return retain_device(
        home, panel_name(panel),
        device_of_panel(&home->identity, panel_config(panel), record->options.offered, departed),
        &record->sent.device);
}

/*
 * The page must always be one of the options, so they grow before it is sent and shrink afterwards.
 * Returns when to look again, or NEVER.
 */
static int64_t send_pages(struct homeassistant *home, const struct panel *panel, int64_t now_us)
{
    struct panel_record *record = &home->panels[panel_index(panel)];
    const struct playlist *playlist = panel_playlist(panel);
    bool grows = page_options_grow(&record->options, playlist, now_us);
    if ((grows || !record->is_described) && send_device(home, panel))
        record->page_due_us = now_us + OPTIONS_LEAD_US;
    if (now_us < record->page_due_us)
        return record->page_due_us;

    retain_news(home, panel_name(panel), LEAF_PAGE, page_option(playlist_current(playlist)),
                &record->sent.page);
    if (page_options_shrink(&record->options, playlist, now_us))
        send_device(home, panel);
    return record->options.shrink_us;
}

/* Returns when to try again for what was held back, or NEVER. */
static int64_t send_panel(struct homeassistant *home, const struct panel *panel, int64_t now_us)
{
    struct panel_record *record = &home->panels[panel_index(panel)];
    const char *name = panel_name(panel);
    int64_t due_us = send_pages(home, panel, now_us);
    retain_news(home, name, LEAF_LIGHT, light_state(panel), &record->sent.light);

    struct preview *preview = &record->preview;
    if (now_us < home->replays_end_us)
        due_us = MIN(due_us, home->replays_end_us);
    else if (preview_update(preview, panel, now_us, wall_clock_us(), &due_us))
        retain(home, name, LEAF_PREVIEW, preview->png.bytes, preview->png.size);
    return due_us;
}

void homeassistant_flush(struct homeassistant *home)
{
    if (!link_is_up(home->link) || !home->settings->discovery)
        return;
    if (home->node_stale)
        send_node(home);
    if (home->health_stale)
        send_health(home);

    int64_t now_us = monotonic_us(), next_us = NEVER;
    for (size_t i = 0; i < home->api->topology->panel_count; i++) {
        struct panel_record *record = &home->panels[i];
        if (record->due_us <= now_us)
            record->due_us = send_panel(home, display_panel(home->api->display, i), now_us);
        next_us = MIN(next_us, record->due_us);
    }
    timer_set(home->timer, next_us);
}

static void on_due(void *home)
{
    homeassistant_flush(home);
}

static void on_state_changed(void *context, const struct panel *panel)
{
    struct homeassistant *home = context;
    home->panels[panel_index(panel)].due_us = 0;
    timer_request(home->timer, FLUSH_INTERVAL_US);
}

static void on_health_changed(void *context)
{
    struct homeassistant *home = context;
    home->health_stale = true;
    timer_request(home->timer, FLUSH_INTERVAL_US);
}

/* Schedules everything to be sent again, except previews: we know which ones the broker has. */
static void resend(struct homeassistant *home)
{
    const struct topology *topology = home->api->topology;
    for (size_t i = 0; i < topology->chain_count; i++)
        home->chains[i].sent = 0;
    for (size_t i = 0; i < topology->panel_count; i++)
        home->panels[i] = (struct panel_record){.options = home->panels[i].options,
                                                .preview = home->panels[i].preview};
    home->node_sent = 0;
    home->node_stale = home->health_stale = true;
    timer_request(home->timer, FLUSH_INTERVAL_US);
}

static void on_connected(void *context)
{
    struct homeassistant *home = context;
    home->replays_end_us = monotonic_us() + REPLAY_WAIT_US;
    resend(home);
}

/* The next connection's replays say what is still there. */
static void on_failed(void *context, UNUSED const struct error *why, UNUSED bool was_steady)
{
    struct homeassistant *home = context;
    for (size_t i = 0; i < home->api->topology->panel_count; i++)
        preview_note_retained(&home->panels[i].preview, NULL, 0);
}

static void on_birth(void *context, const struct message *message)
{
    struct homeassistant *home = context;
    if (message->arrival == ARRIVAL_REPLAYED || strcmp(message->payload, "online") != 0)
        return;
    resend(home);
    states_resend(home->states);
    removal_repeat(home->removal);
}

/* Returns NAME if the message is a replayed, retained PREFIX/NODE/NAME/LEAF, and otherwise NULL. */
static char *replayed_name(const struct homeassistant *home, const struct message *message)
{
    struct error err;
    const char *start = message->topic + strlen(home->identity.base) + 1;
    AUTO_FREE char *name = xmemdup(start, strcspn(start, "/"));
    return message->arrival == ARRIVAL_REPLAYED && value_name(name, &err) ? TAKE(name) : NULL;
}

static void on_preview(void *context, const struct message *message)
{
    struct homeassistant *home = context;
    AUTO_FREE char *name = replayed_name(home, message);
    const struct panel *panel = name ? display_find(home->api->display, name) : NULL;
    if (panel)
        preview_note_retained(&home->panels[panel_index(panel)].preview, message->payload,
                              message->size);
}

static void end_replays(struct homeassistant *home)
{
    home->replays_end_us = 0;
    for (size_t i = 0; i < home->api->topology->panel_count; i++)
        on_state_changed(home, display_panel(home->api->display, i));
}

static void on_availability(void *context, const struct message *message)
{
    struct homeassistant *home = context;
    /*
     * Our own messages come back after all the replays, so one of them marks the end of the
     * replays.
     */
    if (message->arrival != ARRIVAL_REPLAYED && home->replays_end_us)
        end_replays(home);

    AUTO_FREE char *name = replayed_name(home, message);
    if (name && !(home->settings->discovery && display_find(home->api->display, name)))
        removal_add_stray(home->removal, NAMES_OF_PANELS, name);
}

static void on_health(void *context, const struct message *message)
{
    struct homeassistant *home = context;
    struct error err;
    size_t index;
    AUTO_FREE char *name = replayed_name(home, message);
    if (!name ||
        (home->settings->discovery && topology_find_chain(home->api->topology, name, &index, &err)))
        return;
    removal_add_stray(home->removal, NAMES_OF_CHAINS, name);
    home->node_stale = true;
    timer_request(home->timer, FLUSH_INTERVAL_US);
}

static void carry_over_chains(struct homeassistant *home, const struct topology *old,
                              const struct topology *topology)
{
    AUTO_FREE struct chain_record *before = home->chains;
    home->chains = NEW_ARRAY(struct chain_record, topology->chain_count);
    for (size_t i = 0, index; i < old->chain_count; i++)
        if (topology_find_chain(topology, old->chains[i].name, &index, &(struct error){0}))
            home->chains[index] = before[i];
}

static void record_clear(struct panel_record *record)
{
    page_options_clear(&record->options);
    preview_clear(&record->preview);
}

/* Everything is looked at again, but only what has changed is sent. */
static void on_replaced(void *context, const struct display *old, struct display *display)
{
    struct homeassistant *home = context;
    AUTO_FREE struct panel_record *before = home->panels;
    home->panels = display_remap(old, display, before, sizeof *before);
    for (size_t i = 0; i < display_panel_count(old); i++)
        record_clear(&before[i]);
    for (size_t i = 0; i < display_panel_count(display); i++) {
        home->panels[i].is_described = false;
        home->panels[i].preview.stamp = 0;
    }
    carry_over_chains(home, display_topology(old), display_topology(display));
    home->node_stale = true;
    on_health_changed(home);
}

static void subscribe(struct homeassistant *home, const char *start, const char *end,
                      link_receiver *receiver)
{
    AUTO_FREE char *filter = xasprintf("%s/%s", start, end);
    link_subscribe(home->link, filter, receiver, home);
}

struct homeassistant *homeassistant_new(struct api *api, struct link *link, struct states *states,
                                        const struct mqtt_settings *settings, const char *node,
                                        const char *base)
{
    struct homeassistant *home = NEW(struct homeassistant);
    *home = (struct homeassistant){
        api,
        link,
        states,
        settings,
        .identity = {node, base},
        .observer = {.replaced = on_replaced, .context = home},
        .watcher = {.connected = on_connected, .failed = on_failed, .context = home},
        .timer = timer_new(api->loop, on_due, home),
        .panels = NEW_ARRAY(struct panel_record, api->topology->panel_count),
        .chains = NEW_ARRAY(struct chain_record, api->topology->chain_count),
        .removal = removal_new(api, link),
    };
    display_observe(api->display, &home->observer);
    link_watch(link, &home->watcher);
    subscribe(home, base, "+/" LEAF_AVAILABILITY, on_availability);
    subscribe(home, base, "+/" LEAF_HEALTH, on_health);
    if (settings->discovery) {
        home->observer.state_changed = on_state_changed;
        home->observer.health_changed = on_health_changed;
        subscribe(home, base, "+/" LEAF_PREVIEW, on_preview);
        subscribe(home, settings->discovery_prefix, "status", on_birth);
    }
    return home;
}

void homeassistant_name_web_page(struct homeassistant *home, const char *listening,
                                 const struct http_settings *settings)
{
    free(home->identity.web_page);
    home->identity.web_page = web_page_url(listening, settings);
}

void homeassistant_free(struct homeassistant *home)
{
    display_forget(&home->observer);
    timer_free(home->timer);
    for (size_t i = 0; i < home->api->topology->panel_count; i++)
        record_clear(&home->panels[i]);
    free(home->panels);
    free(home->chains);
    removal_free(home->removal);
    free(home->identity.web_page);
    free(home);
}

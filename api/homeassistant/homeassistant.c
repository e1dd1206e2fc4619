#include "api/homeassistant/homeassistant.h"

#include <string.h>

#include "api/homeassistant/devices.h"
#include "api/homeassistant/preview.h"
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
        uint64_t options, device, availability, light, page;
    } sent; /* digests of what the broker has, or 0 */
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

    struct panel_record *panels;
    struct chain_record {
        uint64_t sent;
        bool healthy;
    } * chains;
    json_t *departed_chains; /* by name: whether its topic has been deleted */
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
 * `config`; NULL removes the device. Returns false if the config had not changed.
 */
static bool retain_device(struct homeassistant *home, const char *panel, json_t *config,
                          uint64_t *sent)
{
    AUTO_FREE char *id = device_id(&home->identity, panel);
    AUTO_FREE char *topic = xasprintf("%s/device/%s/config", home->settings->discovery_prefix, id);
    AUTO_FREE char *text = config ? view_dump(config) : xstrdup("");
    if (config && !is_news(sent, text))
        return false;
    link_publish(home->link, message_new(topic, text, strlen(text), SEND_RETAINED));
    return true;
}

static void send_node(struct homeassistant *home)
{
    json_t *config =
        home->settings->discovery
            ? device_of_node(&home->identity, home->api->topology, home->departed_chains)
            : NULL;
    retain_device(home, NULL, config, &home->node_sent);
    const char *chain;
    json_t *deleted;
    json_object_foreach (home->departed_chains, chain, deleted) {
        if (json_is_false(deleted))
            retain(home, chain, LEAF_HEALTH, "", 0);
        json_object_set_new(home->departed_chains, chain, json_true());
    }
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

/* Returns when to try again for what was held back, or NEVER. */
static int64_t send_panel(struct homeassistant *home, const struct panel *panel, int64_t now_us)
{
    struct panel_record *record = &home->panels[panel_index(panel)];
    const char *name = panel_name(panel);
    AUTO_FREE char *options = view_dump(device_page_options(panel));
    if (is_news(&record->sent.options, options) &&
        retain_device(home, name, device_of_panel(&home->identity, panel), &record->sent.device))
        record->page_due_us = now_us + OPTIONS_LEAD_US;
    retain_news(home, name, LEAF_LIGHT, light_state(panel), &record->sent.light);

    int64_t due_us = NEVER;
    if (now_us < record->page_due_us)
        due_us = record->page_due_us;
    else
        retain_news(home, name, LEAF_PAGE, device_page_option(panel), &record->sent.page);

    struct preview *preview = &record->preview;
    if (now_us < home->replays_end_us)
        due_us = MIN(due_us, home->replays_end_us);
    else if (preview_update(preview, panel, now_us, wall_clock_us(), &due_us))
        retain(home, name, LEAF_PREVIEW, preview->png.bytes, preview->png.size);
    return due_us;
}

void homeassistant_flush(struct homeassistant *home)
{
    if (!link_is_up(home->link))
        return;
    if (home->node_stale)
        send_node(home);
    if (!home->settings->discovery)
        return;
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
        home->panels[i] = (struct panel_record){.preview = home->panels[i].preview};
    home->node_sent = 0;
    home->node_stale = home->health_stale = true;
    timer_request(home->timer, FLUSH_INTERVAL_US);
}

static void on_connected(void *context)
{
    struct homeassistant *home = context;
    home->replays_end_us = monotonic_us() + REPLAY_WAIT_US;
    if (home->settings->discovery)
        resend(home);
    else
        homeassistant_flush(home); /* handles replays that arrived before this callback */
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

/* The availability topic is how a stale panel is found, so it is sent first and deleted last. */
static void remove_panel(struct homeassistant *home, const char *name, bool exists)
{
    static const char *const leaves[] = {LEAF_LIGHT, LEAF_PAGE, LEAF_PREVIEW, LEAF_AVAILABILITY};
    retain_device(home, name, NULL, NULL);
    if (!exists)
        retain(home, name, "state", "", 0);
    for (size_t i = 0; i < COUNT_OF(leaves); i++)
        retain(home, name, leaves[i], "", 0);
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
    bool exists = name && display_find(home->api->display, name);
    if (name && !(exists && home->settings->discovery))
        remove_panel(home, name, exists);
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
    json_object_set_new(home->departed_chains, name, json_false());
    home->node_stale = true;
    timer_request(home->timer, FLUSH_INTERVAL_US);
}

static void carry_over_chains(struct homeassistant *home, const struct topology *old,
                              const struct topology *topology)
{
    AUTO_FREE struct chain_record *before = home->chains;
    home->chains = NEW_ARRAY(struct chain_record, topology->chain_count);
    for (size_t i = 0, index; i < old->chain_count; i++) {
        if (topology_find_chain(topology, old->chains[i].name, &index, &(struct error){0}))
            home->chains[index] = before[i];
        else
            json_object_set_new(home->departed_chains, old->chains[i].name, json_false());
    }
    for (size_t i = 0; i < topology->chain_count; i++)
        json_object_del(home->departed_chains, topology->chains[i].name);
}

/* Everything is looked at again, but only what has changed is sent. */
static void on_replaced(void *context, const struct display *old, struct display *display)
{
    struct homeassistant *home = context;
    AUTO_FREE struct panel_record *before = home->panels;
    home->panels = display_remap(old, display, before, sizeof *before);
    for (size_t i = 0; i < display_panel_count(old); i++) {
        const char *name = panel_name(display_panel(old, i));
        preview_clear(&before[i].preview);
        if (!display_find(display, name))
            remove_panel(home, name, false);
    }
    for (size_t i = 0; i < display_panel_count(display); i++)
        home->panels[i].sent.options = home->panels[i].preview.stamp = 0;
    carry_over_chains(home, display_topology(old), display_topology(display));
    if (home->settings->discovery) {
        home->node_stale = true;
        on_health_changed(home);
    }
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
        .departed_chains = json_object(),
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
        preview_clear(&home->panels[i].preview);
    free(home->panels);
    free(home->chains);
    json_decref(home->departed_chains);
    free(home->identity.web_page);
    free(home);
}

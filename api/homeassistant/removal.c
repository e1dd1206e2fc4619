#include "api/homeassistant/removal.h"

#include <string.h>

#include "api/homeassistant/devices.h"
#include "api/view/view.h"
#include "daemon/util/log.h"

/* How long a former name must stay offline. A rival that we cut off retries within 8 s. */
#define QUIET_US (2 * US_PER_S)
#define CONTESTED_QUIET_US (12 * US_PER_S)
/* How long Home Assistant gets to set up a device that it is about to remove. */
#define SETUP_US (5 * US_PER_S)
#define STRAY_INTERVAL_US (100 * US_PER_MS)
/* Some brokers hang up on a subscription that they forbid, which must not keep the link down. */
enum { SHORT_SESSIONS_MAX = 5 };

struct removal {
    struct api *api;
    struct footprints *footprints;
    struct link *link;
    struct observer observer;
    struct link_watcher watcher;
    struct timer *timer;
    json_t *filters; /* the status topics of the former names that are being watched */
    bool was_up;
    int short_session_count; /* in a row */
};

static void add_topic(json_t *topics, char *topic)
{
    json_object_set_new(topics, topic, json_null());
    free(topic);
}

/*
 * Returns an object whose keys are the footprint's retained topics, in the order of their deletion.
 * Availability, health and status come last, because they are how leftovers are found.
 */
static json_t *topics_of(const struct footprint *footprint)
{
    static const char *const leaves[] = {LEAF_LIGHT, LEAF_PAGE, LEAF_PREVIEW, LEAF_AVAILABILITY};
    const char *base = footprint->base, *prefix = footprint->discovery_prefix;
    const struct identity identity = {footprint->node, base};
    json_t *topics = json_object();
    for (size_t i = 0; i < json_array_size(footprint->names[NAMES_OF_PANELS]); i++) {
        const char *name = json_string_value(json_array_get(footprint->names[NAMES_OF_PANELS], i));
        if (prefix)
            add_topic(topics, device_topic(&identity, prefix, name));
        add_topic(topics, xasprintf("%s/%s/state", base, name));
        for (size_t j = 0; prefix && j < COUNT_OF(leaves); j++)
            add_topic(topics, xasprintf("%s/%s/%s", base, name, leaves[j]));
    }
    if (prefix)
        add_topic(topics, device_topic(&identity, prefix, NULL));
    for (size_t i = 0; prefix && i < json_array_size(footprint->names[NAMES_OF_CHAINS]); i++)
        add_topic(topics, xasprintf("%s/%s/" LEAF_HEALTH, base,
                                    json_string_value(
                                        json_array_get(footprint->names[NAMES_OF_CHAINS], i))));
    add_topic(topics, xasprintf("%s/status", base));
    return topics;
}

static void wipe(struct removal *removal, const struct footprint *former)
{
    AUTO(json_decref) json_t *topics = topics_of(former);
    AUTO(json_decref) json_t *in_use = topics_of(removal->footprints->current);
    for (void *at = json_object_iter(topics); at; at = json_object_iter_next(topics, at))
        if (!json_object_get(in_use, json_object_iter_key(at)))
            link_publish(removal->link,
                         message_new(json_object_iter_key(at), "", 0, SEND_RETAINED));
    if (!footprints_share_name(removal->footprints, former))
        log_line(LOG_NOTICE, "removing the devices and topics of our former name %s", former->base);
}

/* Takes ownership of `config`, and announces it without retaining it; or else removes the device.
 */
static void send_device(struct removal *removal, const struct identity *identity, const char *panel,
                        json_t *config, bool announces)
{
    AUTO_FREE char *topic =
        device_topic(identity, removal->footprints->current->discovery_prefix, panel);
    AUTO_FREE char *text = view_dump(config);
    link_publish(removal->link, message_new(topic, text, announces ? strlen(text) : 0,
                                            announces ? SEND_ONCE : SEND_RETAINED));
}

/*
 * Home Assistant removes only what it has discovered since it started. So a device that left while
 * it was down must first be announced again. Entities that have left a device that stays go under
 * an id that no device can have.
 */
static void send_devices(struct removal *removal, const struct footprint *former, bool announces)
{
    const struct identity identity = {former->node, former->base};
    const json_t *panels = former->names[NAMES_OF_PANELS], *chains = former->names[NAMES_OF_CHAINS];
    const json_t *indicators = former->names[NAMES_OF_INDICATORS];
    bool stays = footprints_share_name(removal->footprints, former);
    for (size_t i = 0; i < json_array_size(panels); i++) {
        const char *name = json_string_value(json_array_get(panels, i));
        send_device(removal, &identity, name, device_of_bare_panel(&identity, name, indicators),
                    announces);
    }
    if (json_array_size(chains))
        send_device(removal, &identity, stays ? "" : NULL, device_of_node(&identity, chains, NULL),
                    announces);

    panels = removal->footprints->current->names[NAMES_OF_PANELS];
    for (size_t i = 0; stays && i < json_array_size(panels); i++) {
        const char *name = json_string_value(json_array_get(panels, i));
        AUTO_FREE char *other_name = xasprintf("%s/", name);
        json_t *config = device_of_indicators(&identity, name, indicators);
        if (config)
            send_device(removal, &identity, other_name, config, announces);
    }
}

/* Takes one step of a removal that is due, and returns whether there was one. */
static bool take_step(struct removal *removal, int64_t now_us)
{
    struct footprints *footprints = removal->footprints;
    for (size_t i = 0; i < footprints->former_count; i++) {
        struct footprint *former = footprints->former[i];
        bool is_due = former->due_us <= now_us;
        if (!former->is_wiped && (is_due || footprints_share_name(footprints, former))) {
            wipe(removal, former);
            footprints_mark_wiped(footprints, former);
            return true;
        }
        bool has_devices = former->discovery_prefix && footprints->current->discovery_prefix;
        if (former->is_wiped && (is_due || !has_devices)) {
            if (has_devices)
                send_devices(removal, former, false);
            footprints_forget(footprints, i);
            return true;
        }
    }
    return false;
}

static link_receiver on_status;

/* Takes ownership of `filters`. */
static void watch(struct removal *removal, json_t *filters)
{
    if (!json_equal(filters, removal->filters))
        link_set_filters(removal->link, filters, on_status, removal);
    json_decref(removal->filters);
    removal->filters = filters;
}

static void advance(void *context)
{
    struct removal *removal = context;
    struct footprints *footprints = removal->footprints;
    if (!link_is_up(removal->link))
        return;
    footprints_enter(footprints, removal->api->config);
    for (int64_t now_us = monotonic_us(); take_step(removal, now_us);)
        continue;

    json_t *filters = json_array();
    int64_t due_us = NEVER;
    for (size_t i = 0; i < footprints->former_count; i++) {
        const struct footprint *former = footprints->former[i];
        AUTO_FREE char *topic = xasprintf("%s/status", former->base);
        if (!footprints_share_name(footprints, former))
            json_add_once(filters, topic);
        due_us = MIN(due_us, former->due_us);
    }
    watch(removal, filters);
    timer_set(removal->timer, due_us);
}

static bool is_status_of(const struct footprint *footprint, const char *topic)
{
    AUTO_FREE char *own = xasprintf("%s/status", footprint->base);
    return strcmp(own, topic) == 0;
}

/* Forgets the former name that has this status topic, if it is being watched. */
static void leave_alone(struct removal *removal, const char *topic, const char *why)
{
    struct footprints *footprints = removal->footprints;
    for (size_t i = footprints->former_count; json_lists(removal->filters, topic) && i--;) {
        if (!is_status_of(footprints->former[i], topic))
            continue;
        log_line(LOG_NOTICE, "nothing more is removed under our former name %s, because %s",
                 footprints->former[i]->base, why);
        footprints_forget(footprints, i);
    }
}

/* Only `offline` starts a removal. A broker that says nothing may be hiding a daemon from us. */
static void on_status(void *context, const struct message *message)
{
    struct removal *removal = context;
    struct footprints *footprints = removal->footprints;
    bool is_taken = message->size && strcmp(message->payload, "offline") != 0;
    for (size_t i = 0; message->size && i < footprints->former_count; i++) {
        struct footprint *former = footprints->former[i];
        if (!is_status_of(former, message->topic))
            continue;
        is_taken |= former->is_wiped;
        former->due_us = monotonic_us() + (former->is_contested ? CONTESTED_QUIET_US : QUIET_US);
    }
    if (is_taken)
        leave_alone(removal, message->topic, "another daemon has that name");
    advance(removal);
}

static void on_refused(void *context, const char *topic, const char *why)
{
    struct removal *removal = context;
    if (!why || !json_lists(removal->filters, topic))
        return;
    leave_alone(removal, topic, "the broker refuses its topics");
    advance(removal);
}

static void on_connected(void *context)
{
    struct removal *removal = context;
    removal->was_up = true;
    advance(removal);
}

/* All that was learnt about the former names must be learnt again on the next connection. */
static void on_failed(void *context, UNUSED const struct error *why, bool was_steady)
{
    struct removal *removal = context;
    struct footprints *footprints = removal->footprints;
    if (!removal->was_up)
        return;
    removal->was_up = false;
    footprints->current->is_contested = !was_steady;
    removal->short_session_count = was_steady ? 0 : removal->short_session_count + 1;
    if (removal->short_session_count >= SHORT_SESSIONS_MAX)
        for (size_t i = 0; i < json_array_size(removal->filters); i++)
            leave_alone(removal, json_string_value(json_array_get(removal->filters, i)),
                        "the broker keeps hanging up");
    for (size_t i = 0; i < footprints->former_count; i++)
        footprints->former[i]->due_us = NEVER;
    watch(removal, json_array());
}

static void on_replaced(void *removal, UNUSED const struct display *old,
                        UNUSED struct display *display)
{
    advance(removal);
}

void removal_add_stray(struct removal *removal, enum name_kind kind, const char *name)
{
    footprints_add_stray(removal->footprints, removal->api->config, kind, name);
    timer_request(removal->timer, STRAY_INTERVAL_US);
}

void removal_repeat(struct removal *removal)
{
    advance(removal);
    for (size_t i = 0; link_is_up(removal->link) && i < removal->footprints->former_count; i++) {
        struct footprint *former = removal->footprints->former[i];
        if (!former->is_wiped)
            continue;
        send_devices(removal, former, true);
        former->due_us = monotonic_us() + SETUP_US;
        timer_request_by(removal->timer, former->due_us);
    }
}

struct removal *removal_new(struct api *api, struct link *link)
{
    struct removal *removal = NEW(struct removal);
    *removal = (struct removal){
        api,
        &api->footprints,
        link,
        .observer = {.replaced = on_replaced, .context = removal},
        .watcher = {on_connected, on_failed, on_refused, removal},
        .timer = timer_new(api->loop, advance, removal),
        .filters = json_array(),
    };
    for (size_t i = 0; i < api->footprints.former_count; i++)
        api->footprints.former[i]->due_us = NEVER;
    display_observe(api->display, &removal->observer);
    link_watch(link, &removal->watcher);
    return removal;
}

void removal_free(struct removal *removal)
{
    display_forget(&removal->observer);
    timer_free(removal->timer);
    json_decref(removal->filters);
    free(removal);
}

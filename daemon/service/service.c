/*
 * Starts, reloads and stops the service. A start is a reload from nothing: both first prepare all
 * that can fail, and then commit. They differ only in where the state of the panels comes from.
 */
#include "daemon/service/service.h"

#include <assert.h>
#include <signal.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "api/http/http.h"
#include "api/mqtt/mqtt.h"
#include "api/mqtt/retained_cache.h"
#include "daemon/util/log.h"

struct service {
    const struct options *options;
    struct config *config; /* NULL until the first one is committed */
    struct api api;
    struct http *http;
    struct mqtt *mqtt;   /* NULL without a broker */
    struct saver *saver; /* NULL without a state folder */
    struct systemd *systemd;
    json_t *absent; /* the state of panels that have left the config */
    bool stop_asked, reload_asked;
};

/* A config, and all that has been prepared for it. */
struct change {
    struct config *config;
    struct engine_plan *plan;
    struct http *http; /* NULL if the running server stays */
};

/* Fills the panels of the built-in set that start empty. The dispatcher would count these. */
static void greet(struct display *display, const struct greeting *greetings)
{
    for (const struct greeting *greeting = greetings; greeting && greeting->panel; greeting++) {
        struct error err;
        struct panel *panel = display_find(display, greeting->panel);
        if (panel_revision(panel))
            continue;
        struct request request = {"show", greeting->json, strlen(greeting->json)};
        AUTO(command_free) struct command *command = command_read(panel, &request, &err);
        assert(command);
        command->builder.options.is_greeting = true;
        command_apply(command, monotonic_us(), &err);
    }
}

static struct snapshot *capture_for_saver(void *context)
{
    struct service *service = context;
    struct instant now = instant_now();
    struct snapshot *snapshot =
        state_capture(service->api.display, service->absent, STATE_LASTING, &now);
    snapshot_add(snapshot, "mqtt", retained_cache_to_json(service->api.retained));
    if (service->api.footprints.current)
        snapshot_add(snapshot, "footprints", footprints_to_json(&service->api.footprints));
    return snapshot;
}

static void restore_from_file(struct service *service, struct display *display)
{
    struct error why;
    AUTO(json_decref) json_t *state = service->saver ? saver_load(service->saver) : NULL;
    if (!state)
        return;
    struct instant now = instant_now();
    service->absent = state_restore(state, display, &now, &why);
    if (!service->absent) {
        saver_set_aside(service->saver, &why);
        return;
    }
    if (!retained_cache_from_json(service->api.retained, json_object_get(state, "mqtt"), &why))
        log_line(LOG_WARNING, "restoring: %s; they will be applied again", why.text);
    if (!footprints_from_json(&service->api.footprints, json_object_get(state, "footprints"), &why))
        log_line(LOG_WARNING, "restoring: %s; devices of former names stay", why.text);
}

static void save_footprints(void *saver)
{
    saver_write_now(saver);
}

static void follow_icons(void *context)
{
    struct api *api = context;
    display_follow_icons(api->display, monotonic_us());
}

/* Nothing that runs is changed here. */
static bool prepare(struct service *service, const struct config *config, struct change *change,
                    struct error *err)
{
    const struct config *running = service->config;
    if (running && config->topology.is_built_in && !running->topology.is_built_in)
        return FAIL(err, ERROR_INVALID,
                    "%.200s has no chains, as when it is empty or half written; to change to the "
                    "simulated set, restart the daemon",
                    service->options->source.path);

    if (!buttons_check(config, err))
        return false;
    AUTO(engine_plan_free)
    struct engine_plan *plan =
        engine_prepare(service->api.engine, &config->topology, &config->assets, err);
    if (!plan)
        return false;
    if (!service->http || !http_suits(service->http, &config->http)) {
        change->http = http_start(&service->api, config, service->http, err);
        if (!change->http)
            return false;
    }
    change->plan = TAKE(plan);
    return true;
}

/* Moves the state to the next display, and stops the front ends that cannot go on with it. */
static void wind_down(struct service *service, const struct change *change)
{
    struct api *api = &service->api;
    struct display *next = engine_plan_display(change->plan);
    bool relinks = service->mqtt && !mqtt_suits(service->mqtt, change->config);
    if (relinks || change->http || !dispatcher_can_follow(api->dispatcher, next))
        dispatcher_drain(api->dispatcher);

    struct instant now = instant_now();
    state_carry_over(api->display, next, &service->absent, &now);
    if (relinks)
        mqtt_stop(TAKE(service->mqtt));
    if (change->http)
        http_stop(TAKE(service->http));
}

/* Takes the change. Nothing here can fail. */
static void commit(struct service *service, struct change change)
{
    struct api *api = &service->api;
    struct display *display = engine_plan_display(change.plan);
    if (service->config)
        wind_down(service, &change);
    else
        restore_from_file(service, display);
    bool replay = retained_cache_prune(api->retained, display);
    greet(display, change.config->greetings);

    AUTO(config_free) struct config *old = service->config;
    api->config = service->config = change.config;
    api->topology = &change.config->topology;
    api->display = display;
    engine_commit(api->engine, change.plan);
    buttons_take_config(api->buttons);

    service->http = change.http ? change.http : service->http;
    http_set_settings(service->http, &api->config->http);
    bool connects = !service->mqtt && api->config->mqtt.host;
    if (connects)
        service->mqtt = mqtt_start(api);
    if (service->mqtt)
        mqtt_take_config(service->mqtt, http_url(service->http), replay && !connects);
    display_refresh(display, monotonic_us());
    if (change.http)
        log_line(LOG_INFO, "node %s is at %s", api->config->node, http_url(service->http));
}

/* Takes the config, whether or not it can run. */
static bool apply_config(struct service *service, struct config *config, struct error *err)
{
    struct change change = {config};
    icon_store_drain(service->api.icon_store);
    icons_use_sent(config->assets.icons, icon_store_list(service->api.icon_store));
    if (!prepare(service, config, &change, err)) {
        config_free(config);
        return false;
    }
    commit(service, change);
    return true;
}

static void reload(struct service *service)
{
    struct reload_status *status = &service->api.reload;
    struct error err;
    sd_notify(false, "RELOADING=1");
    struct config *config = config_load(&service->options->source, &err);
    if (config && apply_config(service, config, &err)) {
        *status = (struct reload_status){status->count + 1};
        log_line(LOG_NOTICE, "the config is reloaded");
    } else {
        status->fault = err;
        log_line(LOG_ERR, "reload refused, so the old config stays: %s", err.text);
    }
    display_announce_health(service->api.display);
    systemd_report_ready(service->systemd, http_url(service->http));
}

/* The loop is left, not exited: a finished loop would refuse the timers that stopping sets. */
static int on_signal(UNUSED sd_event_source *source, const struct signalfd_siginfo *info,
                     void *context)
{
    struct service *service = context;
    *(info->ssi_signo == SIGHUP ? &service->reload_asked : &service->stop_asked) = true;
    return 0;
}

static sd_event *loop_new(struct service *service)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    sd_event *loop;
    sigset_t blocked;
    loop_must(sd_event_default(&loop));
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigemptyset(&blocked);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sigaddset(&blocked, signals[i]);
        pthread_sigmask(SIG_BLOCK, &blocked, NULL);
        loop_must(sd_event_add_signal(loop, NULL, signals[i], on_signal, service));
    }
    return loop;
}

/* Makes the parts that last from the start to the stop. */
static void service_open(struct service *service)
{
    struct api *api = &service->api;
    api->loop = loop_new(service);
    api->engine = engine_new(api->loop);
    api->display = engine_display(api->engine);
    api->topology = display_topology(api->display);
    api->dispatcher = dispatcher_new(api->loop, api->display);
    api->retained = retained_cache_new();
    api->refusals = refusals_new(api->loop);
    api->buttons = buttons_new(api);
    api->icon_store = icon_store_new(api->loop, service->options->state_dir, follow_icons, api);
    service->systemd = systemd_new(api);
    if (service->options->state_dir) {
        service->saver = saver_new(api->loop, service->options->state_dir, api->display,
                                   capture_for_saver, service);
        api->saving = saver_get_status(service->saver);
        api->footprints =
            (struct footprints){.changed = save_footprints, .context = service->saver};
    }
}

/* The chains are told first and waited for last, so that a stuck one costs its wait only once. */
static void service_close(struct service *service)
{
    struct api *api = &service->api;
    sd_notify(false, "STOPPING=1");
    systemd_free(service->systemd);
    icon_store_drain(api->icon_store);
    dispatcher_free(TAKE(api->dispatcher));
    http_stop(service->http);
    display_refresh(api->display, monotonic_us());
    display_dismiss_orphans(api->display, NULL);
    display_refresh(api->display, monotonic_us());
    engine_request_stop(api->engine);

    if (service->saver && service->config)
        saver_finish(service->saver);
    mqtt_stop(service->mqtt);
    saver_free(service->saver);
    engine_free(api->engine);
    buttons_free(api->buttons);
    refusals_free(api->refusals);
    retained_cache_free(api->retained);
    footprints_clear(&api->footprints);
    json_decref(service->absent);
    config_free(service->config);
    icon_store_free(api->icon_store);
    sd_event_unref(api->loop);
}

bool service_run(const struct options *options, struct config *config, struct error *err)
{
    struct service service = {options};
    service_open(&service);
    bool started = apply_config(&service, config, err);
    if (started)
        systemd_report_ready(service.systemd, http_url(service.http));
    while (started && !service.stop_asked) {
        service.reload_asked = false;
        loop_must(sd_event_run(service.api.loop, UINT64_MAX));
        if (service.reload_asked)
            reload(&service);
    }
    service_close(&service);
    return started;
}

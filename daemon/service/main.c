/* Wires everything together, and runs the loop until a signal ends it. */
#include <assert.h>
#include <signal.h>
#include <string.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>

#include "api/http/clients.h"
#include "api/http/http.h"
#include "api/mqtt/mqtt.h"
#include "api/mqtt/retained_cache.h"
#include "config/options.h"
#include "daemon/service/systemd.h"
#include "daemon/state/saver.h"
#include "daemon/state/snapshot.h"
#include "daemon/util/log.h"
#include "daemon/util/loop.h"
#include "daemon/util/system.h"

DEFINE_AUTO(sd_event, sd_event_unref)

struct service {
    const struct options *options;
    struct config *config;
    struct api api;
    struct saver *saver; /* or NULL */
    int listener;        /* lasts across reloads, so that no client is refused meanwhile */
    struct sockaddr_storage address;
    bool stop_asked, reload_asked;

    /* Made anew for each config, as are the api's engine and dispatcher. */
    struct wall_watch *wall_watch;
    struct http *http;
    struct mqtt *mqtt;
    struct systemd *systemd;
};

/* Not through the dispatcher, which counts what clients have sent. */
static void greet(struct display *display, const struct greeting *greetings)
{
    for (const struct greeting *greeting = greetings; greeting && greeting->panel; greeting++) {
        struct error err;
        struct panel *panel = display_find(display, greeting->panel);
        struct request request = {"show", greeting->json, strlen(greeting->json)};
        AUTO(command_free) struct command *command = command_read(panel, &request, &err);
        assert(command);
        command->builder.options.is_greeting = true;
        int64_t now_us = monotonic_us();
        command_apply(command, now_us, &err);
        display_commit(display, panel, now_us);
    }
}

static void on_wall_clock(void *display)
{
    display_set_wall_clock(display, wall_clock_us(), monotonic_us());
}

static bool listen_at(struct service *service, const struct sockaddr_storage *address,
                      struct error *err)
{
    if (service->listener >= 0 && memcmp(address, &service->address, sizeof *address) == 0)
        return true;
    close_auto(&service->listener);
    service->address = *address;
    service->listener = listener_open(address, err);
    return service->listener >= 0;
}

/* Shows the snapshot; with none, what was saved. After a failure, call both halves of the stop. */
static bool start(struct service *service, const struct config *config,
                  const struct snapshot *snapshot, struct error *err)
{
    struct api *api = &service->api;
    api->node = config->node;
    api->topology = &config->topology;
    api->assets = &config->assets;
    api->mqtt = &config->mqtt;
    api->broker = (struct broker_status){0};
    if (!listen_at(service, &config->http.address, err))
        return false;
    api->engine = engine_start(api->loop, &config->topology, &config->assets, err);
    if (!api->engine)
        return false;
    api->display = engine_display(api->engine);
    api->dispatcher = dispatcher_new(api->loop, api->display);
    service->http = http_start(api, &config->http, service->listener, err);
    if (!service->http)
        return false;

    service->wall_watch = wall_watch_new(api->loop, on_wall_clock, api->display);
    if (config->mqtt.host)
        service->mqtt = mqtt_start(api, &config->mqtt);
    mqtt_name_web_page(service->mqtt, http_url(service->http), &config->http);
    if (snapshot)
        snapshot_restore(snapshot, api->display, monotonic_us());
    else if (!service->saver || !saver_restore(service->saver))
        greet(api->display, config->greetings);
    retained_cache_take_topology(api->retained, &config->topology);
    if (service->saver)
        saver_attach(service->saver);

    log_line(LOG_INFO, "node %s is at %s", config->node, http_url(service->http));
    service->systemd = systemd_start(api, http_url(service->http));
    return true;
}

/* After this, nothing changes what the panels hold. */
static void stop_commands(struct service *service)
{
    systemd_stop(TAKE(service->systemd));
    dispatcher_free(TAKE(service->api.dispatcher));
    http_stop(TAKE(service->http));
}

static void stop_display(struct service *service)
{
    mqtt_stop(TAKE(service->mqtt));
    saver_detach(service->saver);
    wall_watch_free(TAKE(service->wall_watch));
    engine_stop(TAKE(service->api.engine));
}

static void refuse_reload(struct service *service, const struct error *why)
{
    service->api.reload.fault = *why;
    log_line(LOG_ERR, "reload refused, so the old config stays: %s", why->text);
}

/* Fails only if neither the new config nor the old one will run. */
static bool reload(struct service *service, struct error *err)
{
    struct api *api = &service->api;
    sd_notify(false, "RELOADING=1");
    AUTO(config_free) struct config *config = config_load(&service->options->source, err);
    if (!config) {
        refuse_reload(service, err);
        systemd_report(service->systemd);
        return true;
    }

    stop_commands(service);
    display_dismiss_orphans(api->display, &config->topology, monotonic_us());
    AUTO(snapshot_free) struct snapshot *snapshot = snapshot_take(api->display);
    stop_display(service);
    api->reload.fault = (struct error){0};
    if (start(service, config, snapshot, err)) {
        config_free(service->config);
        service->config = TAKE(config);
        api->reload.count++;
        log_line(LOG_NOTICE, "the config is reloaded");
        return true;
    }
    refuse_reload(service, err);
    stop_commands(service);
    stop_display(service);
    return start(service, service->config, snapshot, err);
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

static bool serve(struct service *service, struct error *err)
{
    struct api *api = &service->api;
    bool running = start(service, service->config, NULL, err);
    while (running && !service->stop_asked) {
        service->reload_asked = false;
        loop_must(sd_event_run(api->loop, UINT64_MAX));
        running = !service->reload_asked || reload(service, err);
    }

    sd_notify(false, "STOPPING=1");
    stop_commands(service);
    if (running)
        display_dismiss_orphans(api->display, &(struct topology){0}, monotonic_us());
    if (running && service->saver)
        saver_finish(service->saver);
    stop_display(service);
    return running;
}

/* Takes the config. */
static int run(const struct options *options, struct config *config)
{
    struct error err;
    struct service service = {options, config, .listener = -1};
    AUTO(sd_event_unref) sd_event *loop = loop_new(&service);
    AUTO(retained_cache_free) struct retained_cache *retained = retained_cache_new();
    service.api = (struct api){.loop = loop, .retained = retained};
    if (options->state_dir)
        service.saver = saver_new(&service.api, options->state_dir);

    bool served = serve(&service, &err);
    if (!served)
        log_line(LOG_ERR, "%s", err.text);
    saver_free(service.saver);
    close_auto(&service.listener);
    config_free(service.config);
    return served ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Better a clear word now than a failure at the first client. */
static bool has_descriptors(const struct config *config)
{
    enum { OWN_DESCRIPTORS = 48 };
    int lacking =
        OWN_DESCRIPTORS + (int)config->topology.chain_count - resources_free_descriptors();
    if (lacking > 0)
        log_line(LOG_ERR,
                 "the limit on open files is %d too low; raise it with LimitNOFILE= or ulimit -n",
                 lacking);
    return lacking <= 0;
}

static int load_and_run(const struct options *options)
{
    struct error err;
    AUTO(config_free) struct config *config = config_load(&options->source, &err);
    if (!config) {
        log_line(LOG_ERR, "%s", err.text);
        return EX_CONFIG;
    }
    if (options->action == ACTION_RUN)
        return has_descriptors(config) ? run(options, TAKE(config)) : EXIT_FAILURE;
    size_t chains = config->topology.chain_count, panels = config->topology.panel_count;
    printf("%s is good: %zu chain%s, %zu panel%s%s\n",
           options->source.path ? options->source.path : "The built-in config", chains,
           chains == 1 ? "" : "s", panels, panels == 1 ? "" : "s",
           config->topology.is_built_in ? " (the built-in simulated set)" : "");
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    struct error err;
    struct options options;
    resources_setup();
    bool understood = options_read(argc, argv, &options, &err);
    log_setup(options.verbose);
    if (!understood) {
        log_line(LOG_ERR, "ledmatrixd: %s", err.text);
        return EX_USAGE;
    }

    switch (options.action) {
    case ACTION_HELP:
        options_print_help(stdout);
        return EXIT_SUCCESS;
    case ACTION_VERSION:
        puts("ledmatrixd " LEDMATRIXD_VERSION);
        return EXIT_SUCCESS;
    case ACTION_LIST_BOARDS:
        options_print_boards(stdout);
        return EXIT_SUCCESS;
    default:
        return load_and_run(&options);
    }
}

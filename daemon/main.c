/* Wires everything together, and runs the loop until a signal ends it. */
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <sysexits.h>
#include <systemd/sd-daemon.h>

#include "api/http/http.h"
#include "api/mqtt/mqtt.h"
#include "api/mqtt/seen.h"
#include "config/options.h"
#include "daemon/util/log.h"
#include "daemon/util/wall.h"

DEFINE_AUTO(sd_event, sd_event_unref)

struct service {
    struct wall_watch *wall_watch;
    struct api api;
    struct http *http;
    struct mqtt *mqtt;
};

/* What the built-in set shows at first. */
static const char *const greetings[][2] = {
    {"clock", "Hello"},
    {"news", "Send me a text with curl or MQTT"},
    {"desk", "ledmatrixd"},
    {"tower", "Hi"},
    {"meter", "3.141592653589793"},
    {"temp", "21°C"},
};

static void greet(struct display *display)
{
    for (size_t i = 0; i < COUNT_OF(greetings); i++) {
        struct content *content = content_new();
        content->text = xstrdup(greetings[i][1]);
        struct panel *panel = display_find(display, greetings[i][0]);
        panel_advance(panel, monotonic_us());
        panel_put(panel, OWN_PAGE, item_new(content, &(struct terms){0}, &panel->stage, 0));
    }
}

static void on_wall_clock(void *display)
{
    display_set_wall_clock(display, wall_clock_us(), monotonic_us());
}

static void service_stop(struct service *service)
{
    if (!service)
        return;
    dispatcher_free(service->api.dispatcher);
    http_stop(service->http);
    mqtt_stop(service->mqtt);
    seen_free(service->api.seen);
    wall_watch_free(service->wall_watch);
    engine_stop(service->api.engine);
    free(service);
}
DEFINE_AUTO(struct service, service_stop)

static struct service *service_start(sd_event *loop, const struct config *config, struct error *err)
{
    AUTO(service_stop) struct service *service = NEW(struct service);
    struct api *api = &service->api;
    *api = (struct api){.loop = loop, .node = config->node, .layout = &config->layout};
    api->engine = engine_start(loop, &config->layout, &config->artwork, err);
    if (!api->engine)
        return NULL;
    api->display = engine_display(api->engine);
    api->seen = seen_new();
    api->dispatcher = dispatcher_new(loop, api->display);
    if (config->builtin_set)
        greet(api->display);
    service->wall_watch = wall_watch_new(loop, on_wall_clock, api->display);

    service->http = http_start(api, &config->http, err);
    if (!service->http)
        return NULL;
    if (config->mqtt.host)
        service->mqtt = mqtt_start(api, &config->mqtt);
    return TAKE(service);
}

/* The loop is left, not exited: a finished loop would refuse the timers that stopping sets. */
static int on_stop_signal(UNUSED sd_event_source *source,
                          UNUSED const struct signalfd_siginfo *info, void *stopping)
{
    *(bool *)stopping = true;
    return 0;
}

static sd_event *loop_new(bool *stopping)
{
    static const int stop_signals[] = {SIGINT, SIGTERM};
    sd_event *loop;
    sigset_t blocked;
    loop_must(sd_event_default(&loop));
    signal(SIGPIPE, SIG_IGN);
    sigemptyset(&blocked);
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++) {
        sigaddset(&blocked, stop_signals[i]);
        pthread_sigmask(SIG_BLOCK, &blocked, NULL);
        loop_must(sd_event_add_signal(loop, NULL, stop_signals[i], on_stop_signal, stopping));
    }
    return loop;
}

static int run(const struct config *config)
{
    struct error err;
    bool stopping = false;
    AUTO(sd_event_unref) sd_event *loop = loop_new(&stopping);
    AUTO(service_stop) struct service *service = service_start(loop, config, &err);
    if (!service) {
        log_line(LOG_ERR, "%s", err.text);
        return EXIT_FAILURE;
    }
    log_line(LOG_INFO, "node %s is at %s", config->node, http_url(service->http));
    sd_notifyf(false, "READY=1\nSTATUS=Serving %s", http_url(service->http));

    while (!stopping)
        loop_must(sd_event_run(loop, UINT64_MAX));
    sd_notify(false, "STOPPING=1");
    return EXIT_SUCCESS;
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
        return run(config);
    size_t chains = config->layout.chain_count, panels = config->layout.panel_count;
    printf("%s is good: %zu chain%s, %zu panel%s%s\n",
           options->source.path ? options->source.path : "The built-in config", chains,
           chains == 1 ? "" : "s", panels, panels == 1 ? "" : "s",
           config->builtin_set ? " (the built-in simulated set)" : "");
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    struct error err;
    struct options options;
    /* Left to itself, glibc raises this, and then keeps the memory of each large picture. */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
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

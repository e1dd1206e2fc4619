#include "api/supervisor.h"

#include <ctype.h>
#include <systemd/sd-daemon.h>

#include "api/input/charset.h"
#include "daemon/util/log.h"

enum { BEATS_PER_PERIOD = 4, BITS_PER_MODULE_MAX = 2000 };

struct supervisor {
    struct api *api;
    const char *url;
    struct observer observer;
    struct timer *timer;
    uint64_t period_us;               /* of the watchdog */
    const struct chain_config *stuck; /* or NULL */
};

static void describe(const struct supervisor *supervisor, struct buffer *line)
{
    const struct api *api = supervisor->api;
    size_t panels = api->topology->panel_count;
    buffer_printf(line, "%zu panel%s at %s", panels, panels == 1 ? "" : "s", supervisor->url);
    if (supervisor->stuck)
        buffer_printf(line, "; chain %s is stuck", supervisor->stuck->name);
    if (*api->reload.fault.text)
        buffer_printf(line, "; reload refused: %s", api->reload.fault.text);

    size_t failed = 0;
    for (size_t i = 0; i < api->topology->chain_count; i++) {
        struct chain_status status = chain_get_status(engine_chain(api->engine, i));
        if (!status.healthy && !failed++)
            buffer_printf(line, "; chain %s: %s", api->topology->chains[i].name, status.fault.text);
    }
    if (failed > 1)
        buffer_printf(line, "; %zu chains have failed in all", failed);
    if (api->broker.configured)
        buffer_printf(line, "; broker: %s",
                      api->broker.connected     ? "connected"
                      : *api->broker.fault.text ? api->broker.fault.text
                                                : "connecting");
    if (*api->saving.fault.text)
        buffer_printf(line, "; %s", api->saving.fault.text);
}

static void notify(const struct supervisor *supervisor, const char *news)
{
    AUTO(buffer_clear) struct buffer line = {0};
    describe(supervisor, &line);
    AUTO_FREE char *status = charset_scrub(line.bytes);
    for (char *c = status; *c; c++)
        *c = iscntrl((unsigned char)*c) ? ' ' : *c;
    sd_notifyf(false, "%sSTATUS=%s", news, status);
}

void supervisor_report(struct supervisor *supervisor)
{
    notify(supervisor, "READY=1\n");
}

static void on_health(void *supervisor)
{
    notify(supervisor, "");
}

/* A long chain on a slow clock takes its time, and is given that on top of half the period. */
static const struct chain_config *find_stuck(const struct supervisor *supervisor, int64_t now_us)
{
    const struct api *api = supervisor->api;
    for (size_t i = 0; i < api->topology->chain_count; i++) {
        const struct chain_config *chain = &api->topology->chains[i];
        unsigned clock_hz = chain->clock_hz ? chain->clock_hz : chain->chip->max_clock_hz;
        int64_t wire_us = US_PER_S * BITS_PER_MODULE_MAX * chain->module_count / clock_hz;
        int64_t since_us = chain_get_status(engine_chain(api->engine, i)).busy_since_us;
        if (since_us < now_us - wire_us - (int64_t)supervisor->period_us / 2)
            return chain;
    }
    return NULL;
}

static void on_beat(void *context)
{
    struct supervisor *supervisor = context;
    int64_t now_us = monotonic_us();
    const struct chain_config *before = supervisor->stuck;
    supervisor->stuck = find_stuck(supervisor, now_us);
    if (!supervisor->stuck)
        sd_notify(false, "WATCHDOG=1");
    else if (!before)
        log_line(LOG_CRIT, "chain %s: its thread is stuck, so the watchdog will restart the daemon",
                 supervisor->stuck->name);
    if (supervisor->stuck != before)
        notify(supervisor, "");
    timer_set(supervisor->timer, now_us + supervisor->period_us / BEATS_PER_PERIOD);
}

struct supervisor *supervisor_start(struct api *api, const char *url)
{
    struct supervisor *supervisor = NEW(struct supervisor);
    *supervisor = (struct supervisor){api,
                                      url,
                                      {.health_changed = on_health, .context = supervisor},
                                      timer_new(api->loop, on_beat, supervisor)};
    display_observe(api->display, &supervisor->observer);
    supervisor_report(supervisor);
    if (sd_watchdog_enabled(false, &supervisor->period_us) > 0)
        on_beat(supervisor);
    return supervisor;
}

void supervisor_stop(struct supervisor *supervisor)
{
    if (!supervisor)
        return;
    display_forget(&supervisor->observer);
    timer_free(supervisor->timer);
    free(supervisor);
}

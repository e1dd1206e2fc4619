#include "daemon/service/service.h"

#include <ctype.h>
#include <systemd/sd-daemon.h>

#include "daemon/util/charset.h"
#include "daemon/util/log.h"

enum { BEATS_PER_PERIOD = 4 };

struct systemd {
    struct api *api;
    char *url;
    struct observer observer;
    struct timer *timer;
    uint64_t period_us; /* of the watchdog; 0 if there is none */
    char *stuck;        /* the name of a chain, or NULL */
};

static void describe_broker(const struct broker_status *broker, struct buffer *line)
{
    const char *waiting = *broker->fault.text ? broker->fault.text : "connecting";
    buffer_printf(line, "; broker: %s", broker->connected ? "connected" : waiting);
    size_t count = json_object_size(broker->refused);
    if (count && broker->connected)
        buffer_printf(line, ", but %s",
                      json_string_value(json_object_iter_value(json_object_iter(broker->refused))));
    if (count > 1 && broker->connected)
        buffer_printf(line, "; it refuses %zu topics in all", count);
}

static void describe(const struct systemd *systemd, struct buffer *line)
{
    const struct api *api = systemd->api;
    size_t panels = api->topology->panel_count;
    buffer_printf(line, "%zu panel%s at %s", panels, panels == 1 ? "" : "s", systemd->url);
    if (systemd->stuck)
        buffer_printf(line, "; chain %s is stuck", systemd->stuck);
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
    for (size_t i = 0; i < api->topology->button_count; i++) {
        if (buttons_fault(api->buttons, i)) {
            buffer_printf(line, "; button %s: %s", api->topology->buttons[i].name,
                          buttons_fault(api->buttons, i));
            break;
        }
    }
    if (api->broker.configured)
        describe_broker(&api->broker, line);
    if (api->saving && *api->saving->fault.text)
        buffer_printf(line, "; %s", api->saving->fault.text);
}

static void notify(const struct systemd *systemd, const char *news)
{
    AUTO(buffer_clear) struct buffer line = {0};
    describe(systemd, &line);
    AUTO_FREE char *status = charset_scrub(line.bytes);
    for (char *c = status; *c; c++)
        *c = iscntrl((unsigned char)*c) ? ' ' : *c;
    sd_notifyf(false, "%sSTATUS=%s", news, status);
}

static void on_health(void *context)
{
    struct systemd *systemd = context;
    if (systemd->url)
        notify(systemd, "");
}

static const char *find_stuck(const struct systemd *systemd, int64_t now_us)
{
    const struct api *api = systemd->api;
    int64_t since_us = now_us - (int64_t)systemd->period_us / 2;
    for (size_t i = 0; i < api->topology->chain_count; i++)
        if (chain_get_status(engine_chain(api->engine, i)).progress_us < since_us)
            return api->topology->chains[i].name;
    return NULL;
}

static void on_beat(void *context)
{
    struct systemd *systemd = context;
    int64_t now_us = monotonic_us();
    AUTO_FREE char *before = systemd->stuck;
    systemd->stuck = xstrdup(find_stuck(systemd, now_us));
    if (!systemd->stuck)
        sd_notify(false, "WATCHDOG=1");
    else if (!before)
        log_line(LOG_CRIT, "chain %s: its thread is stuck, so the watchdog will restart the daemon",
                 systemd->stuck);
    if (!text_equal(systemd->stuck, before))
        notify(systemd, "");
    timer_set(systemd->timer, now_us + systemd->period_us / BEATS_PER_PERIOD);
}

struct systemd *systemd_new(struct api *api)
{
    struct systemd *systemd = NEW(struct systemd);
    *systemd = (struct systemd){
        .api = api,
        .observer = {.health_changed = on_health, .context = systemd},
        .timer = timer_new(api->loop, on_beat, systemd),
    };
    display_observe(api->display, &systemd->observer);
    if (sd_watchdog_enabled(false, &systemd->period_us) > 0)
        timer_request(systemd->timer, 0);
    return systemd;
}

void systemd_free(struct systemd *systemd)
{
    display_forget(&systemd->observer);
    timer_free(systemd->timer);
    free(systemd->url);
    free(systemd->stuck);
    free(systemd);
}

void systemd_report_ready(struct systemd *systemd, const char *url)
{
    free(systemd->url);
    systemd->url = xstrdup(url);
    notify(systemd, "READY=1\n");
}

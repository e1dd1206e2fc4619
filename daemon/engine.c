#include "daemon/engine.h"

#include <string.h>

#include "daemon/util/log.h"

struct engine {
    const struct topology *topology;
    struct display *display;
    struct chain **chains;
    char **logged_faults; /* for each chain; NULL while it is healthy */
    struct timer *timer;
    struct wakeup *health_wakeup;
};

static void submit(void *context, size_t chain, const struct module_frame *frames, int64_t since_us)
{
    struct engine *engine = context;
    chain_submit_since(engine->chains[chain], frames, since_us);
}

static void wake_at(void *context, int64_t due_us)
{
    struct engine *engine = context;
    timer_set(engine->timer, due_us);
}

static void on_timer(void *context)
{
    struct engine *engine = context;
    display_advance(engine->display, monotonic_us());
}

/* A fault is logged once, however often the chain tries again. */
static void log_health(const char *chain, const struct chain_status *status, char **logged)
{
    if (status->healthy ? !*logged : *logged && strcmp(*logged, status->fault.text) == 0)
        return;
    free(*logged);
    *logged = status->healthy ? NULL : xstrdup(status->fault.text);
    if (status->healthy)
        log_line(LOG_NOTICE, "chain %s: works again", chain);
    else
        log_line(LOG_ERR, "chain %s: %s", chain, status->fault.text);
}

static void on_health(void *context)
{
    struct engine *engine = context;
    for (size_t i = 0; i < engine->topology->chain_count; i++) {
        struct chain_status status = chain_get_status(engine->chains[i]);
        log_health(engine->topology->chains[i].name, &status, &engine->logged_faults[i]);
    }
    display_announce_health(engine->display);
}

struct engine *engine_start(sd_event *loop, const struct topology *topology,
                            const struct assets *assets, struct error *err)
{
    AUTO(engine_stop) struct engine *engine = NEW(struct engine);
    engine->topology = topology;
    engine->chains = NEW_ARRAY(struct chain *, topology->chain_count);
    engine->logged_faults = NEW_ARRAY(char *, topology->chain_count);
    engine->timer = timer_new(loop, on_timer, engine);
    engine->health_wakeup = wakeup_new(loop, on_health, engine);

    for (size_t i = 0; i < topology->chain_count; i++) {
        engine->chains[i] =
            chain_start(&topology->chains[i], wakeup_fd(engine->health_wakeup), err);
        if (!engine->chains[i]) {
            error_prepend(err, "chain %s: ", topology->chains[i].name);
            return NULL;
        }
    }
    engine->display =
        display_new(topology, assets, (struct display_output){submit, wake_at, engine});
    timer_request(engine->timer, 0);
    return TAKE(engine);
}

void engine_stop(struct engine *engine)
{
    if (!engine)
        return;
    display_free(engine->display);
    for (size_t i = 0; i < engine->topology->chain_count; i++) {
        chain_stop(engine->chains[i]);
        free(engine->logged_faults[i]);
    }
    wakeup_free(engine->health_wakeup);
    timer_free(engine->timer);
    free(engine->logged_faults);
    free(engine->chains);
    free(engine);
}

struct display *engine_display(const struct engine *engine)
{
    return engine->display;
}

struct chain *engine_chain(const struct engine *engine, size_t index)
{
    return engine->chains[index];
}

struct sim *engine_find_sim(const struct engine *engine, size_t index, struct error *err)
{
    struct sim *sim = chain_sim(engine->chains[index]);
    if (!sim)
        error_set(err, ERROR_UNKNOWN_NAME,
                  "chain %s is not simulated, so it has no chip models; run with --simulate",
                  engine->topology->chains[index].name);
    return sim;
}

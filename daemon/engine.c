#include "daemon/engine.h"

#include <errno.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "daemon/render/time/zone_watch.h"
#include "daemon/util/log.h"

struct slot {
    struct chain *chain;
    char *logged_fault; /* NULL while the chain is healthy */
};

struct slots {
    struct slot *list;
    size_t count;
};

struct engine {
    struct display *display;
    struct slots running;
    struct slots retiring; /* told to stop by a reload, and not ended yet */
    struct timer *timer;
    struct wakeup *health_wakeup;
    struct wall_watch *wall_watch;
    struct zone_watch *zone_watch;

    /* This timer runs only while a chain is at work, so watching for a hang costs no wake-ups. */
    int check_fd;
    sd_event_source *check_source;
    pthread_mutex_t busy_lock;
    size_t busy_count;
};

struct engine_plan {
    struct display *display;
    struct slots chains; /* a slot's chain is NULL if a running chain will be kept */
};

static void submit(void *context, size_t chain, const struct module_frame *frames, int64_t since_us)
{
    chain_submit_since(engine_chain(context, chain), frames, since_us);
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

static void on_wall_clock(void *context)
{
    struct engine *engine = context;
    display_set_wall_clock(engine->display, wall_clock_us(), monotonic_us());
}

static void on_zone(void *context)
{
    struct engine *engine = context;
    display_follow_zone(engine->display, monotonic_us());
}

/* A fault is logged once, however often the chain tries again. */
static void log_health(struct slot *slot)
{
    struct chain_status status = chain_get_status(slot->chain);
    const char *name = chain_get_config(slot->chain)->name;
    const char *fault = status.healthy ? NULL : status.fault.text;
    if (text_equal(slot->logged_fault, fault))
        return;
    free(slot->logged_fault);
    slot->logged_fault = xstrdup(fault);
    if (fault)
        log_line(LOG_ERR, "chain %s: %s", name, fault);
    else
        log_line(LOG_NOTICE, "chain %s: works again", name);
}

static void slot_clear(struct slot *slot)
{
    AUTO_FREE char *name = slot->chain ? xstrdup(chain_get_config(slot->chain)->name) : NULL;
    if (!chain_stop(TAKE(slot->chain)))
        log_line(LOG_ERR, "chain %s: it is stuck, so its display is left as it is", name);
    free(TAKE(slot->logged_fault));
}

static void slots_clear(struct slots *slots)
{
    for (size_t i = 0; i < slots->count; i++)
        slot_clear(&slots->list[i]);
    free(slots->list);
}

/*
 * A new chain may need the pins of a retiring one, so no chain starts until every retiring chain
 * has ended or is stuck.
 */
static void start_waiting_chains(struct engine *engine)
{
    struct slots *retiring = &engine->retiring;
    bool must_wait = false;
    for (size_t i = retiring->count; i--;) {
        struct chain_status status = chain_get_status(retiring->list[i].chain);
        must_wait |= !status.ended && !status.stuck;
        if (status.ended) {
            slot_clear(&retiring->list[i]);
            retiring->list[i] = retiring->list[--retiring->count];
        } else {
            log_health(&retiring->list[i]);
        }
    }
    for (size_t i = 0; !must_wait && i < engine->running.count; i++)
        chain_start(engine_chain(engine, i));
}

static void on_health(void *context)
{
    struct engine *engine = context;
    start_waiting_chains(engine);
    for (size_t i = 0; i < engine->running.count; i++)
        log_health(&engine->running.list[i]);
    display_announce_health(engine->display);
}

/* on_chain_changed() and on_chain_busy() may run on any thread, with the chain's lock held. */
static void on_chain_changed(void *context)
{
    struct engine *engine = context;
    wakeup_signal(engine->health_wakeup);
}

static void on_chain_busy(void *context, bool busy)
{
    struct engine *engine = context;
    HOLD(&engine->busy_lock);
    engine->busy_count += busy ? 1 : -1;
    struct timespec period = {.tv_sec = busy};
    if (engine->busy_count == busy)
        timerfd_settime(engine->check_fd, 0, &(struct itimerspec){period, period}, NULL);
}

static int on_check(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *context)
{
    struct engine *engine = context;
    uint64_t expirations;
    if (read(fd, &expirations, sizeof expirations) < 0)
        return 0;
    for (size_t i = 0; i < engine->running.count; i++)
        chain_check(engine->running.list[i].chain);
    for (size_t i = 0; i < engine->retiring.count; i++)
        chain_check(engine->retiring.list[i].chain);
    return 0;
}

struct engine *engine_new(sd_event *loop)
{
    static const struct topology empty;
    struct engine *engine = NEW(struct engine);
    *engine = (struct engine){
        .display = display_new(&empty, NULL, (struct display_output){submit, wake_at, engine}),
        .timer = timer_new(loop, on_timer, engine),
        .health_wakeup = wakeup_new(loop, on_health, engine),
        .check_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK),
        .busy_lock = PTHREAD_MUTEX_INITIALIZER,
    };
    loop_must(engine->check_fd < 0 ? -errno : 0);
    loop_must(
        sd_event_add_io(loop, &engine->check_source, engine->check_fd, EPOLLIN, on_check, engine));
    engine->wall_watch = wall_watch_new(loop, on_wall_clock, engine);
    engine->zone_watch = zone_watch_new(loop, on_zone, engine);
    return engine;
}

void engine_request_stop(struct engine *engine)
{
    for (size_t i = 0; i < engine->running.count; i++)
        chain_request_stop(engine_chain(engine, i));
}

void engine_free(struct engine *engine)
{
    engine_request_stop(engine);
    slots_clear(&engine->running);
    slots_clear(&engine->retiring);
    display_free(engine->display);
    wall_watch_free(engine->wall_watch);
    zone_watch_free(engine->zone_watch);
    sd_event_source_disable_unref(engine->check_source);
    close(engine->check_fd);
    pthread_mutex_destroy(&engine->busy_lock);
    wakeup_free(engine->health_wakeup);
    timer_free(engine->timer);
    free(engine);
}

static struct slot *find_running(const struct engine *engine, const struct chain_config *config)
{
    for (size_t i = 0; i < engine->running.count; i++) {
        struct slot *slot = &engine->running.list[i];
        if (slot->chain && chain_config_equal(chain_get_config(slot->chain), config))
            return slot;
    }
    return NULL;
}

struct engine_plan *engine_prepare(struct engine *engine, const struct topology *topology,
                                   const struct assets *assets, struct error *err)
{
    const struct chain_listener listener = {on_chain_changed, on_chain_busy, engine};
    AUTO(engine_plan_free) struct engine_plan *plan = NEW(struct engine_plan);
    plan->chains =
        (struct slots){NEW_ARRAY(struct slot, topology->chain_count), topology->chain_count};
    for (size_t i = 0; i < topology->chain_count; i++) {
        const struct chain_config *config = &topology->chains[i];
        if (find_running(engine, config))
            continue;
        plan->chains.list[i].chain = chain_new(config, listener, err);
        if (!plan->chains.list[i].chain) {
            error_prepend(err, "chain %s: ", config->name);
            return NULL;
        }
    }
    plan->display = display_new(topology, assets, (struct display_output){submit, wake_at, engine});
    return TAKE(plan);
}

struct display *engine_plan_display(const struct engine_plan *plan)
{
    return plan->display;
}

void engine_plan_free(struct engine_plan *plan)
{
    slots_clear(&plan->chains);
    display_free(plan->display);
    free(plan);
}

static void retire(struct engine *engine, struct slot slot)
{
    struct slots *retiring = &engine->retiring;
    chain_request_stop(slot.chain);
    retiring->list = xreallocarray(retiring->list, retiring->count + 1, sizeof slot);
    retiring->list[retiring->count++] = slot;
}

void engine_commit(struct engine *engine, struct engine_plan *plan)
{
    const struct topology *topology = display_topology(plan->display);
    for (size_t i = 0; i < plan->chains.count; i++) {
        if (!plan->chains.list[i].chain) {
            struct slot *kept = find_running(engine, &topology->chains[i]);
            plan->chains.list[i] = (struct slot){TAKE(kept->chain), TAKE(kept->logged_fault)};
        }
    }
    for (size_t i = 0; i < engine->running.count; i++)
        if (engine->running.list[i].chain)
            retire(engine, engine->running.list[i]);
    free(engine->running.list);
    engine->running = plan->chains;
    start_waiting_chains(engine);

    display_hand_over(engine->display, plan->display);
    display_free(engine->display);
    engine->display = plan->display;
    free(plan);
}

struct display *engine_display(const struct engine *engine)
{
    return engine->display;
}

struct chain *engine_chain(const struct engine *engine, size_t index)
{
    return engine->running.list[index].chain;
}

struct sim *engine_find_sim(const struct engine *engine, size_t index, struct error *err)
{
    struct sim *sim = chain_sim(engine_chain(engine, index));
    if (!sim)
        error_set(err, ERROR_UNKNOWN_NAME,
                  "chain %s is not simulated, so it has no chip models; run with --simulate",
                  chain_get_config(engine_chain(engine, index))->name);
    return sim;
}

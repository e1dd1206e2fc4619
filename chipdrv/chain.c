#include "chipdrv/chain.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "chipdrv/base/memory.h"
#include "chipdrv/driver.h"

#define FIRST_BACK_OFF_NS (NS_PER_S / 10)
#define LONGEST_BACK_OFF_NS (5 * NS_PER_S)
#define PACE_NS (NS_PER_S / CHAIN_FRAMES_PER_S)

enum { THREAD_NAME_BYTES = 16 };

const int64_t chain_latency_bounds_us[CHAIN_LATENCY_BOUNDS] = {
    100, 250, 500, 1000, 2500, 5000, 10000, 25000, 100000,
};

/* A reopen sends every setting and all RAM. A refresh sends the settings only if they are due. */
enum work { WORK_UPDATE, WORK_REFRESH, WORK_REOPEN };

struct chain {
    struct chain_config config;
    chain_opener *open;
    void *open_context;
    struct sim *sim;
    size_t frames_size;
    pthread_t thread;

    /* Only the chain's thread uses these. */
    struct driver *driver;
    struct module_frame *frames;           /* dark until the first are submitted */
    bool frames_unsent;                    /* they were submitted, and have not gone out yet */
    int64_t frames_since_us;               /* NEVER if they do not count towards latency */
    int64_t refresh_at_ns, settings_at_ns; /* the former is never the later one */
    int64_t open_at_ns; /* when to open the port afresh; NEVER while all is well */
    int64_t back_off_ns;
    int64_t paced_until_ns; /* when the frames so far would have ended at CHAIN_FRAMES_PER_S */

    /* These are protected by the lock, which is never held while the port is in use. */
    pthread_mutex_t lock;
    pthread_cond_t wake, ended;
    struct chain_listener listener;
    struct module_frame *mailbox;
    int64_t mailbox_since_us;
    bool mailbox_full;
    bool started, stopping;
    bool given_up; /* it was stuck while it was to stop, so another may have its modules by now */
    struct chain_status status;
};

static void chain_empty_mailbox(struct chain *chain)
{
    memcpy(chain->frames, chain->mailbox, chain->frames_size);
    for (size_t i = 0; i < chain->config.module_count; i++)
        chain->frames[i].brightness =
            chain_config_limit(&chain->config, chain->frames[i].brightness);
    chain->status.coalesced_frames += chain->frames_unsent;
    if (!chain->frames_unsent || chain->mailbox_since_us != NEVER)
        chain->frames_since_us = chain->mailbox_since_us;
    chain->frames_unsent = true;
    chain->mailbox_full = false;
}

/*
 * Limits the frame rate. Driving pins at a high rate busy-waits, so sending every frame of a flood
 * would take a core away from other chains.
 */
static void chain_keep_pace(struct chain *chain)
{
    int64_t now_ns = monotonic_ns();
    int64_t due_ns = chain->paced_until_ns - (CHAIN_BURST_FRAMES - 1) * PACE_NS;
    if (due_ns > now_ns)
        nanosleep(&(struct timespec){.tv_nsec = due_ns - now_ns}, NULL);
    chain->paced_until_ns = MAX(chain->paced_until_ns, now_ns) + PACE_NS;
}

static void wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, int64_t due_ns)
{
    if (due_ns == NEVER)
        pthread_cond_wait(condition, lock);
    else
        pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC,
                               &(struct timespec){due_ns / NS_PER_S, due_ns % NS_PER_S});
}

/* Sleeps until there is work, and fetches the newest frames. Returns false when told to stop. */
static bool chain_await_work(struct chain *chain)
{
    /* Without a port, new frames and refreshes can only wait for the next attempt to open one. */
    bool attached = driver_is_attached(chain->driver);
    int64_t due_ns = MIN(chain->open_at_ns, attached ? chain->refresh_at_ns : NEVER);

    HOLD(&chain->lock);
    while (!chain->stopping && !chain->started)
        pthread_cond_wait(&chain->wake, &chain->lock);
    while (!chain->stopping && !(chain->mailbox_full && attached) && monotonic_ns() < due_ns)
        wait_until(&chain->wake, &chain->lock, due_ns);
    if (chain->mailbox_full)
        chain_empty_mailbox(chain);
    return !chain->stopping;
}

/* Every retry reopens the port, because the device may have been unplugged and replaced. */
static bool chain_reopen(struct chain *chain, struct error *err)
{
    struct port port;
    driver_detach(chain->driver);
    if (!chain->open(chain->open_context, &port, err))
        return false;
    driver_attach(chain->driver, port);
    return true;
}

/* Once a retry is scheduled, further frames that fail do not change its time. */
static void chain_plan_retry(struct chain *chain, bool shown, bool reopened)
{
    if (shown) {
        chain->open_at_ns = NEVER;
        chain->back_off_ns = FIRST_BACK_OFF_NS;
    } else if (reopened || chain->open_at_ns == NEVER) {
        chain->open_at_ns = monotonic_ns() + chain->back_off_ns;
        chain->back_off_ns = MIN(2 * chain->back_off_ns, LONGEST_BACK_OFF_NS);
    }
}

static void latency_add(struct chain_latency *latency, int64_t taken_us)
{
    size_t bucket = 0;
    while (bucket < CHAIN_LATENCY_BOUNDS && taken_us > chain_latency_bounds_us[bucket])
        bucket++;
    latency->buckets[bucket]++;
    latency->count++;
    latency->sum_us += taken_us;
}

/* The caller of a function whose name ends in _locked must hold the lock. */
static void chain_tell_changed_locked(const struct chain *chain)
{
    if (chain->listener.changed)
        chain->listener.changed(chain->listener.context);
}

static void chain_set_busy_locked(struct chain *chain, bool busy)
{
    chain->status.busy_since_us = chain->status.progress_us = busy ? monotonic_us() : NEVER;
    chain->status.stuck = false;
    if (chain->listener.busy)
        chain->listener.busy(chain->listener.context, busy);
}

static void chain_check_locked(struct chain *chain)
{
    struct chain_status *status = &chain->status;
    if (status->stuck || status->progress_us > monotonic_us() - CHAIN_STUCK_US)
        return;
    status->stuck = true;
    chain->given_up = chain->stopping;
    status->healthy = false;
    error_set(&status->fault, ERROR_SYSTEM,
              "a call to the device hangs; check the bus and the kernel's log");
    chain_tell_changed_locked(chain);
}

static void chain_note_progress(void *context)
{
    struct chain *chain = context;
    HOLD(&chain->lock);
    chain->status.progress_us = monotonic_us();
    chain->status.stuck = false;
}

static void chain_report(struct chain *chain, enum work work, bool shown, const struct error *fault)
{
    int64_t ended_us = monotonic_us();
    struct driver_counters counters = driver_get_counters(chain->driver);
    struct chain_status *status = &chain->status;

    pthread_mutex_lock(&chain->lock);
    bool changed = status->healthy != shown || strcmp(status->fault.text, fault->text) != 0;
    status->healthy = shown;
    status->fault = *fault;
    status->idle = shown && !chain->mailbox_full;
    status->frames += shown && chain->frames_unsent;
    status->pin_writes = counters.pin_writes;
    status->i2c_bytes = counters.i2c_bytes;
    status->bus_errors += !shown;
    status->refreshes += shown && work == WORK_REFRESH;
    status->repairs = counters.repairs;
    chain_set_busy_locked(chain, false);
    if (changed)
        chain_tell_changed_locked(chain);
    if (shown && chain->frames_unsent && chain->frames_since_us != NEVER)
        latency_add(&status->latency, MAX(0, ended_us - chain->frames_since_us));
    pthread_mutex_unlock(&chain->lock);

    if (shown)
        chain->frames_unsent = false;
}

static void chain_mark_busy(struct chain *chain)
{
    HOLD(&chain->lock);
    chain_set_busy_locked(chain, true);
}

static int64_t time_after_ns(int64_t period_ms)
{
    return period_ms && period_ms != NEVER ? monotonic_ns() + period_ms * US_PER_MS * NS_PER_US
                                           : NEVER;
}

/* RAM goes along with the settings, because a chip that has lost those has lost its RAM too. */
static void chain_plan_refresh(struct chain *chain, bool sent_settings)
{
    const struct chain_config *config = &chain->config;
    if (sent_settings)
        chain->settings_at_ns = time_after_ns(config->refresh_settings_ms ?: config->refresh_ms);
    chain->refresh_at_ns = MIN(time_after_ns(config->refresh_ms), chain->settings_at_ns);
}

static void chain_do(struct chain *chain, enum work work)
{
    static const struct error no_fault;
    struct error fault;

    chain_mark_busy(chain);
    bool sends_settings = work == WORK_REOPEN || monotonic_ns() >= chain->settings_at_ns;
    if (work == WORK_REFRESH)
        (sends_settings ? driver_forget : driver_forget_ram)(chain->driver);
    bool shown = (work != WORK_REOPEN || chain_reopen(chain, &fault)) &&
                 driver_show(chain->driver, chain->frames, &fault);

    if (work != WORK_UPDATE)
        chain_plan_refresh(chain, sends_settings);
    chain_plan_retry(chain, shown, work == WORK_REOPEN);
    chain_report(chain, work, shown, shown ? &no_fault : &fault);
}

/* A new frame is sent before a refresh that is due, and does not postpone that refresh. */
static void chain_work(struct chain *chain)
{
    if (monotonic_ns() >= chain->open_at_ns)
        chain_do(chain, WORK_REOPEN);
    else if (chain->frames_unsent)
        chain_do(chain, WORK_UPDATE);
    if (driver_is_attached(chain->driver) && monotonic_ns() >= chain->refresh_at_ns)
        chain_do(chain, WORK_REFRESH);
}

static bool chain_is_given_up(struct chain *chain)
{
    HOLD(&chain->lock);
    return chain->given_up;
}

/* Blanks the modules, or shows the newest frames if `keep_on_exit` is set, and closes the port. */
static void chain_finish(struct chain *chain)
{
    struct error ignored; /* nobody is left to tell */
    chain_mark_busy(chain);
    if (!chain->config.keep_on_exit)
        memset(chain->frames, 0, chain->frames_size);
    if (driver_is_attached(chain->driver) && !chain_is_given_up(chain))
        driver_show(chain->driver, chain->frames, &ignored);
    driver_detach(chain->driver);

    HOLD(&chain->lock);
    chain_set_busy_locked(chain, false);
    chain->status.ended = true;
    chain_tell_changed_locked(chain);
    pthread_cond_signal(&chain->ended);
}

static void *chain_run(void *argument)
{
    struct chain *chain = argument;

    char name[THREAD_NAME_BYTES];
    snprintf(name, sizeof name, "chain %s", chain->config.name);
    pthread_setname_np(pthread_self(), name);
    monotonic_sleep_exactly();

    while (chain_await_work(chain)) {
        chain_work(chain);
        chain_keep_pace(chain);
    }
    chain_finish(chain);
    return NULL;
}

static void chain_free(struct chain *chain)
{
    driver_free(chain->driver);
    if (chain->sim)
        sim_free(chain->sim);
    chain_config_clear(&chain->config);
    pthread_cond_destroy(&chain->wake);
    pthread_cond_destroy(&chain->ended);
    pthread_mutex_destroy(&chain->lock);
    free(chain->mailbox);
    free(chain->frames);
    free(chain);
}
DEFINE_AUTO(struct chain, chain_free)

static bool open_configured_port(void *context, struct port *port, struct error *err)
{
    struct chain *chain = context;
    return port_open(&chain->config, chain->sim, port, err);
}

/* The thread starts with every signal blocked, so that signals go to the program's own threads. */
static bool chain_spawn(struct chain *chain, struct error *err)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int failure = pthread_create(&chain->thread, NULL, chain_run, chain);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return !failure || FAIL(err, ERROR_SYSTEM, "cannot start a thread: %s", strerror(failure));
}

struct chain *chain_new(const struct chain_config *config, struct chain_listener listener,
                        struct error *err)
{
    if (!port_check(config, err))
        return NULL;
    AUTO(chain_free) struct chain *chain = NEW(struct chain);
    *chain = (struct chain){
        .config = chain_config_copy(config),
        .open = open_configured_port,
        .open_context = chain,
        .frames_size = config->module_count * sizeof(struct module_frame),
        .frames = NEW_ARRAY(struct module_frame, config->module_count),
        .back_off_ns = FIRST_BACK_OFF_NS,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .wake = PTHREAD_COND_INITIALIZER,
        .ended = PTHREAD_COND_INITIALIZER,
        .listener = listener,
        .mailbox = NEW_ARRAY(struct module_frame, config->module_count),
        .status = {.healthy = true, .busy_since_us = NEVER, .progress_us = NEVER},
    };
    chain->driver = driver_new(&chain->config);
    driver_set_heartbeat(chain->driver, (struct heartbeat){chain_note_progress, chain});
    if (config->simulated) {
        struct sim_wiring wiring = port_sim_wiring(config);
        chain->sim = sim_new(&wiring);
    }
    return chain_spawn(chain, err) ? TAKE(chain) : NULL;
}

void chain_set_opener(struct chain *chain, chain_opener *open, void *context)
{
    chain->open = open;
    chain->open_context = context;
}

void chain_start(struct chain *chain)
{
    HOLD(&chain->lock);
    if (!chain->started)
        pthread_cond_signal(&chain->wake);
    chain->started = true;
}

void chain_request_stop(struct chain *chain)
{
    HOLD(&chain->lock);
    chain->stopping = true;
    chain->given_up |= chain->status.stuck;
    pthread_cond_signal(&chain->wake);
}

/* Returns false if the thread is stuck. A slow one is waited for, however long it takes. */
static bool chain_await_end(struct chain *chain)
{
    HOLD(&chain->lock);
    for (chain_check_locked(chain); !chain->status.ended && !chain->status.stuck;
         chain_check_locked(chain))
        wait_until(&chain->ended, &chain->lock, monotonic_ns() + NS_PER_S / 10);
    chain->listener = (struct chain_listener){0};
    return chain->status.ended;
}

bool chain_stop(struct chain *chain)
{
    if (!chain)
        return true;
    chain_request_stop(chain);
    if (!chain_await_end(chain)) {
        pthread_detach(chain->thread);
        return false;
    }
    pthread_join(chain->thread, NULL);
    chain_free(chain);
    return true;
}

void chain_check(struct chain *chain)
{
    HOLD(&chain->lock);
    chain_check_locked(chain);
}

void chain_submit(struct chain *chain, const struct module_frame *frames)
{
    chain_submit_since(chain, frames, monotonic_us());
}

void chain_submit_since(struct chain *chain, const struct module_frame *frames, int64_t since_us)
{
    pthread_mutex_lock(&chain->lock);
    memcpy(chain->mailbox, frames, chain->frames_size);
    chain->status.coalesced_frames += chain->mailbox_full;
    chain->status.idle = false;
    if (!chain->mailbox_full || since_us != NEVER)
        chain->mailbox_since_us = since_us;
    chain->mailbox_full = true;
    pthread_mutex_unlock(&chain->lock);
    pthread_cond_signal(&chain->wake);
}

struct chain_status chain_get_status(struct chain *chain)
{
    pthread_mutex_lock(&chain->lock);
    struct chain_status status = chain->status;
    pthread_mutex_unlock(&chain->lock);
    return status;
}

struct sim *chain_sim(struct chain *chain)
{
    return chain->sim;
}

const struct chain_config *chain_get_config(const struct chain *chain)
{
    return &chain->config;
}

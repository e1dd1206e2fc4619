/* Small conveniences over sd-event. Unless it says otherwise, a call is for the loop's thread. */
#pragma once

#include <pthread.h>
#include <systemd/sd-event.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/base/memory.h"

typedef void loop_callback(void *context);

/* For calls that fail only when memory or descriptors run out: aborts on a negative errno. */
void loop_must(int result);

/* Starts a thread that takes no signals. */
pthread_t loop_start_thread(const char *name, void *(*run)(void *context), void *context);

/* A one-shot timer. It calls back once for each time that it is set. */
struct timer;

struct timer *timer_new(sd_event *loop, loop_callback *callback, void *context);
void timer_free(struct timer *timer);
/* `due_us` is on the monotonic clock. NEVER disarms the timer. */
void timer_set(struct timer *timer, int64_t due_us);
/* Sets the timer to `due_us`, unless it is already due sooner. */
void timer_request_by(struct timer *timer, int64_t due_us);
/* Makes the timer fire as soon as possible, but at least `interval_us` after it last fired. */
void timer_request(struct timer *timer, int64_t interval_us);

/* Lets other threads trigger a callback on the loop. Signals close together are merged into one. */
struct wakeup;

struct wakeup *wakeup_new(sd_event *loop, loop_callback *callback, void *context);
void wakeup_free(struct wakeup *wakeup);
/* Any thread may call this. */
void wakeup_signal(struct wakeup *wakeup);

/* The wall clock, which keeps pace with the monotonic one except when it is set. */

/* Returns the microseconds since 1970. */
int64_t wall_clock_us(void);

struct wall_watch;

/* Calls back before it returns, and then whenever the clock is set. It never wakes otherwise. */
struct wall_watch *wall_watch_new(sd_event *loop, loop_callback *callback, void *context);
void wall_watch_free(struct wall_watch *watch);

/* A thread that runs slow jobs, one at a time. Call its functions on the loop's thread. */

struct worker;

/* For each job, `work` runs on the worker's thread, and then `done` on the loop. */
struct worker *worker_new(sd_event *loop, const char *name, loop_callback *work,
                          loop_callback *done);
/* Waits for the current job, but does not call `done` for it. */
void worker_free(struct worker *worker);

bool worker_is_busy(const struct worker *worker);
/* Waits for the current job, if there is one, and calls `done` for it. */
void worker_finish(struct worker *worker);
/* The worker must not be busy. */
void worker_start(struct worker *worker, void *job);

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

/* Calls back once each time that it is set. */
struct timer;

struct timer *timer_new(sd_event *loop, loop_callback *callback, void *context);
void timer_free(struct timer *timer);
/* On the monotonic clock. NEVER disarms it. */
void timer_set(struct timer *timer, int64_t due_us);
/* Brings it forward to that time, unless it is due sooner. */
void timer_request_by(struct timer *timer, int64_t due_us);
/* Has it call back soon, but no sooner than `interval_us` after it last did. */
void timer_request(struct timer *timer, int64_t interval_us);

/* Lets other threads call the loop. Rings that come close together call back once. */
struct wakeup;

struct wakeup *wakeup_new(sd_event *loop, loop_callback *callback, void *context);
void wakeup_free(struct wakeup *wakeup);
/* For any thread. */
void wakeup_signal(struct wakeup *wakeup);
/* The eventfd that rings it. */
int wakeup_fd(const struct wakeup *wakeup);

/* The wall clock, which keeps pace with the monotonic one except when it is set. */

/* The start of 2026. A clock that says less has not been set. */
#define WALL_CLOCK_SET_US (1767225600 * US_PER_S)

/* Since 1970. */
int64_t wall_clock_us(void);

struct wall_watch;

/* Calls back before it returns, and then whenever the clock is set. It never wakes otherwise. */
struct wall_watch *wall_watch_new(sd_event *loop, loop_callback *callback, void *context);
void wall_watch_free(struct wall_watch *watch);

/* A thread for work that would hold up the loop, one job at a time. For the loop's thread. */

struct worker;

/* For each job, `work` runs on the worker's thread, and then `done` on the loop. */
struct worker *worker_new(sd_event *loop, const char *name, loop_callback *work,
                          loop_callback *done);
/* Waits for the job at hand, whose `done` is not called. */
void worker_free(struct worker *worker);

bool worker_is_busy(const struct worker *worker);
/* Waits for the job at hand, if there is one, and calls `done` for it. */
void worker_finish(struct worker *worker);
/* The worker must not be busy. */
void worker_start(struct worker *worker, void *job);

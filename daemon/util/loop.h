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

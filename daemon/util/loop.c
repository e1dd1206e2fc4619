#include "daemon/util/loop.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "daemon/util/log.h"

enum { TIMER_ACCURACY_US = 1 }; /* 0 would mean sd-event's default, a quarter of a second */

struct timer {
    sd_event_source *source;
    loop_callback *callback;
    void *context;
    int64_t due_us, fired_us;
};

struct wakeup {
    sd_event_source *source;
    loop_callback *callback;
    void *context;
    int fd;
};

void loop_must(int result)
{
    if (result < 0) {
        log_line(LOG_CRIT, "cannot go on: %s", strerror(-result));
        abort();
    }
}

pthread_t loop_start_thread(const char *name, void *(*run)(void *context), void *context)
{
    sigset_t all, before;
    pthread_t thread;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    loop_must(-pthread_create(&thread, NULL, run, context));
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_setname_np(thread, name);
    return thread;
}

static int on_time(UNUSED sd_event_source *source, UNUSED uint64_t due_us, void *context)
{
    struct timer *timer = context;
    timer->due_us = NEVER;
    timer->fired_us = monotonic_us();
    timer->callback(timer->context);
    return 0;
}

struct timer *timer_new(sd_event *loop, loop_callback *callback, void *context)
{
    struct timer *timer = NEW(struct timer);
    *timer = (struct timer){NULL, callback, context, .due_us = NEVER, .fired_us = INT64_MIN};
    loop_must(sd_event_add_time(loop, &timer->source, CLOCK_MONOTONIC, UINT64_MAX,
                                TIMER_ACCURACY_US, on_time, timer));
    return timer;
}

void timer_free(struct timer *timer)
{
    if (timer)
        sd_event_source_disable_unref(timer->source);
    free(timer);
}

void timer_set(struct timer *timer, int64_t due_us)
{
    if (due_us == timer->due_us)
        return;
    timer->due_us = due_us;
    loop_must(
        sd_event_source_set_time(timer->source, due_us == NEVER ? UINT64_MAX : due_us + 0ULL));
    loop_must(sd_event_source_set_enabled(timer->source, SD_EVENT_ONESHOT));
}

void timer_request_by(struct timer *timer, int64_t due_us)
{
    timer_set(timer, MIN(timer->due_us, due_us));
}

void timer_request(struct timer *timer, int64_t interval_us)
{
    timer_request_by(timer, MAX(timer->fired_us + interval_us, 1));
}

static int on_signalled(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events,
                        void *context)
{
    struct wakeup *wakeup = context;
    eventfd_t count;
    if (eventfd_read(fd, &count) == 0)
        wakeup->callback(wakeup->context);
    return 0;
}

struct wakeup *wakeup_new(sd_event *loop, loop_callback *callback, void *context)
{
    struct wakeup *wakeup = NEW(struct wakeup);
    *wakeup = (struct wakeup){NULL, callback, context, eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)};
    loop_must(wakeup->fd < 0 ? -errno : 0);
    loop_must(sd_event_add_io(loop, &wakeup->source, wakeup->fd, EPOLLIN, on_signalled, wakeup));
    return wakeup;
}

void wakeup_free(struct wakeup *wakeup)
{
    if (!wakeup)
        return;
    sd_event_source_disable_unref(wakeup->source);
    close(wakeup->fd);
    free(wakeup);
}

void wakeup_signal(struct wakeup *wakeup)
{
    eventfd_write(wakeup->fd, 1);
}

struct wall_watch {
    sd_event_source *source;
    int fd;
    loop_callback *callback;
    void *context;
};

int64_t wall_clock_us(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return now.tv_sec * US_PER_S + now.tv_nsec / NS_PER_US;
}

/* The kernel cancels this timer when the clock is set. Its due time, a year ahead, is arbitrary. */
static int on_set(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *context)
{
    enum { YEAR_S = 365 * 24 * 3600 };
    struct wall_watch *watch = context;
    struct itimerspec due = {.it_value.tv_sec = time(NULL) + YEAR_S};
    timerfd_settime(fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &due, NULL);
    watch->callback(watch->context);
    return 0;
}

struct wall_watch *wall_watch_new(sd_event *loop, loop_callback *callback, void *context)
{
    struct wall_watch *watch = NEW(struct wall_watch);
    *watch = (struct wall_watch){NULL, timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK),
                                 callback, context};
    loop_must(watch->fd < 0 ? -errno : 0);
    loop_must(sd_event_add_io(loop, &watch->source, watch->fd, EPOLLIN, on_set, watch));
    on_set(watch->source, watch->fd, 0, watch);
    return watch;
}

void wall_watch_free(struct wall_watch *watch)
{
    if (!watch)
        return;
    sd_event_source_disable_unref(watch->source);
    close(watch->fd);
    free(watch);
}

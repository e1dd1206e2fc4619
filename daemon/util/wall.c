#include "daemon/util/wall.h"

#include <errno.h>
#include <sys/timerfd.h>
#include <unistd.h>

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

/* The kernel cancels a timer when the clock is set. This one is due in a year, if ever. */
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

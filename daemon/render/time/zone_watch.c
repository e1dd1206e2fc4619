#include "daemon/render/time/zone_watch.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "daemon/render/time/zone.h"
#include "daemon/util/log.h"

enum {
    LINKS_MAX = 8,
    /* Some tools remove the file before they write the new one, and a missing file means UTC. */
    SETTLE_US = 200 * 1000,
    /* A file or link that is replaced or removed loses a name, which counts as IN_ATTRIB. */
    FILE_EVENTS = IN_DONT_FOLLOW | IN_ATTRIB | IN_MOVE_SELF | IN_DELETE_SELF | IN_CLOSE_WRITE,
    FOLDER_EVENTS = IN_CREATE | IN_MOVED_TO,
};

struct zone_watch {
    char *path;
    int fd;
    int watched[LINKS_MAX]; /* the watch descriptors of the links and of the file at their end */
    size_t count;
    sd_event_source *source;
    struct timer *timer;
    loop_callback *callback;
    void *context;
};

/* Returns the file that the C library reads the zone from, or NULL if TZ is a rule or empty. */
static char *find_path(void)
{
    const char *name = getenv("TZ") ?: "/etc/localtime";
    name += *name == ':';
    if (*name == '/')
        return xstrdup(name);
    AUTO_FREE char *path = xasprintf("%s/%s", getenv("TZDIR") ?: ZONE_FOLDER, name);
    return *name && access(path, F_OK) == 0 ? TAKE(path) : NULL;
}

/* Returns the path that a symbolic link leads to, or NULL for any other file. */
static char *follow_link(const char *path)
{
    char target[PATH_MAX];
    ssize_t size = readlink(path, target, sizeof target);
    if (size <= 0)
        return NULL;
    int folder_size = *target == '/' ? 0 : (int)(strrchr(path, '/') + 1 - path);
    return xasprintf("%.*s%.*s", folder_size, path, (int)size, target);
}

/* A folder is watched only while the file is missing, so that the rest of /etc wakes nothing. */
static int watch_path(int fd, const char *path)
{
    AUTO_FREE char *copy = xstrdup(path);
    int watched = inotify_add_watch(fd, path, FILE_EVENTS);
    for (char *folder = copy; watched < 0 && errno == ENOENT && strlen(folder) > 1;) {
        folder = dirname(folder);
        watched = inotify_add_watch(fd, folder, FOLDER_EVENTS);
    }
    return watched;
}

static void log_failure(const char *path)
{
    log_line(LOG_WARNING, "cannot watch %s (%s), so a change of the time zone needs a restart",
             path, strerror(errno));
}

static void drop_events(int fd)
{
    char events[sizeof(struct inotify_event) + NAME_MAX + 1];
    while (read(fd, events, sizeof events) > 0)
        continue;
}

static void renew_watches(struct zone_watch *watch)
{
    while (watch->count)
        inotify_rm_watch(watch->fd, watch->watched[--watch->count]);
    drop_events(watch->fd);
    AUTO_FREE char *path = xstrdup(watch->path);
    while (path && watch->count < LINKS_MAX) {
        int watched = watch_path(watch->fd, path);
        if (watched < 0) {
            log_failure(path);
            return;
        }
        watch->watched[watch->count++] = watched;
        AUTO_FREE char *link = path;
        path = follow_link(link);
    }
}

/* The watches come first, so that a change during the reading is not lost. */
static void on_settled(void *context)
{
    struct zone_watch *watch = context;
    renew_watches(watch);
    struct error err;
    bool is_missing = access(watch->path, F_OK) < 0 && errno == ENOENT;
    struct zone *zone = is_missing ? zone_new_fixed(0) : zone_read(watch->path, &err);
    if (!zone) {
        log_line(LOG_WARNING, "the time zone stays as it was: %s", err.text);
        return;
    }
    if (!zone_set_system(zone))
        return;
    log_line(LOG_INFO, "the time zone is now %s", zone_local(NULL, time(NULL)).tm_zone);
    watch->callback(watch->context);
}

static int on_event(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *context)
{
    struct zone_watch *watch = context;
    drop_events(fd);
    timer_request_by(watch->timer, monotonic_us() + SETTLE_US);
    return 0;
}

struct zone_watch *zone_watch_new(sd_event *loop, loop_callback *callback, void *context)
{
    AUTO_FREE char *path = find_path();
    if (!path)
        return NULL;
    int fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    if (fd < 0) {
        log_failure(path);
        return NULL;
    }
    struct zone_watch *watch = NEW(struct zone_watch);
    *watch = (struct zone_watch){TAKE(path), fd, .timer = timer_new(loop, on_settled, watch),
                                 .callback = callback, .context = context};
    loop_must(sd_event_add_io(loop, &watch->source, fd, EPOLLIN, on_event, watch));
    renew_watches(watch);
    tzset();
    return watch;
}

void zone_watch_free(struct zone_watch *watch)
{
    if (!watch)
        return;
    zone_set_system(NULL);
    timer_free(watch->timer);
    sd_event_source_disable_unref(watch->source);
    close(watch->fd);
    free(watch->path);
    free(watch);
}

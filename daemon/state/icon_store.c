#include "daemon/state/icon_store.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/queue.h>
#include <unistd.h>

#include "daemon/icon/icon.h"
#include "daemon/state/private.h"
#include "daemon/util/log.h"

enum { CHANGES_WAITING_MAX = 16 };

struct change {
    struct icon_store *store;
    char *name, *key;
    bool deletes;
    struct buffer file;
    struct picture_options options;
    struct icon_reply reply;

    struct picture *picture; /* these three are set by the worker */
    bool is_made;
    struct error refusal;
    STAILQ_ENTRY(change) link;
};

struct icon_store {
    sd_event *loop;
    char *folder;          /* NULL if there is no state folder */
    struct icon_list list; /* the worker reads it, so it changes only between two jobs */
    loop_callback *changed;
    void *context;
    struct worker *worker;         /* NULL until the first change */
    STAILQ_HEAD(, change) changes; /* the worker has the first */
    size_t change_count;
};

DEFINE_AUTO(struct state_file, state_file_free)

/* The key of a valid name has only letters and digits, so it is safe as the name of a file. */
static char *key_of(const char *name, struct error *err)
{
    if (!value_name(name, err))
        return NULL;
    AUTO_FREE char *key = icon_key_new(name);
    if (*key)
        return TAKE(key);
    error_set(err, ERROR_INVALID, "\"%s\" has no letter or digit; add one", name);
    return NULL;
}

/* An icon with the same key is about to be replaced, and so does not count. */
static bool has_room(const struct icon_list *list, const char *key, const struct picture *picture,
                     struct error *err)
{
    size_t replaced = icon_list_find(list, key), pixels = picture_pixel_count(picture);
    if (replaced == SENT_ICONS_MAX)
        return FAIL(err, ERROR_FULL, "%d icons are kept already; delete one first", SENT_ICONS_MAX);
    for (size_t i = 0; i < list->count; i++)
        pixels += i == replaced ? 0 : picture_pixel_count(icon_picture(list->icons[i]));
    return pixels <= OWN_ICONS_PIXELS_MAX ||
           FAIL(err, ERROR_FULL,
                "with it, the icons' frames would have over %d pixels in all; shrink it, or delete "
                "some",
                OWN_ICONS_PIXELS_MAX);
}

static bool load_icon(struct icon_store *store, const char *stem, struct error *err)
{
    AUTO(state_file_free) struct state_file *file = state_file_new(store->folder, stem);
    AUTO(json_decref) json_t *json = NULL;
    if (!state_file_read(file, &json, err))
        return false;
    const char *name = json_string_value(json_object_get(json, "name")) ?: "";
    AUTO_FREE char *key = key_of(name, err);
    if (!key || strcmp(key, stem) != 0)
        return FAIL(err, ERROR_INVALID, "the name in it is not that of the file");
    AUTO(picture_free) struct picture *picture = state_read_picture(json, false, err);
    if (!picture || !has_room(&store->list, key, picture, err))
        return false;
    if (MAX(picture->width, picture->height) > OWN_ICON_SIDE_MAX_PX)
        return FAIL(err, ERROR_TOO_LARGE, "it is over %d pixels a side", OWN_ICON_SIDE_MAX_PX);
    store->list.icons[store->list.count++] = icon_new(name, TAKE(picture));
    return true;
}

static int is_icon_file(const struct dirent *entry)
{
    return fnmatch("*.json", entry->d_name, FNM_PERIOD) == 0;
}

static void load_icons(struct icon_store *store)
{
    AUTO_FREE struct dirent **entries = NULL;
    int count = scandir(store->folder, &entries, is_icon_file, alphasort);
    if (count < 0 && errno != ENOENT && errno != ENOTDIR)
        log_line(LOG_WARNING, "the icons in %s cannot be read: %m", store->folder);
    for (int i = 0; i < count; i++) {
        struct error err;
        char *stem = entries[i]->d_name;
        *strrchr(stem, '.') = '\0';
        if (!load_icon(store, stem, &err))
            log_line(LOG_WARNING, "the icon %s/%s.json is left out: %s", store->folder, stem,
                     err.text);
        free(entries[i]);
    }
}

struct icon_store *icon_store_new(sd_event *loop, const char *state_folder, loop_callback *changed,
                                  void *context)
{
    struct icon_store *store = NEW(struct icon_store);
    store->loop = loop;
    store->changed = changed;
    store->context = context;
    STAILQ_INIT(&store->changes);
    if (state_folder) {
        store->folder = xasprintf("%s/icons", state_folder);
        load_icons(store);
    }
    return store;
}

void icon_store_free(struct icon_store *store)
{
    worker_free(store->worker);
    for (size_t i = 0; i < store->list.count; i++)
        icon_free(store->list.icons[i]);
    free(store->folder);
    free(store);
}

const struct icon_list *icon_store_list(const struct icon_store *store)
{
    return &store->list;
}

static bool write_icon(struct change *change, struct state_file *file, struct error *err)
{
    change->picture =
        picture_decode((uint8_t *)change->file.bytes, change->file.size, &change->options, err);
    if (!change->picture || !has_room(&change->store->list, change->key, change->picture, err))
        return false;
    AUTO(json_decref) json_t *json = state_write_picture(change->picture, false);
    json_object_set_new(json, "name", json_string(change->name));
    return state_file_write(file, json, err) ||
           FAIL_IN(err, "it cannot be written to %s: ", change->store->folder);
}

static bool remove_icon(const struct change *change, struct state_file *file, struct error *err)
{
    const struct icon_store *store = change->store;
    if (icon_list_find(&store->list, change->key) == store->list.count)
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "no icon \"%s\" was sent; those that are built in or in the config's folder "
                    "cannot be deleted",
                    change->name);
    if (unlink(state_file_path(file)) != 0 && errno != ENOENT)
        return FAIL(err, ERROR_SYSTEM, "it cannot be removed from %s: %m", store->folder);
    AUTO_CLOSE int folder = open(store->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0)
        fsync(folder);
    return true;
}

/* This runs on the worker. */
static void change_disk(void *job)
{
    struct change *change = job;
    AUTO(state_file_free)
    struct state_file *file = state_file_new(change->store->folder, change->key);
    change->is_made = change->deletes ? remove_icon(change, file, &change->refusal)
                                      : write_icon(change, file, &change->refusal);
}

static void change_list(struct icon_store *store, struct change *change)
{
    struct icon_list *list = &store->list;
    size_t index = icon_list_find(list, change->key);
    struct icon *old = index < list->count ? list->icons[index] : NULL;
    if (change->deletes) {
        list->icons[index] = list->icons[--list->count];
    } else {
        list->icons[index] = icon_new(change->name, TAKE(change->picture));
        list->count += !old;
    }
    store->changed(store->context);
    icon_free(old);
}

static void finish_change(void *job)
{
    struct change *change = job;
    struct icon_store *store = change->store;
    STAILQ_REMOVE_HEAD(&store->changes, link);
    if (change->is_made)
        change_list(store, change);
    change->reply.send(change->reply.context, change->is_made ? NULL : &change->refusal);
    picture_free(change->picture);
    buffer_clear(&change->file);
    free(change->name);
    free(change->key);
    free(change);
    if (--store->change_count)
        worker_start(store->worker, STAILQ_FIRST(&store->changes));
}

/* Returns a change that is in the queue. The caller fills in the rest, and calls start(). */
static struct change *enqueue(struct icon_store *store, const char *name, struct icon_reply reply,
                              struct error *err)
{
    AUTO_FREE char *key = key_of(name, err);
    if (!key)
        return NULL;
    if (!store->folder) {
        error_set(err, ERROR_INVALID,
                  "there is no state folder to keep icons in; start the daemon with --state-dir");
        return NULL;
    }
    if (store->change_count == CHANGES_WAITING_MAX) {
        error_set(err, ERROR_FULL, "%d changes to icons are waiting; send it again in a moment",
                  CHANGES_WAITING_MAX);
        return NULL;
    }
    struct change *change = NEW(struct change);
    *change = (struct change){store, xstrdup(name), TAKE(key), .reply = reply};
    STAILQ_INSERT_TAIL(&store->changes, change, link);
    return change;
}

static void start(struct icon_store *store)
{
    if (!store->worker)
        store->worker = worker_new(store->loop, "icons", change_disk, finish_change);
    if (store->change_count++ == 0)
        worker_start(store->worker, STAILQ_FIRST(&store->changes));
}

bool icon_store_put(struct icon_store *store, const char *name, struct buffer *file, int side_px,
                    struct icon_reply reply, struct error *err)
{
    struct change *change = enqueue(store, name, reply, err);
    if (!change)
        return false;
    change->file = *file;
    *file = (struct buffer){0};
    change->options = (struct picture_options){side_px, side_px};
    start(store);
    return true;
}

bool icon_store_delete(struct icon_store *store, const char *name, struct icon_reply reply,
                       struct error *err)
{
    struct change *change = enqueue(store, name, reply, err);
    if (!change)
        return false;
    change->deletes = true;
    start(store);
    return true;
}

void icon_store_drain(struct icon_store *store)
{
    while (store->change_count)
        worker_finish(store->worker);
}

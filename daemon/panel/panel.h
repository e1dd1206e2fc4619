/*
 * A panel: its settings, and all that it holds. To change one, call panel_advance, make the change,
 * and then call display_commit.
 */
#pragma once

#include "daemon/panel/notifications.h"
#include "daemon/panel/pattern.h"
#include "daemon/panel/viewport.h"

/* What has the panel. Each gives way to those after it. */
enum showing {
    SHOWING_NOTHING,
    SHOWING_DEFAULT,
    SHOWING_PAGE,
    SHOWING_NOTIFICATION,
    SHOWING_PATTERN
};

struct panel {
    size_t index; /* in the topology */
    const struct topology *topology;
    const struct panel_config *config;
    struct surface surface;
    struct bitmap *leds;       /* every LED that exists */
    struct bitmap *frame;      /* as last drawn */
    struct viewport *viewport; /* or NULL */

    struct panel_settings settings;
    struct item *fallback; /* the config's content, or NULL */
    struct playlist playlist;
    struct notifications notifications;
    struct pattern *pattern; /* or NULL */
    int64_t flash_end_us;    /* until then it blinks fast, to catch the eye */

    int64_t now_us;     /* how far it has advanced */
    int64_t expires_us; /* when the next lifetime ends, as of then */
    uint64_t revision;  /* counts the commands that it has taken */
    struct events events;
    bool moved_on; /* time has changed its state; for the display to clear */
};

/* Takes `leds`. The topology and the assets must outlive the panel. */
struct panel *panel_new(const struct topology *topology, size_t index, struct bitmap *leds,
                        const struct assets *assets);
void panel_free(struct panel *panel);

/* Lets the time pass: turns end, and lifetimes. */
void panel_advance(struct panel *panel, int64_t now_us);
/* Fills `look`, which holds until the next call. Returns when it must advance, or NEVER. */
int64_t panel_draw(struct panel *panel, int64_t wall_us, struct layer_state *state);

enum showing panel_showing(const struct panel *panel);
/* The notification that is on show, or NULL. */
struct notification *panel_notification(const struct panel *panel);
/* The panel's own content, or NULL. */
const struct item *panel_own(const struct panel *panel);
/* Roughly the bytes that its pages and notifications take. */
size_t panel_held_size(const struct panel *panel);

/* Where content that is sent to a group, or with NULL to the panel itself, is laid out. */
const struct surface *panel_surface(const struct panel *panel, const char *group);

/* Takes the item, for a page or OWN_PAGE. NULL removes that page. There must be room. */
void panel_put(struct panel *panel, const char *page, struct item *item);
/* PATTERN_OFF ends a test. `interval_us` paces a walk; 0 leaves that to panel_step_walk. */
void panel_test(struct panel *panel, enum pattern_kind kind, int64_t interval_us);
/* Steps by hand from now on. Begins a walk if there is none. */
void panel_step_walk(struct panel *panel, int step);
/* Removes all that the panel was sent. Its settings stay. */
void panel_clear(struct panel *panel);

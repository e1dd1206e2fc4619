/*
 * An item is content that a panel holds, with its scene and a clock that runs while it is shown. A
 * turn is the period for which an item is shown before the next one takes over.
 */
#pragma once

#include "daemon/panel/running.h"
#include "daemon/topology.h"

#define NOTIFICATION_ID_SIZE_MAX 64

/* When content is shown, and for how long. All zero is the default. */
struct show_options {
    int64_t ttl_us;      /* counted from its arrival; 0 means that it never expires */
    int64_t duration_us; /* the length of a turn; 0 means long enough to read it */
    int repeat;          /* how many times it is shown in one turn; 0 means enough to read it */
    bool is_greeting;    /* a built-in greeting; not restored to a user's panel of the same name */

    /* Pages only */
    struct time_window when; /* outside it, the page is skipped */
    bool takes_focus;        /* the panel switches to it when it arrives */

    /* Notifications only */
    char id[NOTIFICATION_ID_SIZE_MAX + 1];
    int priority;
    bool hold;       /* its turn has no end */
    bool lets_sleep; /* it does not wake a panel that is off, but waits */
    int brightness;  /* in force while it shows, unless it is 0 */
    bool sets_blink;
    enum blink blink; /* likewise, if `sets_blink` is true */

    /* Alerts only */
    bool is_alert;
    uint64_t episode;    /* changes when the alert has stopped firing and started again */
    int truncated_count; /* if not 0, it is never shown, and stands for this many in the count */
};

/* How far an item has been played. All zero is its start. */
struct playback {
    int64_t elapsed_us; /* the elapsed time at which its scene is drawn */
    double speed;       /* the speed for which `elapsed_us` gives the right scroll position */
    int64_t turn_us;    /* how much of its turn is spent; negative if the turn has been renewed */
    bool prolonged;     /* new content has restarted this turn, which it may do only once */
};

/* When something expires. Either time may be NEVER. */
struct expiry {
    int64_t at_us; /* on the monotonic clock */
    /*
     * The same moment on the wall clock, set only for what was saved before a reboot. How long the
     * power was off is known only once the wall clock is right, which may be long after the start.
     */
    int64_t wall_us;
};

/*
 * Lowers `at_us` if the wall-clock deadline comes sooner. `wall_lead_us` is how far the wall clock
 * is ahead of the monotonic clock.
 */
void expiry_follow_wall(struct expiry *expiry, int64_t wall_lead_us);

struct item {
    struct content *content;
    struct show_options options;
    const struct surface *surface;
    struct scene *scene;
    size_t size; /* content_size() of its content */
    struct expiry expiry;
    struct playback playback;
    struct running running;
    struct ending *ending; /* what it shows once its timer has ended, or NULL */
};

/*
 * Takes ownership of the content. The surface must outlive the item. `now_us` is when the content
 * arrived, which may be in the past, and even negative.
 */
struct item *item_new(struct content *content, const struct show_options *options,
                      const struct surface *surface, int64_t now_us);
void item_free(struct item *item);

/*
 * Continues the turn of the item that this one replaces. It also keeps the scroll position if the
 * texts differ only in their numbers. It carries the history over, and records the new number at
 * the time of its arrival, or at that of the previous number if that is later.
 */
void item_take_over(struct item *item, const struct item *previous);
/* Resets the playback for a new turn. */
void item_rewind(struct item *item);
/* Advances the playback by the time for which the item was shown. */
void item_run(struct item *item, int64_t shown_us);
/* Applies the item's own speed, or the panel's if it has none, keeping the scroll position. */
void item_follow_speed(struct item *item, double panel_speed);
/* Returns the time left in its turn, or NEVER. `min_us` is the shortest turn with no duration. */
int64_t item_turn_left_us(const struct item *item, int64_t min_us);
/* Gives the item on show a fresh turn of at least `min_us`, without restarting its scroll. */
void item_renew_turn(struct item *item, int64_t min_us);

/*
 * Brings the running state and the scene up to date with both clocks. Returns when the timer's
 * event is due, which may be in the past, or NEVER.
 */
int64_t item_follow_clocks(struct item *item, int64_t now_us, int64_t wall_lead_us);
void item_mark_fired(struct item *item);
/* Lays it out again, after the icons have changed. */
void item_follow_icons(struct item *item);
/* Adapts its clock or timer to a change of the system's time zone. */
void item_follow_zone(struct item *item, int64_t wall_lead_us);

/*
 * Draws the item. `left_us` is how much longer it will be shown, or NEVER. Returns the time until
 * the picture changes, or NEVER.
 */
int64_t item_draw(const struct item *item, int64_t left_us, int64_t now_us, int64_t wall_us,
                  struct bitmap *out);

/* An item is content that a panel holds: laid out, and with a clock that runs while it is shown. */
#pragma once

#include "daemon/render/scene.h"
#include "daemon/topology.h"

#define NOTIFICATION_ID_SIZE_MAX 64

/* On what terms content is shown. All zero is the default. */
struct show_options {
    int64_t ttl_us;      /* from when it arrives; 0 is for ever */
    int64_t duration_us; /* of a turn; 0 is long enough to read it */
    int repeat;          /* how many times a turn shows it; 0 for as many as it takes to read it */
    bool is_greeting;    /* of the built-in set, so not for a user's panel of the same name */

    /* Notifications only */
    char id[NOTIFICATION_ID_SIZE_MAX + 1];
    int priority;
    bool hold;       /* its turn has no end */
    bool lets_sleep; /* it waits while the panel is off */
};

/* How far an item has been played. All zero is its start. */
struct playback {
    int64_t elapsed_us; /* the time of its scene */
    double speed;       /* the speed for which `elapsed_us` gives the right scroll position */
    int64_t turn_us;    /* how much of its turn is spent */
    bool prolonged;     /* new content has restarted this turn, which it may do only once */
};

/* When something expires. Either time may be NEVER. */
struct expiry {
    int64_t at_us; /* on the monotonic clock */
    /*
     * Only for what was saved before a reboot: the same moment on the wall clock. The time without
     * power is known only once that clock is right, which may be long after the start.
     */
    int64_t wall_us;
};

/* Brings `at_us` forward if the wall clock, which is `wall_lead_us` ahead, says that it is due. */
void expiry_follow_wall(struct expiry *expiry, int64_t wall_lead_us);

struct item {
    struct content *content;
    struct show_options options;
    const struct surface *surface;
    struct scene *scene;
    size_t size; /* of its content */
    struct expiry expiry;
    struct playback playback;
};

/* Takes the content. The surface must outlive the item. */
struct item *item_new(struct content *content, const struct show_options *options,
                      const struct surface *surface, int64_t now_us);
void item_free(struct item *item);

/* Goes on with the turn of the item that it replaces, and with the scroll if the text is alike. */
void item_take_over(struct item *item, const struct item *previous);
/* Makes ready for a new turn. */
void item_rewind(struct item *item);
/* Counts time in which it was shown. */
void item_run(struct item *item, int64_t shown_us);
/* Takes up its own speed or else the panel's, and goes on from where the text is. */
void item_follow_speed(struct item *item, double panel_speed);
/* What is left of its turn, or NEVER. With no duration, a turn lasts at least `min_us`. */
int64_t item_turn_left_us(const struct item *item, int64_t min_us);

/* `left_us` is how long it will stay, or NEVER. Returns the time until it changes, or NEVER. */
int64_t item_draw(const struct item *item, int64_t left_us, int64_t wall_us, struct bitmap *out);

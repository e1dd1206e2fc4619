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

struct item {
    struct content *content;
    struct show_options options;
    const struct surface *surface;
    struct scene *scene;
    size_t size;        /* of its content */
    int64_t expires_us; /* or NEVER */

    int64_t elapsed_us; /* the scene's time, */
    double speed;       /* at this speed */
    int64_t turn_us;    /* how much of its turn is spent */
    bool prolonged;     /* new content has begun this turn anew, which it may do once */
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

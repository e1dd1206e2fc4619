/*
 * A firing alert is a notification that stays in the queue until it is resolved, dismissed or too
 * old. Alerts stand behind the ordinary notifications and take turns, and after each turn the panel
 * goes back to its pages for a while.
 */
#pragma once

#include "daemon/panel/notifications.h"

/* How many alerts a panel keeps, whether queued, waiting or dismissed. */
#define ALERTS_MAX 1024
/* Their share of the queue. One of these places is for the count of those that are waiting. */
#define ALERTS_QUEUED_MAX (NOTIFICATIONS_MAX / 2)
/* How many a sender may say that it has left out of one group. */
#define ALERTS_TRUNCATED_MAX 1000000

enum alert_state {
    ALERT_QUEUED,
    ALERT_WAITING,   /* for a place in the queue */
    ALERT_DISMISSED, /* it is kept so that a repeat does not bring it back */
    ALERT_STATE_COUNT
};

extern const char *const alert_state_names[ALERT_STATE_COUNT];

struct unqueued_alert {
    struct item *item;
    enum alert_state state;
};

/* What a panel keeps beside its queue. A zeroed struct is empty. */
struct alerts {
    struct unqueued_alert *unqueued; /* oldest first */
    size_t unqueued_count;
    bool paused;       /* the pages have their turn */
    int64_t paused_us; /* how much of it they have had */
};

struct panel;

const struct alerts *panel_alerts(const struct panel *panel);
/* Returns the alert with that id, in any state, or NULL. */
const struct item *panel_find_alert(const struct panel *panel, const char *id);
/* Returns how many more alerts the panel can keep. */
size_t panel_alert_room(const struct panel *panel);
/* The count includes the alerts that a sender has left out of its message. */
size_t panel_count_alerts(const struct panel *panel, enum alert_state state);

/* Takes ownership of the item, and renews the alert with its id. A new alert needs room. */
void panel_fire_alert(struct panel *panel, struct item *item);
/* Does nothing if there is no such alert. */
void panel_resolve_alert(struct panel *panel, const char *id);

/* These two restore saved state. The first takes ownership of the item, even on failure. */
bool panel_resume_alert(struct panel *panel, struct notification alert, enum alert_state state,
                        struct error *err);
void panel_resume_alert_pause(struct panel *panel, int64_t paused_us);

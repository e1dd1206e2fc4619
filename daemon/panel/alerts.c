#include "daemon/panel/alerts.h"

#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/panel/private.h"

/* The counter is the notification that says how many alerts are waiting. */
#define COUNTER_ID "more-alerts"
#define PAUSE_MIN_US (5 * US_PER_S)
#define PAUSE_MAX_US (60 * US_PER_S)

const char *const alert_state_names[] = {"queued", "waiting", "dismissed"};

static bool is_counter(const struct item *item)
{
    return item->options.is_alert && strcmp(item->options.id, COUNTER_ID) == 0;
}

/* Alerts fill the queue from this index to its end. */
static size_t first_queued(const struct panel *panel)
{
    size_t index = panel->notifications.count;
    while (index && panel->notifications.queue[index - 1].item->options.is_alert)
        index--;
    return index;
}

static struct notification *find_queued(const struct panel *panel, const char *id)
{
    struct notification *found = notifications_find(&panel->notifications, id);
    return found && found->item->options.is_alert ? found : NULL;
}

static struct unqueued_alert *find_unqueued(const struct alerts *alerts, const char *id)
{
    for (size_t i = 0; i < alerts->unqueued_count; i++)
        if (strcmp(alerts->unqueued[i].item->options.id, id) == 0)
            return &alerts->unqueued[i];
    return NULL;
}

static void add_unqueued(struct alerts *alerts, struct item *item, enum alert_state state)
{
    alerts->unqueued =
        xreallocarray(alerts->unqueued, alerts->unqueued_count + 1, sizeof *alerts->unqueued);
    alerts->unqueued[alerts->unqueued_count++] = (struct unqueued_alert){item, state};
}

static struct item *take_unqueued(struct alerts *alerts, struct unqueued_alert *alert)
{
    struct item *item = alert->item;
    size_t index = alert - alerts->unqueued;
    memmove(alert, alert + 1, (--alerts->unqueued_count - index) * sizeof *alert);
    return item;
}

static void unqueue(struct panel *panel, const struct notification *alert, enum event_kind how,
                    enum alert_state state)
{
    struct item *item = notifications_take(&panel->notifications, alert, how, &panel->events);
    item_rewind(item);
    add_unqueued(&panel->alerts, item, state);
}

/* Reading. */

const struct alerts *panel_alerts(const struct panel *panel)
{
    return &panel->alerts;
}

const struct item *panel_find_alert(const struct panel *panel, const char *id)
{
    const struct notification *queued = find_queued(panel, id);
    if (queued)
        return queued->item;
    const struct unqueued_alert *unqueued = find_unqueued(&panel->alerts, id);
    return unqueued ? unqueued->item : NULL;
}

size_t panel_count_alerts(const struct panel *panel, enum alert_state state)
{
    if (state == ALERT_QUEUED)
        return panel->notifications.count - first_queued(panel) - !!find_queued(panel, COUNTER_ID);
    size_t count = 0;
    for (size_t i = 0; i < panel->alerts.unqueued_count; i++)
        if (panel->alerts.unqueued[i].state == state)
            count += MAX(panel->alerts.unqueued[i].item->options.truncated_count, 1);
    return count;
}

size_t panel_alert_room(const struct panel *panel)
{
    size_t kept = panel_count_alerts(panel, ALERT_QUEUED) + panel->alerts.unqueued_count;
    return ALERTS_MAX - MIN(kept, (size_t)ALERTS_MAX);
}

/* What senders and people do. */

static void begin_pause(struct alerts *alerts)
{
    alerts->paused = true;
    alerts->paused_us = 0;
}

/* Returns whether it is the same alert still firing, and not one that has fired anew. */
static bool renew(struct item **place, struct item *item)
{
    bool is_repeat = (*place)->options.episode == item->options.episode;
    item->options.lets_sleep |= is_repeat && (*place)->options.lets_sleep;
    item_take_over(item, *place);
    item_free(*place);
    *place = item;
    return is_repeat;
}

void panel_fire_alert(struct panel *panel, struct item *item)
{
    struct notification *queued = find_queued(panel, item->options.id);
    struct unqueued_alert *unqueued = find_unqueued(&panel->alerts, item->options.id);
    item->options.is_alert = true;
    if (queued)
        renew(&queued->item, item);
    else if (!unqueued)
        add_unqueued(&panel->alerts, item, ALERT_WAITING);
    else if (!renew(&unqueued->item, item))
        unqueued->state = ALERT_WAITING;
}

void panel_resolve_alert(struct panel *panel, const char *id)
{
    const struct notification *queued = find_queued(panel, id);
    struct unqueued_alert *unqueued = find_unqueued(&panel->alerts, id);
    /* Otherwise alerts that come and go quickly could keep the pages away. */
    if (queued && queued == panel_notification(panel))
        begin_pause(&panel->alerts);
    if (queued)
        notifications_end(&panel->notifications, queued, EVENT_FINISHED, &panel->events);
    else if (unqueued)
        item_free(take_unqueued(&panel->alerts, unqueued));
}

static void dismiss_waiting(struct alerts *alerts)
{
    for (size_t i = 0; i < alerts->unqueued_count; i++)
        alerts->unqueued[i].state = ALERT_DISMISSED;
}

void alerts_yield_id(struct panel *panel, const char *id)
{
    const struct notification *alert = find_queued(panel, id);
    if (alert && is_counter(alert->item))
        notifications_end(&panel->notifications, alert, EVENT_REPLACED, &panel->events);
    else if (alert)
        unqueue(panel, alert, EVENT_REPLACED, ALERT_WAITING);
}

void alerts_dismiss(struct panel *panel, const struct notification *alert)
{
    if (is_counter(alert->item)) {
        dismiss_waiting(&panel->alerts);
        notifications_end(&panel->notifications, alert, EVENT_DISMISSED, &panel->events);
    } else {
        unqueue(panel, alert, EVENT_DISMISSED, ALERT_DISMISSED);
    }
}

void alerts_dismiss_all(struct panel *panel)
{
    for (size_t first = first_queued(panel); first < panel->notifications.count;)
        alerts_dismiss(panel, &panel->notifications.queue[first]);
    dismiss_waiting(&panel->alerts);
}

/* Sharing out the places in the queue. */

/* A newcomer goes before those that have had a turn, but cuts no turn short. */
static void enqueue(struct panel *panel, struct item *item)
{
    struct notifications *notifications = &panel->notifications;
    size_t index = first_queued(panel);
    for (; index < notifications->count; index++) {
        const struct notification *other = &notifications->queue[index];
        if (other != panel_notification(panel) && !other->item->playback.turn_us &&
            (other->shown || other->item->options.priority < item->options.priority))
            break;
    }
    notifications_add_at(notifications, index, item, &panel->events);
}

/* Returns the oldest of the waiting alerts with the highest priority, or NULL. */
static struct unqueued_alert *best_waiting(const struct panel *panel)
{
    struct unqueued_alert *best = NULL;
    for (size_t i = 0; i < panel->alerts.unqueued_count; i++) {
        struct unqueued_alert *alert = &panel->alerts.unqueued[i];
        const struct show_options *options = &alert->item->options;
        if (alert->state == ALERT_WAITING && !options->truncated_count &&
            (!best || options->priority > best->item->options.priority) &&
            !notifications_find(&panel->notifications, options->id))
            best = alert;
    }
    return best;
}

/* Returns the last queued alert with the lowest priority if that is below `priority`, or NULL. */
static const struct notification *lowest_queued(const struct panel *panel, int priority)
{
    const struct notification *lowest = NULL;
    for (size_t first = first_queued(panel), i = panel->notifications.count; i-- > first;) {
        const struct notification *alert = &panel->notifications.queue[i];
        if (!is_counter(alert->item) && alert->item->options.priority < priority) {
            lowest = alert;
            priority = alert->item->options.priority;
        }
    }
    return lowest;
}

/* How many places the ordinary notifications leave to alerts, the counter's included. */
static size_t place_count(const struct panel *panel)
{
    return MIN(NOTIFICATIONS_MAX - first_queued(panel), (size_t)ALERTS_QUEUED_MAX);
}

/* Returns whether an alert has gone into the queue. */
static bool promote_one(struct panel *panel)
{
    struct unqueued_alert *best = best_waiting(panel);
    if (!best)
        return false;
    bool has_room = panel_count_alerts(panel, ALERT_QUEUED) + 1 < place_count(panel);
    const struct notification *loser =
        has_room ? NULL : lowest_queued(panel, best->item->options.priority);
    if (!has_room && !loser)
        return false;
    struct item *item = take_unqueued(&panel->alerts, best);
    if (loser)
        unqueue(panel, loser, EVENT_REPLACED, ALERT_WAITING);
    enqueue(panel, item);
    return true;
}

/* The counter never wakes a panel. */
static struct item *counter_new(const struct panel *panel, const char *text)
{
    struct content *content = content_new();
    content->text = xstrdup(text);
    struct show_options options = {.id = COUNTER_ID, .lets_sleep = true, .is_alert = true};
    return item_new(content, &options, &panel->surface, panel->now_us);
}

/* Returns whether the counter has come, gone or changed. */
static bool update_counter(struct panel *panel)
{
    struct notifications *notifications = &panel->notifications;
    struct notification *counter = find_queued(panel, COUNTER_ID);
    size_t count = panel_count_alerts(panel, ALERT_WAITING);
    if (!count) {
        if (counter)
            notifications_end(notifications, counter, EVENT_FINISHED, &panel->events);
        return counter != NULL;
    }
    AUTO_FREE char *text = xasprintf("+%zu more alert%s", count, count == 1 ? "" : "s");
    if (counter ? text_equal(counter->item->content->text, text)
                : notifications->count - first_queued(panel) >= place_count(panel) ||
                      notifications_find(notifications, COUNTER_ID))
        return false;
    if (counter)
        renew(&counter->item, counter_new(panel, text));
    else
        notifications_add_at(notifications, notifications->count, counter_new(panel, text),
                             &panel->events);
    return true;
}

/* Time. */

void alerts_run(struct panel *panel, int64_t span_us)
{
    if (panel->alerts.paused && panel_showing(panel) < SHOWING_NOTIFICATION)
        panel->alerts.paused_us += span_us;
}

void alerts_end_turn(struct panel *panel, const struct notification *alert)
{
    item_rewind(alert->item);
    /* It has woken the panel once, and must not keep it lit all night. */
    alert->item->options.lets_sleep = true;
    notifications_move_last(&panel->notifications, alert);
    begin_pause(&panel->alerts);
}

/*
 * Pages that cycle keep the panel until one of them ends its turn, so that none is cut in two. An
 * empty panel pauses too, because it may cover another.
 */
static int64_t pause_length_us(const struct panel *panel, const struct item *front, bool cycles)
{
    if (!front)
        return PAGE_MIN_US;
    if (cycles)
        return !front->playback.turn_us && panel->alerts.paused_us >= PAUSE_MIN_US ? 0
                                                                                   : PAUSE_MAX_US;
    int64_t turn_us = front->playback.turn_us + item_turn_left_us(front, PAGE_MIN_US);
    return CLAMP(turn_us, PAUSE_MIN_US, PAUSE_MAX_US);
}

/* Returns whether the pause has ended. */
static bool end_pause(struct panel *panel, const struct item *front, bool cycles)
{
    struct alerts *alerts = &panel->alerts;
    if (!alerts->paused)
        return false;
    if (first_queued(panel) < panel->notifications.count) {
        if (panel_showing(panel) >= SHOWING_NOTIFICATION)
            return false;
        int64_t left_us = pause_length_us(panel, front, cycles) - alerts->paused_us;
        if (left_us > 0) {
            panel->expires_us = MIN(panel->expires_us, panel->now_us + left_us);
            return false;
        }
    }
    alerts->paused = false;
    return true;
}

/* Returns whether any has expired. Those in the queue expire as every notification does. */
static bool expire_unqueued(struct panel *panel)
{
    struct alerts *alerts = &panel->alerts;
    size_t count = alerts->unqueued_count;
    for (size_t i = count; i--;) {
        int64_t expires_us = alerts->unqueued[i].item->expiry.at_us;
        if (expires_us <= panel->now_us)
            item_free(take_unqueued(alerts, &alerts->unqueued[i]));
        else
            panel->expires_us = MIN(panel->expires_us, expires_us);
    }
    return count != alerts->unqueued_count;
}

bool alerts_advance(struct panel *panel, const struct item *front, bool cycles)
{
    /* Each step may change what is at the front, so the caller looks again after it. */
    bool changed = expire_unqueued(panel) || promote_one(panel) || update_counter(panel) ||
                   end_pause(panel, front, cycles);
    panel->moved_on |= changed;
    return changed;
}

void alerts_follow_wall(struct panel *panel, int64_t wall_lead_us)
{
    for (size_t i = first_queued(panel); i < panel->notifications.count; i++)
        expiry_follow_wall(&panel->notifications.queue[i].item->expiry, wall_lead_us);
    for (size_t i = 0; i < panel->alerts.unqueued_count; i++)
        expiry_follow_wall(&panel->alerts.unqueued[i].item->expiry, wall_lead_us);
}

/* Restoring and freeing. */

static bool is_serial_free(const struct notifications *notifications, uint64_t serial)
{
    for (size_t i = 0; i < notifications->count; i++)
        if (notifications->queue[i].serial == serial)
            return false;
    return serial <= notifications->last_serial;
}

static bool check_resumed(const struct panel *panel, const struct notification *alert,
                          enum alert_state state, struct error *err)
{
    const struct notifications *notifications = &panel->notifications;
    const struct item *item = alert->item;
    const char *id = item->options.id;
    if (!*id || panel_find_alert(panel, id) ||
        (state == ALERT_QUEUED ? notifications_find(notifications, id) != NULL : is_counter(item)))
        return FAIL(err, ERROR_INVALID, "its id is empty or taken");
    if (state == ALERT_QUEUED && !is_serial_free(notifications, alert->serial))
        return FAIL(err, ERROR_INVALID, "its serial is taken or out of range");
    bool has_place =
        state != ALERT_QUEUED || notifications->count - first_queued(panel) < place_count(panel);
    return (has_place && (is_counter(item) || panel_alert_room(panel))) ||
           FAIL(err, ERROR_FULL, "a panel keeps at most %d alerts, and queues %d", ALERTS_MAX,
                ALERTS_QUEUED_MAX);
}

bool panel_resume_alert(struct panel *panel, struct notification alert, enum alert_state state,
                        struct error *err)
{
    alert.item->options.is_alert = true;
    if (!check_resumed(panel, &alert, state, err)) {
        item_free(alert.item);
        return false;
    }
    if (state == ALERT_QUEUED)
        panel_resume_notification(panel, alert);
    else
        add_unqueued(&panel->alerts, alert.item, state);
    return true;
}

void panel_resume_alert_pause(struct panel *panel, int64_t paused_us)
{
    panel->alerts.paused = true;
    panel->alerts.paused_us = paused_us;
}

void alerts_clear(struct alerts *alerts)
{
    for (size_t i = 0; i < alerts->unqueued_count; i++)
        item_free(alerts->unqueued[i].item);
    free(alerts->unqueued);
    *alerts = (struct alerts){0};
}

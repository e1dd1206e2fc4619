/*
 * One connection to the broker, from connect to loss. Each session has a client of its own, so
 * nothing that the library queued outlives it. All of this runs on the link's thread.
 */
#pragma once

#include "api/mqtt/link/link.h"

/* What every session of a link does alike. A callback that is given a message takes it. */
struct session_plan {
    struct mqtt_settings settings; /* with a client id */
    char *status_topic;            /* gets `online`, and `offline` as the last will */

    int wake_fd; /* an eventfd that says that there is something to send */
    int stop_fd; /* an eventfd that is never read */
    /* The broker has accepted the connection, and has no subscription of ours yet. */
    void (*begins)(void *context);
    /* The next filter to subscribe to or unsubscribe from, or NULL. */
    struct message *(*next_filter)(void *context);
    /* The first subscriptions have been answered. */
    void (*connected)(void *context, struct broker_features features);
    void (*received)(void *context, struct message *message);
    /* The next message to publish, or NULL. */
    struct message *(*next_to_send)(void *context);
    /* The broker has answered a publish or a subscription. `refusal` is NULL if it agreed. */
    void (*answered)(void *context, struct message *message, const struct error *refusal);
    /* Gives back a message that the broker did not confirm. The newest comes first. */
    void (*unconfirmed)(void *context, struct message *message);
    /* A session has ended, and another will be tried. `was_steady` says that it had lasted. */
    void (*failed)(void *context, const struct error *why, bool was_steady);
    void *context;
};

enum session_end {
    SESSION_STOPPED, /* as asked; the only end without an error */
    SESSION_FAILED,  /* before it was connected */
    SESSION_CLOSED,  /* by the broker, with no reason given */
    SESSION_LOST,
};

struct session_result {
    enum session_end end;
    struct error fault;
    char *suspect; /* the topic of the only message that was unanswered at a close; or NULL */
};

/*
 * Finds out what the broker speaks, and blocks until the session ends. A careful session begins
 * with one message at a time, to learn which one makes the broker hang up. The caller frees
 * `suspect`.
 */
struct session_result session_run(const struct session_plan *plan, bool careful);
/* Runs one session after another, with growing pauses between them, until `stop_fd` is readable. */
void session_run_until_stopped(const struct session_plan *plan);

/*
 * The state of a display as JSON: one way to capture it and one way to restore it, for a reload and
 * for a restart. docs/service.md describes the format. Content is kept as the keys that it was sent
 * with, so it comes back through the same checks as a request, and old files stay readable.
 */
#pragma once

#include "daemon/panel/display.h"
#include "daemon/util/json.h"

#define STATE_FORMAT 1
/* How long the state of a panel is kept after the panel has left the config. */
#define STATE_ABSENT_DAYS 30

/* One moment on both clocks. The monotonic clock starts anew at each boot. */
struct instant {
    char boot[33];
    int64_t monotonic_us, wall_us;
};

struct instant instant_now(void);

enum state_scope {
    STATE_LASTING, /* what outlives a restart */
    STATE_WHOLE,   /* the above, plus ordinary notifications, test patterns and flashes */
};

/* A capture that is quick to take, because it shares the content instead of writing it out. */
struct snapshot;

/* `absent` is the list that the last state_restore() gave, or NULL. */
struct snapshot *state_capture(const struct display *display, json_t *absent,
                               enum state_scope scope, const struct instant *now);
/* Adds a top-level key, for state that is not the display's. Takes ownership of the value. */
void snapshot_add(struct snapshot *snapshot, const char *key, json_t *value);
/* Returns the JSON, which belongs to the snapshot. This can be slow, and is safe on any thread. */
json_t *snapshot_to_json(struct snapshot *snapshot);
/* Call this on the thread of the display. */
void snapshot_free(struct snapshot *snapshot);
DEFINE_AUTO(struct snapshot, snapshot_free)

/*
 * Fills the empty panels of a display from those of the same name and kind in `state`, and marks
 * them as changed. An item that cannot be restored is logged and left out. Returns a new list of
 * the panels that the display lacks, which is to be passed to every later capture.
 *
 * It fails only if the state as a whole is unusable, and has then changed nothing. A format that is
 * newer than ours fails as ERROR_UNKNOWN_NAME.
 */
json_t *state_restore(json_t *state, struct display *display, const struct instant *now,
                      struct error *err);

/* Captures all the state of `display` and restores it on `next`. It replaces `*absent`. */
void state_carry_over(struct display *display, struct display *next, json_t **absent,
                      const struct instant *now);

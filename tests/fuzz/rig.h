/* A display with no threads, on a clock of our own, that aborts when it breaks a promise. */
#pragma once

#include "config/config.h"
#include "daemon/state/state.h"
#include "tests/fuzz/fuzz.h"

#define RIG_CANVAS_GROUP "wall"

struct rig {
    const struct config *config;
    struct display *display;
    struct observer observer;
    int64_t now_us, wake_us, wall_lead_us;
    json_t *open_notifications; /* by panel and serial: whether it has been shown */
};

/* Overlapping matrices, digits, canvases, and a panel with pages and a schedule. Loaded once. */
const struct config *rig_config(void);

/* The config must outlive it. */
struct rig *rig_new(const struct config *config, int64_t now_us);
void rig_free(struct rig *rig);
DEFINE_AUTO(struct rig, rig_free)

/* Wakes the display when it asks; after many times, only at the end, as a stalled loop would. */
void rig_wait(struct rig *rig, int64_t span_us);
void rig_set_wall_clock(struct rig *rig, int64_t wall_us);
/* Offers a message to the pages that follow the topic, or to all that follow one if it is NULL. */
void rig_publish(struct rig *rig, const char *topic, const char *bytes, size_t size);
struct instant rig_instant(const struct rig *rig);
/* The panel's state and its picture, as text. The caller frees it. */
char *rig_describe(const struct rig *rig, const struct panel *panel);
/* Counts the notifications that a state has restored as queued, since they report nothing. */
void rig_note_restored(struct rig *rig);
/* Dismisses the notifications. Each that was ever queued must then have ended. */
void rig_end_notifications(struct rig *rig);

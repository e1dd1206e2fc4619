/*
 * The format of saved state, which docs/service.md describes. Content is saved as the keys that it
 * was sent with, so what keeps the API compatible keeps old files readable too.
 */
#pragma once

#include "daemon/state/snapshot.h"
#include "daemon/util/json.h"

#define SAVED_FORMAT 1

/* One moment on both clocks. The monotonic one starts anew at each boot. */
struct instant {
    char boot[33];
    int64_t monotonic_us, wall_us;
};

struct instant instant_now(void);

/* Notifications are left out. Safe on any thread. */
json_t *saved_write_panels(const struct snapshot *snapshot);
/* Makes a whole file's object. Borrows `panels` and `mqtt`. */
json_t *saved_write(json_t *panels, json_t *mqtt, const struct instant *now);

/*
 * Reads a whole file's object, for the panels that the display has. A key that no longer suits,
 * such as a font that is gone, is logged and left out. A newer format fails as ERROR_UNKNOWN_NAME.
 */
struct snapshot *saved_read(json_t *file, const struct display *display, const struct instant *now,
                            struct error *err);

/* A fitted picture. */
json_t *saved_write_picture(const struct picture *picture, bool digits);
struct picture *saved_read_picture(json_t *json, bool digits, struct error *err);

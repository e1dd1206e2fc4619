/*
 * Renders a picture of what a panel holds, and decides when to send it. Home Assistant records
 * every image that it receives, even a repeat. The time is passed in. A zeroed struct has sent
 * nothing.
 */
#pragma once

#include "chipdrv/base/clock.h"
#include "daemon/panel/panel.h"

#define PREVIEW_INTERVAL_US (10 * US_PER_S)

struct preview {
    struct buffer png;
    uint64_t stamp, contents; /* digests of the panel as it was last looked at */
    uint64_t retained;        /* the digest of the image that the broker has, or 0 */
    int64_t quiet_until_us;
};

void preview_clear(struct preview *preview);

/* Records the image that the broker retains. A size of 0 means that it has none. */
void preview_note_retained(struct preview *preview, const void *png, size_t size);
/* Returns whether to send `png` now. If it is too soon, lowers `due_us` to when to ask again. */
bool preview_update(struct preview *preview, const struct panel *panel, int64_t now_us,
                    int64_t wall_us, int64_t *due_us);

/* Keeps the state in a folder. Writes happen off the loop, and seldom enough for an SD card. */
#pragma once

#include "daemon/state/state.h"
#include "daemon/util/loop.h"

/* An error with an empty text stands for no error. */
struct saver_status {
    uint64_t writes;
    struct error fault;    /* why the last write failed */
    struct error unusable; /* why the file that was found at the start was set aside */
};

typedef struct snapshot *saver_capturer(void *context);

struct saver;

/* The saver watches the display and its successors, and calls `capture` when a write is due. */
struct saver *saver_new(sd_event *loop, const char *folder, struct display *display,
                        saver_capturer *capture, void *context);
/* `saver` may be NULL. */
void saver_free(struct saver *saver);
const struct saver_status *saver_get_status(const struct saver *saver);

/* Returns a new reference to what the file holds, or NULL if there is none or it is not JSON. */
json_t *saver_load(struct saver *saver);
/* Moves a file that cannot be restored out of the way, and reports that. */
void saver_set_aside(struct saver *saver, const struct error *why);
/* For rare changes outside the display. This write does not delay the one for the next change. */
void saver_write_now(struct saver *saver);
/* Writes the state one last time, and waits until that is done. No write follows. */
void saver_finish(struct saver *saver);

/* When to write (pace.c). Times that have not happened yet are NEVER. */

/* The shortest time between writes that only renew lifetimes or followed values. */
#define RENEWAL_INTERVAL_US (15 * 60 * US_PER_S)

/* Tells whether a state differs from an earlier one, and in what. All zero is an unknown state. */
struct state_digest {
    uint64_t content;   /* all but lifetimes, playback and which page is current */
    uint64_t lifetimes; /* when pages expire, and the followed values */
};

struct state_digest state_digest(json_t *state);
/* Returns when to capture the state after a change, given when the last write ended. */
int64_t save_due_us(int64_t first_change_us, int64_t written_us);
/*
 * Returns when to write `next` over `saved`, which has been in the file since `saved_us`. The
 * result is 0 for at once, or NEVER if they do not differ.
 */
int64_t save_needed_us(struct state_digest saved, struct state_digest next, int64_t saved_us);

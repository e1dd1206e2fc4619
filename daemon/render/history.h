/*
 * The past of a number, in buckets of equal time. A history ends at the moment when the number last
 * changed, and the number is in force from then on, so the passing of time does not change it.
 */
#pragma once

#include <stdint.h>

#include "chipdrv/base/memory.h"

#define HISTORY_BUCKETS_MAX 256

struct history {
    double value; /* the number now. Here and in `means`, NAN is a gap */
    int64_t bucket_us;
    int64_t filled_us; /* how much of the last bucket had passed when the number changed */
    int64_t known_us;  /* for how much of that time there was a number */
    int count;
    double means[]; /* weighted by time, from the oldest to the newest */
};

/* Returns a history with no past and no number. Free it with free(). */
struct history *history_new(int count, int64_t bucket_us);
/* Moves the end of the history on by `passed_us`, during which its number stays in force. */
void history_extend(struct history *history, int64_t passed_us);
/* Overwrites `history` with `other`, whose buckets may differ in number and length. */
void history_copy(struct history *history, const struct history *other);
/*
 * Fills `values` with the `count` buckets as they are `age_us` after the history's end. The last is
 * still open, and has the present number.
 */
void history_read(const struct history *history, int64_t age_us, double *values);
/* Returns the time from `age_us` until the next bucket opens. */
int64_t history_wait_us(const struct history *history, int64_t age_us);

/* Tracks what a chip's RAM holds and what it should hold, and finds the cheapest writes to make. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SHADOW_CELLS_MAX 96

/* A cell is the smallest unit that can be written: a nibble on the TM1681, otherwise a byte. */
struct shadow {
    size_t size;
    uint8_t wanted[SHADOW_CELLS_MAX];
    int16_t held[SHADOW_CELLS_MAX]; /* negative where it is not known */
};

/* Consecutive cells that are sent after a single address. */
struct run {
    size_t start, length;
};

struct run_limits {
    size_t max_gap; /* the most unchanged cells that cost less to resend than a new address */
    size_t max_length;
};

void shadow_forget(struct shadow *shadow);
bool shadow_is_stale(const struct shadow *shadow);

/* Advances `run`, which starts out zeroed, to the next run to send. Returns false at the end. */
bool shadow_next_run(const struct shadow *shadow, struct run_limits limits, struct run *run);
/* Records a run as written. */
void shadow_commit(struct shadow *shadow, struct run run);

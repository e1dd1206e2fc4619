/* The pictures between two scenes. Like a scene, each is a pure function of time. */
#pragma once

#include "chipdrv/base/clock.h"
#include "daemon/topology.h"

#define TRANSITION_US (400 * US_PER_MS)

/*
 * Mixes the picture that leaves into `next`, which has the same size. `elapsed_us` is from 0 to
 * just under TRANSITION_US. `surface` says what kind of cells they have. Returns the time until the
 * mix changes.
 */
int64_t transition_mix(enum transition kind, int64_t elapsed_us, const struct surface *surface,
                       const struct bitmap *leaving, struct bitmap *next);

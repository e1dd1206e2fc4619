/* Test patterns, by which to check the wiring and to map an unknown board. */
#pragma once

#include "daemon/compose/compositor.h"
#include "daemon/render/scene.h"

enum pattern_kind {
    PATTERN_OFF,
    PATTERN_ALL,     /* every LED */
    PATTERN_MODULES, /* each module's number, and a mark in its top left corner */
    PATTERN_WALK,    /* each RAM bit in turn, whether or not the board has an LED there */
    PATTERN_BITS,    /* the RAM bits that the sender has listed */
};

/* A RAM bit that a walk lights. */
struct walk_step {
    struct probe probe;
    int cell;      /* the panel's cell that the board maps the bit to, or -1 */
    int led;       /* on digits, which LED of that cell */
    int indicator; /* the panel's indicator that has the bit, or -1 */
};

struct pattern {
    enum pattern_kind kind;
    const struct topology *topology;
    const struct panel_config *panel;
    struct bitmap *bitmap;
    uint8_t *indicators; /* as in struct layer_state */

    struct probe *probes; /* of PATTERN_BITS */
    size_t probe_count;

    struct walk_step *steps;
    size_t step_count, step;
    int64_t interval_us; /* 0 to step by hand */
    int64_t due_us;      /* of the next step, or NEVER */
};

/* A walk stays at its first bit until pattern_pace(). The topology must outlive the pattern. */
struct pattern *pattern_new(enum pattern_kind kind, const struct topology *topology,
                            const struct panel_config *panel, const struct surface *surface);
void pattern_free(struct pattern *pattern);

/* These two functions are for a walk, which starts over after its last bit. */
void pattern_pace(struct pattern *pattern, int64_t interval_us, int64_t now_us);
void pattern_step(struct pattern *pattern, int step, int64_t now_us);
/* Returns the bit that a walk is lighting, or NULL if the pattern is not a walk. */
const struct walk_step *pattern_current(const struct pattern *pattern);

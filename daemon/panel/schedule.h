/* What depends on the time of day: a panel's schedule, and the windows that it is made of. */
#pragma once

#include <stdint.h>

#include "daemon/topology.h"

#define SCHEDULE_ENTRIES_MAX 32

/* The time between two boundaries of a window, on the wall clock. A zeroed one holds no time. */
struct period {
    bool is_inside;
    int64_t start_us, end_us; /* the end may be NEVER */
};

/*
 * Makes the period the one that holds `wall_us`, which costs next to nothing if it is already.
 * While the clock is not set, no time is inside a window.
 */
void period_update(struct period *period, const struct time_window *window, int64_t wall_us);

/* What commands have changed of the windows in force. */
struct overrides {
    double settings[SETTING_COUNT]; /* NAN for one that is not overridden */
    bool frees_page;                /* the schedule's page is no longer the only one */
    int64_t until_wall_us;          /* NEVER if there are none */
};

struct schedule {
    const struct schedule_entry *entries;
    struct period *periods;
    size_t count;
    const struct schedule_entry *latest; /* the last entry that is in force, or NULL */
    struct schedule_entry in_force;      /* all that are in force, merged; it owns nothing */
    int64_t boundary_wall_us;            /* when a window next starts or ends, or NEVER */
    struct overrides overrides;
};

/* The config must outlive the schedule. */
void schedule_init(struct schedule *schedule, const struct panel_config *config);
void schedule_clear(struct schedule *schedule);
/* Brings the schedule to that time. Returns whether what is in force may have changed. */
bool schedule_update(struct schedule *schedule, int64_t wall_us);
/*
 * Finds the boundaries again after a change of the system's time zone. Overrides end if that enters
 * or leaves a window, and otherwise last until the new boundary.
 */
void schedule_follow_zone(struct schedule *schedule, int64_t wall_us);

/* Returns the value in force, which is `usual` unless a window sets the setting. */
double schedule_setting(const struct schedule *schedule, enum setting setting, double usual);
/* Returns the name of the only page that may be shown, or NULL. */
const char *schedule_page(const struct schedule *schedule);
/* Overrides a setting until the next boundary. Returns false if no window in force sets it. */
bool schedule_override(struct schedule *schedule, enum setting setting, double value);
/* Lets every page be shown until the next boundary. */
void schedule_free_page(struct schedule *schedule);

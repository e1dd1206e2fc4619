#include "daemon/panel/schedule.h"

#include <limits.h>
#include <math.h>

#include "chipdrv/base/clock.h"

static void leave_all_alone(double settings[SETTING_COUNT])
{
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        settings[i] = NAN;
}

static void end_overrides(struct schedule *schedule)
{
    schedule->overrides = (struct overrides){.until_wall_us = NEVER};
    leave_all_alone(schedule->overrides.settings);
}

static void merge_entries(struct schedule *schedule)
{
    struct schedule_entry *sum = &schedule->in_force;
    *sum = (struct schedule_entry){.wake_priority = INT_MIN};
    leave_all_alone(sum->settings);
    schedule->latest = NULL;
    for (size_t i = 0; i < schedule->count; i++) {
        const struct schedule_entry *entry = &schedule->entries[i];
        if (!schedule->periods[i].is_inside)
            continue;
        schedule->latest = entry;
        for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
            if (!isnan(entry->settings[setting]))
                sum->settings[setting] = entry->settings[setting];
        sum->page = entry->page ? entry->page : sum->page;
        if (entry->wake_priority != INT_MIN)
            sum->wake_priority = entry->wake_priority;
    }
}

void schedule_init(struct schedule *schedule, const struct panel_config *config)
{
    *schedule = (struct schedule){
        .entries = config->schedule,
        .periods = NEW_ARRAY(struct period, config->schedule_count),
        .count = config->schedule_count,
        .boundary_wall_us = NEVER,
    };
    merge_entries(schedule);
    end_overrides(schedule);
}

void schedule_clear(struct schedule *schedule)
{
    free(TAKE(schedule->periods));
}

/* Restored overrides must outlast the time after a boot in which the clock is not yet set. */
static bool expire_overrides(struct schedule *schedule, int64_t wall_us)
{
    int64_t *until_us = &schedule->overrides.until_wall_us;
    if (*until_us == NEVER || wall_us < WALL_CLOCK_SET_US)
        return false;
    *until_us = MIN(*until_us, schedule->boundary_wall_us);
    if (wall_us < *until_us)
        return false;
    end_overrides(schedule);
    return true;
}

bool schedule_update(struct schedule *schedule, int64_t wall_us)
{
    bool changes = false;
    schedule->boundary_wall_us = NEVER;
    for (size_t i = 0; i < schedule->count; i++) {
        struct period *period = &schedule->periods[i];
        bool was_inside = period->is_inside;
        period_update(period, &schedule->entries[i].window, wall_us);
        changes |= period->is_inside != was_inside;
        schedule->boundary_wall_us = MIN(schedule->boundary_wall_us, period->end_us);
    }
    if (changes)
        merge_entries(schedule);
    return expire_overrides(schedule, wall_us) || changes;
}

void schedule_follow_zone(struct schedule *schedule, int64_t wall_us)
{
    if (wall_us < WALL_CLOCK_SET_US)
        return;
    for (size_t i = 0; i < schedule->count; i++)
        schedule->periods[i] = (struct period){schedule->periods[i].is_inside};
    if (schedule_update(schedule, wall_us))
        end_overrides(schedule);
    else if (schedule->overrides.until_wall_us != NEVER)
        schedule->overrides.until_wall_us = schedule->boundary_wall_us;
}

double schedule_setting(const struct schedule *schedule, enum setting setting, double usual)
{
    double scheduled = schedule->in_force.settings[setting];
    double commanded = schedule->overrides.settings[setting];
    if (isnan(scheduled))
        return usual;
    return isnan(commanded) ? scheduled : commanded;
}

const char *schedule_page(const struct schedule *schedule)
{
    return schedule->overrides.frees_page ? NULL : schedule->in_force.page;
}

bool schedule_override(struct schedule *schedule, enum setting setting, double value)
{
    if (isnan(schedule->in_force.settings[setting]))
        return false;
    schedule->overrides.settings[setting] = value;
    schedule->overrides.until_wall_us = schedule->boundary_wall_us;
    return true;
}

void schedule_free_page(struct schedule *schedule)
{
    if (!schedule->in_force.page)
        return;
    schedule->overrides.frees_page = true;
    schedule->overrides.until_wall_us = schedule->boundary_wall_us;
}

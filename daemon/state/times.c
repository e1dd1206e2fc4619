/* The times in a state: when things began and expire, and how far they have been played. */
#include <string.h>
#include <systemd/sd-id128.h>

#include "daemon/state/private.h"
#include "daemon/util/loop.h"

#define TIME_MAX_US (INT64_C(1) << 53)
#define SPEED_MAX 1000

struct instant instant_now(void)
{
    struct instant now = {.monotonic_us = monotonic_us(), .wall_us = wall_clock_us()};
    sd_id128_t boot;
    if (sd_id128_get_boot(&boot) >= 0)
        sd_id128_to_string(boot, now.boot);
    return now;
}

bool time_check(json_int_t time_us, struct error *err)
{
    return (time_us >= 0 && time_us <= TIME_MAX_US) ||
           FAIL(err, ERROR_INVALID, "a time is out of range");
}

bool signed_time_check(json_int_t time_us, struct error *err)
{
    return time_check(time_us < 0 ? -(time_us + 1) : time_us, err);
}

static void write_time(json_t *object, const char *key, int64_t time_us)
{
    if (time_us == NEVER)
        json_object_del(object, key);
    else
        json_object_set_new(object, key, json_integer(CLAMP(time_us, 0, TIME_MAX_US)));
}

void expiry_write(json_t *object, struct expiry expiry)
{
    write_time(object, "expires_us", expiry.at_us);
    write_time(object, "expires_wall_us", expiry.wall_us);
}

/* Where the system has no boot id, only a reload is known to be within one boot. */
static bool is_same_boot(const struct clocks *clocks)
{
    return strcmp(clocks->then.boot, clocks->now.boot) == 0 &&
           (*clocks->now.boot || clocks->then.monotonic_us == clocks->now.monotonic_us);
}

/*
 * After a reboot, only the wall clock can tell how long the daemon was down. If it was not set at
 * the time of the capture, or is now behind, the remaining lifetime resumes where it stopped.
 */
bool expiry_read(json_t *object, const struct clocks *clocks, struct expiry *expiry,
                 struct error *err)
{
    json_int_t at_us = NEVER, wall_us = NEVER;
    if (!UNPACK(object, err, "{s?I s?I}", "expires_us", &at_us, "expires_wall_us", &wall_us) ||
        (at_us != NEVER && !time_check(at_us, err)) ||
        (wall_us != NEVER && !time_check(wall_us, err)))
        return false;

    *expiry = (struct expiry){at_us, at_us == NEVER ? NEVER : wall_us};
    if (at_us != NEVER && !is_same_boot(clocks)) {
        int64_t left_us = at_us - clocks->then.monotonic_us;
        expiry->at_us = MAX(clocks->now.monotonic_us + left_us, 0);
        if (clocks->then.wall_us >= WALL_CLOCK_SET_US)
            expiry->wall_us = MIN(expiry->wall_us, clocks->then.wall_us + left_us);
    }
    expiry_follow_wall(expiry, clocks->now.wall_us - clocks->now.monotonic_us);
    return true;
}

static int64_t clamped_us(int64_t time_us)
{
    return CLAMP(time_us, -TIME_MAX_US, TIME_MAX_US);
}

void anchor_write(json_t *object, struct anchor anchor)
{
    json_object_set_new(object, "at_us", json_integer(clamped_us(anchor.at_us)));
    if (anchor.wall_us != NEVER)
        json_object_set_new(object, "at_wall_us", json_integer(clamped_us(anchor.wall_us)));
}

/* As with a lifetime, a wall clock that is unset or behind makes the age resume where it stopped.
 */
bool anchor_read(json_t *object, const struct clocks *clocks, struct anchor *anchor,
                 struct error *err)
{
    json_int_t at_us = NEVER, wall_us = NEVER;
    if (!UNPACK(object, err, "{s?I s?I}", "at_us", &at_us, "at_wall_us", &wall_us))
        return false;
    if (at_us == NEVER)
        return true;
    if (!signed_time_check(at_us, err) || (wall_us != NEVER && !signed_time_check(wall_us, err)))
        return false;

    int64_t age_us = MAX(clocks->then.monotonic_us - at_us, 0);
    *anchor = (struct anchor){clocks->then.monotonic_us - age_us, wall_us};
    if (!is_same_boot(clocks)) {
        anchor->at_us = clocks->now.monotonic_us - age_us;
        if (clocks->then.wall_us >= WALL_CLOCK_SET_US)
            anchor->wall_us = MIN(anchor->wall_us, clocks->then.wall_us - age_us);
    }
    anchor_follow_wall(anchor, clocks->now.wall_us - clocks->now.monotonic_us);
    anchor->at_us = clamped_us(MIN(anchor->at_us, clocks->now.monotonic_us));
    return true;
}

json_t *playback_write(const struct playback *playback)
{
    json_t *json = json_pack("{sf sb}", "speed", playback->speed, "prolonged", playback->prolonged);
    write_time(json, "elapsed_us", playback->elapsed_us);
    json_object_set_new(json, "turn_us",
                        json_integer(CLAMP(playback->turn_us, -TIME_MAX_US, TIME_MAX_US)));
    return json;
}

bool playback_read(json_t *json, struct playback *playback, struct error *err)
{
    json_int_t elapsed_us = 0, turn_us = 0;
    double speed = 0;
    int prolonged = false;
    if (json && !UNPACK(json, err, "{sI sF sI sb}", "elapsed_us", &elapsed_us, "speed", &speed,
                        "turn_us", &turn_us, "prolonged", &prolonged))
        return false;
    *playback = (struct playback){elapsed_us, speed, turn_us, prolonged};
    return time_check(elapsed_us, err) && signed_time_check(turn_us, err) &&
           ((speed >= 0 && speed <= SPEED_MAX) ||
            FAIL(err, ERROR_INVALID, "a speed is out of range"));
}

/* A display on a test stand: made from a config, fed commands, and run on a clock of our own. */
#pragma once

#include "api/command/command.h"
#include "chipdrv/base/clock.h"
#include "daemon/panel/display.h"
#include "daemon/state/state.h"
#include "tests/unit/config/scratch.h"

#define STAND_CHAINS_MAX 8
#define STAND_WALL_US (1767268800 * US_PER_S) /* it starts at noon UTC on 1 January 2026 */

struct stand {
    struct config *config;
    const char *group; /* that commands are sent to, or NULL */
    struct observer observer;
    struct buffer receipts;
    struct display *display;
    int64_t now_us, wake_us;
    int64_t wall_lead_us; /* how far its wall clock is ahead of `now_us` */
    int boot;
    json_t *absent;
    int wake_ups;
    struct {
        const struct module_frame *frames; /* the newest */
        int submissions;
    } chains[STAND_CHAINS_MAX];
};

struct stand *stand_new(const char *yaml);
void stand_free(struct stand *stand);
DEFINE_AUTO(struct stand, stand_free)

/* Goes on with another config, as a reload does. */
void stand_reload(struct stand *stand, const char *yaml);
/* What a write of the saved state would hold now. */
json_t *stand_save(const struct stand *stand);
/* Starts anew with a config and a saved state, which it takes. */
void stand_start_from(struct stand *stand, const char *yaml, json_t *state);
/* The same from what it holds now, after a clean stop. */
void stand_restart(struct stand *stand, const char *yaml);
/* The same with a reboot in between, after which the wall clock has moved on by so many seconds. */
void stand_reboot(struct stand *stand, const char *yaml, double wall_s);
void stand_step_clock(struct stand *stand, double seconds);

bool stand_try(struct stand *stand, const char *panel, const char *command, const char *payload,
               struct error *err);
/* Fails the test if the command is refused. */
void stand_send(struct stand *stand, const char *panel, const char *command, const char *payload);
/* Offers a message to every page that follows the topic. A replay is one that was retained. */
void stand_publish(struct stand *stand, const char *topic, const char *bytes, bool is_replay);
/* Lets the time pass, waking the display only when it has asked for that. */
void stand_run(struct stand *stand, double seconds);

/* The panel's area as rows of # and . The caller frees it. */
char *stand_art(const struct stand *stand, const char *panel);
void assert_shows(const struct stand *stand, const char *panel, const char *art);
/* Those since the last call, as in "a queued, a shown". */
void assert_receipts(struct stand *stand, const char *receipts);
/* One field of the panel's state, as compact JSON. */
void assert_state(const struct stand *stand, const char *panel, const char *key, const char *json);

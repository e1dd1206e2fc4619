/*
 * A panel: its settings and everything that it holds. To change one, call panel_advance(), make the
 * change, and then call display_commit(). What a function returns is valid until the next change.
 */
#pragma once

#include "daemon/panel/alerts.h"
#include "daemon/panel/notifications.h"
#include "daemon/panel/pattern.h"
#include "daemon/panel/playlist.h"

/* What the panel is showing, from the lowest priority to the highest. */
enum showing {
    SHOWING_NOTHING,
    SHOWING_DEFAULT,
    SHOWING_PAGE,
    SHOWING_NOTIFICATION,
    SHOWING_PATTERN
};

struct panel;

/* These functions return what the config says about the panel. */

const char *panel_name(const struct panel *panel);
/* The panel's position in the topology. */
size_t panel_index(const struct panel *panel);
const struct panel_config *panel_config(const struct panel *panel);
const struct topology *panel_topology(const struct panel *panel);
/* Returns the panel's area with every LED that exists lit. */
const struct bitmap *panel_leds(const struct panel *panel);
/* Returns the canvas if `group` shares one with this panel, and otherwise the panel's surface. */
const struct surface *panel_surface(const struct panel *panel, const char *group);

/* These functions return what the panel holds now. */

double panel_get(const struct panel *panel, enum setting setting);
/* Returns the value that reaches the LEDs, which the notification on show may have set. */
double panel_get_effective(const struct panel *panel, enum setting setting);
/* Returns the value that the setting has outside the schedule's windows. */
double panel_get_usual(const struct panel *panel, enum setting setting);
enum indicator_state panel_indicator(const struct panel *panel, int index);
const struct schedule *panel_schedule(const struct panel *panel);
/* Whether a command has changed the usual value. If so, it no longer follows the config. */
bool panel_is_commanded(const struct panel *panel, enum setting setting);
/* Returns when the flash ends. The time is in the past unless the panel is flashing. */
int64_t panel_flash_end_us(const struct panel *panel);
enum showing panel_showing(const struct panel *panel);
const struct playlist *panel_playlist(const struct panel *panel);
const struct notifications *panel_notifications(const struct panel *panel);
/* Each of these four returns NULL if there is none. The notification is the one on show. */
const struct notification *panel_notification(const struct panel *panel);
const struct item *panel_own(const struct panel *panel);
const struct item *panel_default(const struct panel *panel);
const struct pattern *panel_pattern(const struct panel *panel);
/* Estimates how many bytes of memory the panel's pages, notifications and alerts use. */
size_t panel_held_size(const struct panel *panel);
/* Goes up with every call of panel_mark_changed(). Time alone does not change it, unless a timer
 * ends. */
uint64_t panel_revision(const struct panel *panel);
/* Goes up with every call of panel_mark_reading(). */
uint64_t panel_reading_count(const struct panel *panel);
/* Draws one of the panel's items as it looks at the start of its turn. `out` has the panel's size.
 */
void panel_draw_still(const struct panel *panel, const struct item *item, int64_t wall_us,
                      struct bitmap *out);

/* These functions change the panel. */

/* Advances the panel to `now_us`, ending any turns and lifetimes that are over. */
void panel_advance(struct panel *panel, int64_t now_us);
/* The time of the last panel_advance(). */
int64_t panel_time_us(const struct panel *panel);
void panel_mark_changed(struct panel *panel);
/* Tells the panel how far the wall clock is ahead of the time that it is advanced to. */
void panel_set_wall_lead(struct panel *panel, int64_t wall_lead_us);

/* If a window in force sets the setting, the value lasts only until the next boundary. */
void panel_set(struct panel *panel, enum setting setting, double value);
void panel_set_indicator(struct panel *panel, int index, enum indicator_state state);
/* Reports that a button of this panel was used. */
void panel_announce_button(struct panel *panel, const char *button, enum gesture gesture);
/* Blinks fast for that long, to catch the eye. */
void panel_flash(struct panel *panel, int64_t span_us);

/*
 * Takes ownership of the item, and stores it under that page name, which may be OWN_PAGE. A NULL
 * item removes what was sent under that name. The playlist must have room.
 */
void panel_put(struct panel *panel, const char *page, struct item *item);
/* These start a new turn: of the given page, or of the next (1) or previous (-1) page. */
void panel_switch_page(struct panel *panel, const struct page *page);
void panel_step_page(struct panel *panel, int step);

/* These are for pages that follow a topic. `index` is the page's position in the config. */
struct config_page *panel_config_page(struct panel *panel, size_t index);
/* Notes that a value has arrived. That is less urgent to save than a command. */
void panel_mark_reading(struct panel *panel);
/* Switches to the page, unless it is skipped or covered, or the schedule has chosen the page. */
void panel_focus_config_page(struct panel *panel, size_t index);

/* Takes ownership of the item, and gives it an id if it has none. The queue must have room. */
const struct notification *panel_notify(struct panel *panel, struct item *item);
void panel_dismiss(struct panel *panel, const struct notification *notification);
void panel_dismiss_all(struct panel *panel);

/* PATTERN_OFF ends a test. A walk steps every `interval_us`, or with 0 only when it is told to. */
void panel_test(struct panel *panel, enum pattern_kind kind, int64_t interval_us);
/* Starts a test that lights just these RAM bits. It takes ownership of the array. */
void panel_test_bits(struct panel *panel, struct probe *probes, size_t count);
/* Moves the walk by `step` and turns off automatic stepping. Starts a walk if there is none. */
void panel_step_walk(struct panel *panel, int step);

/* Removes everything that the panel was sent. Its settings and indicators stay. */
void panel_clear(struct panel *panel);

/* These functions restore captured state. They start no new turn and report no event. */

void panel_resume_setting(struct panel *panel, enum setting setting, double value);
void panel_resume_overrides(struct panel *panel, const struct overrides *overrides);
void panel_resume_page(struct panel *panel, const struct page *page);
/* Appends the notification to the queue, and takes ownership of its item. */
void panel_resume_notification(struct panel *panel, struct notification notification);
void panel_resume_serials(struct panel *panel, uint64_t last_serial);

/* Returns the config's content, for its playback and running state to be set, or NULL. */
struct item *panel_resume_default(struct panel *panel);
void panel_resume_test(struct panel *panel, enum pattern_kind kind, size_t step,
                       int64_t interval_us, int64_t due_us);

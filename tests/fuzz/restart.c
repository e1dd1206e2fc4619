#include "tests/fuzz/restart.h"

#include "chipdrv/base/clock.h"

#define LATER_US (700 * US_PER_MS) /* into a scroll or an animation */

char *restart_save(const struct rig *rig)
{
    struct instant now = rig_instant(rig);
    AUTO(snapshot_free)
    struct snapshot *snapshot = state_capture(rig->display, NULL, STATE_WHOLE, &now);
    char *text = json_dumps(snapshot_to_json(snapshot), JSON_COMPACT);
    REQUIRE(text);
    return text;
}

static struct rig *restore_from_text(const struct rig *old, const char *text)
{
    struct rig *rig = rig_new(old->config, old->now_us);
    rig_set_wall_clock(rig, old->wall_lead_us + old->now_us);
    AUTO(json_decref) json_t *file = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    struct instant now = rig_instant(rig);
    struct error err = {0};
    AUTO(json_decref) json_t *absent = state_restore(file, rig->display, &now, &err);
    require_same("what is saved can be read", "", absent ? "" : err.text);
    json_object_update(rig->open_notifications, old->open_notifications);
    display_refresh(rig->display, rig->now_us);
    return rig;
}

/* Describes the panel's current page a little later, and turns to the next. */
static char *look_at_page(struct rig *rig, size_t index)
{
    struct panel *panel = display_panel(rig->display, index);
    rig_wait(rig, LATER_US);
    char *description = rig_describe(rig, panel);
    panel_advance(panel, rig->now_us);
    if (panel_playlist(panel)->count)
        panel_step_page(panel, 1);
    display_commit(rig->display, panel, rig->now_us);
    return description;
}

void restart_check(struct rig *rig)
{
    display_refresh(rig->display, rig->now_us);
    AUTO_FREE char *saved = restart_save(rig);
    AUTO(rig_free) struct rig *read = restore_from_text(rig, saved);
    AUTO_FREE char *again = restart_save(read);
    require_same("what is read is saved as it was", saved, again);

    for (size_t i = 0; i < display_panel_count(rig->display); i++)
        for (size_t k = 0; k <= panel_playlist(display_panel(rig->display, i))->count; k++) {
            AUTO_FREE char *expected = look_at_page(rig, i);
            AUTO_FREE char *found = look_at_page(read, i);
            require_same("what is saved reads back to the same picture", expected, found);
        }
    rig_end_notifications(rig);
}

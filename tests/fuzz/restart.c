#include "tests/fuzz/restart.h"

#include "chipdrv/base/clock.h"

#define LATER_US (700 * US_PER_MS) /* into a scroll or an animation */

char *restart_save(const struct rig *rig)
{
    AUTO(snapshot_free) struct snapshot *snapshot = snapshot_take(rig->display);
    AUTO(json_decref) json_t *panels = saved_write_panels(snapshot);
    AUTO(json_decref) json_t *mqtt = json_array();
    struct instant now = rig_instant(rig);
    AUTO(json_decref) json_t *file = saved_write(panels, mqtt, &now);
    char *text = json_dumps(file, JSON_COMPACT | JSON_SORT_KEYS);
    REQUIRE(text);
    return text;
}

static struct rig *restore_from_file(const struct rig *old, const char *text)
{
    struct rig *rig = rig_new(old->config, old->now_us);
    AUTO(json_decref) json_t *file = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    struct instant now = rig_instant(rig);
    struct error err = {0};
    AUTO(snapshot_free) struct snapshot *snapshot = saved_read(file, rig->display, &now, &err);
    require_same("what is saved can be read", "", snapshot ? "" : err.text);
    snapshot_restore(snapshot, rig->display, rig->now_us);
    return rig;
}

/* The very content that the old rig holds, with its turns begun anew as after a restart. */
static struct rig *restore_from_memory(const struct rig *old)
{
    struct rig *rig = rig_new(old->config, old->now_us);
    AUTO(snapshot_free) struct snapshot *snapshot = snapshot_take(old->display);
    for (size_t i = 0; i < snapshot->count; i++) {
        struct kept_panel *panel = &snapshot->panels[i];
        panel->current_page = 0;
        for (size_t k = 0; k < panel->pages.count; k++) {
            struct item *item = &panel->pages.list[k].item;
            *item = (struct item){item->content, item->options, .expires_us = item->expires_us};
        }
    }
    snapshot_restore(snapshot, rig->display, rig->now_us);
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
    rig_end_notifications(rig);
    AUTO_FREE char *saved = restart_save(rig);
    AUTO(rig_free) struct rig *read = restore_from_file(rig, saved);
    AUTO_FREE char *again = restart_save(read);
    require_same("what is read is saved as it was", saved, again);

    AUTO(rig_free) struct rig *kept = restore_from_memory(rig);
    for (size_t i = 0; i < display_panel_count(rig->display); i++)
        for (size_t k = 0; k < panel_playlist(display_panel(rig->display, i))->count; k++) {
            AUTO_FREE char *expected = look_at_page(kept, i);
            AUTO_FREE char *found = look_at_page(read, i);
            require_same("what is saved reads back to the same picture", expected, found);
        }
}

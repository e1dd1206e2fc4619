#include "daemon/state/snapshot.h"

#include <stdio.h>
#include <string.h>

struct kept_panel *snapshot_add_panel(struct snapshot *snapshot, const struct panel *panel)
{
    snapshot->panels =
        xreallocarray(snapshot->panels, snapshot->count + 1, sizeof *snapshot->panels);
    struct kept_panel *kept = &snapshot->panels[snapshot->count++];
    *kept = (struct kept_panel){.digits = panel_config(panel)->digits};
    for (enum setting i = 0; i < SETTING_COUNT; i++) {
        kept->settings[i] = panel_get(panel, i);
        kept->configured[i] = panel_config(panel)->settings[i];
    }
    snprintf(kept->name, sizeof kept->name, "%s", panel_name(panel));
    return kept;
}

struct kept_item *kept_items_add(struct kept_items *items)
{
    items->list = xreallocarray(items->list, items->count + 1, sizeof *items->list);
    items->list[items->count] = (struct kept_item){0};
    return &items->list[items->count++];
}

static struct kept_item *keep(struct kept_items *items, const struct panel *panel,
                              const struct item *item)
{
    struct kept_item *kept = kept_items_add(items);
    kept->item = *item;
    kept->item.content = content_share(item->content);
    kept->item.surface = NULL;
    kept->item.scene = NULL;
    kept->on_canvas = item->surface != panel_surface(panel, NULL);
    return kept;
}

static void keep_panel(struct snapshot *snapshot, const struct panel *panel)
{
    struct kept_panel *kept = snapshot_add_panel(snapshot, panel);
    kept->current_page = panel_playlist(panel)->current;
    kept->last_serial = panel_notifications(panel)->last_serial;
    for (size_t i = 0; i < panel_playlist(panel)->count; i++) {
        const struct page *page = &panel_playlist(panel)->pages[i];
        memcpy(keep(&kept->pages, panel, page->item)->name, page->name, sizeof page->name);
    }
    for (size_t i = 0; i < panel_notifications(panel)->count; i++) {
        const struct notification *notification = &panel_notifications(panel)->queue[i];
        struct kept_item *item = keep(&kept->notifications, panel, notification->item);
        item->serial = notification->serial;
        item->shown = notification->shown;
    }
}

struct snapshot *snapshot_take(const struct display *display)
{
    struct snapshot *snapshot = NEW(struct snapshot);
    for (size_t i = 0; i < display_panel_count(display); i++)
        keep_panel(snapshot, display_panel(display, i));
    return snapshot;
}

static void kept_items_clear(struct kept_items *items)
{
    for (size_t i = 0; i < items->count; i++)
        content_free(items->list[i].item.content);
    free(items->list);
}

void snapshot_free(struct snapshot *snapshot)
{
    if (!snapshot)
        return;
    for (size_t i = 0; i < snapshot->count; i++) {
        kept_items_clear(&snapshot->panels[i].pages);
        kept_items_clear(&snapshot->panels[i].notifications);
    }
    free(snapshot->panels);
    free(snapshot);
}

static struct item *revive(const struct kept_item *kept, const struct panel *panel)
{
    struct item *item = xmemdup(&kept->item, sizeof *item);
    item->content = content_share(item->content);
    item->surface =
        panel_surface(panel, kept->on_canvas ? panel_config(panel)->canvas.group : NULL);
    item->size = content_size(item->content);
    item->scene = scene_new(item->content, item->surface);
    return item;
}

static void restore_panel(const struct kept_panel *kept, struct panel *panel)
{
    for (enum setting i = 0; i < SETTING_COUNT; i++)
        if (kept->settings[i] != kept->configured[i])
            panel_set(panel, i, kept->settings[i]);
    for (size_t i = 0; i < kept->pages.count; i++) {
        const struct kept_item *page = &kept->pages.list[i];
        bool suits = !page->item.options.is_greeting || panel_topology(panel)->is_built_in;
        if (!suits || !playlist_has_room(panel_playlist(panel), page->name))
            continue;
        panel_put(panel, page->name, revive(page, panel));
        if (i == kept->current_page)
            panel_resume_page(panel, playlist_find(panel_playlist(panel), page->name));
    }
    for (size_t i = 0; i < kept->notifications.count; i++) {
        const struct kept_item *item = &kept->notifications.list[i];
        panel_resume_notification(
            panel, (struct notification){revive(item, panel), item->serial, item->shown});
    }
    panel_resume_serials(panel, kept->last_serial);
}

void snapshot_restore(const struct snapshot *snapshot, struct display *display, int64_t now_us)
{
    for (size_t i = 0; i < snapshot->count; i++) {
        const struct kept_panel *kept = &snapshot->panels[i];
        struct panel *panel = display_find(display, kept->name);
        if (!panel || panel_config(panel)->digits != kept->digits)
            continue;
        panel_advance(panel, now_us);
        restore_panel(kept, panel);
        display_commit(display, panel, now_us);
    }
}

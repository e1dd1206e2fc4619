/*
 * What a display has been sent, apart from the display: to be saved, or carried into a new config.
 * It shares the content, which never changes, so another thread may read it.
 */
#pragma once

#include "daemon/panel/display.h"

struct kept_item {
    struct item item; /* with no surface and no scene */
    bool on_canvas;
    char name[NAME_LENGTH_MAX + 1]; /* of a page */
    uint64_t serial;                /* of a notification */
    bool shown;
};

struct kept_items {
    struct kept_item *list;
    size_t count;
};

struct kept_panel {
    char name[NAME_LENGTH_MAX + 1];
    bool digits;
    /* Only a setting that differs from the config's is put back, so a new config has its say. */
    double settings[SETTING_COUNT], configured[SETTING_COUNT];
    struct kept_items pages, notifications;
    size_t current_page;
    uint64_t last_serial;
};

struct snapshot {
    struct kept_panel *panels;
    size_t count;
};

struct snapshot *snapshot_take(const struct display *display);
void snapshot_free(struct snapshot *snapshot);
DEFINE_AUTO(struct snapshot, snapshot_free)

/* Each appends one that holds nothing yet, and is valid until the next is appended. */
struct kept_panel *snapshot_add_panel(struct snapshot *snapshot, const struct panel *panel);
struct kept_item *kept_items_add(struct kept_items *items);

/* Fills the display's empty panels from those of the same name and kind. */
void snapshot_restore(const struct snapshot *snapshot, struct display *display, int64_t now_us);

/* A panel: its settings, and what it shows. A change takes effect at display_commit. */
#pragma once

#include "daemon/compose/compositor.h"
#include "daemon/panel/item.h"

struct panel_settings {
    bool power;
    int brightness; /* 0 to 100 */
    enum blink blink;
    double speed; /* pixels or digits a second, for content that names none */
};

struct panel {
    size_t index; /* in the layout */
    const struct panel_config *config;
    struct stage stage;
    struct panel_settings settings;
    struct item *own; /* or NULL */

    struct bitmap *leds;   /* every LED that exists */
    struct bitmap *canvas; /* as last drawn */
};

/* Takes `leds`. The config and the fonts must outlive the panel. */
struct panel *panel_new(size_t index, const struct panel_config *config, struct bitmap *leds,
                        struct fonts *fonts);
void panel_free(struct panel *panel);

/* Takes the content, in place of the panel's own. NULL removes that. */
void panel_show(struct panel *panel, struct content *content, int64_t now_us);
/* Removes all that the panel holds. Its settings stay. */
void panel_clear(struct panel *panel);

/* Fills `look`, which holds until the next call. Returns when it next changes, or NEVER. */
int64_t panel_draw(struct panel *panel, int64_t now_us, struct look *look);

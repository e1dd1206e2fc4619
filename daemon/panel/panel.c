#include "daemon/panel/panel.h"

#include "chipdrv/base/clock.h"

enum { DEFAULT_PIXELS_PER_S = 20, DEFAULT_DIGITS_PER_S = 3 };

struct panel *panel_new(size_t index, const struct panel_config *config, struct bitmap *leds,
                        struct fonts *fonts)
{
    struct panel *panel = NEW(struct panel);
    panel->index = index;
    panel->config = config;
    panel->leds = leds;
    panel->canvas = bitmap_new(config->width, config->height);
    panel->stage = (struct stage){
        {config->digits, config->width, config->height, config->digits ? leds->cells : NULL},
        fonts,
    };
    panel->settings = (struct panel_settings){
        .power = true,
        .brightness = 100,
        .speed = config->digits ? DEFAULT_DIGITS_PER_S : DEFAULT_PIXELS_PER_S,
    };
    return panel;
}

void panel_free(struct panel *panel)
{
    if (!panel)
        return;
    panel_clear(panel);
    bitmap_free(panel->leds);
    bitmap_free(panel->canvas);
    free(panel);
}

void panel_show(struct panel *panel, struct content *content, int64_t now_us)
{
    struct item *previous = TAKE(panel->own);
    if (content) {
        panel->own = item_new(content, &panel->stage, now_us);
        item_take_over(panel->own, previous, now_us);
    }
    item_free(previous);
}

void panel_clear(struct panel *panel)
{
    item_free(TAKE(panel->own));
}

int64_t panel_draw(struct panel *panel, int64_t now_us, struct look *look)
{
    const struct panel_settings *settings = &panel->settings;
    *look = (struct look){.brightness = settings->brightness, .blink = settings->blink};
    if (!panel->own || !settings->power || settings->brightness == 0)
        return NEVER;
    look->bitmap = panel->canvas;
    return item_draw(panel->own, settings->speed, now_us, panel->canvas);
}

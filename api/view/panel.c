#include "api/command/settings.h"
#include "api/frame.h"
#include "api/view/view.h"

/* The digits whose cell has that LED. */
static json_t *digits_with(const struct bitmap *bitmap, uint16_t led)
{
    json_t *digits = json_array();
    for (int digit = 0; digit < bitmap->width; digit++)
        if (bitmap->cells[digit] & led)
            json_array_append_new(digits, json_integer(digit));
    return digits;
}

static json_t *view_shape(const struct panel *panel)
{
    const struct panel_config *config = panel->config;
    if (!config->digits)
        return json_pack("{ss si si}", "name", config->name, "width", config->width, "height",
                         config->height);
    return json_pack("{ss si so so}", "name", config->name, "digits", config->width, "points",
                     digits_with(panel->leds, CELL_POINT), "colons",
                     digits_with(panel->leds, CELL_COLON));
}

static json_t *view_missing(const struct item *item)
{
    json_t *list = json_array();
    const struct missing *missing = item ? scene_missing(item->scene) : NULL;
    for (size_t i = 0; missing && i < missing->count; i++)
        json_array_append_new(list, json_string(missing->clusters[i]));
    return list;
}

json_t *view_panel(const struct panel *panel)
{
    const struct panel_settings *settings = &panel->settings;
    const char *text = panel->own ? panel->own->content->text : NULL;
    json_t *state = view_shape(panel);
    json_object_set_new(state, "text", json_string(text ? text : ""));
    json_object_set_new(state, "brightness", json_integer(settings->brightness));
    json_object_set_new(state, "blink", view_number(blink_hz(settings->blink)));
    json_object_set_new(state, "power", json_string(settings->power ? "on" : "off"));
    json_object_set_new(state, "speed", view_number(settings->speed));
    json_object_set_new(state, "missing", view_missing(panel->own));
    return state;
}

json_t *view_frame(const struct api *api, const struct panel *panel)
{
    AUTO(bitmap_free) struct bitmap *area = display_read(api->display, panel);
    AUTO(buffer_clear) struct buffer hex = {0};
    frame_write_hex(&panel->stage.surface, area, "", &hex);

    json_t *frame = json_pack("{ss ss}", "panel", panel->config->name, "frame", hex.bytes);
    if (panel->config->digits)
        json_object_set_new(frame, "colons", digits_with(area, CELL_COLON));
    return frame;
}

#include "api/command/light.h"

#include <string.h>

#include "api/command/settings.h"
#include "api/keys/options.h"

static bool read_key(struct command *command, const char *key, const json_t *value,
                     struct error *err)
{
    if (strcasecmp(key, "state") == 0)
        return json_as_switch(value, &command->light.power, err);
    if (strcasecmp(key, "flash") == 0)
        return span_from_json(value, &command->light.flash_us, err);
    if (strcasecmp(key, "brightness") == 0) {
        AUTO_FREE char *text = json_as_text(value, err);
        return text && brightness_from_text(text, &command->light.brightness, err);
    }
    /* The chips have too few steps to fade. */
    return strcasecmp(key, "transition") == 0 ||
           FAIL(err, ERROR_INVALID, "there is no such key; use state, brightness or flash");
}

bool command_read_light(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    AUTO(json_decref) json_t *json = text ? json_parse(text, err) : NULL;
    if (!json)
        return FAIL_IN(err, "light: ");
    if (!json_is_object(json))
        return FAIL(err, ERROR_INVALID, "light: send an object such as {\"state\": \"ON\"}");

    const char *key;
    json_t *value;
    command->light.power = true;
    command->light.brightness = -1;
    json_object_foreach (json, key, value)
        if (!read_key(command, key, value, err))
            return FAIL_IN(err, "light: %.40s: ", key);
    return true;
}

/* A light that is switched on must not stay dark. */
bool command_apply_light(struct command *command, UNUSED struct error *err)
{
    struct panel *panel = command->panel;
    panel->settings.power = command->light.power;
    if (command->light.brightness >= 0)
        panel->settings.brightness = command->light.brightness;
    else if (command->light.power && panel->settings.brightness == 0)
        panel->settings.brightness = 100;
    panel->flash_end_us = panel->now_us + command->light.flash_us;
    return true;
}

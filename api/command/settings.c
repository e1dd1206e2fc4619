/* The commands that change settings: one for each, `indicators`, and `light`, which Home Assistant
 * sends. */
#include <string.h>

#include "api/command/handlers.h"
#include "daemon/content/keys.h"
#include "daemon/content/settings.h"
#include "daemon/util/form.h"

/* The command has the name of its setting. */
bool command_read_setting(struct command *command, const struct request *request, struct error *err)
{
    const char *name = command->type->name;
    AUTO_FREE char *text = request_value(request, name, err);
    return (text && setting_find(name, &command->setting.which, err) &&
            setting_types[command->setting.which].parse(text, &command->setting.value, err)) ||
           FAIL_IN(err, "%s: ", name);
}

bool command_apply_setting(struct command *command, UNUSED struct error *err)
{
    panel_set(command->panel, command->setting.which, command->setting.value);
    return true;
}

bool command_read_indicator(struct command *command, const struct request *request,
                            struct error *err)
{
    AUTO_FREE char *text = request_value(request, "state", err);
    return (text && indicator_state_parse(text, &command->indicator, err)) ||
           FAIL_IN(err, "indicators: ");
}

/* The name is looked up only now, because a reload may have come between. */
bool command_apply_indicator(struct command *command, struct error *err)
{
    int index;
    if (!panel_find_indicator(panel_config(command->panel), command->name, &index, err))
        return FAIL_IN(err, "indicators: ");
    panel_set_indicator(command->panel, index, command->indicator);
    return true;
}

static bool read_light_key(struct command *command, const char *key, const json_t *value,
                           struct error *err)
{
    if (strcasecmp(key, "state") == 0)
        return json_as_switch(value, &command->light.power, err);
    if (strcasecmp(key, "flash") == 0)
        return span_from_json(value, &command->light.flash_us, err);
    if (strcasecmp(key, "brightness") == 0)
        return setting_from_json(SETTING_BRIGHTNESS, value, &command->light.brightness, err);
    /* `transition` is accepted but ignored, because the chips have too few levels to fade. */
    return strcasecmp(key, "transition") == 0 ||
           FAIL(err, ERROR_INVALID, "there is no such key; use state, brightness or flash");
}

bool command_read_light(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_text(request, err);
    AUTO(json_decref) json_t *json = text ? fields_parse(text, err) : NULL;
    if (!json)
        return FAIL_IN(err, "light: ");
    if (!json_is_object(json))
        return FAIL(err, ERROR_INVALID, "light: send an object such as {\"state\": \"ON\"}");

    const char *key;
    json_t *value;
    command->light.power = true;
    command->light.brightness = -1;
    json_object_foreach (json, key, value)
        if (!read_light_key(command, key, value, err))
            return FAIL_IN(err, "light: %.40s: ", key);
    return true;
}

/* A light that is switched on must not stay dark. */
bool command_apply_light(struct command *command, UNUSED struct error *err)
{
    struct panel *panel = command->panel;
    panel_set(panel, SETTING_POWER, command->light.power);
    if (command->light.brightness >= 0)
        panel_set(panel, SETTING_BRIGHTNESS, command->light.brightness);
    else if (command->light.power && !panel_get(panel, SETTING_BRIGHTNESS))
        panel_set(panel, SETTING_BRIGHTNESS, 100);
    panel_flash(panel, command->light.flash_us);
    return true;
}

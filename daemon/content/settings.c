#include "daemon/content/settings.h"

#include <math.h>
#include <string.h>

#define SPEED_MIN 0.1
#define SPEED_MAX 500

static const double blink_rates_hz[] = {
    [BLINK_OFF] = 0, [BLINK_HALF_HZ] = 0.5, [BLINK_1_HZ] = 1, [BLINK_2_HZ] = 2};

static bool switch_parse(const char *text, double *value, struct error *err)
{
    bool on;
    if (!value_switch(text, &on, err))
        return false;
    *value = on;
    return true;
}

static json_t *switch_to_json(double value)
{
    return json_boolean(value);
}

static bool brightness_parse(const char *text, double *percent, struct error *err)
{
    if (!value_number(text, (struct range){0, 100, "%"}, percent, err))
        return false;
    *percent = *percent > 0 ? MAX(round(*percent), 1) : 0;
    return true;
}

static bool blink_parse(const char *text, double *blink, struct error *err)
{
    double hz = -1;
    if (!value_number(text, (struct range){0, 2, "Hz"}, &hz, err))
        switch_parse(text, &hz, err);
    for (size_t i = 0; i < COUNT_OF(blink_rates_hz); i++) {
        if (blink_rates_hz[i] == hz) {
            *blink = i;
            return true;
        }
    }
    return FAIL(err, ERROR_INVALID, "\"%.40s\" is not a rate; use off, 0.5, 1 or 2", text);
}

static json_t *blink_to_json(double blink)
{
    return json_from_number(blink_rates_hz[(int)blink]);
}

static bool speed_parse(const char *text, double *speed, struct error *err)
{
    if (!value_number(text, (struct range){0, SPEED_MAX, "px/s"}, speed, err))
        return false;
    *speed = *speed > 0 ? MAX(*speed, SPEED_MIN) : 0;
    return true;
}

const struct setting_type setting_types[SETTING_COUNT] = {
    [SETTING_POWER] = {"power", switch_parse, switch_to_json},
    [SETTING_BRIGHTNESS] = {"brightness", brightness_parse, json_from_number},
    [SETTING_BLINK] = {"blink", blink_parse, blink_to_json},
    [SETTING_SPEED] = {"speed", speed_parse, json_from_number},
    [SETTING_CYCLE] = {"cycle", switch_parse, switch_to_json},
};

const char *const indicator_state_names[INDICATOR_STATE_COUNT] = {
    [INDICATOR_OFF] = "off", [INDICATOR_ON] = "on", [INDICATOR_BLINK] = "blink"};

bool indicator_state_parse(const char *text, enum indicator_state *state, struct error *err)
{
    AUTO_FREE char *word = value_bare(text);
    bool on = false, blinks = strcasecmp(word, indicator_state_names[INDICATOR_BLINK]) == 0;
    if (!blinks && !value_switch(text, &on, err))
        return FAIL(err, ERROR_INVALID, "\"%.40s\" is not a state; use on, off or blink", text);
    *state = blinks ? INDICATOR_BLINK : on ? INDICATOR_ON : INDICATOR_OFF;
    return true;
}

bool setting_find(const char *name, enum setting *setting, struct error *err)
{
    for (*setting = 0; *setting < SETTING_COUNT; ++*setting)
        if (strcmp(setting_types[*setting].name, name) == 0)
            return true;
    return FAIL(err, ERROR_UNKNOWN_NAME, "there is no setting \"%.70s\"", name);
}

bool setting_from_json(enum setting setting, const json_t *json, double *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(json, err);
    return text && setting_types[setting].parse(text, value, err);
}

#include "api/command/settings.h"

#include <math.h>

#include "api/keys/text.h"

static const double blink_rates_hz[] = {
    [BLINK_OFF] = 0, [BLINK_HALF_HZ] = 0.5, [BLINK_1_HZ] = 1, [BLINK_2_HZ] = 2};

double blink_hz(enum blink blink)
{
    return blink_rates_hz[blink];
}

bool brightness_from_text(const char *text, int *brightness, struct error *err)
{
    double percent;
    if (!value_number(text, (struct range){0, 100, "%"}, &percent, err))
        return false;
    *brightness = percent > 0 ? MAX(lround(percent), 1) : 0;
    return true;
}

bool command_read_brightness(struct command *command, const struct request *request,
                             struct error *err)
{
    AUTO_FREE char *text = request_value(request, command->type->name, err);
    return (text && brightness_from_text(text, &command->brightness, err)) ||
           FAIL_IN(err, "brightness: ");
}

bool blink_from_text(const char *text, enum blink *blink, struct error *err)
{
    double hz = -1;
    bool on;
    if (!value_number(text, (struct range){0, 2, "Hz"}, &hz, err) && value_switch(text, &on, err))
        hz = on;
    for (*blink = 0; *blink < COUNT_OF(blink_rates_hz); ++*blink)
        if (blink_rates_hz[*blink] == hz)
            return true;
    return FAIL(err, ERROR_INVALID, "\"%.40s\" is not a rate; use off, 0.5, 1 or 2", text);
}

bool command_read_blink(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_value(request, command->type->name, err);
    return (text && blink_from_text(text, &command->blink, err)) || FAIL_IN(err, "blink: ");
}

bool command_read_power(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_value(request, command->type->name, err);
    return (text && value_switch(text, &command->power, err)) || FAIL_IN(err, "power: ");
}

bool command_read_speed(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_value(request, command->type->name, err);
    return (text && speed_from_text(text, &command->speed, err)) || FAIL_IN(err, "speed: ");
}

bool command_apply_brightness(struct command *command, UNUSED struct error *err)
{
    command->panel->settings.brightness = command->brightness;
    return true;
}

bool command_apply_blink(struct command *command, UNUSED struct error *err)
{
    command->panel->settings.blink = command->blink;
    return true;
}

bool command_apply_power(struct command *command, UNUSED struct error *err)
{
    command->panel->settings.power = command->power;
    return true;
}

bool command_apply_speed(struct command *command, UNUSED struct error *err)
{
    command->panel->settings.speed = command->speed;
    return true;
}

/* The commands that change a panel's settings. */
#pragma once

#include "api/command/command.h"

command_reader command_read_brightness, command_read_blink, command_read_power, command_read_speed;
command_applier command_apply_brightness, command_apply_blink, command_apply_power,
    command_apply_speed;

double blink_hz(enum blink blink);
bool brightness_from_text(const char *text, int *brightness, struct error *err);
bool blink_from_text(const char *text, enum blink *blink, struct error *err);

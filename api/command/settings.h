/* The commands that change a panel's settings. */
#pragma once

#include "api/command/command.h"

command_reader read_brightness, read_blink, read_power, read_speed;
command_applier apply_brightness, apply_blink, apply_power, apply_speed;

double blink_hz(enum blink blink);
bool brightness_from_text(const char *text, int *brightness, struct error *err);
bool blink_from_text(const char *text, enum blink *blink, struct error *err);

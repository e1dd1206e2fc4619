/* The command that a Home Assistant light sends: power, brightness and a flash in one object. */
#pragma once

#include "api/command/command.h"

command_reader command_read_light;
command_applier command_apply_light;

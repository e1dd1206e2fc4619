/* The command that a Home Assistant light sends: power, brightness and a flash in one object. */
#pragma once

#include "api/command/command.h"

command_reader read_light;
command_applier apply_light;

/* The commands for notifications. */
#pragma once

#include "api/command/command.h"

command_reader command_read_dismiss;
command_applier command_apply_notify, command_apply_dismiss;

/* The commands for notifications. */
#pragma once

#include "api/command/command.h"

command_reader read_dismiss;
command_applier apply_notify, apply_dismiss;

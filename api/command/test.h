/* The command for test patterns. */
#pragma once

#include "api/command/command.h"

command_reader command_read_test;
command_applier command_apply_test;

const char *pattern_name(enum pattern_kind kind);

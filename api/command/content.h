/* The payloads that carry content. Where a key is in both, the payload wins over the parameters. */
#pragma once

#include "api/command/command.h"

command_reader command_read_text, command_read_bitmap, command_read_frame, command_read_show,
    command_read_page, command_read_notify;

/* The payloads that carry content. Where a key is in both, the payload wins over the parameters. */
#pragma once

#include "api/command/command.h"

command_reader read_text, read_bitmap, read_frame, read_show, read_page, read_notify;

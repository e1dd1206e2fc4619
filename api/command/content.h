/* The payloads that carry content. Where a key is in both, the payload wins over the parameters. */
#pragma once

#include "api/command/command.h"

bool read_text(struct command *command, const struct request *request, struct error *err);
bool read_bitmap(struct command *command, const struct request *request, struct error *err);
bool read_frame(struct command *command, const struct request *request, struct error *err);
bool read_show(struct command *command, const struct request *request, struct error *err);

/* Turns an HTTP request into a command. */
#pragma once

#include "api/http/exchange.h"

/* Answers the exchange once the command is applied or refused, unless it returns false. */
bool commands_submit(struct exchange *exchange, struct panel *panel, const char *command,
                     struct error *err);

/* Turns an HTTP request into a command. */
#pragma once

#include "api/http/exchange.h"

/* Unless it returns false, answers once the command, which must exist, is applied or refused. */
bool commands_submit(struct exchange *exchange, struct panel *panel, const char *command,
                     struct error *err);
/* The same with no payload, whatever the request holds. */
void commands_submit_empty(struct exchange *exchange, struct panel *panel, const char *command);

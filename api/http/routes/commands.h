/* Turns an HTTP request into a command. */
#pragma once

#include "api/http/transaction.h"

/* Unless it returns false, answers once the command, which must exist, is applied or refused. */
bool commands_submit(struct transaction *transaction, struct panel *panel, const char *command,
                     struct error *err);
/* The same with no payload, whatever the request holds. */
void commands_submit_empty(struct transaction *transaction, struct panel *panel,
                           const char *command);

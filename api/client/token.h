/* Finding and reading the token. */
#pragma once

#include "api/client/subcommands.h"

/* Sets `token` to a string that the caller frees, or to NULL if there is none to send. */
bool token_read(const struct invocation *invocation, char **token, struct failure *failure);

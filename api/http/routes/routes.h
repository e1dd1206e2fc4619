/* The routes, one table. */
#pragma once

#include "api/http/transaction.h"

/* The command that the request's path names, be it a real one or not; or NULL. */
const char *routes_command_of(const struct transaction *transaction);
/* Whether the request may be made at all, which its head is enough to tell. */
bool routes_admit(const struct transaction *transaction, struct error *err);
/* Answers a whole request; later, if its command has to wait. */
void routes_answer(struct transaction *transaction);

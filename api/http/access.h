/* Who may use the API. */
#pragma once

#include "api/http/transaction.h"

/* Keeps out other websites in the user's browser, also those that rebind their name to us. */
bool access_check_website(const struct transaction *transaction, struct error *err);
/* Passes if no token is set, or the request bears it. */
bool access_check_token(const struct transaction *transaction, struct error *err);

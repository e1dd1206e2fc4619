/* Requests whose reply is held until their notification ends. */
#pragma once

#include "api/http/transaction.h"

/* At most `limit` wait at once. */
struct waiters *waiters_new(struct display *display, size_t limit);
void waiters_free(struct waiters *waiters);

/*
 * Takes a place for the transaction, until it ends. Fails if so many wait that others could not
 * connect. Call this before the notification is queued, since a refusal must change nothing.
 */
bool waiters_admit(struct waiters *waiters, struct transaction *transaction, struct error *err);
/* Answers an admitted transaction once the notification that `command` has queued ends. */
void waiter_begin(struct transaction *transaction, const struct command *command);
void waiters_refuse_all(struct waiters *waiters);

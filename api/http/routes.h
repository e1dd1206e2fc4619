/* The table of routes, and the parts of the server that answer them. */
#pragma once

#include <stddef.h>

#include "api/http/transaction.h"

/* The routes, one table. */

/* The command that the request's path names, be it a real one or not; or NULL. */
const char *routes_command_of(const struct transaction *transaction);
/* Whether the request may be made at all, which its head is enough to tell. */
bool routes_admit(const struct transaction *transaction, struct error *err);
/* Answers a whole request; later, if its command has to wait. */
void routes_answer(struct transaction *transaction);

/* Who may use the API. */

/* Keeps out other websites in the user's browser, also those that rebind their name to us. */
bool access_check_website(const struct transaction *transaction, struct error *err);
/* Passes if no token is set, or the request bears it. */
bool access_check_token(const struct transaction *transaction, struct error *err);

/* The name that the hosts file gives for our host name, or NULL. The caller frees it. */
char *names_find_full(void);

/* Turns an HTTP request into a command. */

/* Unless it returns false, answers once the command, which must exist, is applied or refused. */
bool commands_submit(struct transaction *transaction, struct panel *panel, const char *command,
                     struct error *err);
/* The same with no payload, whatever the request holds. */
void commands_submit_empty(struct transaction *transaction, struct panel *panel,
                           const char *command);

/* The routes that act on a simulated chain. Each answers the transaction, or fails. */

bool chains_inject_fault(struct transaction *transaction, size_t chain, struct error *err);
bool chains_start_recording(struct transaction *transaction, size_t chain, struct error *err);
bool chains_send_waveform(struct transaction *transaction, size_t chain, struct error *err);

/*
 * Server-sent events. A stream holds only marks of what has changed, and is written as fast as its
 * client reads: a slow one skips frames, and costs no more memory than a quick one.
 */

/* One stream more than `limit` ends the oldest. */
struct streams *streams_new(struct api *api, size_t limit);
void streams_free(struct streams *streams);

/* Answers the transaction with a stream, which starts with the status and every state and frame. */
void streams_open(struct streams *streams, struct transaction *transaction);
void streams_end_all(struct streams *streams);

/* Requests whose reply is held until their notification ends. */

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

/* The files that embed.py compiles in. */

struct embedded_file {
    const char *name; /* NULL ends the table */
    const char *type;
    const unsigned char *bytes;
    size_t size;
};

extern const struct embedded_file web_files[];
extern const struct embedded_file api_files[]; /* openapi.json alone */

/* The table of routes, and the parts of the server that answer them. */
#pragma once

#include <stddef.h>

#include "api/http/transaction.h"

/* Cuts off what follows a webhook's command. It may hold a token, which must never be logged. */
void routes_trim_path(char *path);
/* Returns the command name in the request's path, even an unknown one, or NULL if it has none. */
const char *routes_command_of(const struct transaction *transaction);
bool routes_changes_icon(const struct transaction *transaction);
/* Checks whether the request is allowed. It needs only the headers, not the body. */
bool routes_admit(const struct transaction *transaction, struct error *err);
/* Answers a complete request. The answer is deferred if its command has to wait. */
void routes_answer(struct transaction *transaction);

/*
 * Rejects requests made by other websites in the user's browser, including by DNS rebinding.
 * `is_page` says that the request is for one of the web page's files.
 */
bool access_check_website(const struct transaction *transaction, bool is_page, struct error *err);
/* Passes if no token is configured, or if the request carries it. */
bool access_check_token(const struct transaction *transaction, struct error *err);

/* Whether a website that http.origins lists has made the request. */
bool origins_list_sender(const struct transaction *transaction);
/* Whether such a website asks what it may send. A browser does that without the token. */
bool origins_is_preflight(const struct transaction *transaction);
void origins_answer_preflight(struct transaction *transaction);
/* Adds the headers that say who may read the response. */
void origins_add_headers(const struct transaction *transaction, struct MHD_Response *response);
/* Adds the web page's content security policy, which says who may frame it. */
void origins_add_page_policy(const struct transaction *transaction, struct MHD_Response *response);
/* Whether `next` lists every origin that `old` does. */
bool origins_are_kept(const struct http_settings *old, const struct http_settings *next);

/* Returns this machine's full name from the hosts file, or NULL. The caller frees it. */
char *names_find_full(void);
/* Accepts an IP address, a name of a private network, or our own. It asks no name server. */
bool names_is_ours(const char *host, const char *full_name);

/*
 * Submits the request as a command, which must exist. If it returns true, the transaction is
 * answered once the command is applied or refused. If it returns false, the caller must answer.
 */
bool commands_submit(struct transaction *transaction, struct panel *panel, const char *command,
                     struct error *err);
/* Like commands_submit(), but with an empty payload, whatever the request contains. */
void commands_submit_empty(struct transaction *transaction, struct panel *panel,
                           const char *command);

/* Returns the ntfy headers that the request has, in the form that struct request takes. */
json_t *webhooks_read_headers(const struct transaction *transaction);
/* Returns the panel that the topic in an ntfy client's JSON names. */
struct panel *webhooks_find_panel(const struct transaction *transaction, struct error *err);

/* The routes of an icon. If one returns true, the transaction is answered, now or later. */

bool icons_send(struct transaction *transaction, const char *name, struct error *err);
bool icons_put(struct transaction *transaction, const char *name, struct error *err);
bool icons_delete(struct transaction *transaction, const char *name, struct error *err);

/* The routes that act on a simulated chain. Each answers the transaction, or fails. */

bool chains_inject_fault(struct transaction *transaction, size_t chain, struct error *err);
bool chains_start_recording(struct transaction *transaction, size_t chain, struct error *err);
bool chains_send_waveform(struct transaction *transaction, size_t chain, struct error *err);

/*
 * Server-sent events. A stream stores only flags for what has changed, and is written as fast as
 * its client reads. A slow client skips frames, and costs no more memory than a fast one.
 */

/* If `limit` streams are open, opening another ends the oldest. */
struct streams *streams_new(struct api *api, size_t limit);
void streams_free(struct streams *streams);

/* Answers the transaction with a stream, which starts with the status and every state and frame. */
void streams_open(struct streams *streams, struct transaction *transaction);
void streams_end_all(struct streams *streams);

/*
 * Waiters are requests whose reply is held until their notification ends. At most `limit` can wait
 * at once.
 */
struct waiters *waiters_new(struct display *display, size_t limit);
void waiters_free(struct waiters *waiters);

/*
 * Reserves a slot until the transaction ends. Fails if so many wait that others could not connect.
 * Call this before the notification is queued, since a refusal must change nothing.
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

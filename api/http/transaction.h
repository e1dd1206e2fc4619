/* One request and its response. */
#pragma once

#include <microhttpd.h>

#include "api/api.h"

/* What all the transactions of a server have in common. */
struct server {
    struct api *api;
    const struct http_settings *settings;
    struct clients *clients;
    struct streams *streams;
    struct waiters *waiters;
    struct timer *run_timer; /* makes libmicrohttpd check its connections again */
    char *full_name;         /* this machine's name from the hosts file, or NULL */
    size_t unsent_size;      /* the total size of the large responses still in memory */
    bool stopping;
};

struct transaction {
    struct server *server;
    struct MHD_Connection *connection;
    struct client *client;
    const char *method;
    char *path;          /* without whatever follows a webhook's command */
    const char *command; /* the command's name, until the dispatcher has it; or NULL */
    struct buffer body;
    size_t body_size; /* the size as sent; exceeds body.size if the body was too large to keep */

    bool routed, held;
    unsigned status;
    struct MHD_Response *response; /* NULL until it is answered */
    size_t response_size;          /* the size of a large response; 0 for a small one */

    loop_callback *on_end; /* if not NULL, called with `owner` just before this is freed */
    void *owner;
};

/* Returns the header's value, or NULL if the request has no such header. */
const char *transaction_header(const struct transaction *transaction, const char *name);
/* The query's parameters as an object of strings. One with no value is "true". */
json_t *transaction_parameters(const struct transaction *transaction, struct error *err);
/* Reads the query's parameter of that name, from 1 to `max`. Without it, `value` is left alone. */
bool transaction_read_whole(const struct transaction *transaction, const char *name, int max,
                            int *value, struct error *err);

/* These answer the transaction, and resume it if it was held. They take ownership of the body. */
void transaction_send(struct transaction *transaction, unsigned status, const char *type,
                      struct MHD_Response *response);
void transaction_send_buffer(struct transaction *transaction, const char *type,
                             struct buffer *body);
void transaction_send_json(struct transaction *transaction, json_t *body);
void transaction_refuse(struct transaction *transaction, const struct error *err);

/* Parks the connection, from within a libmicrohttpd callback, until transaction_resume. */
void transaction_hold(struct transaction *transaction);
void transaction_resume(struct transaction *transaction);

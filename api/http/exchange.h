/* One request and its response. */
#pragma once

#include <microhttpd.h>

#include "api/api.h"

/* What all the exchanges of a server have in common. */
struct site {
    struct api *api;
    const struct http_settings *settings;
    struct clients *clients;
    struct streams *streams;
    struct waiters *waiters;
    struct timer *run_timer; /* has libmicrohttpd look at its connections again */
    char *full_name;         /* this machine's, from the hosts file; or NULL */
    size_t unsent_size;      /* of all responses that are still held */
    bool stopping;
};

struct exchange {
    struct site *site;
    struct MHD_Connection *connection;
    struct client *client;
    const char *method, *path;
    const char *command; /* that it stands for, until the dispatcher has it; or NULL */
    struct buffer body;
    size_t body_size; /* as sent; more than the body holds if that was too much */

    bool routed, held;
    unsigned status;
    struct MHD_Response *response; /* NULL until it is answered */
    size_t response_size;          /* if it is large, else 0 */

    loop_callback *on_end; /* or NULL: called with `owner` just before the exchange is freed */
    void *owner;
};

/* NULL if the request has none of that name. */
const char *exchange_header(const struct exchange *exchange, const char *name);
/* The query's parameters as an object of strings. One with no value is "true". */
json_t *exchange_parameters(const struct exchange *exchange, struct error *err);

/* Each answers the exchange, which goes on if it was held. They take the body. */
void exchange_send(struct exchange *exchange, unsigned status, const char *type,
                   struct MHD_Response *response);
void exchange_send_buffer(struct exchange *exchange, const char *type, struct buffer *body);
void exchange_send_json(struct exchange *exchange, json_t *body);
void exchange_refuse(struct exchange *exchange, const struct error *err);

/* Parks the connection, from within a libmicrohttpd callback, until exchange_resume. */
void exchange_hold(struct exchange *exchange);
void exchange_resume(struct exchange *exchange);

/* Requests to the daemon, over libcurl. Every path starts after /api/v1/. */
#pragma once

#include "api/client/subcommands.h"
#include "daemon/util/buffer.h"

#define DEFAULT_URL "http://127.0.0.1:1680"

/* Checks the options and reads the token. It does not connect yet. */
struct connection *connection_new(const struct invocation *invocation, struct failure *failure);
void connection_free(struct connection *connection);
DEFINE_AUTO(struct connection, connection_free)

const char *connection_url(const struct connection *connection);

/* Takes the next bytes of an answer. To end the request, it fills `failure` and returns false. */
typedef bool stream_reader(void *context, const char *bytes, size_t size, struct failure *failure);

struct exchange {
    const char *path;
    json_t *query;    /* an object, or NULL */
    const char *type; /* the media type of the body; NULL for a GET */
    const void *body;
    size_t size;
    bool waits; /* the answer may take any time */
};

/* Returns the answer, a JSON object, which the caller owns. */
json_t *connection_exchange(struct connection *connection, const struct exchange *exchange,
                            struct failure *failure);
/* Like connection_exchange(), with `json` as the body. */
json_t *connection_post(struct connection *connection, struct exchange exchange, const json_t *json,
                        struct failure *failure);
/* Returns a panel's state, which the caller owns. */
json_t *connection_get_panel(struct connection *connection, const char *panel,
                             struct failure *failure);
/* Returns the list of every panel's state, which the caller owns. */
json_t *connection_get_panels(struct connection *connection, struct failure *failure);
bool connection_get_bytes(struct connection *connection, const char *path, struct buffer *answer,
                          struct failure *failure);
/* Reads the event stream until something fails. The reader may make other requests. */
void connection_stream(struct connection *connection, stream_reader *read, void *context,
                       struct failure *failure);
/* Fills `failure` for an answer that the daemon would not give, and returns false. */
bool connection_blame_answer(const struct connection *connection, struct failure *failure);

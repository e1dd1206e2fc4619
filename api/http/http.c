/* libmicrohttpd under the event loop, and the life of a transaction. */
#include "api/http/http.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "api/http/clients.h"
#include "api/http/routes.h"
#include "config/tls.h"
#include "daemon/util/form.h"
#include "daemon/util/log.h"
#include "daemon/util/system.h"

struct http {
    struct server server;
    struct MHD_Daemon *mhd;
    int listener;
    sd_event_source *source;
    struct timer *again_timer;
    unsigned eager_runs;
    char *url;
};

/*
 * While a TLS handshake waits for its client, libmicrohttpd 0.9.75 asks to be run again at once,
 * without end. So after this many runs with no outside cause, it is only polled.
 */
enum { EAGER_RUNS_MAX = 32, POLL_MS = 10 };

static void run_again(void *context)
{
    struct http *http = context;
    MHD_UNSIGNED_LONG_LONG wait_ms;
    MHD_run(http->mhd);
    if (MHD_get_timeout(http->mhd, &wait_ms) != MHD_YES)
        return;
    if (http->eager_runs < EAGER_RUNS_MAX)
        http->eager_runs++;
    else if (http->server.settings->identity.cert)
        wait_ms = MAX(wait_ms, (unsigned)POLL_MS);
    timer_request_by(http->again_timer, monotonic_us() + wait_ms * US_PER_MS);
}

static void run(void *context)
{
    struct http *http = context;
    http->eager_runs = 0;
    run_again(http);
}

static int on_ready(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events,
                    void *context)
{
    run(context);
    return 0;
}

static void on_connection(void *context, struct MHD_Connection *connection, void **client,
                          enum MHD_ConnectionNotificationCode code)
{
    struct http *http = context;
    if (code == MHD_CONNECTION_NOTIFY_STARTED) {
        int fd = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
        *client = client_add(http->server.clients, fd);
    } else {
        client_remove(*client);
        /* Once at its limit, libmicrohttpd accepts no one until it is run again. */
        timer_request(http->server.run_timer, 0);
    }
}

static struct transaction *transaction_new(struct server *server, struct MHD_Connection *connection,
                                           const char *method, const char *path)
{
    struct transaction *transaction = NEW(struct transaction);
    transaction->server = server;
    transaction->connection = connection;
    transaction->client =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    transaction->method = method;
    transaction->path = xstrdup(path);
    routes_trim_path(transaction->path);
    transaction->command = routes_command_of(transaction);
    return transaction;
}

static bool check_size(uintmax_t size, struct error *err)
{
    return size <= BODY_SIZE_MAX ||
           FAIL(err, ERROR_TOO_LARGE, "the body is %ju bytes; send at most %d", size,
                BODY_SIZE_MAX);
}

/* A body that would be refused anyway is not taken in. */
static void check_head(struct transaction *transaction)
{
    struct error err;
    const char *length = transaction_header(transaction, "Content-Length");
    uintmax_t size = length ? strtoumax(length, NULL, 10) : 0;
    bool has_body = size || transaction_header(transaction, "Transfer-Encoding");
    if (has_body && !(routes_admit(transaction, &err) && check_size(size, &err)))
        transaction_refuse(transaction, &err);
}

/* No response can be sent during an upload, so what is too much is counted and dropped. */
static void receive(struct transaction *transaction, const char *bytes, size_t size)
{
    transaction->body_size += MIN(size, SIZE_MAX - transaction->body_size);
    if (transaction->body_size <= BODY_SIZE_MAX)
        buffer_append(&transaction->body, bytes, size);
    client_set_held_size(transaction->client, transaction->body.size);
}

static void answer(struct transaction *transaction)
{
    struct error err;
    transaction->routed = true;
    if (check_size(transaction->body_size, &err))
        routes_answer(transaction);
    else
        transaction_refuse(transaction, &err);
    buffer_clear(&transaction->body);
    client_set_held_size(transaction->client, transaction->response_size);
    if (!transaction->response)
        transaction_hold(transaction);
}

/* Called for the head, for each part of the body, at its end, and again after a hold. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, UNUSED const char *version,
                                  const char *upload, size_t *upload_size, void **state)
{
    struct http *http = context;
    struct transaction *transaction = *state;
    if (http->server.stopping && !(transaction && transaction->response))
        return MHD_NO;

    if (!transaction) {
        *state = transaction = transaction_new(&http->server, connection, method, path);
        check_head(transaction);
    } else if (*upload_size) {
        receive(transaction, upload, *upload_size);
        *upload_size = 0;
    } else if (!transaction->routed) {
        answer(transaction);
    }
    return transaction->response
               ? MHD_queue_response(connection, transaction->status, transaction->response)
               : MHD_YES;
}

static void on_completed(UNUSED void *context, UNUSED struct MHD_Connection *connection,
                         void **state, UNUSED enum MHD_RequestTerminationCode code)
{
    struct transaction *transaction = TAKE(*state);
    if (!transaction)
        return;
    if (transaction->response && !transaction->routed)
        client_linger(transaction->client);
    client_set_held_size(transaction->client, 0);
    client_renew(transaction->client);
    if (transaction->on_end)
        transaction->on_end(transaction->owner);
    if (transaction->response)
        MHD_destroy_response(transaction->response);
    transaction->server->unsent_size -= transaction->response_size;
    buffer_clear(&transaction->body);
    free(transaction->path);
    free(transaction);
}

/* libmicrohttpd 1.0's own decoder empties a value that has a bare %, as in "80%". */
static size_t unescape(UNUSED void *context, UNUSED struct MHD_Connection *connection, char *text)
{
    return form_unescape(text);
}

/* Clients must leave descriptors for devices, the broker and the saved state. */
static unsigned connection_limit(const struct topology *topology)
{
    enum {
        KEPT_DESCRIPTORS = 16,
        DESCRIPTORS_PER_CLIENT = 2 /* one may linger */,
        CLIENTS_MIN = 8
    };
    int spare = resources_free_descriptors() - KEPT_DESCRIPTORS - (int)topology->chain_count;
    int limit = CLAMP(spare / DESCRIPTORS_PER_CLIENT, CLIENTS_MIN, CLIENTS_MAX);
    if (limit < CLIENTS_MAX)
        log_line(LOG_WARNING,
                 "the limit on open files leaves room for only %d HTTP connections; raise it with "
                 "LimitNOFILE= or ulimit -n",
                 limit);
    return limit;
}

static bool has_address(const struct http *http, const struct http_settings *settings)
{
    return memcmp(&http->server.settings->address, &settings->address, sizeof settings->address) ==
           0;
}

/* Sharing the socket of the previous server lets no client be refused in between. */
static int open_listener(const struct http_settings *settings, const struct http *previous,
                         struct error *err)
{
    if (!previous || !has_address(previous, settings))
        return listener_open(&settings->address, previous ? previous->listener : -1, err);
    int socket = fcntl(previous->listener, F_DUPFD_CLOEXEC, 0);
    if (socket < 0)
        error_set(err, ERROR_SYSTEM, "cannot take over the HTTP socket: %m");
    return socket;
}

struct http *http_start(struct api *api, const struct config *config, const struct http *previous,
                        struct error *err)
{
    const struct http_settings *settings = &config->http;
    int socket = open_listener(settings, previous, err);
    if (socket < 0)
        return NULL;

    unsigned limit = connection_limit(&config->topology);
    struct http *http = NEW(struct http);
    http->listener = socket;
    AUTO_FREE char *name = listener_name(socket);
    http->url = xasprintf("%s://%s/", settings->identity.cert ? "https" : "http", name);
    http->server = (struct server){api,
                                   settings,
                                   clients_new(api->loop, limit),
                                   streams_new(api, limit / 4),
                                   waiters_new(api->display, limit / 2),
                                   timer_new(api->loop, run, http),
                                   names_find_full()};
    http->again_timer = timer_new(api->loop, run_again, http);
    struct https https = https_of(&settings->identity);

    /* clang-format off */
    http->mhd = MHD_start_daemon(MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | https.flags, 0,
        NULL, NULL, on_request, http,
        MHD_OPTION_LISTEN_SOCKET, socket,
        MHD_OPTION_CONNECTION_LIMIT, limit,
        MHD_OPTION_ARRAY, https.options,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, http,
        MHD_OPTION_NOTIFY_COMPLETED, on_completed, NULL,
        MHD_OPTION_UNESCAPE_CALLBACK, unescape, NULL,
        MHD_OPTION_END);
    /* clang-format on */
    if (!http->mhd) {
        error_set(err, ERROR_SYSTEM, "libmicrohttpd could not start on %s", name);
        http_stop(http);
        return NULL;
    }
    int fd = MHD_get_daemon_info(http->mhd, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    loop_must(sd_event_add_io(api->loop, &http->source, fd, EPOLLIN, on_ready, http));
    return http;
}

void http_stop(struct http *http)
{
    if (!http)
        return;
    sd_event_source_disable_unref(http->source);
    if (http->mhd) {
        /* A last run answers what was held: stopping with a held connection aborts. */
        http->server.stopping = true;
        MHD_quiesce_daemon(http->mhd);
        waiters_refuse_all(http->server.waiters);
        streams_end_all(http->server.streams);
        MHD_run(http->mhd);
        MHD_stop_daemon(http->mhd);
        close(http->listener);
    }
    waiters_free(http->server.waiters);
    streams_free(http->server.streams);
    clients_free(http->server.clients);
    timer_free(http->server.run_timer);
    timer_free(http->again_timer);
    free(http->server.full_name);
    free(http->url);
    free(http);
}

bool http_suits(const struct http *http, const struct http_settings *settings)
{
    const struct key_pair *identity = &http->server.settings->identity;
    return has_address(http, settings) && text_equal(identity->cert, settings->identity.cert) &&
           text_equal(identity->key, settings->identity.key);
}

void http_set_settings(struct http *http, const struct http_settings *settings)
{
    if ((settings->token && !text_equal(http->server.settings->token, settings->token)) ||
        !origins_are_kept(http->server.settings, settings))
        streams_end_all(http->server.streams);
    http->server.settings = settings;
}

const char *http_url(const struct http *http)
{
    return http->url;
}

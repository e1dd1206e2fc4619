/* libmicrohttpd under the event loop, and the life of an exchange. */
#include "api/http/http.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "api/http/names.h"
#include "api/http/routes/routes.h"
#include "api/http/routes/streams.h"
#include "api/http/routes/waiters.h"
#include "api/http/socket/clients.h"
#include "api/http/socket/https.h"
#include "api/http/socket/listener.h"
#include "daemon/util/log.h"
#include "daemon/util/resources.h"

struct http {
    struct site site;
    struct MHD_Daemon *server;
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
    MHD_run(http->server);
    if (MHD_get_timeout(http->server, &wait_ms) != MHD_YES)
        return;
    if (http->eager_runs < EAGER_RUNS_MAX)
        http->eager_runs++;
    else if (http->site.settings->identity.cert)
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
        *client = client_add(http->site.clients, fd);
    } else {
        client_remove(*client);
        /* Once at its limit, libmicrohttpd accepts no one until it is run again. */
        timer_request(http->site.run_timer, 0);
    }
}

static struct exchange *exchange_new(struct site *site, struct MHD_Connection *connection,
                                     const char *method, const char *path)
{
    struct exchange *exchange = NEW(struct exchange);
    exchange->site = site;
    exchange->connection = connection;
    exchange->client =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    exchange->method = method;
    exchange->path = path;
    exchange->command = routes_command_of(exchange);
    return exchange;
}

static bool check_size(uintmax_t size, struct error *err)
{
    return size <= BODY_SIZE_MAX ||
           FAIL(err, ERROR_TOO_LARGE, "the body is %ju bytes; send at most %d", size,
                BODY_SIZE_MAX);
}

/* A body that would be refused anyway is not taken in. */
static void check_head(struct exchange *exchange)
{
    struct error err;
    const char *length = exchange_header(exchange, "Content-Length");
    uintmax_t size = length ? strtoumax(length, NULL, 10) : 0;
    bool has_body = size || exchange_header(exchange, "Transfer-Encoding");
    if (has_body && !(routes_admit(exchange, &err) && check_size(size, &err)))
        exchange_refuse(exchange, &err);
}

/* No response can be sent during an upload, so what is too much is counted and dropped. */
static void receive(struct exchange *exchange, const char *bytes, size_t size)
{
    exchange->body_size += MIN(size, SIZE_MAX - exchange->body_size);
    if (exchange->body_size <= BODY_SIZE_MAX)
        buffer_append(&exchange->body, bytes, size);
    client_set_held_size(exchange->client, exchange->body.size);
}

static void answer(struct exchange *exchange)
{
    struct error err;
    exchange->routed = true;
    if (check_size(exchange->body_size, &err))
        routes_answer(exchange);
    else
        exchange_refuse(exchange, &err);
    buffer_clear(&exchange->body);
    client_set_held_size(exchange->client, exchange->response_size);
    if (!exchange->response)
        exchange_hold(exchange);
}

/* Called for the head, for each part of the body, at its end, and again after a hold. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, UNUSED const char *version,
                                  const char *upload, size_t *upload_size, void **state)
{
    struct http *http = context;
    struct exchange *exchange = *state;
    if (http->site.stopping && !(exchange && exchange->response))
        return MHD_NO;

    if (!exchange) {
        *state = exchange = exchange_new(&http->site, connection, method, path);
        check_head(exchange);
    } else if (*upload_size) {
        receive(exchange, upload, *upload_size);
        *upload_size = 0;
    } else if (!exchange->routed) {
        answer(exchange);
    }
    return exchange->response ? MHD_queue_response(connection, exchange->status, exchange->response)
                              : MHD_YES;
}

static void on_completed(UNUSED void *context, UNUSED struct MHD_Connection *connection,
                         void **state, UNUSED enum MHD_RequestTerminationCode code)
{
    struct exchange *exchange = TAKE(*state);
    if (!exchange)
        return;
    if (exchange->response && !exchange->routed)
        client_linger(exchange->client);
    client_set_held_size(exchange->client, 0);
    client_renew(exchange->client);
    if (exchange->on_end)
        exchange->on_end(exchange->owner);
    if (exchange->response)
        MHD_destroy_response(exchange->response);
    exchange->site->unsent_size -= exchange->response_size;
    buffer_clear(&exchange->body);
    free(exchange);
}

/* Clients must leave descriptors for devices, the broker and the saved state. */
static unsigned connection_limit(const struct layout *layout)
{
    enum { KEPT_DESCRIPTORS = 16, DESCRIPTORS_PER_CLIENT = 2 /* one may linger */, LEAST = 8 };
    int spare = resources_free_descriptors() - KEPT_DESCRIPTORS - (int)layout->chain_count;
    int limit = CLAMP(spare / DESCRIPTORS_PER_CLIENT, LEAST, CLIENTS_MAX);
    if (limit < CLIENTS_MAX)
        log_line(LOG_WARNING,
                 "the limit on open files leaves room for only %d HTTP connections; raise it with "
                 "LimitNOFILE= or ulimit -n",
                 limit);
    return limit;
}

struct http *http_start(struct api *api, const struct http_settings *settings, int listener,
                        struct error *err)
{
    int socket = fcntl(listener, F_DUPFD_CLOEXEC, 0);
    loop_must(socket < 0 ? -errno : 0);

    unsigned limit = connection_limit(api->layout);
    struct http *http = NEW(struct http);
    AUTO_FREE char *name = listener_name(socket);
    http->url = xasprintf("%s://%s/", settings->identity.cert ? "https" : "http", name);
    http->site = (struct site){api,
                               settings,
                               clients_new(api->loop, limit),
                               streams_new(api, limit / 4),
                               waiters_new(api->display, limit / 2),
                               timer_new(api->loop, run, http),
                               names_find_full()};
    http->again_timer = timer_new(api->loop, run_again, http);
    struct https https = https_of(&settings->identity);

    /* clang-format off */
    http->server = MHD_start_daemon(MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | https.flags, 0,
        NULL, NULL, on_request, http,
        MHD_OPTION_LISTEN_SOCKET, socket,
        MHD_OPTION_CONNECTION_LIMIT, limit,
        MHD_OPTION_ARRAY, https.options,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, http,
        MHD_OPTION_NOTIFY_COMPLETED, on_completed, NULL,
        MHD_OPTION_END);
    /* clang-format on */
    if (!http->server) {
        error_set(err, ERROR_SYSTEM, "libmicrohttpd could not start on %s", name);
        http_stop(http);
        return NULL;
    }
    int fd = MHD_get_daemon_info(http->server, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    loop_must(sd_event_add_io(api->loop, &http->source, fd, EPOLLIN, on_ready, http));
    return http;
}

void http_stop(struct http *http)
{
    if (!http)
        return;
    sd_event_source_disable_unref(http->source);
    if (http->server) {
        /* A last run answers what was held: stopping with a held connection aborts. */
        http->site.stopping = true;
        waiters_refuse_all(http->site.waiters);
        streams_end_all(http->site.streams);
        MHD_run(http->server);
        MHD_stop_daemon(http->server);
    }
    waiters_free(http->site.waiters);
    streams_free(http->site.streams);
    clients_free(http->site.clients);
    timer_free(http->site.run_timer);
    timer_free(http->again_timer);
    free(http->site.full_name);
    free(http->url);
    free(http);
}

const char *http_url(const struct http *http)
{
    return http->url;
}

#include "api/client/connection.h"

#include <curl/curl.h>
#include <string.h>
#include <unistd.h>

#include "api/client/token.h"
#include "api/version.h"

enum {
    ANSWER_SIZE_MAX = 32 * 1024 * 1024,
    SILENCE_MAX_S = 35, /* the event stream has a heartbeat every 10 s */
    HTTP_OK = 200,
};

DEFINE_AUTO(CURL, curl_easy_cleanup)
DEFINE_AUTO(CURLU, curl_url_cleanup)
DEFINE_AUTO(struct curl_slist, curl_slist_free_all)
DEFINE_AUTO(char, curl_free)

struct connection {
    char *url;   /* with no slash at its end */
    char *token; /* or NULL */
    const char *ca_file;
    long timeout_ms;
    CURL *curl; /* it keeps the socket open between requests */
};

static bool url_has(CURLU *url, CURLUPart part)
{
    AUTO(curl_free) char *text = NULL;
    return curl_url_get(url, part, &text, 0) == CURLUE_OK;
}

/* A URL that is refused is not quoted, because it may hold a token. */
static bool read_url(struct connection *connection, const char *typed, struct failure *failure)
{
    AUTO_FREE char *text = xasprintf("%s%s", strstr(typed, "://") ? "" : "http://", typed);
    AUTO(curl_url_cleanup) CURLU *url = curl_url();
    CURLUcode code = curl_url_set(url, CURLUPART_URL, text, 0);
    if (code || (strncasecmp(text, "http://", 7) != 0 && strncasecmp(text, "https://", 8) != 0))
        return GIVE_UP(failure, EXIT_USAGE, "the URL is wrong (%s); write it like " DEFAULT_URL,
                       code ? curl_url_strerror(code) : "it is neither http nor https");
    if (url_has(url, CURLUPART_USER) || url_has(url, CURLUPART_PASSWORD) || strpbrk(text, "?#"))
        return GIVE_UP(failure, EXIT_USAGE,
                       "the URL cannot have a login, a ? or a #; give a token with --token-file");
    for (char *end = strchr(text, '\0'); end[-1] == '/';)
        *--end = '\0';
    connection->url = TAKE(text);
    return true;
}

static bool read_options(struct connection *connection, const char *const *options,
                         struct failure *failure)
{
    double timeout_s;
    if (!value_number(options[OPTION_TIMEOUT] ?: "10", (struct range){0.001, 86400, "s"},
                      &timeout_s, &failure->why)) {
        error_prepend(&failure->why, "--timeout: ");
        return GIVE_UP_AS(failure, EXIT_USAGE);
    }
    connection->timeout_ms = timeout_s * 1000;
    connection->ca_file = options[OPTION_CA_FILE];
    if (connection->ca_file && access(connection->ca_file, R_OK) < 0)
        return GIVE_UP(failure, EXIT_NO_INPUT, "%.200s cannot be read (%m)", connection->ca_file);
    return read_url(connection, options[OPTION_URL] ?: DEFAULT_URL, failure);
}

static CURL *new_handle(void)
{
    CURL *curl = curl_easy_init();
    if (!curl)
        abort();
    return curl;
}

struct connection *connection_new(const struct invocation *invocation, struct failure *failure)
{
    AUTO(connection_free) struct connection *connection = NEW(struct connection);
    if (!read_options(connection, invocation->options, failure) ||
        !token_read(invocation, &connection->token, failure))
        return NULL;
    connection->curl = new_handle();
    return TAKE(connection);
}

void connection_free(struct connection *connection)
{
    curl_easy_cleanup(connection->curl);
    free(connection->url);
    free(connection->token);
    free(connection);
}

const char *connection_url(const struct connection *connection)
{
    return connection->url;
}

bool connection_blame_answer(const struct connection *connection, struct failure *failure)
{
    return GIVE_UP(failure, EXIT_STRANGE_ANSWER,
                   "the answer from %.200s is not one of ledmatrixd's; check the URL",
                   connection->url);
}

/* One request while it runs. */
struct transfer {
    struct connection *connection;
    CURL *curl;
    struct buffer *answer;
    stream_reader *read; /* takes a successful answer in place of `answer`, or is NULL */
    void *context;
    struct failure *failure;
    bool was_stopped; /* by us, so `failure` is filled */
};

static long status_of(CURL *curl)
{
    long status = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    return status;
}

static size_t on_answer(char *bytes, UNUSED size_t one, size_t size, void *context)
{
    struct transfer *transfer = context;
    if (transfer->read && status_of(transfer->curl) == HTTP_OK)
        transfer->was_stopped = !transfer->read(transfer->context, bytes, size, transfer->failure);
    else if (transfer->answer->size + size > ANSWER_SIZE_MAX)
        transfer->was_stopped = !connection_blame_answer(transfer->connection, transfer->failure);
    else
        buffer_append(transfer->answer, bytes, size);
    return transfer->was_stopped ? 0 : size;
}

static char *url_of(const struct transfer *transfer, const struct exchange *exchange)
{
    struct buffer url = {0};
    buffer_printf(&url, "%s/api/v1/%s", transfer->connection->url, exchange->path);
    const char *name, *separator = "?";
    json_t *value;
    json_object_foreach (exchange->query, name, value) {
        AUTO_FREE char *text = json_is_string(value) ? xstrdup(json_string_value(value))
                                                     : json_dumps(value, JSON_ENCODE_ANY);
        AUTO(curl_free) char *escaped = curl_easy_escape(transfer->curl, text, 0);
        buffer_printf(&url, "%s%s=%s", separator, name, escaped);
        separator = "&";
    }
    return buffer_take(&url);
}

static void add_header(struct curl_slist **headers, const char *start, const char *rest)
{
    AUTO_FREE char *line = rest ? xasprintf("%s%s", start, rest) : NULL;
    if (line)
        *headers = curl_slist_append(*headers, line);
}

/* No proxy is used and no redirect is followed, so the token goes only where the URL says. */
static void set_up(struct transfer *transfer, const struct exchange *exchange)
{
    const struct connection *connection = transfer->connection;
    CURL *curl = transfer->curl;
    AUTO_FREE char *url = url_of(transfer, exchange);
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_TCP_KEEPALIVE, 1L);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT_MS, connection->timeout_ms);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT_MS, exchange->waits ? 0L : connection->timeout_ms);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_answer);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, transfer);
    if (connection->ca_file) {
        curl_easy_setopt(curl, CURLOPT_CAINFO, connection->ca_file);
        curl_easy_setopt(curl, CURLOPT_CAPATH, NULL);
    }
    if (exchange->type) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE, (long)exchange->size);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, exchange->body ?: "");
    }
    if (transfer->read) {
        curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
        curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, (long)SILENCE_MAX_S);
    }
}

static bool explain_status(const struct transfer *transfer, long status)
{
    const struct connection *connection = transfer->connection;
    struct failure *failure = transfer->failure;
    AUTO(json_decref) json_t *problem = json_loads(transfer->answer->bytes ?: "", 0, NULL);
    const char *detail = field_text(problem, "detail");
    if (status == 401)
        failure_set(failure, EXIT_DENIED, "%.200s %s", connection->url,
                    connection->token ? "has refused the token; check its file"
                                      : "wants a token; name its file with --token-file");
    else if (status >= 502 && status <= 504)
        failure_set(failure, EXIT_UNREACHABLE, "%.200s is not available (HTTP %ld)%s%s",
                    connection->url, status, *detail ? ": " : "", detail);
    else if (*detail)
        failure_set(failure, status == 403 ? EXIT_DENIED : EXIT_REFUSED, "%s", detail);
    else if (status == 413 || status == 414 || status == 431)
        failure_set(failure, EXIT_REFUSED, "the request is too large (HTTP %ld)", status);
    else
        failure_set(failure, status == 403 ? EXIT_DENIED : EXIT_STRANGE_ANSWER,
                    "%.200s answers HTTP %ld, and not as ledmatrixd would; check the URL",
                    connection->url, status);
    failure->http_status = status;
    return false;
}

static const char *advice_for(CURLcode code)
{
    if (code == CURLE_PEER_FAILED_VERIFICATION)
        return "name the certificate's authority with --ca-file";
    if (code == CURLE_GOT_NOTHING || code == CURLE_SSL_CONNECT_ERROR)
        return "check that ledmatrixd runs there, and whether it takes http or https";
    return "check that ledmatrixd runs there, or name its address with --url";
}

static bool perform(struct transfer *transfer, const struct exchange *exchange)
{
    const struct connection *connection = transfer->connection;
    AUTO(curl_slist_free_all) struct curl_slist *headers = NULL;
    add_header(&headers, "User-Agent: ledmatrixctl/", ledmatrixd_version);
    add_header(&headers, "Authorization: Bearer ", connection->token);
    add_header(&headers, "Content-Type: ", exchange->type);
    char cause[CURL_ERROR_SIZE] = "";
    set_up(transfer, exchange);
    curl_easy_setopt(transfer->curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(transfer->curl, CURLOPT_ERRORBUFFER, cause);
    CURLcode code = curl_easy_perform(transfer->curl);
    curl_easy_setopt(transfer->curl, CURLOPT_ERRORBUFFER, NULL);

    long status = status_of(transfer->curl);
    if (transfer->was_stopped)
        return false;
    if (code)
        return GIVE_UP(transfer->failure, EXIT_UNREACHABLE, "%s %.100s (%s); %s",
                       status ? "lost the connection to" : "no answer from", connection->url,
                       *cause ? cause : curl_easy_strerror(code), advice_for(code));
    return status == HTTP_OK || explain_status(transfer, status);
}

static json_t *exchange_json(struct connection *connection, const struct exchange *exchange,
                             json_type wanted, struct failure *failure)
{
    AUTO(buffer_clear) struct buffer answer = {0};
    struct transfer transfer = {connection, connection->curl, &answer, .failure = failure};
    if (!perform(&transfer, exchange))
        return NULL;
    AUTO(json_decref) json_t *json = json_loads(answer.bytes ?: "", 0, NULL);
    if (json && json_typeof(json) == wanted)
        return TAKE(json);
    connection_blame_answer(connection, failure);
    return NULL;
}

json_t *connection_exchange(struct connection *connection, const struct exchange *exchange,
                            struct failure *failure)
{
    return exchange_json(connection, exchange, JSON_OBJECT, failure);
}

json_t *connection_post(struct connection *connection, struct exchange exchange, const json_t *json,
                        struct failure *failure)
{
    AUTO_FREE char *body = json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(15));
    exchange.type = "application/json";
    exchange.body = body;
    exchange.size = strlen(body);
    return connection_exchange(connection, &exchange, failure);
}

json_t *connection_get_panel(struct connection *connection, const char *panel,
                             struct failure *failure)
{
    AUTO_FREE char *path = xasprintf("panels/%s", panel);
    AUTO(json_decref)
    json_t *state = connection_exchange(connection, &(struct exchange){path}, failure);
    if (!state || text_equal(field_text(state, "name"), panel))
        return TAKE(state);
    connection_blame_answer(connection, failure);
    return NULL;
}

json_t *connection_get_panels(struct connection *connection, struct failure *failure)
{
    return exchange_json(connection, &(struct exchange){"panels"}, JSON_ARRAY, failure);
}

bool connection_get_bytes(struct connection *connection, const char *path, struct buffer *answer,
                          struct failure *failure)
{
    struct transfer transfer = {connection, connection->curl, answer, .failure = failure};
    return perform(&transfer, &(struct exchange){path});
}

void connection_stream(struct connection *connection, stream_reader *read, void *context,
                       struct failure *failure)
{
    AUTO(curl_easy_cleanup) CURL *curl = new_handle();
    AUTO(buffer_clear) struct buffer refusal = {0};
    struct transfer transfer = {connection, curl, &refusal, read, context, failure};
    if (perform(&transfer, &(struct exchange){"events", .waits = true}))
        failure_set(failure, EXIT_UNREACHABLE, "%.200s has ended the event stream",
                    connection->url);
}

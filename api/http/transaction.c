#include "api/http/transaction.h"

#include <netdb.h>
#include <string.h>

#include "api/http/clients.h"
#include "api/http/routes.h"
#include "api/view/view.h"
#include "daemon/util/form.h"

/*
 * Clients that do not read are cut off at CLIENTS_HELD_SIZE_MAX, but their responses are freed only
 * in libmicrohttpd's next run. This bounds what a burst of requests can pile up before that.
 */
enum { UNSENT_SIZE_MAX = CLIENTS_HELD_SIZE_MAX, SMALL_RESPONSE_SIZE = 64 * 1024 };

static const char *const standing_headers[][2] = {
    {"Cache-Control", "no-store"},
    {"X-Content-Type-Options", "nosniff"},
};

struct parameter_reader {
    json_t *object;
    struct error *err;
};

const char *transaction_header(const struct transaction *transaction, const char *name)
{
    return MHD_lookup_connection_value(transaction->connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result read_parameter(void *context, UNUSED enum MHD_ValueKind kind,
                                      const char *key, UNUSED size_t key_size, const char *value,
                                      size_t value_size)
{
    struct parameter_reader *reader = context;
    if (form_add_field(reader->object, key, value, value_size, NULL, reader->err))
        return MHD_YES;
    json_decref(TAKE(reader->object));
    return MHD_NO;
}

json_t *transaction_parameters(const struct transaction *transaction, struct error *err)
{
    struct parameter_reader reader = {json_object(), err};
    MHD_get_connection_values_n(transaction->connection, MHD_GET_ARGUMENT_KIND, read_parameter,
                                &reader);
    return reader.object;
}

bool transaction_read_whole(const struct transaction *transaction, const char *name, int max,
                            int *value, struct error *err)
{
    const char *text = NULL;
    if (MHD_lookup_connection_value_n(transaction->connection, MHD_GET_ARGUMENT_KIND, name,
                                      strlen(name), &text, NULL) != MHD_YES)
        return true;
    AUTO(json_decref) json_t *json = json_from_text(text ?: "");
    return json_as_whole(json, (struct range){1, max}, value, err) || FAIL_IN(err, "%s: ", name);
}

void transaction_send(struct transaction *transaction, unsigned status, const char *type,
                      struct MHD_Response *response)
{
    MHD_add_response_header(response, "Content-Type", type);
    for (size_t i = 0; i < COUNT_OF(standing_headers); i++)
        MHD_add_response_header(response, standing_headers[i][0], standing_headers[i][1]);
    origins_add_headers(transaction, response);
    transaction->status = status;
    transaction->response = response;
    transaction_resume(transaction);
}

static struct MHD_Response *response_from(struct buffer *body)
{
    size_t size = body->size;
    char *bytes = xreallocarray(buffer_take(body), size + 1, 1); /* gives back its spare room */
    return MHD_create_response_from_buffer(size, bytes, MHD_RESPMEM_MUST_FREE);
}

/* With a line end, so that a shell's prompt does not run on. */
static struct buffer line_of(json_t *json)
{
    AUTO_FREE char *text = view_dump(json);
    struct buffer body = {0};
    buffer_append(&body, text, strlen(text));
    buffer_append(&body, "\n", 1);
    return body;
}

void transaction_send_buffer(struct transaction *transaction, const char *type, struct buffer *body)
{
    struct server *server = transaction->server;
    size_t size = body->size > SMALL_RESPONSE_SIZE ? body->size : 0;
    if (size && server->unsent_size > UNSENT_SIZE_MAX) {
        buffer_clear(body);
        transaction_refuse(transaction,
                           &(struct error){ERROR_FULL, "too many large replies are unread; "
                                                       "ask again in a moment"});
        return;
    }
    server->unsent_size += size;
    transaction->response_size = size;
    transaction_send(transaction, MHD_HTTP_OK, type, response_from(body));
}

void transaction_send_json(struct transaction *transaction, json_t *body)
{
    struct buffer line = line_of(body);
    transaction_send_buffer(transaction, "application/json", &line);
}

/* What was probably meant as a command, but has the wrong method or the wrong path. */
static bool is_misdirected(const struct transaction *transaction, const struct error *err)
{
    bool reads = text_equal(transaction->method, "GET") || text_equal(transaction->method, "HEAD");
    return err->kind == ERROR_WRONG_METHOD || (err->kind == ERROR_UNKNOWN_NAME && !reads);
}

/* A request with no token that only reads is how the web page finds out that it needs one. */
static void report_refusal(const struct transaction *transaction, const struct error *err)
{
    const char *command = routes_command_of(transaction);
    bool has_wrong_token =
        err->kind == ERROR_UNAUTHORIZED && transaction_header(transaction, "Authorization");
    if (!command && !has_wrong_token && !is_misdirected(transaction, err) &&
        !routes_changes_icon(transaction))
        return;

    char host[NI_MAXHOST] = "?";
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(transaction->connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS);
    getnameinfo(info->client_addr, sizeof(struct sockaddr_in6), host, sizeof host, NULL, 0,
                NI_NUMERICHOST);
    /* A wrong token may be in the path, after the command. A webhook's path is already cut. */
    size_t shown = strlen(transaction->path);
    if (command && !command_type_of_webhook(command) && err->kind == ERROR_UNAUTHORIZED)
        shown = command - transaction->path + strcspn(command, "/");
    else if (routes_changes_icon(transaction) && err->kind == ERROR_UNAUTHORIZED)
        shown = strlen("/api/v1/icons");
    AUTO_FREE char *source = xasprintf("HTTP %.10s %.*s from %s", transaction->method,
                                       (int)MIN(shown, 200U), transaction->path, host);
    struct api *api = transaction->server->api;
    refusals_add(api->refusals, api->config, source, err);
}

void transaction_refuse(struct transaction *transaction, const struct error *err)
{
    if (transaction->command)
        dispatcher_count_refusal(transaction->server->api->dispatcher, transaction->command, err);
    report_refusal(transaction, err);
    struct buffer body = line_of(view_problem(err));
    struct MHD_Response *response = response_from(&body);
    /* Not Basic, which would have a browser ask for a password over our page. */
    if (err->kind == ERROR_UNAUTHORIZED)
        MHD_add_response_header(response, "WWW-Authenticate", "Bearer realm=\"ledmatrixd\"");
    transaction_send(transaction, view_problem_status(err), "application/problem+json", response);
}

void transaction_hold(struct transaction *transaction)
{
    transaction->held = true;
    MHD_suspend_connection(transaction->connection);
}

void transaction_resume(struct transaction *transaction)
{
    if (!transaction->held)
        return;
    transaction->held = false;
    MHD_resume_connection(transaction->connection);
    timer_request(transaction->server->run_timer, 0);
}

#include "api/http/exchange.h"

#include <string.h>

#include "api/http/socket/clients.h"
#include "api/input/charset.h"
#include "api/view/view.h"

/*
 * Clients that do not read are cut off at CLIENTS_HELD_SIZE_MAX, but their responses are freed only
 * in libmicrohttpd's next run. This bounds what a burst of requests can pile up before that.
 */
enum { UNSENT_SIZE_MAX = CLIENTS_HELD_SIZE_MAX, SMALL_RESPONSE_SIZE = 64 * 1024 };

static const char *const standing_headers[][2] = {
    {"Cache-Control", "no-store"},
    {"X-Content-Type-Options", "nosniff"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
};

struct parameter_reader {
    json_t *object;
    struct error *err;
};

const char *exchange_header(const struct exchange *exchange, const char *name)
{
    return MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result read_parameter(void *context, UNUSED enum MHD_ValueKind kind,
                                      const char *key, size_t key_size, const char *value,
                                      size_t value_size)
{
    struct parameter_reader *reader = context;
    if (key_size == 0)
        return MHD_YES;
    AUTO_FREE char *name = charset_scrub(key);
    AUTO_FREE char *text =
        value ? charset_decode(value, value_size, "UTF-8", NULL, reader->err) : xstrdup("true");
    if (!text) {
        error_prepend(reader->err, "%.40s: ", name);
        json_decref(TAKE(reader->object));
        return MHD_NO;
    }
    json_object_set_new(reader->object, name, json_string(text));
    return MHD_YES;
}

json_t *exchange_parameters(const struct exchange *exchange, struct error *err)
{
    struct parameter_reader reader = {json_object(), err};
    MHD_get_connection_values_n(exchange->connection, MHD_GET_ARGUMENT_KIND, read_parameter,
                                &reader);
    return reader.object;
}

void exchange_send(struct exchange *exchange, unsigned status, const char *type,
                   struct MHD_Response *response)
{
    MHD_add_response_header(response, "Content-Type", type);
    for (size_t i = 0; i < COUNT_OF(standing_headers); i++)
        MHD_add_response_header(response, standing_headers[i][0], standing_headers[i][1]);
    exchange->status = status;
    exchange->response = response;
    exchange_resume(exchange);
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

void exchange_send_buffer(struct exchange *exchange, const char *type, struct buffer *body)
{
    struct site *site = exchange->site;
    size_t size = body->size > SMALL_RESPONSE_SIZE ? body->size : 0;
    if (size && site->unsent_size > UNSENT_SIZE_MAX) {
        buffer_clear(body);
        exchange_refuse(exchange, &(struct error){ERROR_FULL, "too many large replies are unread; "
                                                              "ask again in a moment"});
        return;
    }
    site->unsent_size += size;
    exchange->response_size = size;
    exchange_send(exchange, MHD_HTTP_OK, type, response_from(body));
}

void exchange_send_json(struct exchange *exchange, json_t *body)
{
    struct buffer line = line_of(body);
    exchange_send_buffer(exchange, "application/json", &line);
}

void exchange_refuse(struct exchange *exchange, const struct error *err)
{
    if (exchange->command)
        dispatcher_count_refusal(exchange->site->api->dispatcher, exchange->command, err);
    struct buffer body = line_of(view_problem(err));
    struct MHD_Response *response = response_from(&body);
    /* Not Basic, which would have a browser ask for a password over our page. */
    if (err->kind == ERROR_UNAUTHORIZED)
        MHD_add_response_header(response, "WWW-Authenticate", "Bearer realm=\"ledmatrixd\"");
    exchange_send(exchange, view_problem_status(err), "application/problem+json", response);
}

void exchange_hold(struct exchange *exchange)
{
    exchange->held = true;
    MHD_suspend_connection(exchange->connection);
}

void exchange_resume(struct exchange *exchange)
{
    if (!exchange->held)
        return;
    exchange->held = false;
    MHD_resume_connection(exchange->connection);
    timer_request(exchange->site->run_timer, 0);
}

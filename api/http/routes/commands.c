#include "api/http/routes/commands.h"

#include <string.h>

#include "api/http/routes/waiters.h"
#include "api/input/charset.h"
#include "api/view/view.h"

/* Whether the media type, without its parameters, ends so. */
static bool type_ends_with(const char *content_type, const char *ending)
{
    size_t size = strcspn(content_type, "; \t");
    return size >= strlen(ending) &&
           strncasecmp(content_type + size - strlen(ending), ending, strlen(ending)) == 0;
}

static void send_outcome(void *context, const struct outcome *outcome)
{
    struct exchange *exchange = context;
    if (outcome->refusal)
        exchange_refuse(exchange, outcome->refusal);
    else if (exchange->owner)
        waiter_begin(exchange, outcome->command);
    else
        exchange_send_json(exchange, view_result(outcome->command));
}

/* Takes `wait` out of the parameters, as it concerns the reply and not the command. */
static bool read_wait(struct exchange *exchange, const char *command, json_t *parameters,
                      struct error *err)
{
    const json_t *value = json_object_get(parameters, "wait");
    bool waits = false;
    if (value && !json_as_switch(value, &waits, err))
        return FAIL_IN(err, "wait: ");
    json_object_del(parameters, "wait");
    if (waits && !(command_type_find(command, err)->flags & COMMAND_NOTIFIES))
        return FAIL(err, ERROR_INVALID, "wait: only notify has an end to wait for; leave it out");
    return !waits || waiters_admit(exchange->site->waiters, exchange, err);
}

static void submit(struct exchange *exchange, struct panel *panel, const struct request *request)
{
    exchange->command = NULL;
    dispatcher_submit(exchange->site->api->dispatcher, panel, request,
                      (struct reply){send_outcome, exchange});
}

bool commands_submit(struct exchange *exchange, struct panel *panel, const char *command,
                     struct error *err)
{
    const char *stated_type = exchange_header(exchange, "Content-Type");
    const char *type = stated_type ? stated_type : "";
    if (type_ends_with(type, "multipart/form-data"))
        return FAIL(err, ERROR_INVALID,
                    "the body is a multipart form; send the payload itself, as with "
                    "curl --data-binary @FILE");

    AUTO(json_decref) json_t *parameters = exchange_parameters(exchange, err);
    if (!parameters || !read_wait(exchange, command, parameters, err))
        return false;
    AUTO_FREE char *charset = charset_stated(type);
    struct request request = {
        .command = command,
        .body = exchange->body.bytes,
        .size = exchange->body.size,
        .charset = charset,
        .labelled_json = type_ends_with(type, "/json") || type_ends_with(type, "+json"),
        .parameters = parameters,
    };
    submit(exchange, panel, &request);
    return true;
}

void commands_submit_empty(struct exchange *exchange, struct panel *panel, const char *command)
{
    submit(exchange, panel, &(struct request){command});
}

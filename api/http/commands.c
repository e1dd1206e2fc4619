#include <string.h>

#include "api/http/multipart.h"
#include "api/http/routes.h"
#include "api/view/view.h"
#include "daemon/util/charset.h"

/* Whether the media type, without its parameters, ends so. */
static bool type_ends_with(const char *content_type, const char *ending)
{
    size_t size = strcspn(content_type, "; \t");
    return size >= strlen(ending) &&
           strncasecmp(content_type + size - strlen(ending), ending, strlen(ending)) == 0;
}

static void send_outcome(void *context, const struct outcome *outcome)
{
    struct transaction *transaction = context;
    if (outcome->refusal)
        transaction_refuse(transaction, outcome->refusal);
    else if (transaction->owner)
        waiter_begin(transaction, outcome->command);
    else
        transaction_send_json(transaction, view_result(outcome->command));
}

/* Takes `wait` out of the parameters, as it concerns the reply and not the command. */
static bool read_wait(struct transaction *transaction, const char *command, json_t *parameters,
                      struct error *err)
{
    const json_t *value = json_object_get(parameters, "wait");
    bool waits = false;
    if (value && !json_as_switch(value, &waits, err))
        return FAIL_IN(err, "wait: ");
    json_object_del(parameters, "wait");
    if (waits && !(command_type_find(command, err)->flags & COMMAND_NOTIFIES))
        return FAIL(err, ERROR_INVALID, "wait: only notify has an end to wait for; leave it out");
    return !waits || waiters_admit(transaction->server->waiters, transaction, err);
}

static void submit(struct transaction *transaction, struct panel *panel,
                   const struct request *request)
{
    transaction->command = NULL;
    dispatcher_submit(transaction->server->api->dispatcher, panel, request,
                      (struct reply){send_outcome, transaction});
}

/* The fields join the parameters, but are the payload of a webhook or a command with no keys. */
static bool read_multipart(const struct transaction *transaction, const char *command,
                           json_t *parameters, struct multipart *form, struct error *err)
{
    if (!multipart_read(transaction, command, form, err))
        return false;
    enum command_flags flags = command_type_find(command, err)->flags;
    if (form->file_type || (flags & COMMAND_TAKES_KEYS && !(flags & COMMAND_WEBHOOK))) {
        json_object_update(parameters, form->fields);
    } else {
        AUTO_FREE char *object = view_dump(json_incref(form->fields));
        buffer_append(&form->file, object, strlen(object));
    }
    return true;
}

bool commands_submit(struct transaction *transaction, struct panel *panel, const char *command,
                     struct error *err)
{
    const char *type = transaction_header(transaction, "Content-Type") ?: "";
    const struct buffer *body = &transaction->body;
    AUTO(multipart_clear) struct multipart form = {0};
    AUTO(json_decref) json_t *parameters = transaction_parameters(transaction, err);
    if (!parameters)
        return false;
    if (type_ends_with(type, "multipart/form-data")) {
        if (!read_multipart(transaction, command, parameters, &form, err))
            return false;
        type = form.file_type ?: "";
        body = &form.file;
    }
    if (!read_wait(transaction, command, parameters, err))
        return false;

    AUTO_FREE char *charset = charset_stated(type);
    AUTO(json_decref)
    json_t *headers = command_type_of_webhook(command) ? webhooks_read_headers(transaction) : NULL;
    struct request request = {
        .command = command,
        .body = body->bytes,
        .size = body->size,
        .charset = charset,
        .labelled_json = type_ends_with(type, "/json") || type_ends_with(type, "+json"),
        .parameters = parameters,
        .headers = headers,
    };
    submit(transaction, panel, &request);
    return true;
}

void commands_submit_empty(struct transaction *transaction, struct panel *panel,
                           const char *command)
{
    submit(transaction, panel, &(struct request){command});
}

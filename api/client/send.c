/* The subcommands that send one of the daemon's commands. */
#include <string.h>

#include "api/client/connection.h"
#include "api/client/payload.h"

static json_t *send_object(struct connection *connection, const struct invocation *invocation,
                           const char *path, struct failure *failure)
{
    AUTO(json_decref) json_t *object = payload_object(invocation, failure);
    bool waits = invocation->options[OPTION_WAIT] != NULL;
    AUTO(json_decref) json_t *query = waits ? json_pack("{ss}", "wait", "true") : NULL;
    struct exchange exchange = {path, query, .waits = waits};
    return object ? connection_post(connection, exchange, object, failure) : NULL;
}

static json_t *send_file(struct connection *connection, const struct invocation *invocation,
                         const char *path, struct failure *failure)
{
    AUTO(json_decref) json_t *query = payload_keys(invocation, failure);
    AUTO(buffer_clear) struct buffer file = {0};
    if (!query || !payload_read_file(invocation->words, invocation->words, &file, failure))
        return NULL;
    struct exchange exchange = {path, query, "application/octet-stream", file.bytes, file.size};
    return connection_exchange(connection, &exchange, failure);
}

static json_t *send_value(struct connection *connection, const struct invocation *invocation,
                          const char *path, struct failure *failure)
{
    const char *value = invocation->words ?: "";
    struct exchange exchange = {path, .type = "text/plain", .body = value, .size = strlen(value)};
    return connection_exchange(connection, &exchange, failure);
}

/* The state covers all that the panel holds, so only what this command sent is picked out. */
static void warn_of_losses(const struct invocation *invocation, const json_t *state)
{
    const char *key, *icon = field_text(invocation->keys, "icon");
    json_t *value;
    json_object_foreach (invocation->keys, key, value)
        if (json_lists(json_object_get(state, "ignored"), key))
            output_line(stderr, "ledmatrixctl: warning: --%s has no effect there", key);
    if (json_lists(json_object_get(state, "missing_icons"), icon))
        output_line(stderr, "ledmatrixctl: warning: there is no icon \"%s\"", icon);

    const char *text = invocation->words ?: field_text(invocation->keys, "text");
    size_t i;
    json_array_foreach (json_object_get(state, "missing"), i, value)
        if (json_is_string(value) && strstr(text, json_string_value(value)))
            output_line(stderr, "ledmatrixctl: warning: the panel cannot draw \"%s\"",
                        json_string_value(value));
}

bool send_run(struct connection *connection, const struct invocation *invocation,
              struct failure *failure)
{
    static __typeof__(send_value) *const senders[] = {
        [PAYLOAD_NONE] = send_value,  [PAYLOAD_VALUE] = send_value, [PAYLOAD_KEY] = send_object,
        [PAYLOAD_JSON] = send_object, [PAYLOAD_FILE] = send_file,
    };
    const struct subcommand *subcommand = invocation->subcommand;
    AUTO_FREE char *path = xasprintf("panels/%s/%s%s%s", invocation->panel, subcommand->name,
                                     invocation->name ? "/" : "", invocation->name ?: "");
    AUTO(json_decref)
    json_t *state = senders[subcommand->payload](connection, invocation, path, failure);
    if (!state)
        return false;
    if (!*field_text(state, "name"))
        return connection_blame_answer(connection, failure);

    if (invocation->options[OPTION_JSON]) {
        output_json(stdout, state);
        return true;
    }
    if (subcommand->keys)
        warn_of_losses(invocation, state);
    if (invocation->options[OPTION_WAIT])
        output_line(stdout, "%s", field_text(state, "event"));
    return true;
}

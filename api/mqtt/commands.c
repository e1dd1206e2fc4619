#include <string.h>

#include "api/mqtt/retained_cache.h"
#include "api/mqtt/topics.h"
#include "api/view/view.h"
#include "daemon/util/charset.h"

/* Brokers hang up on topics far longer or deeper than these. */
enum { TOPIC_LENGTH_MAX = 512, TOPIC_LEVELS_MAX = 32 };

struct mqtt_commands {
    struct api *api;
    struct reporter *reporter;
    struct link *link;
    const char *prefix;
    uint64_t panels_digest; /* of the panels that the subscriptions were made for */
};

/* What a command topic says after the node, or after `groups`: NAME/set/COMMAND. */
struct address {
    char name[NAME_LENGTH_MAX + 2]; /* cut where it is too long to be anything's */
    const char *command;
};

/* A command that has been handed on, and where its outcome goes. */
struct pending {
    struct api *api;
    struct reporter *reporter;
    struct fingerprint fingerprint;
    char *panel, *command, *topic;
    bool to_group;
    struct message *response; /* with no payload yet; or NULL */
};

static struct address address_of(const struct mqtt_commands *commands, const char *topic)
{
    const char *name = strchr(topic + strlen(commands->prefix) + 1, '/') + 1;
    const char *end = strchr(name, '/'), *command = end + strlen("/set");
    struct address address = {.command = command + (*command == '/')};
    size_t size = MIN((size_t)(end - name), sizeof address.name - 1);
    for (size_t i = 0; i < size; i++)
        address.name[i] = name + size < end && name[i] & 0x80 ? '?' : name[i];
    return address;
}

static void respond(struct pending *pending, const struct outcome *outcome)
{
    struct message *response = pending->response;
    free(response->payload);
    response->payload = view_dump(outcome->refusal ? view_problem(outcome->refusal)
                                                   : view_result(outcome->command));
    response->size = strlen(response->payload);
    response->content_type =
        xstrdup(outcome->refusal ? "application/problem+json" : "application/json");
    reporter_send(pending->reporter, pending->panel, response);
}

static void send_outcome(void *context, const struct outcome *outcome)
{
    struct pending *pending = context;
    if (outcome->refusal) {
        AUTO_FREE char *source =
            xasprintf("MQTT %.200s%s%s", pending->topic, pending->to_group ? " for panel " : "",
                      pending->to_group ? pending->panel : "");
        refusals_add(pending->api->refusals, pending->api->config, source, outcome->refusal);
        retained_cache_note_refusal(pending->api->retained, pending->fingerprint);
        reporter_send_error(pending->reporter, pending->panel, pending->command, outcome->refusal);
    }
    if (pending->response)
        respond(pending, outcome);
    free(pending->topic);
    free(pending->panel);
    free(pending->command);
    free(pending);
}

/* Whoever retained a request is no longer waiting when it is replayed. */
static bool wants_response(const struct message *message)
{
    return message->response_topic && message->arrival != ARRIVAL_REPLAYED;
}

static bool check_response_topic(const struct mqtt_commands *commands, const char *topic,
                                 struct error *err)
{
    size_t levels = 1;
    for (const char *c = topic; *c; c++)
        levels += *c == '/';
    if (!*topic || *topic == '$' || strpbrk(topic, "+#") || levels > TOPIC_LEVELS_MAX ||
        strlen(topic) > TOPIC_LENGTH_MAX)
        return FAIL(err, ERROR_INVALID,
                    "response topic: nothing can be sent there; name one of 1 to %d bytes and at "
                    "most %d levels, with no + or # and no $ at its start",
                    TOPIC_LENGTH_MAX, TOPIC_LEVELS_MAX);
    AUTO_FREE char *any_command = xasprintf("%s/+/+/set/#", commands->prefix);
    return !topic_matches(any_command, topic) ||
           FAIL(err, ERROR_INVALID,
                "response topic: the answer would be taken for a command; name another topic");
}

static bool check_message(const struct mqtt_commands *commands, const struct message *message,
                          struct pending *pending, struct error *err)
{
    if (wants_response(message)) {
        if (!check_response_topic(commands, message->response_topic, err))
            return false;
        pending->response = message_new_response(message);
    }
    return !message->oversized ||
           FAIL(err, ERROR_TOO_LARGE, "the payload is too large; send at most %d bytes",
                BODY_SIZE_MAX);
}

/* A replayed act is stale, and an empty setting is someone clearing a retained message. */
static bool is_ignored(struct retained_cache *retained, struct fingerprint fingerprint,
                       const struct command_type *type, const struct message *message)
{
    if (type->flags & COMMAND_MOMENTARY ? message->arrival == ARRIVAL_REPLAYED
                                        : !retained_cache_note(retained, fingerprint))
        return true;
    return !message->size && !message->oversized && type->flags & COMMAND_NEEDS_PAYLOAD &&
           !wants_response(message);
}

static void deliver(struct mqtt_commands *commands, const struct message *message, const char *name,
                    const char *command, const char *group)
{
    struct error err;
    struct api *api = commands->api;
    const struct command_type *type = command_type_find(command, &err);
    struct panel *panel = api_find_panel(api, name, &err);
    struct fingerprint fingerprint =
        fingerprint_of(message, name, panel ? panel_config(panel) : NULL);
    if (type && is_ignored(api->retained, fingerprint, type, message))
        return;

    struct pending *pending = NEW(struct pending);
    *pending = (struct pending){api,           commands->reporter, fingerprint,
                                xstrdup(name), xstrdup(command),   xstrdup(message->topic),
                                group != NULL};
    if (!check_message(commands, message, pending, &err) || !panel) {
        dispatcher_count_refusal(api->dispatcher, command, &err);
        send_outcome(pending, &(struct outcome){.refusal = &err});
        return;
    }
    /* Only the charset counts: over MQTT, no label turns a text into JSON. */
    AUTO_FREE char *charset = charset_stated(message->content_type);
    struct request request = {command, message->payload, message->size, charset, .group = group};
    dispatcher_submit(api->dispatcher, panel, &request, (struct reply){send_outcome, pending});
}

static void on_panel_command(void *commands, const struct message *message)
{
    struct address address = address_of(commands, message->topic);
    deliver(commands, message, address.name, address.command, NULL);
}

static void on_group_command(void *context, const struct message *message)
{
    struct mqtt_commands *commands = context;
    const struct topology *topology = commands->api->topology;
    struct address address = address_of(commands, message->topic);
    for (size_t i = 0; i < topology->panel_count; i++)
        if (panel_is_in_group(&topology->panels[i], address.name))
            deliver(commands, message, topology->panels[i].name, address.command, address.name);
}

static uint64_t digest_panels(const struct topology *topology)
{
    uint64_t digest = DIGEST_START;
    for (size_t i = 0; i < topology->panel_count; i++) {
        const struct panel_config *panel = &topology->panels[i];
        uint64_t shape = retained_cache_shape_of(panel);
        digest = digest_add(digest, &shape, sizeof shape);
        for (size_t j = 0; j < panel->group_count; j++)
            digest = digest_add_text(digest, panel->groups[j]);
    }
    return digest;
}

void mqtt_commands_subscribe(struct mqtt_commands *commands, bool replay)
{
    const struct topology *topology = commands->api->topology;
    uint64_t before = commands->panels_digest;
    commands->panels_digest = digest_panels(topology);
    if (commands->panels_digest == before && !replay)
        return;

    AUTO(json_decref) json_t *filters = json_array();
    for (size_t i = 0; i < topology->panel_count; i++)
        for (size_t j = 0; j < topology->panels[i].group_count; j++)
            json_array_append_new(filters, json_sprintf("%s/groups/%s/set/#", commands->prefix,
                                                        topology->panels[i].groups[j]));
    link_set_filters(commands->link, filters, on_group_command, commands);
    /* Last, so that what is retained for a panel wins over what is retained for its groups. */
    AUTO_FREE char *filter =
        xasprintf("%s/%s/+/set/#", commands->prefix, commands->api->config->node);
    link_subscribe(commands->link, filter, on_panel_command, commands);
}

struct mqtt_commands *mqtt_commands_new(struct api *api, struct link *link,
                                        struct reporter *reporter, const char *prefix)
{
    struct mqtt_commands *commands = NEW(struct mqtt_commands);
    *commands = (struct mqtt_commands){api, reporter, link, prefix};
    mqtt_commands_subscribe(commands, true);
    return commands;
}

void mqtt_commands_free(struct mqtt_commands *commands)
{
    free(commands);
}

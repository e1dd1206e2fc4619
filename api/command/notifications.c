#include <string.h>

#include "api/command/handlers.h"
#include "daemon/util/value.h"

bool command_apply_notify(struct command *command, struct error *err)
{
    struct panel *panel = command->panel;
    struct content_builder *builder = &command->builder;
    if (content_is_empty(builder->content))
        return FAIL(err, ERROR_INVALID,
                    "notify: there is nothing to show; send a text, or use dismiss to end one");
    if (!notifications_have_room(panel_notifications(panel), builder->options.id))
        return FAIL(err, ERROR_FULL,
                    "%s: panel %s has %d notifications queued; wait, or dismiss some",
                    command->type->name, panel_name(panel), NOTIFICATIONS_MAX);

    const struct notification *notification = panel_notify(panel, command_take_item(command));
    builder->options = notification->item->options;
    command->serial = notification->serial;
    return true;
}

bool command_read_dismiss(struct command *command, const struct request *request, struct error *err)
{
    /* An id may look like a form, and comes before what that would say. */
    AUTO_FREE char *text = request_text(request, err);
    AUTO_FREE char *word = value_bare(text ?: "");
    const struct notifications *queued = panel_notifications(command->panel);
    bool is_id = text && !json_begins(text) &&
                 (notifications_find(queued, text) || notifications_find(queued, word));
    command->name = is_id ? TAKE(text) : request_value(request, "id", err);
    return command->name || FAIL_IN(err, "dismiss: ");
}

static bool refuse_unknown(const struct notifications *notifications, const char *id,
                           struct error *err)
{
    struct suggestion suggestion = {.typed = id};
    for (size_t i = 0; i < notifications->count; i++)
        suggestion_offer(&suggestion, notifications->queue[i].item->options.id);
    error_set(err, ERROR_UNKNOWN_NAME,
              "dismiss: no notification has the id \"%.70s\", so it may have ended", id);
    suggestion_append(&suggestion, err);
    return false;
}

/* A notification whose id is "all" takes precedence over the keyword. */
bool command_apply_dismiss(struct command *command, struct error *err)
{
    struct panel *panel = command->panel;
    const struct notifications *notifications = panel_notifications(panel);
    AUTO_FREE char *word = value_bare(command->name);
    const struct notification *notification = notifications_find(notifications, command->name);
    notification = notification ? notification : notifications_find(notifications, word);
    if (!*word && notifications->count)
        notification = panel_notification(panel) ?: notifications->queue;

    if (notification)
        panel_dismiss(panel, notification);
    else if (strcasecmp(word, "all") == 0)
        panel_dismiss_all(panel);
    else if (*word)
        return refuse_unknown(notifications, word, err);
    return true;
}

#include "api/command/notices.h"

#include <string.h>

#include "api/input/words.h"

bool apply_notify(struct command *command, struct error *err)
{
    struct panel *panel = command->panel;
    struct draft *draft = &command->draft;
    if (content_is_empty(draft->content))
        return FAIL(err, ERROR_INVALID,
                    "notify: there is nothing to show; send a text, or use dismiss to end one");
    if (!notices_have_room(&panel->notices, draft->terms.id))
        return FAIL(err, ERROR_FULL,
                    "notify: panel %s has %d notifications queued; wait, or dismiss some",
                    panel->config->name, NOTICES_MAX);

    const struct notice *notice =
        notices_add(&panel->notices, command_take_item(command), &panel->events);
    draft->terms = notice->item->terms;
    command->serial = notice->serial;
    return true;
}

bool read_dismiss(struct command *command, const struct request *request, struct error *err)
{
    command->name = request_value(request, "id", err);
    return command->name || FAIL_IN(err, "dismiss: ");
}

static bool refuse_unknown(const struct notices *notices, const char *id, struct error *err)
{
    struct suggestion suggestion = {.typed = id};
    for (size_t i = 0; i < notices->count; i++)
        suggestion_offer(&suggestion, notices->queue[i].item->terms.id);
    error_set(err, ERROR_UNKNOWN_NAME,
              "dismiss: no notification has the id \"%.70s\", so it may have ended", id);
    suggestion_append(&suggestion, err);
    return false;
}

/* An id comes before what a word may stand for. */
bool apply_dismiss(struct command *command, struct error *err)
{
    struct panel *panel = command->panel;
    struct notices *notices = &panel->notices;
    AUTO_FREE char *word = value_bare(command->name);
    const struct notice *notice = notices_find(notices, command->name);
    notice = notice ? notice : notices_find(notices, word);
    if (!*word)
        notice = panel_notice(panel) ? panel_notice(panel) : notices_front(notices, true);

    if (notice)
        notices_end(notices, notice, EVENT_DISMISSED, &panel->events);
    else if (strcasecmp(word, "all") == 0)
        notices_clear(notices, &panel->events);
    else if (*word)
        return refuse_unknown(notices, word, err);
    return true;
}

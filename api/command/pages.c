
#include "api/command/handlers.h"
#include "daemon/util/value.h"

bool command_apply_put(struct command *command, struct error *err)
{
    struct panel *panel = command->panel;
    const char *name = command->name ? command->name : OWN_PAGE;
    bool removes = content_is_empty(command->builder.content);
    if (!removes && !playlist_has_room(panel_playlist(panel), name))
        return FAIL(err, ERROR_FULL, "pages: panel %s has its %d already; remove one, or use ttl",
                    panel_name(panel), PAGES_MAX);
    panel_put(panel, name, removes ? NULL : command_take_item(command));
    return true;
}

bool command_read_page_choice(struct command *command, const struct request *request,
                              struct error *err)
{
    AUTO_FREE char *text = request_value(request, "page", err);
    command->name = text ? value_bare(text) : NULL;
    return text || FAIL_IN(err, "page: ");
}

static bool refuse_unknown(const struct playlist *playlist, const char *name, struct error *err)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < playlist->count; i++)
        suggestion_offer(&suggestion,
                         *playlist->pages[i].name ? playlist->pages[i].name : OWN_PAGE_LABEL);
    error_set(err, ERROR_UNKNOWN_NAME, "page: there is no page \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    if (!playlist->count)
        error_append(err, "; add one with pages/NAME");
    return false;
}

/* A page with that name takes precedence over a keyword such as "next". */
bool command_apply_switch(struct command *command, struct error *err)
{
    enum { OWN, NEXT = 1, PREVIOUS = -1 };
    static const struct choice words[] = {
        {OWN_PAGE_LABEL, OWN},  {"own", OWN},       {"next", NEXT},
        {"previous", PREVIOUS}, {"prev", PREVIOUS}, {NULL},
    };
    const struct playlist *playlist = panel_playlist(command->panel);
    const struct page *page = playlist_find(playlist, command->name);
    int word = OWN;
    if (!page && !value_choice(command->name, words, &word, err))
        return refuse_unknown(playlist, command->name, err);

    page = page ? page : playlist_find(playlist, OWN_PAGE);
    if (word != OWN)
        panel_step_page(command->panel, word);
    else if (page && page->is_skipped)
        return FAIL(err, ERROR_INVALID, "page: \"%.70s\" cannot be shown now, as %s", command->name,
                    page->period.is_inside ? "its topic has hidden it; see following in the status"
                                           : "it is outside the times in its when");
    else if (page)
        panel_switch_page(command->panel, page);
    else if (playlist->count)
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "page: the panel has no content of its own; send it a text first");
    return true;
}

bool command_apply_next(struct command *command, UNUSED struct error *err)
{
    panel_step_page(command->panel, 1);
    return true;
}

bool command_apply_previous(struct command *command, UNUSED struct error *err)
{
    panel_step_page(command->panel, -1);
    return true;
}

#include "api/command/pages.h"

#include <string.h>

#include "api/input/words.h"

bool apply_put(struct command *command, struct error *err)
{
    struct panel *panel = command->panel;
    const char *name = command->name ? command->name : OWN_PAGE;
    bool removes = content_is_empty(command->draft.content);
    if (!removes && !rotation_has_room(&panel->rotation, name))
        return FAIL(err, ERROR_FULL, "pages: panel %s has its %d already; remove one, or use ttl",
                    panel->config->name, PAGES_MAX);
    panel_put(panel, name, removes ? NULL : command_take_item(command));
    return true;
}

bool read_page_choice(struct command *command, const struct request *request, struct error *err)
{
    AUTO_FREE char *text = request_value(request, "page", err);
    command->name = text ? value_bare(text) : NULL;
    return text || FAIL_IN(err, "page: ");
}

static bool refuse_unknown(const struct rotation *rotation, const char *name, struct error *err)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < rotation->count; i++)
        suggestion_offer(&suggestion,
                         *rotation->pages[i].name ? rotation->pages[i].name : OWN_PAGE_LABEL);
    error_set(err, ERROR_UNKNOWN_NAME, "page: there is no page \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    if (!rotation->count)
        error_append(err, "; add one with pages/NAME");
    return false;
}

/* A page of that name comes before what a word may stand for. */
bool apply_switch(struct command *command, struct error *err)
{
    enum { OWN, NEXT = 1, PREVIOUS = -1 };
    static const struct choice words[] = {
        {OWN_PAGE_LABEL, OWN},  {"own", OWN},       {"next", NEXT},
        {"previous", PREVIOUS}, {"prev", PREVIOUS}, {NULL},
    };
    struct rotation *rotation = &command->panel->rotation;
    const struct page *page = rotation_find(rotation, command->name);
    int word = OWN;
    if (!page && !value_choice(command->name, words, &word, err))
        return refuse_unknown(rotation, command->name, err);

    page = page ? page : rotation_find(rotation, OWN_PAGE);
    if (word != OWN)
        rotation_step(rotation, word);
    else if (page)
        rotation_switch(rotation, page);
    else if (rotation->count)
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "page: the panel has no content of its own; send it a text first");
    return true;
}

bool apply_next(struct command *command, UNUSED struct error *err)
{
    rotation_step(&command->panel->rotation, 1);
    return true;
}

bool apply_previous(struct command *command, UNUSED struct error *err)
{
    rotation_step(&command->panel->rotation, -1);
    return true;
}

#include "api/api.h"

#include <string.h>

#include "api/input/words.h"

struct panel *api_find_panel(const struct api *api, const char *name, struct error *err)
{
    struct panel *panel = display_find(api->display, name);
    if (panel)
        return panel;

    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < api->topology->panel_count; i++)
        suggestion_offer(&suggestion, api->topology->panels[i].name);
    error_set(err, ERROR_UNKNOWN_NAME, "there is no panel \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return NULL;
}

bool api_find_chain(const struct topology *topology, const char *name, size_t *index,
                    struct error *err)
{
    struct suggestion suggestion = {.typed = name};
    for (*index = 0; *index < topology->chain_count; ++*index) {
        if (strcmp(topology->chains[*index].name, name) == 0)
            return true;
        suggestion_offer(&suggestion, topology->chains[*index].name);
    }
    error_set(err, ERROR_UNKNOWN_NAME, "there is no chain \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return false;
}

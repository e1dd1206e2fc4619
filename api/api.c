#include "api/api.h"

#include "daemon/util/value.h"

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

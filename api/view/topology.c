/* Views of what the config determines: where the modules are, and which fonts and icons exist. */
#include "api/view/view.h"
#include "daemon/icon/icons.h"

static json_t *view_module(const struct topology *topology, const struct panel_config *panel,
                           const struct placement *at)
{
    const char *chain = topology->chains[at->chain].name;
    struct rect area = placement_area(topology, panel, at);
    return json_pack("{so ss si si si si si sb}", "name", json_sprintf("%s.%zu", chain, at->module),
                     "chain", chain, "x", area.x, "y", area.y, "width", area.width, "height",
                     area.height, "rotate", at->rotate, "mirror", at->mirror);
}

json_t *view_topology(const struct topology *topology)
{
    json_t *panels = json_array();
    for (size_t i = 0; i < topology->panel_count; i++) {
        const struct panel_config *panel = &topology->panels[i];
        json_t *modules = json_array(), *groups = json_array();
        for (size_t at = 0; at < panel->placement_count; at++)
            json_array_append_new(modules, view_module(topology, panel, &panel->placements[at]));
        for (size_t group = 0; group < panel->group_count; group++)
            json_array_append_new(groups, json_string(panel->groups[group]));
        json_array_append_new(panels,
                              json_pack("{ss sb si si so so}", "name", panel->name, "digits",
                                        panel->digits, "width", panel->width, "height",
                                        panel->height, "modules", modules, "groups", groups));
    }
    return panels;
}

json_t *view_assets(const struct assets *assets)
{
    json_t *fonts = json_array(), *icons = json_array();
    for (size_t i = 0; fonts_name(assets->fonts, i); i++)
        json_array_append_new(fonts, json_from_text(fonts_name(assets->fonts, i)));
    for (size_t i = 0; icons_name(assets->icons, i); i++)
        json_array_append_new(icons, json_from_text(icons_name(assets->icons, i)));
    return json_pack("{so so}", "fonts", fonts, "icons", icons);
}

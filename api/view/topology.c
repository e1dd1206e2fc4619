/* Views of what the config determines: where the modules are, and which fonts and icons exist. */
#include "api/view/view.h"
#include "daemon/compose/tile.h"
#include "daemon/content/frame.h"
#include "daemon/icon/icons.h"

/* Two panels overlap where these masks of one module share a bit. */
static json_t *view_ram_mask(const struct topology *topology, const struct panel_config *panel,
                             const struct placement *at)
{
    struct tile tile;
    AUTO(buffer_clear) struct buffer hex = {0};
    tile_init(&tile, panel, at, placement_board(topology, at));
    for (size_t i = 0; i < sizeof tile.mask; i++)
        buffer_printf(&hex, "%02x", tile.mask[i]);
    tile_clear(&tile);
    return json_string(hex.bytes);
}

static json_t *view_module(const struct topology *topology, const struct panel_config *panel,
                           const struct placement *at)
{
    const char *chain = topology->chains[at->chain].name;
    struct rect area = placement_area(topology, panel, at);
    return json_pack("{so ss si si si si si sb so}", "name",
                     json_sprintf("%s.%zu", chain, at->module), "chain", chain, "x", area.x, "y",
                     area.y, "width", area.width, "height", area.height, "rotate", at->rotate,
                     "mirror", at->mirror, "ram_mask", view_ram_mask(topology, panel, at));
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

json_t *view_ram(const struct chain_config *chain)
{
    const struct board *board = chain->board;
    struct ram_shape shape = ram_shape_of(board->family, board->commons);
    json_t *lines = json_array(), *places = json_array();
    for (int line = 0; line < MODULE_RAM_BITS / shape.line_bits; line++) {
        int count = 0;
        while (ram_shape_has(shape, line, count))
            count++;
        if (count) {
            json_array_append_new(lines, json_integer(line));
            json_array_append_new(places, json_integer(count));
        }
    }

    json_t *ram = json_pack("{ss ss so so}", "line_name", shape.line_name, "place_name",
                            shape.place_name, "lines", lines, "places", places);
    if (family_has_commons(board->family))
        json_object_update_new(
            ram, json_pack("{si sb}", "commons", board->commons, "pmos", board->pmos));
    return ram;
}

static json_t *view_icon(const struct icon_facts *icon)
{
    static const char *const sources[] = {
        [ICON_BUILT_IN] = "built-in", [ICON_FROM_CONFIG] = "config", [ICON_SENT] = "sent"};
    const struct picture *picture = icon->picture;
    AUTO(buffer_clear) struct buffer hex = {0};
    frame_write_hex(&(struct surface){false, picture->width, picture->height},
                    picture->frames->bitmap, "", &hex);
    json_t *aliases = json_array();
    const char *alias;
    for (size_t at = 0; (alias = icons_next_alias(icon->name, &at));)
        json_array_append_new(aliases, json_string(alias));
    return json_pack("{so ss si si si ss so}", "name", json_from_text(icon->name), "source",
                     sources[icon->source], "width", picture->width, "height", picture->height,
                     "frames", (int)picture->frame_count, "frame", hex.bytes, "aliases", aliases);
}

json_t *view_icons(struct icons *icons)
{
    json_t *list = json_array();
    struct icon_facts icon;
    for (size_t i = 0; icons_name(icons, i); i++)
        if (icons_describe(icons, icons_name(icons, i), &icon))
            json_array_append_new(list, view_icon(&icon));
    return list;
}

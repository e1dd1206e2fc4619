#include <string.h>

#include "config/config.h"
#include "config/panels/panel_keys.h"
#include "config/sections.h"
#include "config/tree/keys.h"
#include "daemon/content/keys.h"
#include "daemon/content/settings.h"
#include "daemon/util/value.h"

enum { DEFAULT_PIXELS_PER_S = 20, DEFAULT_DIGITS_PER_S = 3 };

struct panel_builder {
    struct panel_config panel;
    const struct topology *topology;
    struct content_context *context;
    struct turn turn;
    /* These are read once the size is known. */
    const struct node *region, *settings[SETTING_COUNT], *canvas, *content, *pages, *schedule;
};

struct region_builder {
    struct rect area; /* a size of 0 reaches to the edge */
    bool digits;
};

static bool read_modules(const struct node *value, void *field, struct error *err)
{
    struct panel_builder *builder = field;
    return modules_read(value, builder->topology, &builder->panel, err);
}

static bool read_offset(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 0, UINT16_MAX, field, err);
}

static bool read_size(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 1, UINT16_MAX, field, err);
}

static const char *unless_matrix(const void *section)
{
    const struct region_builder *region = section;
    return region->digits ? "a region of digits has only x and width; remove it" : NULL;
}

static const struct key region_keys[] = {
    {"x", read_offset, offsetof(struct region_builder, area.x)},
    {"y", read_offset, offsetof(struct region_builder, area.y), .misfit = unless_matrix},
    {"width", read_size, offsetof(struct region_builder, area.width)},
    {"height", read_size, offsetof(struct region_builder, area.height), .misfit = unless_matrix},
    {NULL},
};

static bool fail_off_edge(const struct node *value, const struct panel_config *panel, bool sideways,
                          struct error *err)
{
    AUTO_FREE char *size = panel->digits ? xasprintf("%d digits", panel->width)
                                         : xasprintf("%dx%d pixels", panel->width, panel->height);
    return FAIL_NODE(value, err, "this runs off the %s edge of the modules' %s; keep %s within %d",
                     sideways ? "right" : "bottom", size, sideways ? "x + width" : "y + height",
                     sideways ? panel->width : panel->height);
}

static bool read_region(const struct node *value, struct panel_builder *builder, struct error *err)
{
    struct panel_config *panel = &builder->panel;
    struct region_builder region = {.digits = panel->digits};
    if (!keys_read(value, region_keys, &region, err))
        return false;

    struct rect area = region.area;
    area.width = area.width ? area.width : MAX(panel->width - area.x, 1);
    area.height = area.height ? area.height : MAX(panel->height - area.y, 1);
    bool too_wide = area.x + area.width > panel->width;
    if (too_wide || area.y + area.height > panel->height)
        return fail_off_edge(value, panel, too_wide, err);
    geometry_crop(builder->topology, panel, area);
    return panel->placement_count ||
           FAIL_NODE(value, err, "this lies in a gap between modules; move it onto one");
}

static bool read_transition(const struct node *value, void *field, struct error *err)
{
    AUTO(json_decref) json_t *json = json_from_node(value);
    return node_expect_scalar(value, err) &&
           (transition_from_json(json, field, err) || BLAME(value, err));
}

static const struct key panel_keys[] = {
    {"modules", read_modules, .needed = "those that it covers, as in `modules: [sign.0, sign.1]`"},
    {"rotate", turn_read_rotate, offsetof(struct panel_builder, turn.rotate)},
    {"mirror", key_read_switch, offsetof(struct panel_builder, turn.mirror)},
    {"region", key_keep, offsetof(struct panel_builder, region)},
    {"brightness", key_keep, offsetof(struct panel_builder, settings[SETTING_BRIGHTNESS])},
    {"speed", key_keep, offsetof(struct panel_builder, settings[SETTING_SPEED])},
    {"cycle", key_keep, offsetof(struct panel_builder, settings[SETTING_CYCLE])},
    {"transition", read_transition, offsetof(struct panel_builder, panel.transition)},
    {"content", key_keep, offsetof(struct panel_builder, content)},
    {"pages", key_keep, offsetof(struct panel_builder, pages)},
    {"schedule", key_keep, offsetof(struct panel_builder, schedule)},
    {"groups", groups_read, offsetof(struct panel_builder, panel)},
    {"canvas", key_keep, offsetof(struct panel_builder, canvas)},
    {NULL},
};

static void set_defaults(struct panel_config *panel)
{
    panel->settings[SETTING_POWER] = true;
    panel->settings[SETTING_CYCLE] = true;
    panel->settings[SETTING_BRIGHTNESS] = 100;
    panel->settings[SETTING_SPEED] = panel->digits ? DEFAULT_DIGITS_PER_S : DEFAULT_PIXELS_PER_S;
}

static bool read_settings(struct panel_builder *builder, struct error *err)
{
    set_defaults(&builder->panel);
    for (enum setting i = 0; i < SETTING_COUNT; i++) {
        const struct node *value = builder->settings[i];
        if (value && !setting_types[i].parse(value->text, &builder->panel.settings[i], err))
            return BLAME(value, err);
    }
    return true;
}

/* The region is cut last, so it is measured on the picture as people see it. */
static bool read_panel(const struct node *section, struct panel_builder *builder, struct error *err)
{
    if (!keys_read(section, panel_keys, builder, err) ||
        !turn_check(section, builder->panel.digits, builder->turn, err))
        return false;
    geometry_turn(builder->topology, &builder->panel, builder->turn);
    return (!builder->region || read_region(builder->region, builder, err)) &&
           (modules_list_indicators(builder->topology, &builder->panel, err) ||
            BLAME(section, err)) &&
           read_settings(builder, err) &&
           (!builder->canvas || canvas_read(builder->canvas, &builder->panel, err)) &&
           panel_contents_read(builder->content, builder->pages, &builder->panel, builder->context,
                               err) &&
           (!builder->schedule || schedule_read(builder->schedule, &builder->panel, err));
}

bool panels_read(const struct node *section, void *field, struct error *err)
{
    struct config *config = field;
    struct topology *topology = &config->topology;
    struct content_context context = {&config->assets, &config->mqtt, config->node};
    if (!keys_check_names(section, PANELS_MAX, err))
        return false;
    if (!section->count)
        return true;
    if (!topology->chain_count)
        return FAIL_AT(section->key_place, err,
                       "there are panels but no chains; add the chains that their modules are on, "
                       "or remove the panels to get the built-in simulated set");

    topology->panels = NEW_ARRAY(struct panel_config, section->count);
    for (size_t i = 0; i < section->count; i++) {
        struct panel_builder builder = {
            {.name = xstrdup(section->items[i]->name)}, topology, &context};
        bool sound = read_panel(section->items[i], &builder, err);
        topology->panels[topology->panel_count++] = builder.panel;
        if (!sound)
            return false;
    }
    return true;
}

static bool add_whole_panel(struct topology *topology, size_t chain, size_t part, struct error *err)
{
    const struct chain_config *config = &topology->chains[chain];
    const char *part_name = board_part(config->board, part)->part;
    AUTO_FREE char *name =
        part_name ? xasprintf("%s-%s", config->name, part_name) : xstrdup(config->name);
    bool is_taken = false;
    for (size_t i = 0; i < topology->panel_count; i++)
        is_taken |= strcmp(topology->panels[i].name, name) == 0;
    if (is_taken || strlen(name) > NAME_LENGTH_MAX || topology->panel_count == PANELS_MAX)
        return FAIL(err, ERROR_INVALID,
                    "its panel \"%.140s\" %s; name the panels yourself, under panels", name,
                    is_taken                         ? "would have the name of another"
                    : strlen(name) > NAME_LENGTH_MAX ? "would have too long a name"
                                                     : "would be one too many");

    topology->panels =
        xreallocarray(topology->panels, topology->panel_count + 1, sizeof *topology->panels);
    struct panel_config *panel = &topology->panels[topology->panel_count++];
    *panel = (struct panel_config){.name = TAKE(name)};
    for (size_t module = 0; module < config->module_count; module++)
        geometry_append(topology, panel, (struct placement){chain, module, .part = part});
    set_defaults(panel);
    return modules_list_indicators(topology, panel, err);
}

bool panels_from_chains(const struct node *chains, struct topology *topology, struct error *err)
{
    for (size_t chain = 0; chain < topology->chain_count; chain++)
        for (size_t part = 0; board_part(topology->chains[chain].board, part); part++)
            if (!add_whole_panel(topology, chain, part, err))
                return BLAME(chains->items[chain], err);
    return true;
}

void panels_clear(struct topology *topology)
{
    for (size_t i = 0; i < topology->panel_count; i++) {
        free(topology->panels[i].name);
        free(topology->panels[i].placements);
        for (int j = 0; j < topology->panels[i].indicator_count; j++)
            free(topology->panels[i].indicators[j]);
        free(topology->panels[i].indicators);
        panel_contents_clear(&topology->panels[i]);
        schedule_entries_clear(&topology->panels[i]);
        groups_clear(&topology->panels[i]);
    }
    free(topology->panels);
}

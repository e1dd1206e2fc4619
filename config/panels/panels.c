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

/* One entry under `modules`: a run of a chain's modules, each turned alike. */
struct entry {
    const struct topology *topology;
    size_t chain, first, count;
    struct turn turn;
};

struct region_builder {
    struct area area; /* a size of 0 reaches to the edge */
    bool digits;
};

static bool read_rotate(const struct node *value, void *field, struct error *err)
{
    static const struct choice angles[] = {
        {"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}, {"-90", 270}, {NULL},
    };
    return node_expect_scalar(value, err) &&
           (value_choice(value->text, angles, field, err) || BLAME(value, err));
}

static bool check_turn(const struct node *section, bool digits, struct turn turn, struct error *err)
{
    return !digits || turn.rotate == 0 || turn.rotate == 180 ||
           FAIL_NODE(node_find(section, "rotate"), err,
                     "digits cannot lie on their side; write 0 or 180");
}

/* CHAIN.N is one module, and CHAIN is all of them. */
static bool read_module(const struct node *value, void *field, struct error *err)
{
    struct entry *entry = field;
    if (!node_expect_scalar(value, err))
        return false;
    if (strpbrk(value->text, ", "))
        return FAIL_NODE(value, err, "\"%.70s\" is not one module; write several as [a.0, a.1]",
                         value->text);
    const char *point = strchrnul(value->text, '.');
    AUTO_FREE char *name = xmemdup(value->text, point - value->text);
    if (!topology_find_chain(entry->topology, name, &entry->chain, err))
        return BLAME(value, err);

    size_t count = entry->topology->chains[entry->chain].module_count;
    entry->count = *point ? 1 : count;
    if (!*point)
        return true;
    unsigned long long number = is_decimal(point + 1) ? strtoull(point + 1, NULL, 10) : count;
    entry->first = number;
    if (number < count)
        return true;
    error_set(err, ERROR_INVALID, "there is no module \"%.70s\"; use %s.0", value->text, name);
    if (count > 1)
        error_append(err, " to %s.%zu", name, count - 1);
    error_append(err, ", or add a module to the chain");
    return BLAME(value, err);
}

static const struct key entry_keys[] = {
    {"module", read_module, .needed = "the one to turn, as in `{module: sign.0, rotate: 180}`"},
    {"rotate", read_rotate, offsetof(struct entry, turn.rotate)},
    {"mirror", key_read_switch, offsetof(struct entry, turn.mirror)},
    {NULL},
};

static bool check_joins(const struct panel_builder *builder, const struct placement *placement,
                        struct error *err)
{
    const struct panel_config *panel = &builder->panel;
    const struct chain_config *chain = &builder->topology->chains[placement->chain];
    if (panel->placement_count && panel->digits != chain->board->digits)
        return FAIL(err, ERROR_INVALID,
                    "digits and matrices cannot share a panel; give \"%s\" a panel of its own",
                    chain->name);
    if (chain->board->digits && placement->y > 0)
        return FAIL(err, ERROR_INVALID, "digits form a single row; make a panel of each row");
    for (size_t i = 0; i < panel->placement_count; i++)
        if (panel->placements[i].chain == placement->chain &&
            panel->placements[i].module == placement->module)
            return FAIL(err, ERROR_INVALID, "%s.%zu is in this panel twice; remove one",
                        chain->name, placement->module);
    const struct placement *mate = geometry_find_mate(builder->topology, panel, placement);
    return !mate || (mate->rotate == placement->rotate && mate->mirror == placement->mirror) ||
           FAIL(err, ERROR_INVALID, "%s.%zu is on one board with %s.%zu; turn both alike",
                chain->name, placement->module, chain->name, mate->module);
}

static bool read_entry(const struct node *value, struct panel_builder *builder, int top,
                       struct error *err)
{
    struct entry entry = {.topology = builder->topology};
    bool sound = value->kind == NODE_MAP ? keys_read(value, entry_keys, &entry, err)
                                         : read_module(value, &entry, err);
    if (!sound ||
        !check_turn(value, builder->topology->chains[entry.chain].board->digits, entry.turn, err))
        return false;

    for (size_t i = 0; i < entry.count; i++) {
        struct placement placement = {entry.chain, entry.first + i, .y = top,
                                      .rotate = entry.turn.rotate, .mirror = entry.turn.mirror};
        if (!check_joins(builder, &placement, err))
            return BLAME(value, err);
        geometry_append(builder->topology, &builder->panel, placement);
    }
    return true;
}

static bool read_row(const struct node *row, struct panel_builder *builder, struct error *err)
{
    int top = builder->panel.height;
    for (size_t i = 0; i < node_length(row); i++)
        if (!read_entry(node_item(row, i), builder, top, err))
            return false;
    return node_expect_items(row, err);
}

static bool read_modules(const struct node *value, void *field, struct error *err)
{
    bool rows = false;
    for (size_t i = 0; value->kind == NODE_LIST && i < value->count; i++)
        rows = rows || value->items[i]->kind == NODE_LIST;
    if (!rows)
        return read_row(value, field, err);
    for (size_t i = 0; i < value->count; i++)
        if (!read_row(value->items[i], field, err))
            return false;
    return true;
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

    struct area area = region.area;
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
    {"rotate", read_rotate, offsetof(struct panel_builder, turn.rotate)},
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
        !check_turn(section, builder->panel.digits, builder->turn, err))
        return false;
    geometry_turn(builder->topology, &builder->panel, builder->turn);
    return (!builder->region || read_region(builder->region, builder, err)) &&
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

void panels_from_chains(struct topology *topology)
{
    topology->panel_count = topology->chain_count;
    topology->panels = NEW_ARRAY(struct panel_config, topology->panel_count);
    for (size_t chain = 0; chain < topology->chain_count; chain++) {
        struct panel_config *panel = &topology->panels[chain];
        panel->name = xstrdup(topology->chains[chain].name);
        for (size_t module = 0; module < topology->chains[chain].module_count; module++)
            geometry_append(topology, panel, (struct placement){chain, module});
        set_defaults(panel);
    }
}

void panels_clear(struct topology *topology)
{
    for (size_t i = 0; i < topology->panel_count; i++) {
        free(topology->panels[i].name);
        free(topology->panels[i].placements);
        panel_contents_clear(&topology->panels[i]);
        schedule_entries_clear(&topology->panels[i]);
        groups_clear(&topology->panels[i]);
    }
    free(topology->panels);
}

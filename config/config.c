#include "config/config.h"

#include <ctype.h>
#include <sys/utsname.h>

#include "config/chains/chain_keys.h"
#include "config/file.h"
#include "config/sections.h"
#include "config/tree/keys.h"
#include "config/tree/node.h"
#include "daemon/font/font.h"
#include "daemon/icon/icons.h"
#include "daemon/render/time/locale.h"

static const char builtin_set[] =
    "chains:\n"
    "  sign:  {chip: tm1681, board: sure-2416, gpio: sim, modules: 2, cascade: true}\n"
    "  desk:  {chip: tm1680, board: generic-32x8, i2c: sim, address: [0xE4, 0xE6]}\n"
    "  strip: {chip: tm1640, board: keyestudio-16x8, gpio: sim, modules: 2}\n"
    "  meter: {chip: tm1640, board: generic-16digit, gpio: sim, modules: 1}\n"
    "  temp:  {chip: tm1616, gpio: sim, modules: 1}\n"
    "panels:\n"
    "  clock: {modules: sign, region: {y: 0, height: 8}}\n"
    "  news:  {modules: sign, region: {y: 8, height: 8}}\n"
    "  alert: {modules: sign}\n"
    "  desk:  {modules: desk}\n"
    "  tower: {modules: [[strip.0], [{module: strip.1, rotate: 180}]]}\n"
    "  meter: {modules: meter}\n"
    "  temp:  {modules: temp}\n";

static const struct greeting builtin_greetings[] = {
    {"clock", "{\"clock\": true, \"icon\": \"clock\"}"},
    {"news", "{\"text\": \"Send me a text with curl or MQTT\"}"},
    {"desk", "{\"text\": \"ledmatrixd\", \"icon\": \"heart\"}"},
    {"tower", "{\"icon\": \"sun\"}"},
    {"meter", "{\"text\": \"3.141592653589793\"}"},
    {"temp", "{\"text\": \"21°C\"}"},
    {NULL},
};

struct config_builder {
    struct config config;
    struct chain_defaults defaults;
    const struct node *chains, *buttons;
    const struct node *http; /* read last, along with the command line's address */
};

static bool read_chains(const struct node *section, void *field, struct error *err)
{
    struct config_builder *builder = field;
    builder->chains = section;
    return chains_read(section, &builder->defaults, &builder->config.topology, err);
}

static bool read_icons(const struct node *value, void *field, struct error *err)
{
    AUTO_FREE char *folder = file_path_of(value, err);
    return folder && (icons_add_folder(*(struct icons **)field, folder, err) || BLAME(value, err));
}

static bool read_locale(const struct node *value, void *field, struct error *err)
{
    const struct locale **locale = field;
    return node_expect_scalar(value, err) &&
           ((*locale = locale_find(value->text, err)) || BLAME(value, err));
}

/* The host's name is the default. */
static bool read_node(const struct node *value, void *field, struct error *err)
{
    free(TAKE(*(char **)field));
    return node_name_read(value, field, err);
}

static const struct key config_keys[] = {
    {"node", read_node, offsetof(struct config_builder, config.node)},
    {"http", key_keep, offsetof(struct config_builder, http)},
    {"mqtt", mqtt_settings_read, offsetof(struct config_builder, config.mqtt)},
    {"refresh", tuning_read_refresh_ms, offsetof(struct config_builder, defaults.refresh_ms)},
    {"on_exit", tuning_read_keep_on_exit, offsetof(struct config_builder, defaults.keep_on_exit)},
    {"icons", read_icons, offsetof(struct config_builder, config.assets.icons)},
    {"locale", read_locale, offsetof(struct config_builder, config.assets.locale)},
    {"boards", boards_read, offsetof(struct config_builder, defaults.catalog)},
    {"fonts", fonts_read, offsetof(struct config_builder, config.assets.fonts)},
    {"chains", read_chains},
    {"panels", panels_read, offsetof(struct config_builder, config)},
    {"buttons", key_keep, offsetof(struct config_builder, buttons)},
    {NULL},
};

static bool read_builtin_set(struct config_builder *builder, struct error *err)
{
    AUTO(tree_free) struct tree *tree = tree_parse(builtin_set, "built-in set", err);
    builder->config.greetings = builtin_greetings;
    builder->config.topology.is_built_in = true;
    bool sound = tree && keys_read(tree_root(tree), config_keys, builder, err);
    /* Its pins are not real ones, and their nodes go with its tree. */
    pins_in_use_free(builder->defaults.in_use);
    builder->defaults.in_use = pins_in_use_new();
    return sound;
}

static bool read_config(const struct config_source *source, struct config_builder *builder,
                        struct error *err)
{
    AUTO_FREE char *text = source->path ? file_read_config(source->path, err) : xstrdup("");
    AUTO(tree_free) struct tree *tree = text ? tree_parse(text, source->path, err) : NULL;
    struct topology *topology = &builder->config.topology;
    return tree && keys_read(tree_root(tree), config_keys, builder, err) &&
           http_settings_read(builder->http, source->listen, &builder->config.http, err) &&
           (topology->chain_count || read_builtin_set(builder, err)) &&
           (topology->panel_count || panels_from_chains(builder->chains, topology, err)) &&
           (!builder->buttons ||
            buttons_read(builder->buttons, builder->defaults.in_use, topology, err));
}

/* An error may quote a value with line ends or escape codes in it, but must stay on one line. */
static void flatten(struct error *err)
{
    for (char *c = err->text; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = ' ';
}

struct config *config_load(const struct config_source *source, struct error *err)
{
    struct config_builder builder = {
        .defaults = {.in_use = pins_in_use_new(), .refresh_ms = REFRESH_DEFAULT_MS}};
    builder.config.assets = (struct assets){fonts_new(), icons_new()};
    fonts_use_icons(builder.config.assets.fonts, builder.config.assets.icons);
    struct utsname machine;
    builder.config.node = node_name_from_host(uname(&machine) == 0 ? machine.nodename : "");
    bool sound = read_config(source, &builder, err);
    catalog_clear(&builder.defaults.catalog);
    pins_in_use_free(builder.defaults.in_use);
    AUTO(config_free) struct config *config = xmemdup(&builder.config, sizeof builder.config);
    if (!sound) {
        flatten(err);
        return NULL;
    }

    for (size_t i = 0; source->simulate && i < config->topology.chain_count; i++)
        config->topology.chains[i].simulated = true;
    for (size_t i = 0; source->simulate && i < config->topology.button_count; i++)
        config->topology.buttons[i].simulated = true;
    return TAKE(config);
}

void config_free(struct config *config)
{
    if (!config)
        return;
    buttons_clear(&config->topology);
    panels_clear(&config->topology);
    chains_clear(&config->topology);
    mqtt_settings_clear(&config->mqtt);
    http_settings_clear(&config->http);
    fonts_free(config->assets.fonts);
    icons_free(config->assets.icons);
    free(config->node);
    free(config);
}

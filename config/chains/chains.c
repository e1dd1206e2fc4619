#include "config/chains/chain_keys.h"
#include "config/sections.h"
#include "config/tree/keys.h"

static bool read_board(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    builder->chain.board = catalog_read_board(builder->catalog, value, builder->chain.chip, err);
    if (!builder->chain.board)
        return false;
    if (builder->chain.board->has_select_register && !builder->chain.chip->bus.select_per_module)
        return FAIL_NODE(value, err,
                         "a %s selects its chips through a shift register, and a %s has no select "
                         "pin; use the chip ht1632c",
                         builder->chain.board->name, builder->chain.chip->name);
    builder->chain.select_register |= builder->chain.board->has_select_register;
    return true;
}

static bool read_device(const struct node *value, const char *stem, struct chain_config *chain,
                        struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    chain->simulated = wiring_parse_device(value->text, stem, &chain->device);
    return true;
}

static bool read_gpio(const struct node *value, void *field, struct error *err)
{
    return read_device(value, "gpiochip", field, err);
}

static bool read_i2c(const struct node *value, void *field, struct error *err)
{
    struct chain_config *chain = field;
    chain->i2c = true;
    if (!read_device(value, "i2c-", chain, err))
        return false;
    return chain->simulated || chain->device[0] == '/' ||
           FAIL_NODE(value, err,
                     "\"%.40s\" is not a bus; write a path such as /dev/i2c-1, its number, or sim",
                     value->text);
}

static const char *unless_on_gpio(const void *section)
{
    const struct chain_config *chain = section;
    return chain->i2c ? "the I2C controller drives this chain's wires; remove either it or i2c"
                      : NULL;
}

static const char *unless_i2c_chip(const void *section)
{
    const struct chain_config *chain = section;
    return chip_speaks_i2c(chain->chip)
               ? NULL
               : "this chip does not speak I2C; remove it, and name gpio and the chip's lines";
}

static const char *unless_selected(const void *section)
{
    const struct chip *chip = ((const struct chain_config *)section)->chip;
    if (chip->bus.select_per_module || chip->bus.daisy_chained)
        return NULL;
    return chip_speaks_i2c(chip) ? "this chip has no select pin; list an address for each module"
                                 : "this chip has no select pin; list a data line for each module";
}

static const char *unless_acknowledged(const void *section)
{
    const struct chain_config *chain = section;
    return chain->chip->bus.acknowledges ? unless_on_gpio(section)
                                         : "this chip gives no acknowledge; remove it";
}

static const char *unless_clock_pins(const void *section)
{
    const struct chain_config *chain = section;
    return chain->chip->has_clock_pins ? NULL : "this chip has no OSC or SYNC pin; remove it";
}

static const char *unless_readable(const void *section)
{
    const struct chain_config *chain = section;
    return chain->chip->read_clock_hz ? NULL : "this chip has no RD pin; remove it";
}

static const char *unless_own_clock(const void *section)
{
    const struct chain_config *chain = section;
    return chain->i2c ? "the kernel sets an I2C bus's rate; remove it, and on a Raspberry Pi set "
                        "dtparam=i2c_arm_baudrate"
                      : NULL;
}

#define FIELD(member) offsetof(struct chain_builder, chain.member)

static const struct key chain_keys[] = {
    {"chip", catalog_read_chip, FIELD(chip),
     .needed = "the one on the board, as in `chip: tm1680`"},
    {"board", read_board},
    {"i2c", read_i2c, .misfit = unless_i2c_chip},
    {"gpio", read_gpio, .misfit = unless_on_gpio,
     .needed = "a controller's label, a path such as /dev/gpiochip0, or sim (a tm1680 or ht16k33 "
               "can have i2c instead)"},
    {"modules", wiring_read_modules},
    {"clock", wiring_read_clock, .misfit = unless_on_gpio},
    {"data", wiring_read_data, .misfit = unless_on_gpio},
    {"select", wiring_read_select, .misfit = unless_selected},
    {"read", wiring_read_read, .misfit = unless_readable},
    {"address", wiring_read_address, .misfit = unless_i2c_chip},
    {"ack", key_read_switch, FIELD(ack), .misfit = unless_acknowledged},
    {"cascade", key_read_switch, FIELD(cascade), .misfit = unless_clock_pins},
    {"external_clock", key_read_switch, FIELD(external_clock), .misfit = unless_clock_pins},
    {"clock_rate", tuning_read_clock_rate, .misfit = unless_own_clock},
    {"pin_time", tuning_read_pin_time_ns, FIELD(pin_time_ns), .misfit = unless_on_gpio},
    {"max_brightness", tuning_read_max_brightness, FIELD(max_brightness)},
    {"refresh", tuning_read_refresh_ms, FIELD(refresh_ms)},
    {"refresh_settings", tuning_read_refresh_settings_ms, FIELD(refresh_settings_ms)},
    {"on_exit", tuning_read_keep_on_exit, FIELD(keep_on_exit)},
    {NULL},
};

static bool check_whole_boards(const struct node *section, const struct chain_config *chain,
                               struct error *err)
{
    if (chain->cascade && chain->board->has_select_register)
        return FAIL_NODE(node_find(section, "cascade"), err,
                         "each chip of a %s runs on its own clock; remove it", chain->board->name);
    int each = board_module_count(chain->board);
    return chain->module_count % each == 0 ||
           FAIL_NODE(node_find(section, "board"), err,
                     "each %s has %d modules, and this chain has %zu; give it %d for each board",
                     chain->board->name, each, chain->module_count, each);
}

/* Fills the chain as far as it gets, so that it can be freed either way. */
static bool read_chain(const struct node *section, const struct chain_defaults *defaults,
                       struct chain_config *chain, struct error *err)
{
    /* The form of `select` decides how many modules there can be, and those are read before it. */
    const struct node *select = node_find(section, "select");
    struct chain_builder builder = {{.name = xstrdup(section->name),
                                     .select_register = select && select->kind == NODE_MAP,
                                     .ack = true,
                                     .max_brightness = 100,
                                     .refresh_ms = defaults->refresh_ms,
                                     .keep_on_exit = defaults->keep_on_exit},
                                    defaults->in_use,
                                    &defaults->catalog};
    bool sound = keys_read(section, chain_keys, &builder, err);
    *chain = builder.chain;
    if (sound && !chain->board)
        chain->board = board_new_builtin(chain->chip->default_board);
    return sound && wiring_complete(section, chain, err) && check_whole_boards(section, chain, err);
}

bool chains_read(const struct node *section, const struct chain_defaults *defaults,
                 struct topology *topology, struct error *err)
{
    if (!keys_check_names(section, MODULES_MAX, err))
        return false;
    if (!section->count)
        return true;

    topology->chains = NEW_ARRAY(struct chain_config, section->count);
    size_t modules = 0;
    for (size_t i = 0; i < section->count; i++) {
        struct chain_config *chain = &topology->chains[topology->chain_count++];
        if (!read_chain(section->items[i], defaults, chain, err))
            return false;
        modules += chain->module_count;
        if (modules > MODULES_MAX)
            return FAIL_AT(section->items[i]->key_place, err,
                           "\"%s\" brings the modules to %zu, and the most is %d; "
                           "move some chains to a second daemon",
                           chain->name, modules, MODULES_MAX);
    }
    return true;
}

void chains_clear(struct topology *topology)
{
    for (size_t i = 0; i < topology->chain_count; i++)
        chain_config_clear(&topology->chains[i]);
    free(topology->chains);
}

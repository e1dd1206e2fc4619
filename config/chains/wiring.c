#include <string.h>

#include "chipdrv/sim/sim.h"
#include "config/chains/chain_keys.h"
#include "config/tree/keys.h"
#include "daemon/topology.h"
#include "daemon/util/value.h"

enum { LINE_NAME_LENGTH_MAX = 31, LINE_OFFSET_MAX = UINT16_MAX }; /* the kernel's limits */

/* Returns the device, which other chains may share, or NULL for a simulated chain. */
static const char *shared_device(const struct chain_config *chain)
{
    return chain->simulated ? NULL : chain->device;
}

static bool check_line_count(const struct chain_config *chain, size_t count,
                             const struct node *value, struct error *err)
{
    const struct chip_bus *bus = &chain->chip->bus;
    size_t max = chain->select_register ? SIM_REGISTER_STAGES_MAX : CHAIN_LINES_MAX;
    if (chain->select_register || !(bus->data_per_module || bus->select_per_module))
        return count <= max ||
               FAIL_NODE(value, err,
                         "such a chain has at most %zu modules; split it into several chains", max);
    size_t common_lines = (bus->data_per_module ? 1 : 2) + !!chain->read;
    return common_lines + count <= CHAIN_LINES_MAX ||
           FAIL_NODE(value, err,
                     "%zu modules take %zu lines, and a chain has at most %d; "
                     "split it into several chains",
                     count, common_lines + count, CHAIN_LINES_MAX);
}

bool wiring_set_module_count(struct chain_config *chain, size_t count, const struct node *value,
                             struct error *err)
{
    if (chain->module_count && chain->module_count != count)
        return FAIL_NODE(value, err,
                         "this lists %zu, but modules says %zu; list one for each module", count,
                         chain->module_count);
    if (!check_line_count(chain, count, value, err))
        return false;
    chain->module_count = count;
    return true;
}

bool wiring_read_modules(const struct node *value, void *field, struct error *err)
{
    struct chain_config *chain = field;
    int count;
    if (!node_integer(value, 1, MODULES_MAX, &count, err))
        return false;
    if (chip_speaks_i2c(chain->chip) && count > addresses_count(chain))
        return FAIL_NODE(value, err, "a %s has only %d addresses on %s; use several chains",
                         chain->chip->name, addresses_count(chain), chain->i2c ? "i2c" : "gpio");
    return wiring_set_module_count(chain, count, value, err);
}

/* The kernel lets a name hold anything, but a number, a list or a stray comment is a mistake. */
static bool is_line_name(const char *text)
{
    const char *after_digits = text + strspn(text, "0123456789");
    for (const char *c = text; *c; c++)
        if (*c & 0x80 || strchr(",;", *c))
            return false;
    return text[strspn(text, "0123456789+-. ")] && strncasecmp(text, "0x", 2) != 0 &&
           !(after_digits > text && strchr(" #/(", *after_digits)) && !strstr(text, "//") &&
           strlen(text) <= LINE_NAME_LENGTH_MAX;
}

bool wiring_parse_line(const struct node *value, char **line, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    const char *text = value->text;
    if (is_decimal(text)) {
        int offset;
        if (!node_integer(value, 0, LINE_OFFSET_MAX, &offset, err))
            return false;
        *line = xasprintf("%d", offset);
        return true;
    }
    if (!is_line_name(text))
        return FAIL_NODE(value, err,
                         "\"%.40s\" is not a GPIO line; write a decimal offset such as 17, "
                         "a name such as GPIO17, or several as [22, 23]",
                         text);
    *line = xstrdup(text);
    return true;
}

bool wiring_parse_device(const char *text, const char *stem, char **device)
{
    const char *number = text + (strncasecmp(text, stem, strlen(stem)) == 0 ? strlen(stem) : 0);
    bool is_simulated = strcasecmp(text, "sim") == 0;
    if (is_decimal(number))
        *device = xasprintf("/dev/%s%llu", stem, strtoull(number, NULL, 10));
    else
        *device = xstrdup(is_simulated ? "sim" : text);
    return is_simulated;
}

static bool read_line(const struct node *value, struct chain_builder *builder, char **line,
                      struct error *err)
{
    if (!wiring_parse_line(value, line, err))
        return false;
    AUTO_FREE char *what = xasprintf("pin %s", *line);
    return pins_in_use_add(builder->in_use, "chain", builder->chain.name,
                           shared_device(&builder->chain), what, value, err);
}

static bool read_common_line(const struct node *value, struct chain_builder *builder, char **line,
                             struct error *err)
{
    if (node_length(value) != 1)
        return FAIL_NODE(value, err, "the modules of a %s chain share this line; name just one",
                         builder->chain.chip->name);
    return read_line(node_item(value, 0), builder, line, err);
}

static bool read_module_lines(const struct node *value, struct chain_builder *builder,
                              char ***lines, struct error *err)
{
    size_t count = node_length(value);
    if (!node_expect_items(value, err) ||
        !wiring_set_module_count(&builder->chain, count, value, err))
        return false;
    *lines = NEW_ARRAY(char *, count);
    for (size_t i = 0; i < count; i++)
        if (!read_line(node_item(value, i), builder, &(*lines)[i], err))
            return false;
    return true;
}

bool wiring_read_clock(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    return read_common_line(value, builder, &builder->chain.clock, err);
}

bool wiring_read_data(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    if (builder->chain.chip->bus.data_per_module)
        return read_module_lines(value, builder, &builder->chain.data, err);
    builder->chain.data = NEW(char *);
    return read_common_line(value, builder, builder->chain.data, err);
}

static bool read_register_data(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    return read_line(value, builder, &builder->chain.select[0], err);
}

static bool read_register_clock(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    return read_line(value, builder, &builder->chain.select[1], err);
}

static const struct key register_keys[] = {
    {"data", read_register_data,
     .needed = "the shift register's input, as in `select: {data: 22, clock: 23}`"},
    {"clock", read_register_clock,
     .needed = "the shift register's clock, as in `select: {data: 22, clock: 23}`"},
    {NULL},
};

bool wiring_read_select(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    struct chain_config *chain = &builder->chain;
    if (chain->chip->bus.daisy_chained) {
        chain->select_register = false;
        chain->select = NEW(char *);
        return read_common_line(value, builder, chain->select, err);
    }
    if (chain->select_register && value->kind != NODE_MAP)
        return FAIL_NODE(value, err,
                         "a %s selects its chips through a shift register; name its CS and CLK "
                         "pins, as in `select: {data: 22, clock: 23}`",
                         chain->board->name);
    if (chain->select_register) {
        chain->select = NEW_ARRAY(char *, chain_config_select_count(chain));
        return keys_read(value, register_keys, builder, err);
    }
    return read_module_lines(value, builder, &builder->chain.select, err);
}

bool wiring_read_read(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    return read_common_line(value, builder, &builder->chain.read, err) &&
           check_line_count(&builder->chain, builder->chain.module_count, value, err);
}

/* Returns the first required key that the chain lacks, with an example, or NULL. */
static const char *first_missing(const struct chain_config *chain)
{
    if (!chain->i2c && !chain->clock)
        return "clock; add the GPIO line, as in `clock: 27`";
    if (!chain->i2c && !chain->data)
        return "data; add the GPIO line, as in `data: 17`";
    if (chain->select_register && !chain->select)
        return "select; add the shift register's lines, as in `select: {data: 22, clock: 23}`";
    if (chain->chip->bus.daisy_chained && !chain->select)
        return "select; add the GPIO line of LOAD or CS, as in `select: 8`";
    if (chain->chip->bus.select_per_module && !chain->select)
        return "select; add a GPIO line for each module, as in `select: [22, 23]`";
    if (chip_speaks_i2c(chain->chip) && !chain->address)
        return chain->chip->bus.address_step == 2
                   ? "address; add one for each module, as in `address: [0x70, 0x71]`"
                   : "address; add one for each module, as in `address: [0xE4, 0xE6]`";
    return NULL;
}

static unsigned offset_past(char *const *lines, size_t count)
{
    unsigned past = 0;
    for (size_t i = 0; lines && i < count; i++)
        if (lines[i] && is_decimal(lines[i]))
            past = MAX(past, strtoul(lines[i], NULL, 10) + 1);
    return past;
}

static char **make_up_lines(size_t count, unsigned *next_offset)
{
    char **lines = NEW_ARRAY(char *, count);
    for (size_t i = 0; i < count; i++)
        lines[i] = xasprintf("%u", (*next_offset)++);
    return lines;
}

/* Made-up offsets start past those that the chain names itself. */
static void make_up_wiring(struct chain_config *chain)
{
    unsigned next = offset_past(&chain->clock, 1);
    next = MAX(next, offset_past(&chain->read, 1));
    next = MAX(next, offset_past(chain->data, chain_config_data_count(chain)));
    next = MAX(next, offset_past(chain->select, chain_config_select_count(chain)));
    if (!chain->i2c && !chain->clock)
        chain->clock = xasprintf("%u", next++);
    if (!chain->i2c && !chain->data)
        chain->data = make_up_lines(chain_config_data_count(chain), &next);
    if (chain_config_select_count(chain) && !chain->select)
        chain->select = make_up_lines(chain_config_select_count(chain), &next);
}

bool wiring_complete(const struct node *section, struct chain_config *chain, struct error *err)
{
    /* Their lines do not tell how many modules there are, so the default is one board. */
    if (!chain->module_count && (chain->select_register || chain->chip->bus.daisy_chained))
        chain->module_count = board_module_count(chain->board);
    addresses_complete(chain);
    if (chain->simulated && chain->module_count)
        make_up_wiring(chain);
    const char *missing = first_missing(chain);
    return !missing ||
           FAIL_AT(section->key_place, err, "\"%s\" has no %s%s", chain->name, missing,
                   chain->simulated ? ", or say how many to simulate, as in `modules: 2`" : "");
}

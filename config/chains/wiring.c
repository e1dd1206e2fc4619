#include <string.h>

#include "config/chains/chain_keys.h"
#include "daemon/topology.h"
#include "daemon/util/value.h"

enum { LINE_NAME_LENGTH_MAX = 31, LINE_OFFSET_MAX = UINT16_MAX }; /* the kernel's limits */
enum { ADDRESS_READ_BIT = 0x01 };

/* Returns the device, which other chains may share, or NULL for a simulated chain. */
static const char *shared_device(const struct chain_config *chain)
{
    return chain->simulated ? NULL : chain->device;
}

static bool check_line_count(const struct chain_config *chain, size_t count,
                             const struct node *value, struct error *err)
{
    size_t common_lines = (chain->chip->bus.data_per_module ? 1 : 2) + !!chain->read;
    return chip_speaks_i2c(chain->chip) || common_lines + count <= CHAIN_LINES_MAX ||
           FAIL_NODE(value, err,
                     "%zu modules take %zu lines, and a chain has at most %d; "
                     "split it into several chains",
                     count, common_lines + count, CHAIN_LINES_MAX);
}

static bool set_module_count(struct chain_config *chain, size_t count, const struct node *value,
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
    int addresses = chain->chip->bus.address_count / (chain->i2c ? 2 : 1);
    if (chip_speaks_i2c(chain->chip) && count > addresses)
        return FAIL_NODE(value, err, "a %s has only %d addresses on %s; use several chains",
                         chain->chip->name, addresses, chain->i2c ? "i2c" : "gpio");
    return set_module_count(chain, count, value, err);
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

/* Stores a line's name unchanged, and an offset without leading zeros. */
static bool parse_line(const struct node *value, char **line, struct error *err)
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

static bool read_line(const struct node *value, struct chain_builder *builder, char **line,
                      struct error *err)
{
    if (!parse_line(value, line, err))
        return false;
    AUTO_FREE char *what = xasprintf("pin %s", *line);
    return pins_in_use_add(builder->in_use, builder->chain.name, shared_device(&builder->chain),
                           what, value, err);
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
    if (!node_expect_items(value, err) || !set_module_count(&builder->chain, count, value, err))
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

bool wiring_read_select(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    return read_module_lines(value, builder, &builder->chain.select, err);
}

bool wiring_read_read(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    return read_common_line(value, builder, &builder->chain.read, err) &&
           check_line_count(&builder->chain, builder->chain.module_count, value, err);
}

/* Programs that write YAML turn hex into decimal. i2cdetect shows an even address halved. */
static bool spells_address(const char *text, int byte)
{
    AUTO_FREE char *typed = value_bare(text);
    AUTO_FREE char *word = xasprintf(" %s ", typed);
    AUTO_FREE char *whole = xasprintf(" 0x%02X %02X %d ", byte, byte, byte);
    AUTO_FREE char *halved = xasprintf(" 0x%02X %d ", byte / 2, byte / 2);
    return !strchr(typed, ' ') &&
           (strcasestr(whole, word) || (byte % 2 == 0 && strcasestr(halved, word)));
}

static bool parse_address(const struct node *value, const struct chip_bus *bus, uint8_t *address,
                          struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    int first = bus->first_address, last = first + bus->address_count - 1;
    for (int byte = first; byte <= last; byte++) {
        *address = byte;
        if (spells_address(value->text, byte))
            return true;
    }
    return FAIL_NODE(value, err,
                     "\"%.40s\" is not an address of this chip; write 0x%02X to 0x%02X (or 0x%02X "
                     "to 0x%02X, as i2cdetect shows them), or several as [0x%02X, 0x%02X]",
                     value->text, first, last, first / 2, last / 2, first, first + 2);
}

static bool read_address(const struct node *value, struct chain_builder *builder, uint8_t *address,
                         struct error *err)
{
    const struct chain_config *chain = &builder->chain;
    if (!parse_address(value, &chain->chip->bus, address, err))
        return false;
    if (chain->i2c && (*address & ADDRESS_READ_BIT))
        return FAIL_NODE(value, err,
                         "an I2C controller takes the odd address 0x%02X for a read; "
                         "ground the chip's A0 pin and write 0x%02X, "
                         "or drive it with gpio, clock and data in place of i2c",
                         *address, *address & ~ADDRESS_READ_BIT);
    AUTO_FREE char *what = xasprintf("0x%02X", *address);
    return pins_in_use_add(builder->in_use, chain->name, chain->i2c ? shared_device(chain) : NULL,
                           what, value, err);
}

bool wiring_read_address(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    size_t count = node_length(value);
    if (!node_expect_items(value, err) || !set_module_count(&builder->chain, count, value, err))
        return false;
    builder->chain.address = NEW_ARRAY(uint8_t, count);
    for (size_t i = 0; i < count; i++)
        if (!read_address(node_item(value, i), builder, &builder->chain.address[i], err))
            return false;
    return true;
}

/* Returns the first required key that the chain lacks, with an example, or NULL. */
static const char *first_missing(const struct chain_config *chain)
{
    if (!chain->i2c && !chain->clock)
        return "clock; add the GPIO line, as in `clock: 27`";
    if (!chain->i2c && !chain->data)
        return "data; add the GPIO line, as in `data: 17`";
    if (chain->chip->bus.select_per_module && !chain->select)
        return "select; add a GPIO line for each module, as in `select: [22, 23]`";
    if (chip_speaks_i2c(chain->chip) && !chain->address)
        return "address; add one for each module, as in `address: [0xE4, 0xE6]`";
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
    next = MAX(next, offset_past(chain->select, chain->module_count));
    if (!chain->i2c && !chain->clock)
        chain->clock = xasprintf("%u", next++);
    if (!chain->i2c && !chain->data)
        chain->data = make_up_lines(chain_config_data_count(chain), &next);
    if (chain->chip->bus.select_per_module && !chain->select)
        chain->select = make_up_lines(chain->module_count, &next);
    if (chip_speaks_i2c(chain->chip) && !chain->address) {
        chain->address = NEW_ARRAY(uint8_t, chain->module_count);
        for (size_t i = 0; i < chain->module_count; i++)
            chain->address[i] = chain->chip->bus.first_address + i * (chain->i2c ? 2 : 1);
    }
}

bool wiring_complete(const struct node *section, struct chain_config *chain, struct error *err)
{
    if (chip_speaks_i2c(chain->chip) && !chain->i2c && !chain->address &&
        chain->module_count <= 1) {
        chain->module_count = 1;
        chain->address = NEW(uint8_t);
        chain->address[0] = chain->chip->bus.default_address;
    }
    if (chain->simulated && chain->module_count)
        make_up_wiring(chain);
    const char *missing = first_missing(chain);
    return !missing ||
           FAIL_AT(section->key_place, err, "\"%s\" has no %s%s", chain->name, missing,
                   chain->simulated ? ", or say how many to simulate, as in `modules: 2`" : "");
}

/* A chain's I2C addresses. */
#include <string.h>

#include "config/chains/chain_keys.h"
#include "daemon/util/value.h"

enum { ADDRESS_READ_BIT = 0x01 };

/* An I2C controller reaches only even addresses. */
static int usable_step(const struct chain_config *chain)
{
    return chain->i2c ? 2 : chain->chip->bus.address_step;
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
    int first = bus->first_address, last = first + (bus->address_count - 1) * bus->address_step;
    for (int byte = first; byte <= last; byte += bus->address_step) {
        *address = byte;
        if (spells_address(value->text, byte))
            return true;
    }
    if (bus->address_step == 2)
        return FAIL_NODE(value, err,
                         "\"%.40s\" is not an address of this chip; write 0x%02X to 0x%02X, or "
                         "several as [0x%02X, 0x%02X]",
                         value->text, first / 2, last / 2, first / 2, first / 2 + 1);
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
                         "or drive it with gpio, clock and data in place of i2c, on other pins "
                         "than the I2C bus's",
                         *address, *address & ~ADDRESS_READ_BIT);
    /* Chips of both kinds can share a controller's bus, so there both go by the 7-bit address. */
    AUTO_FREE char *what = xasprintf("0x%02X", *address / usable_step(chain));
    return pins_in_use_add(builder->in_use, "chain", chain->name,
                           chain->i2c && !chain->simulated ? chain->device : NULL, what, value,
                           err);
}

bool wiring_read_address(const struct node *value, void *field, struct error *err)
{
    struct chain_builder *builder = field;
    size_t count = node_length(value);
    if (!node_expect_items(value, err) ||
        !wiring_set_module_count(&builder->chain, count, value, err))
        return false;
    builder->chain.address = NEW_ARRAY(uint8_t, count);
    for (size_t i = 0; i < count; i++)
        if (!read_address(node_item(value, i), builder, &builder->chain.address[i], err))
            return false;
    return true;
}

int addresses_count(const struct chain_config *chain)
{
    const struct chip_bus *bus = &chain->chip->bus;
    return bus->address_count * bus->address_step / usable_step(chain);
}

void addresses_complete(struct chain_config *chain)
{
    const struct chip_bus *bus = &chain->chip->bus;
    if (!chip_speaks_i2c(chain->chip) || chain->address)
        return;
    if (chain->module_count <= 1 && bus->default_address % usable_step(chain) == 0) {
        chain->module_count = 1;
        chain->address = NEW(uint8_t);
        chain->address[0] = bus->default_address;
    } else if (chain->simulated && chain->module_count) {
        chain->address = NEW_ARRAY(uint8_t, chain->module_count);
        for (size_t i = 0; i < chain->module_count; i++)
            chain->address[i] = bus->first_address + i * usable_step(chain);
    }
}

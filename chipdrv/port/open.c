#include "chipdrv/port/open.h"

#include <assert.h>
#include <string.h>
#include <sys/random.h>

#include "chipdrv/base/clock.h"
#include "chipdrv/port/kernel/kernel.h"
#include "chipdrv/port/lines.h"

bool port_check(const struct chain_config *config, struct error *err)
{
    assert(config->module_count > 0);
    assert(!config->i2c || chip_speaks_i2c(config->chip));

    if (line_count(config) > CHAIN_LINES_MAX)
        return FAIL(err, ERROR_TOO_LARGE,
                    "%zu modules need %zu lines and a chain can have %d; split it in two",
                    config->module_count, line_count(config), CHAIN_LINES_MAX);
    for (size_t i = 0; config->i2c && i < config->module_count; i++)
        if (config->address[i] & 1)
            return FAIL(err, ERROR_INVALID,
                        "an I2C controller takes address 0x%02X for a read; ground the chip's A0 "
                        "pin to make it 0x%02X, or move it to other pins than the I2C bus's and "
                        "use gpio: in place of i2c:",
                        config->address[i], config->address[i] - 1);
    return true;
}

/*
 * Only a chip that acknowledges or is read ever drives the data line. An I2C chip without `ack`
 * lies behind a one-way level shifter, which wants a driven input.
 */
static bool needs_open_drain(const struct chain_config *config)
{
    if (chip_speaks_i2c(config->chip))
        return config->i2c || config->ack;
    return config->read || config->chip->bus.acknowledges;
}

/* DATA must be open-drain to be read. The other lines stay push-pull, to keep their edges sharp. */
static struct pins *open_gpio_for_reading(const struct chain_config *config, const char **lines,
                                          struct error *err)
{
    size_t count = line_count(config) - 1;
    memmove(&lines[FIRST_DATA_LINE], &lines[FIRST_DATA_LINE + 1],
            (count - FIRST_DATA_LINE) * sizeof *lines);
    struct pins *rest =
        gpio_open(config->device, lines, count, false, first_levels(config) >> 1 | 1, err);
    if (!rest)
        return NULL;

    const char *data_name = config->data[0];
    struct pins *data = gpio_open(config->device, &data_name, 1, true, 1, err);
    if (!data) {
        rest->close(rest);
        return NULL;
    }
    return pins_join(rest, data, FIRST_DATA_LINE, first_levels(config));
}

static struct pins *open_gpio(const struct chain_config *config, struct error *err)
{
    const char *lines[CHAIN_LINES_MAX] = {[CLOCK_LINE] = config->clock};
    for (size_t i = 0; i < chain_config_data_count(config); i++)
        lines[data_line(config, i)] = config->data[i];
    for (size_t i = 0; i < chain_config_select_count(config); i++)
        lines[select_line(i)] = config->select[i];
    if (config->read) {
        lines[read_line(config)] = config->read;
        return open_gpio_for_reading(config, lines, err);
    }
    return gpio_open(config->device, lines, line_count(config), needs_open_drain(config),
                     first_levels(config), err);
}

bool port_open(const struct chain_config *config, struct sim *sim, struct port *port,
               struct error *err)
{
    *port = (struct port){0};
    if (sim && !sim_check_plugged_in(sim, err))
        return false;
    if (config->i2c)
        port->bus = sim ? sim_open_i2c(sim) : i2c_dev_open(config->device, err);
    else
        port->pins = sim ? sim_open_pins(sim) : open_gpio(config, err);
    return port->bus || port->pins;
}

void port_close(struct port *port)
{
    if (port->pins)
        port->pins->close(port->pins);
    if (port->bus)
        port->bus->close(port->bus);
    *port = (struct port){0};
}

static uint64_t random_seed(void)
{
    uint64_t seed;
    if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) != sizeof seed)
        seed = monotonic_ns(); /* early in boot */
    return seed;
}

struct sim_wiring port_sim_wiring(const struct chain_config *config)
{
    const struct chip *chip = config->chip;
    struct sim_wiring wiring = {
        .chip = chip->model,
        .chip_count = config->module_count,
        .clock_line = CLOCK_LINE,
        .has_read_line = config->read != NULL,
        .read_line = read_line(config),
        .has_register = config->select_register,
        .register_data_line = REGISTER_DATA_LINE,
        .register_clock_line = REGISTER_CLOCK_LINE,
        .low_lines = ~first_levels(config),
        .open_drain = needs_open_drain(config),
        .cascade = config->cascade,
        .external_clock = config->external_clock,
        .write_ns = config->pin_time_ns,
        .real_time = config->pin_time_ns > 0,
        .seed = random_seed(),
    };
    for (size_t i = 0; i < config->module_count; i++) {
        wiring.data_line[i] = data_line(config, i);
        wiring.select_line[i] = select_line(chip->bus.select_per_module ? i : 0);
        if (chip_speaks_i2c(chip))
            wiring.slave_byte[i] = config->address[i];
    }
    return wiring;
}

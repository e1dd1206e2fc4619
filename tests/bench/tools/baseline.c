#include "tests/bench/tools/baseline.h"

#include <limits.h>

#include "chipdrv/port/lines.h"

enum {
    PAUSE_NS = 500, /* half a period at 1 MHz */
    I2C_PAUSE_NS = 1300,
    TM1681_WRITE = 0x5,
    TM16XX_AUTO_INCREMENT = 0x40,
    TM16XX_ADDRESS_0 = 0xC0,
    TM16XX_BRIGHTEST = 0x8F,
    TM1640_RAM_BYTES = 16,
    TM1616_RAM_BYTES = 7,
};

enum bit_order { HIGH_FIRST, LOW_FIRST };

/* The way to one module. */
struct port_state {
    struct pins *pins;
    int64_t pause_ns;
    unsigned data, select;
    uint64_t levels;
};

static void pause_once(const struct port_state *port)
{
    port->pins->wait_until(port->pins, port->pins->now_ns(port->pins) + port->pause_ns);
}

static void set(struct port_state *port, unsigned line, bool level)
{
    struct error err;
    port->levels = level ? port->levels | BIT(line) : port->levels & ~BIT(line);
    if (!port->pins->write(port->pins, port->levels, &err))
        abort(); /* simulated pins fail only when told to */
    pause_once(port);
}

static void shift(struct port_state *port, unsigned value, int bits, enum bit_order order)
{
    for (int i = 0; i < bits; i++) {
        set(port, CLOCK_LINE, false);
        set(port, port->data, value >> (order == LOW_FIRST ? i : bits - 1 - i) & 1);
        set(port, CLOCK_LINE, true);
    }
}

static void stop(struct port_state *port)
{
    shift(port, 0, 1, LOW_FIRST);
    set(port, port->data, true);
}

static void show_tm1681(struct port_state *port, const uint8_t *ram, size_t size)
{
    set(port, port->select, false);
    shift(port, TM1681_WRITE, 3, HIGH_FIRST);
    shift(port, 0, 7, HIGH_FIRST);
    for (size_t i = 0; i < size; i++)
        shift(port, ram[i], CHAR_BIT, LOW_FIRST);
    set(port, port->select, true);
}

/* The ninth bit lets go of the line for the acknowledge. */
static void shift_i2c(struct port_state *port, uint8_t byte)
{
    shift(port, byte << 1 | 1, CHAR_BIT + 1, HIGH_FIRST);
}

static void show_tm1680(struct port_state *port, uint8_t slave, const uint8_t *ram, size_t size)
{
    port->pause_ns = I2C_PAUSE_NS;
    set(port, port->data, false);
    shift_i2c(port, slave);
    shift_i2c(port, 0);
    for (size_t i = 0; i < size; i++)
        shift_i2c(port, ram[i] << 4 | ram[i] >> 4);
    stop(port);
}

static void send_tm16xx(struct port_state *port, bool strobed, uint8_t command, const uint8_t *ram,
                        size_t size)
{
    set(port, strobed ? port->select : port->data, false);
    shift(port, command, CHAR_BIT, LOW_FIRST);
    for (size_t i = 0; i < size; i++)
        shift(port, strobed ? ram[i] & (i % 2 ? 0 : 0x7F) : ram[i], CHAR_BIT, LOW_FIRST);
    if (strobed) {
        pause_once(port);
        set(port, port->select, true);
    } else {
        stop(port);
    }
    pause_once(port);
}

static void show_tm16xx(struct port_state *port, bool strobed, const uint8_t *ram)
{
    send_tm16xx(port, strobed, TM16XX_AUTO_INCREMENT, NULL, 0);
    send_tm16xx(port, strobed, TM16XX_ADDRESS_0, ram,
                strobed ? TM1616_RAM_BYTES : TM1640_RAM_BYTES);
    send_tm16xx(port, strobed, TM16XX_BRIGHTEST, NULL, 0);
}

bool baseline_drives(const struct chip *chip)
{
    return chip->family == &family_tm168x || chip->family == &family_tm1640 ||
           chip->family == &family_tm1616;
}

void baseline_show(struct pins *pins, const struct chain_config *config,
                   const struct module_frame *frames)
{
    const struct chip *chip = config->chip;
    size_t tm168x_size = config->board->commons == 16 ? 48 : 32;
    for (size_t i = 0; i < config->module_count; i++) {
        struct port_state port = {pins, PAUSE_NS, data_line(config, i), select_line(i), UINT64_MAX};
        if (chip->family != &family_tm168x)
            show_tm16xx(&port, chip->family == &family_tm1616, frames[i].ram);
        else if (chip_speaks_i2c(chip))
            show_tm1680(&port, config->address[i], frames[i].ram, tm168x_size);
        else
            show_tm1681(&port, frames[i].ram, tm168x_size);
    }
}

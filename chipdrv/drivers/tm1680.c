/*
 * The TM1680: I2C, except that the last bit of its slave byte is an address pin, not R/W. A
 * controller reaches the two even addresses; on GPIO lines we reach all four.
 */
#include <limits.h>
#include <strings.h>

#include "chipdrv/drivers/tm168x.h"

enum {
    NO_ONES_ADDRESS = 0xFF,
    COMMAND_FLAG = 0x80,
    COMMAND_DUTY = 0xB0,
    NIBBLES_PER_BYTE = 2,
    /* Starting at a new address costs two bytes, a STOP and a START. */
    MAX_GAP_BYTES = 2,
    /* The longest rise or fall time of a line. Intervals count from the end of the slope. */
    SLOPE_NS = 300,
};

#define SDA BIT(FIRST_DATA_LINE)

/*
 * Sends a byte, and returns whether it was acknowledged. Without `ack` it returns true, and holds
 * SDA low for the ninth clock as the datasheet asks.
 */
static bool bang_byte(struct wire *wire, uint8_t byte, bool ack)
{
    for (int bit = CHAR_BIT - 1; bit >= 0; bit--)
        wire_pulse(wire, SDA, (byte >> bit) & 1 ? SDA : 0);
    wire_pulse(wire, SDA, ack ? SDA : 0);
    return !ack || !wire_read(wire, FIRST_DATA_LINE, EDGE_FALL);
}

static void bang_stop(struct wire *wire)
{
    wire_pulse(wire, SDA, 0);
    wire_close(wire, SDA);
}

static bool data_is_held_low(struct chain_io *io)
{
    return io->config->ack && !wire_read(&io->wire, FIRST_DATA_LINE, EDGE_OPEN);
}

/*
 * A START makes a chip discard a partly received byte. A chip that is in the middle of an
 * acknowledge cannot see a START, but releases SDA on the clock pulse of the STOP. Sending an
 * address that no chip has keeps the transfer well formed, so a logic analyser does not misread the
 * next one.
 */
static void tm1680_resync(struct chain_io *io)
{
    if (!data_is_held_low(io)) {
        wire_open(&io->wire, SDA);
        bang_byte(&io->wire, NO_ONES_ADDRESS, io->config->ack);
    }
    bang_stop(&io->wire);
}

static bool bang_transfer(struct chain_io *io, uint8_t slave, const uint8_t *bytes, size_t count,
                          struct error *err)
{
    struct wire *wire = &io->wire;
    bool ack = io->config->ack;

    /* A line stuck low would pass for an acknowledge of everything. */
    if (data_is_held_low(io))
        return wire_check(wire, err) &&
               FAIL(err, ERROR_SYSTEM,
                    "the data line stays low; check the chip's power and the pull-up resistor, "
                    "or set ack: false if the line cannot be read");

    wire_open(wire, SDA);
    bool acknowledged = bang_byte(wire, slave, ack);
    for (size_t i = 0; acknowledged && i < count; i++)
        acknowledged = bang_byte(wire, bytes[i], ack);
    bang_stop(wire);

    if (!wire_check(wire, err))
        return false;
    return acknowledged ||
           FAIL(err, ERROR_SYSTEM,
                "no acknowledge from address 0x%02X; check the chip's power, its wires and its "
                "address pins, or set ack: false behind a one-way level shifter",
                slave);
}

static bool transfer(struct chain_io *io, uint64_t modules, const uint8_t *bytes, size_t count,
                     struct error *err)
{
    uint8_t slave = io->config->address[ffsll(modules) - 1];
    return io->port.bus ? chain_io_write_i2c(io, slave >> 1, bytes, count, err)
                        : bang_transfer(io, slave, bytes, count, err);
}

static bool tm1680_command(struct chain_io *io, uint64_t modules, uint8_t command,
                           struct error *err)
{
    uint8_t byte =
        command >= TM168X_DUTY ? command - TM168X_DUTY + COMMAND_DUTY : command | COMMAND_FLAG;
    return transfer(io, modules, &byte, 1, err);
}

/* The chip stores a byte's high nibble at the lower address, so the nibbles are swapped. */
static bool tm1680_write(struct chain_io *io, uint64_t modules, const uint8_t *cells,
                         struct run run, struct error *err)
{
    uint8_t bytes[1 + MODULE_RAM_BYTES] = {run.start * NIBBLES_PER_BYTE};
    for (size_t i = 0; i < run.length; i++) {
        uint8_t cell = cells[run.start + i];
        bytes[1 + i] = cell << 4 | cell >> 4;
    }
    return transfer(io, modules, bytes, 1 + run.length, err);
}

static struct run_limits tm1680_run_limits(const struct chain_io *io)
{
    const struct i2c_bus *bus = io->port.bus;
    return (struct run_limits){MAX_GAP_BYTES, bus ? bus->max_count - 1 : MODULE_RAM_BYTES};
}

static void *tm1680_create(struct chain_io *io)
{
    static const struct tm168x_interface interface = {
        .cell_bits = CHAR_BIT,
        .run_limits = tm1680_run_limits,
        .command = tm1680_command,
        .write = tm1680_write,
    };
    return tm168x_create(io, &interface);
}

/* The two slopes fit within the clock's period, so allowing for them does not slow it. */
const struct chip_driver tm1680_driver = {
    .timing.min_ns =
        {
            [EDGE_FALL][EDGE_RISE] = SLOPE_NS + 1300,
            [EDGE_RISE][EDGE_FALL] = SLOPE_NS + 600,
            [EDGE_FALL][EDGE_DATA] = SLOPE_NS,
            [EDGE_DATA][EDGE_RISE] = SLOPE_NS + 100,
            [EDGE_OPEN][EDGE_FALL] = SLOPE_NS + 600,
            [EDGE_RISE][EDGE_CLOSE] = SLOPE_NS + 600,
            [EDGE_CLOSE][EDGE_OPEN] = SLOPE_NS + 1300,
        },
    .create = tm1680_create,
    .forget = tm168x_forget,
    .resync = tm1680_resync,
    .show = tm168x_show,
};
